/** Errors, doubts and warnings, each with its place and what mends it. */
import { html, nothing } from "lit";
import type { Problem } from "../generated/report.ts";
import type { Session } from "../state/session.ts";
import { acceptance } from "./acceptance.ts";
import type { View } from "./element.ts";
import { describePlace, reveal } from "./places.ts";

const MAX_SHOWN = 12;

/** The controls that mend a problem, if there are any. */
type Cure = (problem: Problem) => View;

/** Under a field: its first error, or else its first warning. */
export function fieldProblem(problems: Problem[], id?: string): View {
  const problem = problems.find(({ severity }) => severity === "error") ?? problems[0];
  return problem
    ? html`<span class="field-problem ${problem.severity}" id=${id ?? nothing}>${messageInPage(problem)}</span>`
    : nothing;
}

/** The gravest first, and like warnings as one line. Given the session, a place leads to its field or file. */
export function problemList(problems: Problem[], session?: Session, cure?: Cure): View {
  if (problems.length === 0) return nothing;
  const sorted = problems.toSorted((a, b) => gravity(b) - gravity(a));
  const kinds = Map.groupBy(sorted, (problem) =>
    problem.severity === "error" ? problem : `${problem.code} ${problem.effect}`,
  );
  const shown = [...kinds.values()].slice(0, session?.mode === "report" ? undefined : MAX_SHOWN);
  return html`<ul class="problems">
    ${shown.map(([first, ...alike]) => first && problemItem(first, alike, session, cure))}
    ${shown.length < kinds.size ? html`<li class="warning">And ${kinds.size - shown.length} more.</li>` : nothing}
  </ul>`;
}

/** For what the page itself has to say. */
export function messageList(severity: Problem["severity"], ...messages: View[]): View {
  const item = (message: View): View =>
    html`<li class=${severity}><span role=${severity === "error" ? "alert" : nothing}>${message}</span></li>`;
  return messages.length > 0 ? html`<ul class="problems">${messages.map(item)}</ul>` : nothing;
}

/** A problem's own cure, and the way to accept it. */
export function remedies(problem: Problem, session: Session | undefined, cure: Cure | undefined): View {
  if (session?.mode !== "edit") return nothing;
  return html`<div class="remedies">${problem.accepted ? nothing : cure?.(problem)}${acceptance(problem, session)}</div>`;
}

function gravity({ severity, effect, accepted }: Problem): number {
  return severity === "error" ? 3 : effect !== "none" ? 2 : Number(Boolean(accepted));
}

function problemItem(problem: Problem, alike: Problem[], session?: Session, cure?: Cure): View {
  const { severity, code, effect, accepted } = problem;
  const label = ["Note", "Accepted doubt", "Doubt", "Error"][gravity(problem)];
  const others = html`<details>
    <summary>${countOf(alike)} like this</summary>
    ${alike.map((other) => html`<p>${withPlace(other, session)}</p>`)}
  </details>`;
  return html`<li class=${severity === "error" || effect !== "none" ? severity : "note"} data-code=${code}>
    <strong>${label}:</strong> ${withPlace(problem, session)}
    ${accepted ? html`<p class="notes"><strong>Reason:</strong> ${accepted}</p>` : nothing}
    ${alike.length === 0 ? nothing : session?.mode === "report" ? html`<span class="muted">${countOf(alike)} like this.</span>` : others}
    ${remedies(problem, session, cure)}
  </li>`;
}

/** The core lists five warnings of a kind, and a sixth stands for any number. */
function countOf(alike: Problem[]): string {
  return alike.length < 5 ? `${alike.length} more` : "More";
}

function withPlace(problem: Problem, session?: Session): View {
  const place = describePlace(problem.at, session);
  const where =
    session?.mode === "edit"
      ? html`<button class="link" @click=${(event: Event) => reveal(problem.at, session, event.target as Element)}>${place}</button>`
      : html`<span class="muted">(${place})</span>`;
  return html`${messageInPage(problem)} ${place ? where : nothing}`;
}

/** The core names a missing field as the JSON does. Here its place says which it is. */
function messageInPage({ code, message }: Problem): string {
  return code === "missing_field" ? message.replace(/^"\w+" is missing\./, "This is missing.") : message;
}
