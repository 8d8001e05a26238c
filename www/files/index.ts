/** The page of one file: how it was read, and the means to correct that. */
import { html, nothing } from "lit";
import type { FilePreview } from "../generated/input.report.ts";
import { byteSize, nameOf, studiesOf } from "../state/doc.ts";
import type { Session } from "../state/session.ts";
import type { View } from "../widgets/element.ts";
import { formatBytes, formatCount } from "../widgets/format.ts";
import { fold, remark, section } from "../widgets/layout.ts";
import { problemList } from "../widgets/problems.ts";
import { fileActions } from "./actions.ts";
import { openChoices, readingOptions } from "./options.ts";
import { refersTo } from "./references.ts";
import { columnsSection, rowsSection } from "./table.ts";
import "./files.css";

/** Ontologies and automata can pass for a poor table. */
const OTHER_FORMATS = /\.(owl|rdf|ttl|nt|n3|ofn|owx|obo|dot|gv|aut)$/i;

export function fileView(session: Session, name: string): View {
  const content = session.doc.data.get(name);
  const fromColumn = session.local(`file columns ${name}`, 0);
  const reply = content === undefined ? {} : session.askFile(name, { ask: "preview", from_column: fromColumn.value });
  const preview = reply.answer?.preview;
  const table = OTHER_FORMATS.test(name) ? undefined : preview?.table;
  const size = [
    content === undefined ? "Not here" : formatBytes(byteSize(content)),
    table && `${formatCount(table.rows, "row")} in ${formatCount(table.width, "column")}`,
  ];

  const body = (): View => {
    if (content === undefined) {
      const problems = session.plan.at("files").at(name).problems;
      return [
        problemList(problems),
        remark("The plan names this file but does not hold it. Choose it, or drop it here."),
      ];
    }
    if (reply.problem) return [problemList([reply.problem]), readingOptions(session, name, undefined)];
    if (!preview) return remark("Reading…");
    const notTable = preview.problems.find(({ code }) => code === "not_a_table");
    if (OTHER_FORMATS.test(name) || notTable) {
      return [
        OTHER_FORMATS.test(name) ? nothing : remark(notTable?.message),
        preview.lines.length > 0 ? section("Text", text(preview)) : nothing,
        fold("Reading options", readingOptions(session, name, preview)),
      ];
    }
    return [
      problemList(preview.problems.map((problem) => ({ ...problem, at: { ...problem.at, file: undefined } }))),
      openChoices(session, name, preview),
      section("How it was read", readingOptions(session, name, preview)),
      table ? [columnsSection(session, name, table, fromColumn), rowsSection(session, table)] : nothing,
      preview.lines.length > 0
        ? fold(preview.sheet ? "The sheet as text" : "The file as text", text(preview), !table)
        : nothing,
    ];
  };

  return html`
    <header class="page-head">
      <div>
        <h1 class="files-name">${name}</h1>
        <p class="muted">${size.filter(Boolean).join(" · ")} · ${users(session, name)}</p>
      </div>
      ${fileActions(session, name)}
    </header>
    <div class="stack files-page">${body()}</div>`;
}

function users(session: Session, name: string): View {
  const link = (index: number, title: string): View =>
    html`<button class="link" @click=${() => session.go({ page: "study", index })}>${title}</button>`;
  const links = studiesOf(session.doc.plan).flatMap((study, index) =>
    refersTo(study, name) ? [link(index, nameOf(study))] : [],
  );
  if (links.length === 0) return "no study uses it";
  return html`used by ${links.map((each, index) => html`${index > 0 ? ", " : nothing}${each}`)}`;
}

function text({ lines, more_lines, table }: FilePreview): View {
  return html`
    <div class="scroll files-text" tabindex="0" role="group" aria-label="The first lines">
      <ol>${lines.map((line, index) => html`<li class=${index + 1 === table?.header_row ? "files-header" : nothing}>${line}</li>`)}</ol>
    </div>
    ${more_lines ? html`<p class="hint">These are the first ${formatCount(lines.length, "line")}.</p>` : nothing}`;
}
