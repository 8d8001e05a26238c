/** Where the trace ends, and what to do there. */
import { html, nothing } from "lit";
import type { View } from "../../../widgets/element.ts";
import { formatNumber } from "../../../widgets/format.ts";
import { selection } from "../selection.ts";
import type { CredibilityView, Findings, NodeFindings, Study } from "../types.ts";
import { networkOf } from "./network.ts";

const MAX_LISTED = 8;

const DIAGNOSES: Record<NonNullable<NodeFindings["origin"]>, string> = {
  input: "has nothing below it: it is an input. Correct its values, or add what it is computed from.",
  acceptable_inputs: "has only acceptable inputs, so its own formula is wrong or their criterion is too lax.",
  unmeasured_inputs: "has inputs with no evidence yet. The fault is in one of those, or in its own formula.",
  doubtful_inputs:
    "has inputs that are acceptable but in doubt, so the trace may have stopped too soon. Settle those first.",
  loop: "is in a loop with other defects. Check the loop's formulas and its starting values.",
  contradicted: "is contradicted by credible evidence.",
};

export function trace(view: CredibilityView, study: Study, report: Findings): View {
  const { origins, measure_next } = report;
  if (origins.length + measure_next.length === 0) return nothing;
  const { positions } = networkOf(study);
  const name = (id: string): View =>
    html`<button class="link" @click=${() => selection(view).set(positions.get(id) ?? 0)}>${id}</button>`;
  const more = (ids: string[]): string =>
    ids.length > MAX_LISTED ? ` and ${formatNumber(ids.length - MAX_LISTED)} more` : "";
  const origin = (id: string): View => {
    const kind = report.nodes[positions.get(id) ?? -1]?.origin;
    return html`<li class="failed"><strong>Origin:</strong> ${name(id)} ${kind ? DIAGNOSES[kind] : nothing}</li>`;
  };
  const next = measure_next.slice(0, MAX_LISTED).map((id, index) => [index > 0 ? ", " : "", name(id)]);
  return html`<ul class="credibility-trace" aria-label="Where the trace ends">
    ${origins.slice(0, MAX_LISTED).map(origin)}
    ${more(origins) ? html`<li class="failed">…${more(origins)}.</li>` : nothing}
    ${next.length > 0 ? html`<li class="undecided"><strong>Measure next:</strong> ${next}${more(measure_next)}</li>` : nothing}
  </ul>`;
}
