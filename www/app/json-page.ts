/** The plan as text, for those who want it. Text that is not JSON yet stays in the box, and the plan as it was. */
import { html } from "lit";
import { live } from "lit/directives/live.js";
import { planToJson } from "../core/json.ts";
import type { Plan } from "../generated/plan.ts";
import type { Problem } from "../generated/report.ts";
import { fileNames } from "../state/doc.ts";
import { docFromJson } from "../state/open.ts";
import type { Session } from "../state/session.ts";
import type { View } from "../widgets/element.ts";
import { problemList } from "../widgets/problems.ts";

interface Draft {
  text: string;
  /** The plan that the text was typed over, or became. */
  plan: Plan;
  refusal?: Problem;
}

export function jsonPage(session: Session): View {
  const stored = () => session.local<Draft | undefined>("draft of the JSON", undefined);
  const { plan } = session.doc;
  const draft = stored().value?.plan === plan ? stored().value : undefined;

  async function onInput(event: Event): Promise<void> {
    const text = (event.target as HTMLTextAreaElement).value;
    const isLatest = (): boolean => stored().value?.text === text;
    stored().set({ ...draft, text, plan: session.doc.plan });
    try {
      const typed = await session.during(docFromJson(text));
      if (!isLatest()) return;
      const named = new Set(fileNames(typed));
      const kept = [...session.doc.data].filter(([name]) => named.has(name));
      session.edit({ plan: typed.plan, data: new Map([...kept, ...typed.data]) }, "json");
      stored().set({ text, plan: typed.plan });
    } catch (refusal) {
      if (isLatest()) stored().set({ text, plan: session.doc.plan, refusal: refusal as Problem });
    }
  }

  return html`
    <header class="page-head">
      <div>
        <h1>JSON</h1>
        <p class="muted">The plan as it is saved, less the content of its files. Changes apply as you type.</p>
      </div>
    </header>
    <textarea class="code json" aria-label="The plan as JSON" spellcheck="false" .value=${live(draft?.text ?? planToJson(plan, 2))} @input=${onInput}></textarea>
    ${draft?.refusal ? problemList([draft.refusal]) : problemList(session.problems, session)}`;
}
