/** The page that a reviewer signs. It must stand alone. */
import { html, nothing } from "lit";
import { verdictBannerOf } from "../confidence/index.ts";
import type { Problem } from "../generated/report.ts";
import { FORMAT, titleOf } from "../state/doc.ts";
import type { Session } from "../state/session.ts";
import type { View } from "../widgets/element.ts";
import { formatList } from "../widgets/format.ts";
import { remark } from "../widgets/layout.ts";
import { problemList } from "../widgets/problems.ts";
import { verdictBadge } from "../widgets/verdict.ts";
import type { ReportedStudy } from "./reported-studies.ts";

const SIGNERS = ["Prepared by", "Reviewed by"];

export function firstPage(session: Session, studies: ReportedStudy[], leftOut: ReportedStudy[], date: string): View {
  const { plan } = session.doc;
  const problems = session.report?.problems ?? [];
  const stated = (text: unknown): string => (text ? String(text) : "Not stated");
  const facts = [
    ["Purpose", stated(plan.purpose)],
    ["Model", stated(plan.model_name)],
    ["Version", stated(plan.model_version)],
    ["Author", stated(plan.author)],
    ["Date", date],
  ];
  const accepted = [
    ...[...studies, ...leftOut].flatMap(({ name, report }) => acceptedDoubts(name, report.problems)),
    ...acceptedDoubts("The confidence", problems),
  ];
  return html`<div class="first-page stack">
    <header>
      <p class="muted">Validation report · simcred ${VERSION}</p>
      <h1>${titleOf(plan)}</h1>
    </header>
    <ul class="report-facts">${facts.map(([label, text]) => html`<li><strong>${label}</strong> <span class="notes">${text}</span></li>`)}</ul>
    ${verdictBannerOf(session)}
    ${problemList(problems.filter(bearsOnVerdict), session)}
    ${plan.simcred < FORMAT ? remark(`This plan is of format ${plan.simcred}, in which fewer doubts hold a verdict back. The page shows what an upgrade would change.`) : nothing}
    ${plan.notes ? html`<p class="remark notes">${String(plan.notes)}</p>` : nothing}
    ${studies.length > 0 ? studyTable(studies) : nothing}
    ${leftOut.length > 0 ? html`<p>Left out of this report, though in the plan: ${formatList(leftOut.map(nameAndVerdict), leftOut.length)}.</p>` : nothing}
    <h2>Accepted doubts</h2>
    ${accepted.length > 0 ? html`<ul class="accepted">${accepted}</ul>` : html`<p>None.</p>`}
    <table class="signatures">
      <thead><tr><th>Role</th><th>Name</th><th>Date</th><th>Signature</th></tr></thead>
      <tbody>${SIGNERS.map((role) => html`<tr><td>${role}</td><td></td><td></td><td></td></tr>`)}</tbody>
    </table>
  </div>`;
}

function bearsOnVerdict({ severity, effect }: Problem): boolean {
  return severity === "error" || effect !== "none";
}

function nameAndVerdict({ name, report }: ReportedStudy): string {
  return `“${name}” (${report.verdict}${report.advisory ? ", advisory" : ""})`;
}

function studyTable(studies: ReportedStudy[]): View {
  const row = ({ index, name, criterion, report }: ReportedStudy): View => html`<tr>
    <td><strong>${index + 1}. ${name}</strong></td>
    <td>${criterion}</td>
    <td>${report.summary}</td>
    <td>${verdictBadge(report.verdict)} ${report.advisory ? html`<div class="hint">advisory</div>` : nothing}</td>
  </tr>`;
  return html`<table class="report-studies">
    <thead><tr><th>Study</th><th>Criterion</th><th>Result</th><th>Verdict</th></tr></thead>
    <tbody>${studies.map(row)}</tbody>
  </table>`;
}

/** One reason serves all the doubts of its kind, so each kind is one item. */
function acceptedDoubts(owner: string, problems: Problem[]): View[] {
  const kinds = Map.groupBy(
    problems.filter(({ accepted }) => accepted),
    ({ code }) => code,
  );
  return [...kinds.values()].map(
    (alike) => html`<li>
      <strong>${owner}:</strong> ${[...new Set(alike.map(({ message }) => message))].join(" ")}
      <div class="notes"><strong>Accepted because:</strong> ${alike[0]?.accepted}</div>
    </li>`,
  );
}
