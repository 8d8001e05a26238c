/** Limits on the metrics, and a field's criterion. */
import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import { isRecord } from "../../../state/doc.ts";
import type { View } from "../../../widgets/element.ts";
import { AS_NUMBER, AS_PERCENT, labelled, typedField } from "../../../widgets/fields.ts";
import { button } from "../../../widgets/layout.ts";
import { CATALOG, criterionInfo } from "../catalog.ts";
import type { Scope } from "../scope.ts";
import type { Metric, Settings } from "../types.ts";
import { boundWords, withUnit } from "../wording.ts";
import { Part } from "./compound.ts";

function labelOf(metric: Metric): string {
  return `${metric.name} ${boundWords(metric)}`.trim();
}

/** A variable's limits replace the shared ones whole, so an edit of either starts from those that hold. */
export function limitsField(scope: Scope, unit: string | undefined): View {
  const field = scope.field.at("limits");
  const holding = field.value ?? scope.inherited.limits;
  const limits: NonNullable<Settings["limits"]> = isRecord(holding) ? holding : {};
  const { listed = [], others = [] } = Object.groupBy(CATALOG.metrics, ({ id }) =>
    id in limits ? "listed" : "others",
  );

  const line = (metric: Metric): View => {
    const { id, name, scale, meaning } = metric;
    const limit = new Part<number>(field, id, (value) => ({ ...limits, [id]: value }));
    const remove = (): void => {
      const { [id]: _, ...rest } = limits;
      field.set(Object.keys(rest).length > 0 || scope.inherited.limits ? rest : undefined);
    };
    const label = withUnit(labelOf(metric), { values: unit, share: "%", number: undefined }[scale]);
    const notation = scale === "share" ? AS_PERCENT : AS_NUMBER;
    const placeholder = limits[id] == null ? undefined : notation.write(limits[id]);
    return html`<div class="with-button">
      ${typedField(limit, label, notation, { hint: meaning, placeholder })}
      ${button("×", remove, { label: `Remove the limit on ${name}` })}
    </div>`;
  };
  const add = ({ target }: Event): void => {
    const list = target as HTMLSelectElement;
    const { value: id, parentElement } = list;
    list.selectedIndex = 0;
    field.set({ ...limits, [id]: null });
    requestAnimationFrame(() => parentElement?.querySelector<HTMLElement>(`[data-path$="/limits/${id}"]`)?.focus());
  };
  return html`<div class="stack tight">
    ${listed.map(line)}
    <select aria-label="Add a limit" @change=${add}>
      <option value="">Add a limit…</option>
      ${others.map((metric) => html`<option value=${metric.id}>${labelOf(metric)}</option>`)}
    </select>
  </div>`;
}

export function criterionField(scope: Scope): View {
  const field = scope.field.at("criterion");
  const inherited = criterionInfo(scope.inherited.criterion);
  const choose = ({ target }: Event): void => field.set(criterionInfo((target as HTMLSelectElement).value)?.id);
  const byField = [...Map.groupBy(CATALOG.criteria, (criterion) => criterion.field)].map(
    ([label, criteria]) => html`<optgroup label=${label}>
      ${criteria.map(({ id, name }) => html`<option value=${id} .selected=${live(id === field.value)}>${name}</option>`)}
    </optgroup>`,
  );
  const unknown = field.value !== undefined && !criterionInfo(field.value);
  const list = html`<select data-path=${field.path} aria-label="Your field's criterion" @change=${choose}>
    <option value="" .selected=${live(field.value === undefined)}>${inherited ? `As for all: ${inherited.name}` : "None"}</option>
    ${byField}${unknown ? html`<option selected>${String(field.value)}</option>` : nothing}
  </select>`;
  return labelled(field, "Your field's criterion", list, { hint: criterionInfo(field.value)?.meaning });
}
