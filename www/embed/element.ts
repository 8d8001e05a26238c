/** `<simcred-plan>`: a plan inside someone else's page. Its attributes stay for good. */
import { html, LitElement, nothing, type PropertyValues } from "lit";
import { property, state } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import { messageOf } from "../core/problems.ts";
import { planWithData, studiesOf } from "../state/doc.ts";
import { Session } from "../state/session.ts";
import { savePlanFile } from "../storage/plan-file.ts";
import { planPage } from "../views/page.ts";
import { overviewItem, railItem, studyItems } from "../views/rail.ts";
import { status } from "../views/status.ts";
import type { View } from "../widgets/element.ts";
import { button, toolbar } from "../widgets/layout.ts";
import { attempt } from "../widgets/notice.ts";
import { messageList } from "../widgets/problems.ts";
import { hostScheme, watchTheme } from "./host-theme.ts";
import { loadDoc } from "./source.ts";

/** The style sheet, which the build puts in front of this script. */
declare const STYLE: string;

const sheet = new CSSStyleSheet();
sheet.replaceSync(STYLE);

export class PlanElement extends LitElement {
  static override styles = sheet;

  @property() src?: string;
  @property() link?: string;
  @property() study?: string;
  @property({ type: Boolean }) readonly = false;
  @state() private session?: Session;
  @state() private failure?: string;
  @state() private scheme = "light";
  /** The engine starts only for an element that is, or is about to be, in sight. */
  @state() private isNeeded = false;
  private loads = 0;
  private connection?: AbortController;

  constructor() {
    super();
    // To the host, a key typed in here seems to be pressed outside any text box, and would trigger its shortcuts.
    for (const type of ["keydown", "keypress", "keyup"])
      this.addEventListener(type, (event) => event.stopPropagation());
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.connection = new AbortController();
    const { signal } = this.connection;
    const followTheme = (): void => {
      this.scheme = hostScheme(this);
    };
    followTheme();
    watchTheme(this, followTheme, signal);
    const sight = new IntersectionObserver(
      (entries) => {
        this.isNeeded ||= entries.some((entry) => entry.isIntersecting);
        followTheme();
      },
      { rootMargin: "400px" },
    );
    signal.addEventListener("abort", () => sight.disconnect());
    // While the host is still being parsed, a child script may not be whole.
    if (document.readyState === "loading")
      document.addEventListener("DOMContentLoaded", () => sight.observe(this), { signal });
    else sight.observe(this);
    if (this.session?.evaluator.halted) this.session.recompute();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.connection?.abort();
    this.session?.close();
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (this.isNeeded && ["isNeeded", "src", "link"].some((name) => changed.has(name))) this.load();
    if (this.session) this.session.mode = this.readonly ? "read" : "edit";
    if (this.session && this.study && (changed.has("study") || changed.has("session")))
      this.session.goToStudy(this.study);
  }

  private async load(): Promise<void> {
    const load = ++this.loads;
    this.session?.close();
    this.session = this.failure = undefined;
    try {
      const doc = await loadDoc(this);
      if (load !== this.loads) return;
      this.session = new Session(doc);
      this.session.subscribe(() => this.requestUpdate());
    } catch (thrown) {
      if (load === this.loads) this.failure = messageOf(thrown);
    }
  }

  protected override render(): View {
    const { session, failure } = this;
    const waiting = failure ? refusal(failure) : html`<p class="muted waiting">simcred is loading…</p>`;
    return html`<div class="simcred embedded" .style=${`color-scheme: ${this.scheme}`} data-busy=${session?.busy ?? !failure}>
      ${session ? keyed(session, this.content(session)) : waiting}
    </div>`;
  }

  private content(session: Session): View {
    const ids = studiesOf(session.history.first.plan).map((study) => study?.id);
    if (this.study && !ids.includes(this.study))
      return refusal(`This plan has no study "${this.study}". Its studies are: ${ids.join(", ")}.`);
    const back =
      this.study && session.route.page !== "study"
        ? toolbar(button("‹ Back to the study", () => session.goToStudy(this.study ?? "")))
        : nothing;
    const rail = html`<div class="tabs" role="group" aria-label="Parts of the plan">
      ${overviewItem(session)}${this.readonly ? nothing : railItem(session, { page: "confidence" }, "Confidence")}${studyItems(session)}
    </div>`;
    const actions = toolbar(
      html`<span class="hint">simcred: computed in your browser.${this.readonly ? "" : " Changes are not kept."}</span>`,
      this.readonly ? nothing : button("Undo", () => session.undo(), { disabled: !session.history.canUndo }),
      button("Save plan", () => attempt(session, async () => savePlanFile(planWithData(session.doc)))),
    );
    const page = html`<div class="page ${session.evaluator.busy ? "computing" : ""}">${back}${planPage(session)}</div>`;
    return [this.study ? nothing : rail, keyed(JSON.stringify(session.route), page) as View, status(session), actions];
  }
}

function refusal(message: string): View {
  return messageList("error", html`<strong>simcred:</strong> ${message}`);
}
