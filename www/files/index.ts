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
import { answersTo } from "./cure.ts";
import { readingOptions } from "./options.ts";
import { refersTo } from "./references.ts";
import { tableSections } from "./table.ts";
import "./files.css";

export { replaceFile } from "./actions.ts";
export { fileCure } from "./cure.ts";

export function fileView(session: Session, name: string): View {
  const content = session.doc.data.get(name);
  const reply = content === undefined ? {} : session.askFile(name, { ask: "preview", from_column: 0 });
  const preview = reply.answer?.preview;
  const table = preview?.table;
  const size = [
    content === undefined ? "Not here" : formatBytes(byteSize(content)),
    preview?.format.replace(/^an? /, ""),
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
    if (!preview && !reply.problem) return remark("Reading…");
    const problems = preview?.problems ?? (reply.problem ? [reply.problem] : []);
    const notTable = problems.find(({ code }) => code === "not_a_table");
    if (preview && notTable) {
      return [
        remark(notTable.message),
        preview.lines.length > 0 ? section("Text", text(preview)) : nothing,
        fold("Reading options", readingOptions(session, name, preview)),
      ];
    }
    return [
      problemList(problems, session, (problem) => answersTo(session, name, problem)),
      section("How it was read", readingOptions(session, name, preview)),
      preview && table ? tableSections(session, name, table, preview.form) : nothing,
      preview?.lines.length ? fold("The file as text", text(preview), !table) : nothing,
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
