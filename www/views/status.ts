/** What the engine is doing, and the outcome of the user's last action. */
import { html, nothing } from "lit";
import { keyed } from "lit/directives/keyed.js";
import type { Session } from "../state/session.ts";
import type { View } from "../widgets/element.ts";
import { button } from "../widgets/layout.ts";
import { noticeOf } from "../widgets/notice.ts";

export function status(session: Session): View {
  return html`<div class="status" role="status">${work(session)}${notice(session)}</div>`;
}

function work(session: Session): View {
  const { evaluator } = session;
  const { halted, progress } = evaluator;
  if (halted) {
    const cause =
      halted === "cancelled"
        ? "The computation was cancelled, so there are no results."
        : session.report?.problems[0]?.message;
    return html`<div class="toast"><span>${cause} Your plan is unchanged.</span>${button("Compute again", () => session.recompute())}</div>`;
  }
  if (!evaluator.busy) return session.hasTasks ? working("Working…") : nothing;
  const cancel = button("Cancel", () => evaluator.cancel());
  return working(progress ? `${progress.study}: ${progress.doing}` : "Computing…", progress?.done, cancel);
}

function working(doing: string, done?: number | null, cancel: View = nothing): View {
  return html`<div class="toast working">
    <span>${doing}</span><progress aria-label="Progress" value=${done ?? nothing}></progress>${cancel}
  </div>`;
}

function notice(session: Session): View {
  const { value, set } = noticeOf(session);
  if (!value) return nothing;
  const dismiss = (): void => set(undefined);
  const toast = html`<div class="toast ${value.isError ? "error" : "passing"}" @animationend=${dismiss}>
    <span>${value.text}</span>${button("×", dismiss, { label: "Dismiss" })}
  </div>`;
  // A new element, so that each notice gets the whole of its time.
  return html`${keyed(value, toast)}`;
}
