/** How a measurement and a run were brought together, and the controls that change it. */
import { html, nothing } from "lit";
import { isRecord } from "../state/doc.ts";
import type { Field } from "../state/field.ts";
import type { Session } from "../state/session.ts";
import type { View } from "./element.ts";
import { choiceField, numberField } from "./fields.ts";
import { formatCount, formatList } from "./format.ts";
import { button, row, toolbar } from "./layout.ts";
import { changeAll, type SeriesFields, siblingsOf } from "./sibling-series.ts";

interface Resample {
  period: number | string;
  by?: string;
}

/** The core's estimate of a correction that would bring the model far closer. */
interface Mismatch {
  message: string | null;
  shift: number | null;
  scale: number | null;
  offset: number | null;
}

const PERIODS = [
  ["hour", "Each hour"],
  ["day", "Each day"],
  ["month", "Each month"],
  ["year", "Each year"],
] as const;

const STATISTICS = [
  ["sum", "Sum"],
  ["max", "Greatest"],
  ["min", "Least"],
] as const;

/** The core's steps as sentences, for a report. */
export function stepsInWords(steps: readonly string[] | undefined): string[] {
  return (steps ?? []).map((step) => `${step.charAt(0).toUpperCase()}${step.slice(1)}.`);
}

/** What was done to a variable's data, in a line. */
export function stepsLine(steps: readonly string[] | undefined): View {
  return steps?.length ? html`<p class="remark steps">${stepsInWords(steps).join(" ")}</p>` : nothing;
}

/** Where a series comes from: `column "T" of run.csv, where site is north`. The core's steps say what was done to it. */
export function seriesInWords(series: unknown): string {
  if (!isRecord(series)) return formatCount(Array.isArray(series) ? series.length : 0, "typed value");
  const { file, column, time, where = {}, runs } = series as SeriesFields;
  if (Array.isArray(series.values)) return `${formatCount(series.values.length, "typed value")} with times`;
  if (Array.isArray(runs))
    return `${formatCount(runs.length, "run")}: ${formatList([...new Set(runs.map(seriesInWords))], 3)}`;
  const named = (column: unknown): string => (typeof column === "number" ? String(column) : `"${column}"`);
  const parts = [
    column === undefined ? file : `column ${named(column)} of ${file}`,
    time != null && `timed by column ${formatList([time].flat().map(named))}`,
    ...Object.entries(where).map(([name, value]) => `where ${name} is ${value}`),
    runs != null && `with column ${named(runs)} as its runs`,
  ];
  return parts.filter(Boolean).join(", ");
}

/** Compares means, sums or extremes by period, in place of the points. */
export function resampleField<Written>(written: Field<Written>): View {
  const field = written.as<Resample>();
  const period = field.at("period");
  // An emptied box leaves a length to be typed.
  const isLength = field.value !== undefined && !PERIODS.some(([name]) => name === period.value);
  const choices = [...PERIODS, [isLength ? (period.value ?? "") : 1, "Each period of…"] as const];
  const onChange = (chosen: string | number | undefined): void =>
    field.set(chosen === undefined ? undefined : { ...field.value, period: chosen });
  return row(
    choiceField<string | number>(period, "Compare", choices, { placeholder: "Each point", onChange }),
    isLength ? numberField(period.as(), "Length of a period") : nothing,
    field.value ? choiceField<string>(field.at("by"), "By its", STATISTICS, { placeholder: "Mean" }) : nothing,
  );
}

/** Says by how much the model looks shifted or scaled, and offers to correct it. */
export function mismatchOffer<Written>(session: Session, model: Field<Written>, mismatch: Mismatch | undefined): View {
  const series = model.as<SeriesFields>();
  if (session.mode !== "edit" || !mismatch?.message || !isRecord(series.value)) return nothing;
  const tidy = (value: number, usual: number): number | undefined =>
    Number(value.toPrecision(12)) === usual ? undefined : Number(value.toPrecision(12));
  const { shift, scale, offset } = mismatch;
  // One file has one clock, but each of its columns has its own scale.
  const siblings = siblingsOf(series);
  const moveAll = (): void => changeAll(siblings, (own) => ({ shift: tidy((own.shift ?? 0) + (shift ?? 0), 0) }));
  const rescale = (): void =>
    changeAll([series], (own) => ({
      scale: tidy((own.scale ?? 1) * (scale ?? 1), 1),
      offset: tidy((own.offset ?? 0) * (scale ?? 1) + (offset ?? 0), 0),
    }));
  const shifting = siblings.length > 1 ? `Shift all ${siblings.length} series of its file` : "Shift the model";
  const scaling = scale === null ? "Offset" : offset === null ? "Scale" : "Scale and offset";
  return html`<div class="offer screen-only">
    <p>${mismatch.message} Correct it only if the cause is a clock, a unit or a sensor, and not the model itself.</p>
    ${toolbar(
      shift === null ? nothing : button(shifting, moveAll),
      scale === null && offset === null ? nothing : button(`${scaling} the model`, rescale),
    )}
  </div>`;
}
