import { html } from "lit";
import { card, dialog } from "../app/dialog.ts";
import type { Workbench } from "../app/workbench.ts";
import { titleOf } from "../state/doc.ts";
import { Session } from "../state/session.ts";
import type { View } from "../widgets/element.ts";
import { remark } from "../widgets/layout.ts";
import { attempt, notify } from "../widgets/notice.ts";
import { download, fileStem } from "../widgets/transfer.ts";
import { withDrawnReport } from "./draw.ts";
import { reportHtml } from "./html.ts";
import { reportMarkdown } from "./markdown.ts";

export function reportDialog(bench: Workbench): View {
  const { session } = bench;
  const title = titleOf(session.doc.plan);

  /** From a session of its own, so that no edit made meanwhile can reach a part of the report. */
  async function save(extension: string, type: string, write: (source: Session) => Promise<string>): Promise<void> {
    bench.show(undefined);
    notify(session, "The report is being made, and is saved when it is done.");
    const source = new Session(session.doc, "report");
    await attempt(session, async () =>
      download(`${fileStem(title)}-report.${extension}`, await session.during(write(source)), type),
    );
    source.close();
  }

  const asHtml = (source: Session): Promise<string> => withDrawnReport(source, (report) => reportHtml(report, title));
  const asMarkdown = (source: Session): Promise<string> => withDrawnReport(source, reportMarkdown);
  const asJson = async (source: Session): Promise<string> => {
    await source.evaluator.settled();
    return `${JSON.stringify(source.report, null, 2)}\n`;
  };
  return dialog(bench, "Validation report", [
    remark(
      "The purpose, the verdict, the confidence, each study with its pictures, settings and warnings, and the SHA-256 of each input.",
    ),
    html`<div class="stack tight">
      ${card("HTML", "One file to read or to file. Print it from a browser for a PDF.", () => save("html", "text/html", asHtml))}
      ${card("Markdown", "For a repository or a wiki, with the pictures inside.", () => save("md", "text/markdown", asMarkdown))}
      ${card("JSON", "Every number at full precision, for programs.", () => save("json", "application/json", asJson))}
    </div>`,
  ]);
}
