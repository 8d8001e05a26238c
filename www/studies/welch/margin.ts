/** The one question that the study asks: what difference does the purpose allow? */
import "./welch.css";
import { html, nothing } from "lit";
import type { Study } from "../../generated/welch.plan.ts";
import type { View } from "../../widgets/element.ts";
import { AS_NUMBER, AS_PERCENT, type Notation, typedField } from "../../widgets/fields.ts";
import { formatAmount, formatPercent } from "../../widgets/format.ts";
import { button, toolbar } from "../../widgets/layout.ts";
import type { StudyView } from "../kind.ts";
import type { Report, Types } from "./types.ts";

type Margin = NonNullable<Study["margin"]>;

const USUAL_SHARES = [0.01, 0.05, 0.1, 0.2];

/** An amount, or a percentage of the system's mean. */
const AS_MARGIN: Notation<Margin> = {
  write: (margin) => (typeof margin === "object" ? formatPercent(margin.of_mean, 14) : String(margin)),
  read(text) {
    const share: unknown = /%\s*$/.test(text) && AS_PERCENT.read(text);
    return typeof share === "number" ? { of_mean: share } : AS_NUMBER.read(text);
  },
};

/** A difference of two percentages must not read as a share. */
export function gapUnit(unit: string | null | undefined): string | null | undefined {
  return unit === "%" ? "percentage points" : unit;
}

export function marginField(view: StudyView<Types>): View {
  return typedField(view.field.at("margin"), "Margin", AS_MARGIN, {
    placeholder: "None",
    hint: `The least difference that matters: in ${gapUnit(view.report?.unit) ?? "the values' unit"}, or as 5% of the system's mean`,
  });
}

/** Asked until it is answered. Where an interval is too wide, that doubt asks it. */
export function marginQuestion(view: StudyView<Types>, report: Report): View {
  if (report.margin != null || report.problems.some(({ code, accepted }) => code === "too_wide" && !accepted))
    return nothing;
  return html`<div class="offer screen-only">
    <strong>What difference of the means does your purpose allow?</strong>${marginAnswers(view, report)}
  </div>`;
}

export function marginAnswers(view: StudyView<Types>, { system, unit }: Report): View {
  const margin = view.field.at("margin");
  const size = Math.abs(system.mean ?? 0);
  const answer = (share: number): View =>
    button(`±${formatPercent(share)} (${formatAmount(share * size, gapUnit(unit))})`, () =>
      margin.set({ of_mean: share }),
    );
  const typeOne = ({ target }: Event): void =>
    (target as Element).closest(".study")?.querySelector<HTMLElement>(`[data-path="${margin.path}"]`)?.focus();
  return toolbar(size > 0 ? USUAL_SHARES.map(answer) : nothing, button("Type an amount", typeOne));
}
