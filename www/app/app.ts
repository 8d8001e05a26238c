/** The workbench: a bar of actions, the rail, and the page that the rail chose. */
import examples from "built:examples";
import { html, nothing } from "lit";
import { customElement } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import { compareView } from "../compare/index.ts";
import { confidenceEditor } from "../confidence/index.ts";
import { fileView } from "../files/index.ts";
import { type Doc, docFrom, fileNames, studiesOf, titleOf } from "../state/doc.ts";
import { docFromLink, type PlanChoice } from "../state/open.ts";
import { Session } from "../state/session.ts";
import { guarded } from "../views/guarded.ts";
import { overviewPage } from "../views/overview.ts";
import { listed, overviewItem, railItem, studyItems } from "../views/rail.ts";
import { status } from "../views/status.ts";
import { studyPage } from "../views/study.ts";
import { LightElement, type View } from "../widgets/element.ts";
import { button } from "../widgets/layout.ts";
import { attempt } from "../widgets/notice.ts";
import { pickFiles } from "../widgets/transfer.ts";
import { addStudyPage } from "./add-study.ts";
import { EMPTY_DOC, takeFiles } from "./drop.ts";
import { jsonPage } from "./json-page.ts";
import type { Workbench } from "./workbench.ts";

@customElement("simcred-app")
export class App extends LightElement implements Workbench {
  session = new Session(EMPTY_DOC);
  private example?: Doc;
  private dialog?: () => View;

  get showsExample(): boolean {
    return this.session.doc === this.example;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    addEventListener("dragover", (event) => event.preventDefault());
    addEventListener("drop", (event) => {
      event.preventDefault();
      this.take([...(event.dataTransfer?.files ?? [])]);
    });
    this.example = examples[0] ? docFrom(examples[0].plan) : EMPTY_DOC;
    this.open(location.hash ? EMPTY_DOC : this.example);
    if (location.hash)
      attempt(this.session, async () => this.open(await this.session.during(docFromLink(location.hash))));
  }

  open(doc: Doc): void {
    this.session = new Session(doc);
    this.session.subscribe(() => this.requestUpdate());
    this.requestUpdate();
  }

  show(dialog: (() => View) | undefined): void {
    this.dialog = dialog;
    this.requestUpdate();
  }

  private take(files: File[]): void {
    attempt(this.session, () => this.session.during(takeFiles(this, files)));
  }

  private browse = async (): Promise<void> => this.take(await pickFiles({ multiple: true }));

  protected override updated(): void {
    this.dataset.busy = String(this.session.busy);
  }

  protected override render(): View {
    const { session } = this;
    return html`
      <header class="bar">
        <span class="brand">simcred</span>
        ${button("New plan", () => {
          this.open(EMPTY_DOC);
          this.session.go({ page: "add" });
        })}
        ${button("Undo", () => session.undo(), { disabled: !session.history.canUndo })}
        ${button("Redo", () => session.redo(), { disabled: !session.history.canRedo })}
      </header>
      <nav class="rail" aria-label="Plan">
        ${overviewItem(session)}${railItem(session, { page: "confidence" }, "Confidence")}
        <span class="rail-heading">Studies</span>
        ${studyItems(session)}${railItem(session, { page: "add" }, "+ Add a study")}
        <span class="rail-heading">Files</span>
        ${listed(fileNames(session.doc), (name) => railItem(session, { page: "file", name }, name))}
        <span class="rail-heading">More</span>
        ${railItem(session, { page: "compare" }, "Compare plans")}${railItem(session, { page: "json" }, "JSON")}
      </nav>
      ${keyed(session, keyed(JSON.stringify(session.route), html`<main class="page ${session.evaluator.busy ? "computing" : ""}">${this.page()}</main>`))}
      ${status(session)}${this.dialog?.() ?? nothing}`;
  }

  private page(): View {
    const { session } = this;
    const { route } = session;
    const choices = examples.map(
      ({ plan }): PlanChoice => ({ title: titleOf(plan), group: "Examples", load: async () => docFrom(plan) }),
    );
    if (route.page === "study" && route.index < studiesOf(session.doc.plan).length)
      return studyPage(session, route.index);
    if (route.page === "file" && fileNames(session.doc).includes(route.name))
      return guarded(() => fileView(session, route.name));
    if (route.page === "confidence") return guarded(() => confidenceEditor(session));
    if (route.page === "compare") return guarded(() => compareView(session, choices));
    if (route.page === "add") return addStudyPage(session, this.browse);
    return route.page === "json" ? jsonPage(session) : overviewPage(session);
  }
}
