/** The controls that stand beside the study's doubts. */
import { html, nothing } from "lit";
import type { Problem } from "../../generated/report.ts";
import type { Sample, Study } from "../../generated/welch.plan.ts";
import { fileNames, withFile } from "../../state/doc.ts";
import { toCsv } from "../../widgets/csv.ts";
import type { View } from "../../widgets/element.ts";
import { numberedName } from "../../widgets/file-pickers.ts";
import { formatCount, formatNumber } from "../../widgets/format.ts";
import { button, toolbar } from "../../widgets/layout.ts";
import { type FileSample, isFromFile } from "../../widgets/sample.ts";
import type { StudyView } from "../kind.ts";
import { marginAnswers } from "./margin.ts";
import { SIDES, type Side, type Types } from "./types.ts";

export function cure(view: StudyView<Types>, { code, at }: Problem): View {
  const field = at.path.slice(view.field.path.length).split("/")[1];
  // A doubt about the pairs is about both sides.
  const sides = SIDES.filter(({ side }) => field === side || field === "paired");
  if (code === "too_wide" && view.report) return marginAnswers(view, view.report);
  if (code === "not_independent") return reductions(view, field === "paired" ? sides : dependentSides(view));
  if (code === "run_too_short" && sides[0]) return fixedWarmUp(view, sides[0]);
  if (field === "paired" && (code === "length_mismatch" || code === "needs_values"))
    return toolbar(button("Compare without pairing", () => view.field.at("paired").set(undefined)));
  return nothing;
}

/** Like doubts are shown as one, so its cure serves every side that has it. */
function dependentSides(view: StudyView<Types>): Side[] {
  return SIDES.filter(({ side }) => view.field.at(side).ownProblems.some(({ code }) => code === "not_independent"));
}

/** Sides that can be mended in the same way are mended by one click. */
function reductions(view: StudyView<Types>, sides: Side[]): View {
  const offered = view.ask({ ask: "reductions" }).answer;
  if (!offered) return nothing;
  const offers = sides.flatMap((side) => {
    const { runs, batches } = offered[side.side];
    return [
      ...runs.slice(0, 3).map((column) => ({
        side,
        change: { runs: column },
        label: `One mean for each "${column}"`,
      })),
      ...(batches
        ? [{ side, change: { batches }, label: `Means of ${formatCount(batches, "batch", "batches")}` }]
        : []),
    ];
  });
  const buttons = [...Map.groupBy(offers, ({ label }) => label)].map(([label, alike]) =>
    button(alike.length < sides.length ? `${label} (${alike[0]?.side.side})` : label, () => {
      for (const { side, change } of alike) reduce(view, side, change);
    }),
  );
  return toolbar(buttons);
}

/** Only a file's column can be batched, so pasted values become a file first. It is undone in one step. */
function reduce({ session, field }: StudyView<Types>, { side }: Side, change: Partial<FileSample>): void {
  let sample: Sample | undefined = field.at(side).value;
  if (Array.isArray(sample)) {
    const file = numberedName(`${side}.csv`, fileNames(session.doc));
    session.edit(
      withFile(session.doc, file, toCsv([["value"], ...sample.map((value) => [value ?? "NA"])])),
      field.path,
    );
    sample = { file, column: "value" };
  }
  if (!isFromFile(sample) || !field.value) return;
  const { batches: _replaced, ...kept } = sample;
  field.type({ ...field.value, [side]: { ...kept, ...change } });
}

function fixedWarmUp(view: StudyView<Types>, { side }: Side): View {
  const chart = view.ask({ ask: "warm_up" }).answer?.[side];
  if (chart?.suggested == null) return nothing;
  const { suggested } = chart;
  const label = `Drop ${formatCount(suggested, "value")} from each run, where their mean settles`;
  return toolbar(button(label, () => view.field.at(side).as<FileSample>().at("warm_up").set(suggested)));
}

export function pairingOffer(view: StudyView<Types>, study: Study): View {
  const correlation = study.paired ? null : view.ask({ ask: "pairing" }).answer?.correlation;
  if (correlation == null) return nothing;
  return html`<div class="offer screen-only">
    <span><strong>Does each row hold one case, measured and simulated?</strong>
      The two columns have a correlation of ${formatNumber(correlation, 2)}. Pairs show a bias that the spread between cases hides.</span>
    ${toolbar(button("Compare as pairs", () => view.field.at("paired").set(true)))}
  </div>`;
}
