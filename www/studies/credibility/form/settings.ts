/** A variable's criterion, and the times at which it is compared. The core says which fields each method reads. */
import { html, nothing } from "lit";
import { resampleField } from "../../../widgets/alignment.ts";
import type { View } from "../../../widgets/element.ts";
import { AS_NUMBER, AS_PERCENT, choiceField, numberField, typedField } from "../../../widgets/fields.ts";
import { formatCount, formatList, formatNumber } from "../../../widgets/format.ts";
import { button, fold, remark, row } from "../../../widgets/layout.ts";
import { durationUnit, timeNotation, timeText } from "../../../widgets/time.ts";
import { CATALOG, comparesSeries, defaultOf, type FieldName, hasData, listOf, methodInfo } from "../catalog.ts";
import { chooseMethod } from "../method.ts";
import type { Scope } from "../scope.ts";
import { detailOf } from "../selection.ts";
import type { Settings } from "../types.ts";
import { frequencyUnit, withUnit } from "../wording.ts";
import { amountField, spanField } from "./compound.ts";
import { criterionField, limitsField } from "./limits.ts";
import { uncertaintyFields } from "./uncertainty.ts";

const METHOD_CHOICES = CATALOG.methods.map(({ id, name }) => [id, name] as const);

const ALL_OR_NOTHING: readonly Settings["method"][] = ["limits", "tube", "uncertainty", "envelope", "equal"];

/** Where a field's name is not its label. */
const LABELS: Partial<Record<FieldName, string>> = {
  threshold: "Similarity threshold",
  segment: "Points in a segment",
};

export function criterionSettings(scope: Scope): View {
  const { view, study, node, settings } = scope;
  const method = scope.field.at("method");
  const units = [...new Set(scope.reach.map((index) => view.report?.nodes[index]?.unit ?? undefined))];
  const unit = units.length === 1 ? units[0] : undefined;
  const limits = (): View => [limitsField(scope, unit), criterionField(scope)];
  const hasLimits = settings.limits !== undefined || settings.criterion !== undefined;
  return [
    reachLine(scope),
    choiceField(
      method.value === undefined && settings.method ? view.field.at("defaults").at("method") : method,
      "Method",
      METHOD_CHOICES,
      {
        placeholder: "No evidence of its own",
        hint: methodInfo(settings.method)?.meaning,
        onChange: (chosen) => chooseMethod(scope, chosen),
      },
    ),
    suggestion(scope),
    methodSettings(scope, unit),
    passMark(scope),
    !comparesSeries(study, node)
      ? nothing
      : settings.method === "limits"
        ? limits()
        : fold("Limits as well", limits(), hasLimits),
    units.length > 1 && hasAmount(settings)
      ? html`<p class="credibility-doubt">An amount is read in each variable's own unit, and these differ: ${formatList(units.map((unit) => unit ?? "none"))}.</p>`
      : nothing,
  ];
}

/** It has no bearing on a method that is all or nothing. */
function passMark({ view, study, settings }: Scope): View {
  const isIdle = ALL_OR_NOTHING.includes(settings.method) && study.acceptable === undefined;
  return isIdle
    ? nothing
    : numberField(view.field.at("acceptable"), "Acceptable credibility", {
        placeholder: CATALOG.acceptable,
        hint: "The pass mark of the whole study, from 0 to 1.",
      });
}

function hasAmount({ limits, tolerance, margin }: Settings): boolean {
  const amounts = CATALOG.metrics.filter(({ scale }) => scale === "values").map(({ id }) => limits?.[id]);
  return [tolerance, margin, ...amounts].some((value) => typeof value === "number");
}

/** Says which variables the settings below apply to, and changes that. */
function reachLine(scope: Scope): View {
  const { study, node, topic } = scope;
  const all = listOf(study.nodes).filter(hasData).length;
  if (all < 2 || !hasData(node)) return nothing;
  const link = (text: string, onClick: () => void): View =>
    html`<button class="link" aria-label="${text}: ${topic.name}" @click=${onClick}>${text}</button>`;
  if (scope.isShared) {
    const { length } = scope.reach;
    const reach = length === all ? "all variables" : `${formatNumber(length)} of ${formatCount(all, "variable")}`;
    return html`<p class="credibility-reach"><span>For ${reach}.</span> ${link(`Set “${node.id}” apart`, () => scope.setApart())}</p>`;
  }
  return html`<p class="credibility-reach">
    <span>For “${node.id}” only.</span>
    ${comparesSeries(study, node) ? link("Use for all variables", () => scope.shareWithAll()) : nothing}
    ${scope.isGivenIn(study.defaults) ? link("Do as for the others", () => scope.rejoin()) : nothing}
  </p>`;
}

/** It is made from one variable's data, so it is not offered for many. */
function suggestion(scope: Scope): View {
  const suggested = scope.reach.length === 1 && detailOf(scope.view, scope.index)?.suggestion;
  if (!suggested || [suggested.method, ...suggested.alike].some((method) => method === scope.settings.method))
    return nothing;
  const use = (): void => chooseMethod(scope, suggested.method);
  return html`<p class="credibility-suggestion">
    ${suggested.reason} ${button(`Use ${methodInfo(suggested.method)?.name}`, use)}
  </p>`;
}

function methodSettings(scope: Scope, unit: string | undefined): View {
  const { field, inherited, settings, node } = scope;
  const detail = detailOf(scope.view, scope.index);
  const axis = detail?.alignment?.axis;
  const inUnit = unit ?? "in the values' unit";
  const compound: Partial<Record<FieldName, () => View>> = {
    tolerance: () =>
      amountField(field.at("tolerance"), "Tolerance", [
        ["absolute", inUnit],
        ["of_range", "% of the range"],
        ["of_value", "% of each value"],
      ]),
    time_tolerance: () =>
      amountField(
        field.at("time_tolerance"),
        "Time tolerance",
        [
          ["absolute", durationUnit(axis) ?? "in the unit of time"],
          ["of_range", "% of the span"],
        ],
        0,
      ),
    band: () => [
      spanField(field.at("band").as<(number | null)[]>(), ["Lowest frequency", "Highest frequency"], AS_NUMBER, [
        "any",
        "any",
      ]),
      remark(`Frequencies are in ${frequencyUnit(axis)}.`),
    ],
    uncertainty: () => uncertaintyFields(scope, inUnit),
  };
  const fields = (methodInfo(settings.method)?.fields ?? [])
    .map((about) => ({ ...about, name: about.name as keyof Settings }))
    // A similarity stands in place of the data, and is entered where they are.
    .filter(({ name }) => name !== "similarity" && (name !== "rho" || hasData(node)));
  const numbers = fields
    .filter(({ name }) => !compound[name])
    .map(({ name, meaning, required, default: usual }) => {
      const label = LABELS[name] ?? name.replace(/^./, (first) => first.toUpperCase()).replaceAll("_", " ");
      const automatic = required ? undefined : (detail?.spectra?.setting ?? "automatic");
      const placeholder = (inherited[name] as number | undefined) ?? usual ?? automatic;
      return numberField(field.at(name).as(), label, { placeholder, hint: meaning });
    });
  const taken = fields.filter(({ name }) => compound[name] && field.value?.[name] == null && inherited[name] != null);
  return [
    numbers.length > 0 ? row(...numbers) : nothing,
    fields.map(({ name }) => compound[name]?.()),
    taken.length > 0 ? remark("What is empty here is as for the other variables.") : nothing,
  ];
}

export function timeSettings(scope: Scope): View {
  const { field, inherited, settings, view, index } = scope;
  const alignment = detailOf(view, index)?.alignment;
  const axis = alignment?.axis;
  const notation = timeNotation(axis);
  const end = (side: 0 | 1, open: string): string => {
    const [given, time] = [inherited.window?.[side], alignment?.system.span?.[side]];
    return given != null ? notation.write(given) : time === undefined ? open : timeText(time, axis);
  };
  const coverage = inherited.min_coverage ?? defaultOf(settings.method, "min_coverage") ?? 0;
  return fold(
    "Window, periods and gaps",
    [
      reachLine(scope),
      resampleField(field.at("resample")),
      inherited.resample && !field.value?.resample ? remark("The periods are as for the other variables.") : nothing,
      spanField(field.at("window").as<(number | string | null)[]>(), ["Compare from", "Compare until"], notation, [
        end(0, "the start"),
        end(1, "the end"),
      ]),
      row(
        numberField(field.at("max_gap"), withUnit("Longest gap to bridge", durationUnit(axis)), {
          placeholder: inherited.max_gap ?? "any",
        }),
        typedField(field.at("min_coverage"), "Least coverage (%)", AS_PERCENT, {
          placeholder: AS_PERCENT.write(coverage),
        }),
      ),
    ],
    scope.isGivenIn(settings),
  );
}
