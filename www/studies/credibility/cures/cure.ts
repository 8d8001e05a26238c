/** The controls that stand beside a doubt, and settle it. */
import { html, nothing } from "lit";
import type { Problem } from "../../../generated/report.ts";
import type { Field } from "../../../state/field.ts";
import type { View } from "../../../widgets/element.ts";
import { button, toolbar } from "../../../widgets/layout.ts";
import { reveal } from "../../../widgets/places.ts";
import { changeAll, type SeriesFields, siblingsOf } from "../../../widgets/sibling-series.ts";
import { timeText } from "../../../widgets/time.ts";
import { criterionInfo } from "../catalog.ts";
import { chooseMethod } from "../method.ts";
import { compareSameFiles } from "../rivals.ts";
import { CRITERION, Scope, TIME } from "../scope.ts";
import { detailOf, selection } from "../selection.ts";
import type { CredibilityView, Settings } from "../types.ts";
import { question } from "./question.ts";

export function cure(view: CredibilityView, { code, effect, at }: Problem): View {
  const place = at.path.slice(view.field.path.length);
  if (code === "unused_field" && /^\/(nodes|defaults|links)\//.test(place)) return removal(view, place);
  const [, position, field] = place.match(/^\/nodes\/(\d+)(?:\/(\w+))?/) ?? [];
  const index = Number(position);
  const node = view.field.at("nodes").item(index);
  if (!node.value) return nothing;

  const scope = new Scope(view, index, CRITERION);
  const byLimits = (label = "Judge by limits instead"): View => button(label, () => chooseMethod(scope, "limits"));
  const goTo = (label: string, place: { path: string }): View =>
    button(label, ({ target }) => {
      selection(view).set(index);
      reveal({ path: place.path }, view.session, target as Element);
    });
  switch (code) {
    case "no_criterion":
      return question(new Scope(view, askedAbout(view, index), CRITERION));
    case "missing_field":
      // Its place is in the variable, while the form shows the setting that all share.
      return scope.isShared && (field === "tolerance" || field === "margin")
        ? toolbar(goTo(`Give the ${field} for all variables`, scope.field.at(field)))
        : nothing;
    case "poor_fit":
    case "close_fit":
    case "gra_ignores_size":
    case "size_differs":
    case "mean_offset":
      return effect === "none" ? nothing : toolbar(byLimits());
    case "too_few_runs":
    case "wide_ensemble":
      return toolbar(byLimits("Judge the mean of the runs by limits"), goTo("Change the runs", node.at("model")));
    case "inconclusive":
      return toolbar(
        scope.settings.method === "interval"
          ? nothing
          : button("Judge by the interval", () => chooseMethod(scope, "interval")),
        goTo("Change the margin", scope.field.at("margin")),
      );
    case "unresolved_uncertainty":
      return toolbar(
        goTo("Change the uncertainties", scope.field.at("uncertainty")),
        goTo("Change the margin", scope.field.at("margin")),
      );
    case "limit_undefined":
      return toolbar(goTo("Choose another limit", scope.field.at(scope.settings.limits ? "limits" : "criterion")));
    case "low_power":
      if (scope.settings.method === "periodogram")
        return toolbar(goTo("Shorten the segments", scope.field.at("segment")));
      return scope.settings.method === "max_entropy"
        ? toolbar(goTo("Lower the order", scope.field.at("order")))
        : nothing;
    case "wrong_step":
      return toPeriods(scope);
    case "partial_period":
      return toHeld(new Scope(view, index, TIME));
    case "partial_overlap":
      return toOverlap(view, index);
    case "same_data":
      return toolbar(goTo("Choose the model's column", node.at("model").as<{ column: 0 }>().at("column")));
    case "untraced_node":
      return toolbar(button("Judge it as an output", () => node.at("output").set(true)));
    default:
      return nothing;
  }
}

/** The place may be deep within a side, and may be empty: a run takes fields from its list. */
function removal(view: CredibilityView, place: string): View {
  const step = (parent: Field<unknown>, name: string): Field<unknown> =>
    Array.isArray(parent.value)
      ? parent.as<unknown[]>().item(Number(name))
      : parent.as<Record<string, unknown>>().at(name);
  const field = place.split("/").slice(1).reduce(step, view.field.as<unknown>());
  return field.value === undefined ? nothing : toolbar(button("Remove it", () => field.set(undefined)));
}

/** The variable in sight, if it has no criterion either. */
function askedAbout(view: CredibilityView, named: number): number {
  const { value } = selection(view);
  return detailOf(view, value)?.doubt_code === "no_criterion" ? value : named;
}

/** The periods go where the criterion is that needs them, unless the variable has its own. */
function toPeriods({ view, index, node, settings, field: ofCriterion }: Scope): View {
  const field = node.resample ? view.field.at("nodes").item(index).as<Settings>() : ofCriterion;
  const period = criterionInfo(settings.criterion)?.period as NonNullable<Settings["resample"]>["period"] | undefined;
  if (!period) return nothing;
  return toolbar(
    button(`Average to ${period}s`, () => field.at("resample").set({ period })),
    button(`Sum to ${period}s`, () => field.at("resample").set({ period, by: "sum" })),
  );
}

/** A line ends at its last point, so daily values up to the 31st fill the month only if each holds for its day. */
function toHeld({ view, index, settings }: Scope): View {
  const node = view.field.at("nodes").item(index);
  const sides = [node.at("system"), node.at("model")].map((side) => side.as<SeriesFields>());
  const isMeanOfLines =
    (settings.resample?.by ?? "mean") === "mean" && sides.every(({ value }) => value?.file && !value.between);
  if (!isMeanOfLines) return nothing;
  return toolbar(
    html`<span>If each value stands for its whole step, as a daily mean does:</span>`,
    button("Hold each value until the next", () => changeAll(sides.flatMap(siblingsOf), () => ({ between: "hold" }))),
  );
}

/** A window helps only where the model starts late or ends early, and not where it has gaps. */
function toOverlap(view: CredibilityView, index: number): View {
  const alignment = detailOf(view, index)?.alignment;
  if (!alignment?.overlap || alignment.compared + alignment.in_gaps >= alignment.wanted) return nothing;
  const { overlap, axis } = alignment;
  const [from, to] = overlap.map((time) => timeText(time, axis));
  const unit = axis.kind === "number" && axis.unit ? ` ${axis.unit}` : "";
  // It is for all variables if they are all from the same two files.
  const scope = new Scope(view, index, TIME);
  const isForAll = scope.reach.every((other) => compareSameFiles(scope.study.nodes?.[other], scope.node));
  const window = (isForAll ? scope.field : view.field.at("nodes").item(index).as<Settings>()).at("window");
  return toolbar(button(`Compare only from ${from} to ${to}${unit}`, () => window.set(overlap)));
}
