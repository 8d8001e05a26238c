/** The one question that a study asks: what error does the purpose allow? */
import { html, nothing } from "lit";
import type { View } from "../../../widgets/element.ts";
import { AS_NUMBER } from "../../../widgets/fields.ts";
import { formatAmount, formatNumber, formatPercent } from "../../../widgets/format.ts";
import { durationUnit } from "../../../widgets/time.ts";
import { CATALOG, methodInfo } from "../catalog.ts";
import { chooseMethod } from "../method.ts";
import type { Scope } from "../scope.ts";
import { detailOf } from "../selection.ts";
import type { Method, Settings, Span } from "../types.ts";

const SHARES = [0.01, 0.02, 0.05, 0.1, 0.2];

const OTHER_METHODS: readonly (readonly [Method, string])[] = [
  ["gra", "GRA"],
  ["tic", "TIC"],
  ["periodogram", "Spectra"],
  ["iso_18571", "ISO/TS 18571"],
  ["uncertainty", "With uncertainty"],
];

export function question(scope: Scope): View {
  const { method, limits } = scope.settings;
  const withLimit = (limit: Settings["limits"]): Settings => ({ limits: { ...limits, ...limit } });
  const shares = (name: string, answer: (share: number) => void): View =>
    SHARES.map((share) => {
      const text = formatPercent(share);
      return choice(text, () => answer(share), { label: `${name} ${text} of the range` });
    });
  // People know their field better than the authors of its criterion.
  const criteria = [...Map.groupBy(CATALOG.criteria, ({ field }) => field).values()].flatMap((ofField) =>
    ofField.map(({ id, name, field, meaning }) =>
      choice(ofField.length > 1 ? name : field, () => chooseMethod(scope, "limits", { criterion: id }), {
        label: ofField.length > 1 ? name : `${field}: ${name}`,
        meaning: `${name}. ${meaning}`,
      }),
    ),
  );
  const largestError = (amount: number, time_tolerance?: number): Settings =>
    time_tolerance
      ? { method: "tube", tolerance: amount, time_tolerance }
      : { method: "limits", ...withLimit({ max_error: amount }) };
  const hasRuns = scope.view.report?.nodes[scope.index]?.ensemble != null;
  const methods = [...(hasRuns ? [["envelope", "Envelope of runs"] as const] : []), ...OTHER_METHODS].map(
    ([id, name]) => choice(name, () => chooseMethod(scope, id), { meaning: methodInfo(id)?.meaning }),
  );
  const answers =
    method === "uncertainty"
      ? amounts(scope, "Margin", (margin) => ({ method, margin }))
      : [
          line("Typical error", [
            shares("Typical error of", (nrmse) => chooseMethod(scope, "limits", withLimit({ nrmse }))),
            html`<span class="hint">of the range, as RMSE</span>`,
          ]),
          line("Each point within", [
            shares("Each point within", (of_range) => chooseMethod(scope, "tube", { tolerance: { of_range } })),
            html`<span class="hint">of the range, as a tube</span>`,
          ]),
          amounts(scope, "Largest error", largestError, timeBox(scope)),
          line("A field's criterion", criteria),
          line("Another method", methods),
        ];
  return html`<div class="credibility-question" role="group" aria-label="What error does your purpose allow?">
    <p class="credibility-ask">What error does your purpose allow?</p>
    ${answers}
  </div>`;
}

/** An amount holds for all variables only if they are known to be in one unit. */
function amounts(
  scope: Scope,
  name: string,
  settingsFor: (amount: number, time?: number) => Settings,
  time: View = nothing,
): View {
  const { view, index, node, reach } = scope;
  const unitOf = (index: number) => view.report?.nodes[index]?.unit;
  const unit = unitOf(index);
  const isForAll = reach.length === 1 || (unit != null && reach.every((other) => unitOf(other) === unit));
  const answer = ({ target }: Event, chosen?: number): void => {
    const entries = new FormData((target as Element).closest("form") ?? undefined);
    const typed = (box: string): number | undefined => {
      const text = String(entries.get(box) ?? "").trim();
      return text ? AS_NUMBER.read(text) : undefined;
    };
    const amount = chosen ?? typed("amount");
    if (amount === undefined) return;
    const settings = settingsFor(amount, typed("time"));
    if (isForAll) scope.field.set({ ...scope.field.value, ...settings });
    else scope.setApart(settings);
  };
  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    answer(event);
  };
  const label = isForAll ? name : `${name} of ${node.id}`;
  const round = roundAmounts(detailOf(view, index)?.range).map((amount) =>
    choice(formatNumber(amount), (event) => answer(event, amount), { label: `${label} ${formatAmount(amount, unit)}` }),
  );
  return line(name, [
    html`<form @submit=${submit}>
      ${round}
      <input name="amount" aria-label="${label}: another amount" placeholder="other" inputmode="decimal" required autocomplete="off" />
      ${unit ? html`<span class="hint">${unit}</span>` : nothing}${time}<button>Set</button>
    </form>`,
    isForAll ? nothing : html`<span class="hint">for ${node.id} only</span>`,
  ]);
}

/** How much earlier or later the model may be. It makes a tube of the largest error. */
function timeBox({ view, index }: Scope): View {
  const axis = detailOf(view, index)?.alignment?.axis;
  if (!axis?.kind) return nothing;
  return html`<label class="hint" title="How much earlier or later the model may be">
    and ± <input name="time" aria-label="Largest error in time" placeholder="0" inputmode="decimal" autocomplete="off" />
    ${durationUnit(axis) ?? "in time"}
  </label>`;
}

/** The amounts of 1, 2 or 5 times a power of ten that lie from 2% to 20% of the range. */
function roundAmounts(range: Span | null | undefined): number[] {
  const least = range ? (range[1] - range[0]) / 50 : 0;
  const exponent = Math.floor(Math.log10(least));
  const round = [1, 2, 5, 10, 20, 50].map((digits) => Number(`${digits}e${exponent}`));
  return round.filter((amount) => amount >= least).slice(0, 3);
}

function line(label: string, answers: View): View {
  return html`<span class="credibility-answer-label">${label}</span><div class="credibility-answers" role="group" aria-label=${label}>${answers}</div>`;
}

function choice(
  text: string,
  onClick: (event: Event) => void,
  { label, meaning }: { label?: string; meaning?: string },
): View {
  return html`<button type="button" aria-label=${label ?? nothing} title=${meaning ?? nothing} @click=${onClick}>${text}</button>`;
}
