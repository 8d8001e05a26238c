/** One variable's evidence: its sentence and picture, then its numbers and the working. */
import { html, nothing } from "lit";
import { mismatchOffer, stepsLine } from "../../../widgets/alignment.ts";
import type { View } from "../../../widgets/element.ts";
import { intervalFigure } from "../../../widgets/interval.ts";
import { fold, formula, remark, section, segmented } from "../../../widgets/layout.ts";
import { verdictBadge } from "../../../widgets/verdict.ts";
import { defaultOf, settingsOf } from "../catalog.ts";
import { curvesFigure } from "../charts/curves.ts";
import { histogramFigure, scatterFigure } from "../charts/errors.ts";
import { spectraFigure } from "../charts/spectra.ts";
import { taylorFigure } from "../charts/taylor.ts";
import { transformFigure } from "../charts/transform.ts";
import { CRITERION, only } from "../scope.ts";
import { detailOf } from "../selection.ts";
import type { CredibilityView, Findings, Study } from "../types.ts";
import { stepsOf, verdictWord } from "../wording.ts";
import { alignmentTable, checksTable, methodFacts, metricsAtAGlance, metricsTable } from "./numbers.ts";
import { type Case, working } from "./working.ts";

const TIC_CAVEAT =
  "TIC depends on where the unit has its zero: the same temperatures score far better in kelvin than in Celsius.";

export function caseOf(view: CredibilityView, study: Study, report: Findings, index: number): Case | undefined {
  const [node, found, detail] = [study.nodes?.[index], report.nodes[index], detailOf(view, index)];
  return node && found && detail && { study, report, index, node, settings: settingsOf(study, node), found, detail };
}

/** Its name, its sentence unless the study's verdict is that already, what was done to it, and the picture. */
export function portrait(view: CredibilityView, one: Case): View {
  const { node, found, report } = one;
  const name = node.title ? `${node.title} (${node.id})` : node.id;
  const all = Object.entries(pictures(view, one));
  // The list of problems says all that there is to say.
  if (all.length === 0 && found.verdict === "error" && report.nodes.length === 1) return nothing;
  const chosen = view.local(`picture for ${one.detail.spectra ? "spectra" : "curves"}`, "");
  const [shown = "", draw] = all.find(([label]) => label === chosen.value) ?? all[0] ?? [];
  const choices = all.map(([label]) => [label, label] as const);
  const isSaid = view.report?.summary.includes(found.summary);
  const sentence: View = isSaid ? nothing : html`<p class="credibility-sentence">${found.summary}</p>`;
  const notes: View = node.notes ? html`<p class="remark notes">${node.notes}</p>` : nothing;
  // On paper, pictures that stand abreast start level, and the notes and steps are among the study's settings.
  return html`<section class="section credibility-portrait">
    <div class="credibility-head">
      <h2 class="credibility-heading">${name} ${report.nodes.length > 1 ? verdictBadge(found.verdict, verdictWord(found)) : nothing}</h2>
      ${all.length > 1 ? segmented("Picture", choices, { value: shown, set: chosen.set }) : nothing}
    </div>
    ${view.mode === "report" ? [draw?.(), sentence] : [sentence, notes, stepsLine(stepsOf(found)), draw?.(), mismatch(view, one)]}
  </section>`;
}

function mismatch(view: CredibilityView, { index, node, settings, found }: Case): View {
  const model = view.field.at("nodes").item(index).at("model");
  // Once the model is corrected, a second click must not correct it again.
  if (view.mode !== "edit" || !found.metrics || found.verdict === "passed" || model.value !== node.model)
    return nothing;
  // The search is the slowest query, and no limit bears on it.
  const { plan, data } = view.session.evaluator.result?.doc ?? view.session.doc;
  const pairing = JSON.stringify([settings.method, only(settings, (name) => !CRITERION.fields.includes(name))]);
  const basis = [data, plan.files, plan.simcred, node.system, node.model, pairing];
  return mismatchOffer(view.session, model, view.ask({ ask: "mismatch", node: index }, basis).answer?.mismatch);
}

/** By their labels; the first is the one that the verdict rests on. */
function pictures(
  view: CredibilityView,
  { study, report, index, settings, found, detail }: Case,
): Record<string, () => View> {
  const { alignment, means, spectra, tube } = detail;
  if (means) {
    const level = 1 - (settings.alpha ?? defaultOf(settings.method, "alpha") ?? 0);
    const { verdict, unit } = found;
    return { Interval: () => intervalFigure({ ...means, level }, { verdict, unit, margin: settings.margin }) };
  }
  if (!alignment) return {};
  const ofTube = tube?.time === 0 && tube.relative === 0 ? tube.absolute : undefined;
  const allowed = ofTube ?? settings.margin ?? settings.limits?.max_error ?? undefined;
  return {
    ...(spectra && { Spectra: () => spectraFigure(view, index, found.id, alignment) }),
    Curves: () => curvesFigure(view, study, report, index, alignment),
    ...(found.metrics && {
      Scatter: () => scatterFigure(view, index, found, allowed),
      Histogram: () => histogramFigure(view, index, found, allowed),
    }),
    // With several curves, the diagram is among the views of all variables.
    ...(report.nodes.filter(({ metrics }) => metrics).length === 1 &&
      found.metrics && { "Taylor diagram": () => taylorFigure(view, report, index) }),
  };
}

export function numbers(one: Case): View {
  const { settings, found, detail } = one;
  const { id, metrics, unit } = found;
  const { alignment } = detail;
  const lines = working(one);
  if (!alignment && lines.length === 0 && !detail.means) return nothing;
  return section(
    `${id} in numbers`,
    checksTable(one),
    methodFacts(one),
    settings.method === "tic" ? remark(TIC_CAVEAT) : nothing,
    metrics ? metricsAtAGlance(metrics, unit) : nothing,
    html`<div>
      ${metrics ? fold("What the metrics mean", metricsTable(id, metrics)) : nothing}
      ${alignment && (alignment.system.span || alignment.model.span) ? fold("How the curves were lined up", alignmentTable(id, alignment)) : nothing}
      ${lines.length > 0 ? fold("How the verdict came about", html`<div class="credibility-working">${transform(one)}${formula(...lines)}</div>`, !alignment) : nothing}
    </div>`,
  );
}

function transform({ settings, found: { similarity }, detail: { unlimited, acceptable } }: Case): View {
  if (similarity === null || unlimited === null) return nothing;
  const here = [similarity, unlimited] as const;
  const threshold = settings.threshold ?? defaultOf("gra", "threshold") ?? 0;
  return settings.method === "gra"
    ? transformFigure(
        "similarity",
        [
          [0, 0],
          [threshold, acceptable],
          [1, 1],
        ],
        here,
        acceptable,
      )
    : transformFigure(
        "inequality",
        [
          [0, 1],
          [1, 0],
        ],
        here,
        acceptable,
      );
}
