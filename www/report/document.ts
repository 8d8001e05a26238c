/** What a validation report says. The results are the page's own views, drawn for paper. */
import { html, nothing } from "lit";
import { confidenceInReport } from "../confidence/index.ts";
import { engine } from "../engine/client.ts";
import { byteSize, type Content, fileNames } from "../state/doc.ts";
import type { Session } from "../state/session.ts";
import { planFileText } from "../storage/plan-file.ts";
import { guarded } from "../views/guarded.ts";
import { outcome, results } from "../views/study.ts";
import type { View } from "../widgets/element.ts";
import { formatBytes } from "../widgets/format.ts";
import { remark } from "../widgets/layout.ts";
import { firstPage } from "./first-page.ts";
import { type ReportedStudy, reportedStudies } from "./reported-studies.ts";
import { inWords } from "./settings.ts";

export interface ReportOptions {
  /** The indices of the studies that the report leaves out. They still count in the verdict, and it says so. */
  leftOut: ReadonlySet<number>;
  /** Whether the first page is followed by each study's evidence. */
  isFull: boolean;
}

export function reportDocument(session: Session, { leftOut, isFull }: ReportOptions, date: string): View {
  if (!session.report) return nothing;
  const all = reportedStudies(session);
  const studies = all.filter(({ index }) => !leftOut.has(index));
  const others = all.filter(({ index }) => leftOut.has(index));
  const evidence = (): View => [
    studies.map((study) => studyPart(session, study)),
    session.report?.confidence
      ? part(
          "The confidence",
          guarded(() => confidenceInReport(session)),
        )
      : nothing,
    glossary(studies),
  ];
  return [firstPage(session, studies, others, date), isFull ? evidence() : nothing, part("Inputs", inputs(session))];
}

function part(title: string, content: View): View {
  return html`<section class="report-part stack"><h2>${title}</h2><div class="report-content stack">${content}</div></section>`;
}

function studyPart(session: Session, { index, name, kind, notes, settings }: ReportedStudy): View {
  return part(`Study ${index + 1}: ${name}`, [
    outcome(session, index),
    notes ? html`<p class="notes">${notes}</p>` : nothing,
    html`<p class="settings"><strong>${kind}.</strong> ${settings.join(" ")}</p>`,
    results(session, index),
  ]);
}

function glossary(studies: ReportedStudy[]): View {
  const terms = [...new Map(studies.flatMap(({ glossary }) => glossary))];
  const entry = ([term, meaning]: [string, string]): View => html`<li><strong>${term}:</strong> ${meaning}</li>`;
  return terms.length > 0
    ? part("What the numbers mean", html`<ul class="glossary">${terms.map(entry)}</ul>`)
    : nothing;
}

function inputs(session: Session): View {
  const { doc } = session;
  const line = (name: string, content: Content | undefined, reading: string): View => {
    const { answer, problem } =
      content === undefined
        ? { answer: "not supplied" }
        : session.answers.get(`digest ${name} ${reading}`, [], () => engine.callAgainIfStopped("sha256", [content]));
    return html`<tr>
      <td>${name}</td><td class="number">${content === undefined ? "" : formatBytes(byteSize(content))}</td><td>${reading}</td>
      <td><code class="digest">${answer ?? problem?.message}</code></td>
    </tr>`;
  };
  const options = (name: string): string =>
    inWords(session.plan.at("files").at(name).value ?? {}) || "with no option set by hand";
  return [
    html`<table>
      <thead><tr><th>Input</th><th class="number">Size</th><th>Read</th><th>SHA-256</th></tr></thead>
      <tbody>
        ${line("The plan", planFileText(doc.plan), "as saved without its data files")}
        ${fileNames(doc).map((name) => line(name, doc.data.get(name), options(name)))}
      </tbody>
    </table>`,
    remark(
      `A setting that is not listed has the default of simcred ${VERSION}. The same inputs always give the same results.`,
    ),
  ];
}
