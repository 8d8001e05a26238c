/** The grid of behaviors by approaches: which approach validates which behavior. */
import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import type { Confidence, ConfidenceApproach, ConfidenceBehavior } from "../../generated/plan.ts";
import { nameOf } from "../../state/doc.ts";
import type { Field } from "../../state/field.ts";
import type { View } from "../../widgets/element.ts";
import { formatNumber } from "../../widgets/format.ts";
import { paged } from "../../widgets/pager.ts";
import { verdictBadge } from "../../widgets/verdict.ts";
import { assessmentOf, type NamedItem, TONES } from "../assessment.ts";
import { earnings } from "./result.ts";

const APPROACHES_SHOWN = 25;
const BEHAVIORS_SHOWN = 10;

export function coverage(section: Field<Confidence>): View {
  const { session } = section;
  const approaches = section.at("approaches").items();
  const behaviors = section
    .at("behaviors")
    .items()
    .flatMap(({ value }) => value ?? []);
  if (approaches.length === 0 || behaviors.length === 0) return nothing;
  const rows = paged(approaches.length, APPROACHES_SHOWN, session.local("coverage rows", 0));
  const columns = paged(behaviors.length, BEHAVIORS_SHOWN, session.local("coverage columns", 0));
  const shown = behaviors.slice(columns.start, columns.end);
  const assessment = assessmentOf(session);
  const itemOf = (approach: Field<ConfidenceApproach>): NamedItem | undefined =>
    assessment?.items.get(approach.value?.id ?? "");
  const gains = new Map(assessment?.findings.approaches.map(({ id, gain }) => [id, gain]));

  const line = (approach: Field<ConfidenceApproach>): View => html`<tr>
    <th scope="row">${nameOf(approach.value)}</th>
    ${shown.map((behavior) => tick(approach, behavior, itemOf(approach)))}
    <td class="number">${formatNumber(gains.get(approach.value?.id ?? ""))}</td>
    <td>${earnings(itemOf(approach))}</td>
  </tr>`;
  const tally = ({ id }: ConfidenceBehavior): View => {
    const covering = approaches.filter((approach) => coveredBy(approach).includes(id));
    if (covering.length === 0) return verdictBadge("undecided", "not covered");
    return (
      assessment &&
      `${covering.filter((approach) => itemOf(approach)?.result === "passed").length} of ${covering.length}`
    );
  };
  const pager = (noun: string, controls: View): View =>
    controls === nothing
      ? nothing
      : html`<span role="group" aria-label=${noun}><span class="hint">${noun}</span> ${controls}</span>`;

  return html`<div class="confidence-coverage">
    <div class="block-head">
      <span class="block-title">Which approach validates which behavior</span>
      <span class="toolbar">${pager("Behaviors", columns.controls)}${pager("Approaches", rows.controls)}</span>
    </div>
    <div class="scroll">
      <table aria-label="Behaviors by approaches">
        <thead><tr>
          <th scope="col">Approach</th>
          ${shown.map((behavior) => html`<th scope="col" class="tick">${nameOf(behavior)}</th>`)}
          <th scope="col" class="number">Gain</th>
          <th scope="col" class="number">Points</th>
        </tr></thead>
        <tbody>${approaches.slice(rows.start, rows.end).map(line)}</tbody>
        <tfoot><tr>
          <th scope="row">Approaches passed</th>
          ${shown.map((behavior) => html`<td class="tick">${tally(behavior)}</td>`)}
          <td colspan="2"></td>
        </tr></tfoot>
      </table>
    </div>
  </div>`;
}

function coveredBy(approach: Field<ConfidenceApproach>): string[] {
  const ids = approach.value?.behaviors;
  return Array.isArray(ids) ? ids : [];
}

function tick(approach: Field<ConfidenceApproach>, behavior: ConfidenceBehavior, item?: NamedItem): View {
  const covered = coveredBy(approach);
  const isOn = covered.includes(behavior.id);
  const toggle = (): void =>
    approach.at("behaviors").set(isOn ? covered.filter((id) => id !== behavior.id) : [...covered, behavior.id]);
  return html`<td class="tick ${isOn && item ? TONES[item.result] : ""}"><label>
    <input type="checkbox" aria-label="${nameOf(approach.value)} validates ${nameOf(behavior)}" .checked=${live(isOn)} @change=${toggle} />
  </label></td>`;
}
