/** The datasets, each with its checks. */
import { html } from "lit";
import type { Confidence, ConfidenceCheck, ConfidenceDataset } from "../../generated/plan.ts";
import type { Field } from "../../state/field.ts";
import type { View } from "../../widgets/element.ts";
import { numberField, textField } from "../../widgets/fields.ts";
import { grid } from "../../widgets/grid.ts";
import { button, toolbar } from "../../widgets/layout.ts";
import { paged } from "../../widgets/pager.ts";
import { assessmentOf } from "../assessment.ts";
import { freeId } from "../starter.ts";
import { inWords, techniquesOf } from "../techniques.ts";
import { COST, techniqueColumn } from "./behavior.ts";
import { earnings, resultColumn } from "./result.ts";

const DATASETS_SHOWN = 6;

export function datasetList(section: Field<Confidence>): View {
  const datasets = section.at("datasets");
  const page = section.session.local("page of datasets", 0);
  const { start, end, controls } = paged(datasets.length, DATASETS_SHOWN, page);
  const add = (): void => {
    const needed = techniquesOf(section.value, "data").filter(({ weight }) => weight !== 0);
    page.set(Math.floor(datasets.length / DATASETS_SHOWN));
    datasets.push({ id: freeId("dataset", datasets.value ?? []), checks: needed.map(({ id }) => ({ technique: id })) });
  };
  return [
    datasets
      .items()
      .slice(start, end)
      .map((dataset, offset) => card(section, dataset, start + offset + 1)),
    toolbar(button("Add dataset", add), controls),
  ];
}

function card(section: Field<Confidence>, dataset: Field<ConfidenceDataset>, number: number): View {
  const id = dataset.value?.id;
  const items = assessmentOf(section.session)?.findings.items.filter((item) => item.dataset === id) ?? [];
  const checks = grid<ConfidenceCheck>(dataset.at("checks"), {
    noun: "check",
    title: `Checks of dataset ${number}`,
    columns: [techniqueColumn(section, "data"), resultColumn(section.session), COST],
    blank: () => ({ technique: "goodness_of_fit" }),
  });
  return html`<div class="confidence-dataset">
    <div class="stack">
      <div class="confidence-dataset-head">
        ${textField(dataset.at("title"), `Name of dataset ${number}`, { placeholder: id })}
        ${numberField(dataset.at("weight"), `Weight of dataset ${number}`, { placeholder: 1 })}
        ${button("×", () => dataset.set(undefined), { label: `Remove dataset ${number}` })}
      </div>
      <dl>${items.map((item) => html`<div><dt>${inWords(item.technique)}</dt><dd>${earnings(item)}</dd></div>`)}</dl>
    </div>
    ${checks}
  </div>`;
}
