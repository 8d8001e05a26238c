import { html, nothing } from "lit";
import { fileNames } from "../state/doc.ts";
import { listed, overviewItem, railItem, studyItems } from "../views/rail.ts";
import type { View } from "../widgets/element.ts";
import { EXAMPLES, isExample } from "./examples.ts";
import type { Workbench } from "./workbench.ts";

export function rail(bench: Workbench): View {
  const { session } = bench;
  const { doc } = session;
  const heading = (text: string): View => html`<span class="rail-heading">${text}</span>`;
  const file = (name: string): View =>
    railItem(
      session,
      { page: "file", name },
      name,
      doc.data.has(name) ? nothing : html`<span class="hint">missing</span>`,
    );
  const examples = EXAMPLES.filter((example) => example.doc !== doc).map(
    ({ title, doc }) =>
      html`<button class="rail-item example" title=${title} @click=${() => bench.open(doc)}><span class="rail-label">${title}</span></button>`,
  );
  return html`<nav class="rail" aria-label="Plan">
    ${overviewItem(session)}${railItem(session, { page: "confidence" }, "Confidence")}
    ${heading("Studies")}${studyItems(session)}${railItem(session, { page: "add" }, "+ Add a study")}
    ${heading("Files")}${listed(fileNames(doc), file)}
    <button class="rail-item" @click=${() => bench.browse()}>+ Add files</button>
    ${heading("More")}
    ${railItem(session, { page: "compare" }, "Compare plans")}${railItem(session, { page: "json" }, "JSON")}
    ${railItem(session, { page: "help", topic: "tutorial" }, "Help")}
    ${isExample(doc) ? [heading("Other examples"), examples] : nothing}
  </nav>`;
}
