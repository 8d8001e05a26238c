/** The workbench: a bar of actions, the rail, and the page that the rail chose. */
import { html, nothing } from "lit";
import { customElement } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import { compareView } from "../compare/index.ts";
import { messageOf } from "../core/problems.ts";
import { helpPage } from "../help/help.ts";
import { type Doc, docFrom, EMPTY_DOC, studiesOf, titleOf } from "../state/doc.ts";
import { docFromLink } from "../state/open.ts";
import type { Session } from "../state/session.ts";
import { OpenPlans } from "../storage/open-plans.ts";
import { planInsidePage } from "../storage/page-copy.ts";
import { openPlanId, theme } from "../storage/preferences.ts";
import { guarded } from "../views/guarded.ts";
import { planPage } from "../views/page.ts";
import { status } from "../views/status.ts";
import { LightElement, type View } from "../widgets/element.ts";
import { button } from "../widgets/layout.ts";
import { attempt } from "../widgets/notice.ts";
import { type PickedFile, pickFiles } from "../widgets/transfer.ts";
import { addStudyPage, exampleHint } from "./add-study.ts";
import { bar } from "./bar.ts";
import { takeFiles } from "./drop.ts";
import { EXAMPLES, isExample } from "./examples.ts";
import { jsonPage } from "./json-page.ts";
import { openDialog } from "./open-dialog.ts";
import { rail } from "./rail.ts";
import { saveWithData } from "./save-dialog.ts";
import type { Workbench } from "./workbench.ts";

@customElement("simcred-app")
export class App extends LightElement implements Workbench {
  readonly plans = new OpenPlans(location.hash || openPlanId.value ? EMPTY_DOC : firstDoc(), () =>
    this.requestUpdate(),
  );
  waiting: readonly PickedFile[] = [];
  private dialog?: () => View;
  private onDialogClose?: () => void;
  /** The plan that the address holds, for as long as it does. */
  private linked?: Doc;
  /** While a link or an autosave is being read, the empty plan behind it is not shown. */
  private isOpening = false;
  private shownRoute = this.session.route;

  get session(): Session {
    return this.plans.front.session;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    addEventListener("dragover", (event) => this.onDrag(event, true));
    addEventListener("dragleave", (event) => this.onDrag(event, event.relatedTarget !== null));
    addEventListener("drop", (event) => this.onDrop(event));
    addEventListener("keydown", (event) => this.onKey(event));
    addEventListener("hashchange", () => this.openAddress());
    addEventListener("visibilitychange", () => this.plans.front.flush());
    addEventListener("beforeunload", (event) => {
      this.plans.front.flush();
      if (this.plans.isAtRisk) event.preventDefault();
    });
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => this.requestUpdate());
    if (location.hash || openPlanId.value) this.openAddress();
    this.plans.listRecent();
  }

  open(doc: Doc): void {
    this.plans.open(doc);
  }

  show(dialog: (() => View) | undefined, onClose?: () => void): void {
    // Closing it first gives the focus back to where it was.
    this.querySelector("dialog")?.close();
    this.onDialogClose?.();
    this.dialog = dialog;
    this.onDialogClose = onClose;
    this.requestUpdate();
  }

  async browse(): Promise<void> {
    this.take(await pickFiles({ multiple: true }));
  }

  protected override render(): View {
    const { session } = this;
    const content = this.isOpening ? html`<h1>Opening…</h1>` : this.page();
    const main = html`<main class="page ${session.evaluator.busy ? "computing" : ""}" tabindex="-1">${content}</main>`;
    return html`${bar(this)}${rail(this)}${keyed(session, keyed(JSON.stringify(session.route), main))}
      ${status(session)}${keyed(this.dialog, this.dialog?.() ?? nothing)}`;
  }

  protected override willUpdate(): void {
    document.documentElement.style.colorScheme = theme.value ?? "";
  }

  protected override updated(): void {
    const { doc, busy, route } = this.session;
    this.dataset.busy = String(busy || this.isOpening);
    document.title = `${titleOf(doc.plan)} – simcred`;
    // Once the plan differs from its link, a reload must bring back the edits and not the link.
    if (this.linked && this.linked !== doc) {
      this.linked = undefined;
      history.replaceState(null, "", location.href.split("#")[0]);
    }
    // On a phone the rail is one line, and the current item may lie past its end.
    if (route !== this.shownRoute)
      this.querySelector(".rail [aria-current]")?.scrollIntoView({ block: "nearest", inline: "start" });
    this.shownRoute = route;
    // The control that had the focus may have gone with the last page.
    if (this.hasUpdated && document.activeElement === document.body && navigator.userActivation.hasBeenActive) {
      this.querySelector("main")?.focus({ preventScroll: true });
    }
  }

  private page(): View {
    const { session } = this;
    const { route } = session;
    if (route.page === "add") return addStudyPage(this);
    if (route.page === "json") return jsonPage(session);
    if (route.page === "help") return helpPage(session, route.topic);
    if (route.page === "compare") return guarded(() => compareView(session, [...this.plans.recent, ...EXAMPLES]));
    if (route.page === "overview" && isExample(session.doc)) return [exampleHint(this), planPage(session)];
    const topic = route.page === "study" ? studiesOf(session.doc.plan)[route.index]?.kind : route.page;
    return planPage(session, topic && button("About this method", () => session.go({ page: "help", topic })));
  }

  /** Opens the link in the address, or else what this tab had open before it was reloaded. */
  private async openAddress(): Promise<void> {
    const [link, id] = [location.hash, openPlanId.value];
    this.isOpening = true;
    this.show(undefined);
    try {
      if (link) {
        const doc = await docFromLink(link);
        this.open(doc);
        this.linked = doc;
      } else if (id) await this.plans.openStored(id).catch(() => this.open(firstDoc()));
    } catch (thrown) {
      this.show(openDialog(this, { link, error: messageOf(thrown) }));
    }
    this.isOpening = false;
    this.requestUpdate();
  }

  private onDrag(event: DragEvent, isOver: boolean): void {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    this.classList.toggle("dragged-over", isOver);
  }

  private onDrop(event: DragEvent): void {
    const isTakenByView = event.defaultPrevented;
    this.onDrag(event, false);
    if (!isTakenByView) this.take([...(event.dataTransfer?.files ?? [])]);
  }

  private take(files: File[]): void {
    if (files.length === 0) return;
    const { waiting } = this;
    this.show(undefined);
    attempt(this.session, () => this.session.during(takeFiles(this, files, waiting)));
  }

  private onKey(event: KeyboardEvent): void {
    if (!(event.ctrlKey || event.metaKey) || event.altKey || this.dialog) return;
    const key = event.key.toLowerCase();
    // Other boxes, such as the JSON and a search, hold text that is not in the plan and keep their own undo.
    const hasOwnUndo = (event.target as Element).matches?.(":is(input, textarea):not([data-path])");
    if (key === "s") attempt(this.session, async () => saveWithData(this));
    else if (hasOwnUndo || (key !== "z" && key !== "y")) return;
    else if (key === "y" || event.shiftKey) this.session.redo();
    else this.session.undo();
    event.preventDefault();
  }
}

function firstDoc(): Doc {
  const inside = planInsidePage();
  return inside ? docFrom(inside) : (EXAMPLES[0]?.doc ?? EMPTY_DOC);
}
