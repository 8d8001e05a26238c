/** Finds the series that a problem is about, and changes it together with the others that share its file. */
import type { ColumnRef } from "../generated/input.plan.ts";
import type { ColumnInfo } from "../generated/input.report.ts";
import { isRecord } from "../state/doc.ts";
import { Field, stepsOf } from "../state/field.ts";
import type { Session } from "../state/session.ts";
import { fileColumns } from "./file-pickers.ts";

/** The fields that a series, a sample or an audit's table may have. */
export interface SeriesFields {
  file?: string;
  column?: ColumnRef;
  time?: ColumnRef | ColumnRef[];
  where?: Record<string, unknown>;
  runs?: ColumnRef | unknown[];
  scale?: number;
  offset?: number;
  unit?: string;
  time_unit?: string;
  start?: string;
  shift?: number;
  between?: "linear" | "hold" | "hold_back";
}

export type SeriesField = Field<SeriesFields>;

/** The series that holds this place, or else the model's of the variable or study that does. */
export function seriesAt(session: Session, path: string): SeriesField | undefined {
  const steps = stepsOf(path);
  const around = steps.map((_, up) => steps.slice(0, steps.length - up));
  const ofModel = steps.includes("system") ? [] : around.map((steps) => [...steps, "model"]);
  const places = [...around, ...ofModel];
  return places.map((steps) => new Field<SeriesFields>(session, steps)).find(({ value }) => isSeries(value));
}

export function isSystem({ steps }: SeriesField): boolean {
  return steps.includes("system");
}

/** The series that this one is compared with. Of several runs, the first. */
export function otherSide(series: SeriesField): SeriesField | undefined {
  const { session, steps } = series;
  const side = steps.findLastIndex((step) => step === "system" || step === "model" || step === "rivals");
  const other = new Field<SeriesFields>(session, [...steps.slice(0, side), isSystem(series) ? "model" : "system"]);
  if (side < 0 || !isRecord(other.value)) return undefined;
  return Array.isArray(other.value.runs) ? other.at("runs").as<SeriesFields[]>().item(0) : other;
}

export function columnsOf({ session, value }: SeriesField): ColumnInfo[] {
  return fileColumns(session, value?.file);
}

export function headerUnit(series: SeriesField): string | undefined {
  const column = series.value?.column;
  const columns = columnsOf(series);
  return (
    (typeof column === "number" ? columns[column - 1] : columns.find(({ name }) => name === column))?.unit ?? undefined
  );
}

export function unitOf(series: SeriesField | undefined): string | undefined {
  return series && (series.value?.unit ?? headerUnit(series));
}

/** This series, and those in its study that read the same file by the same time, on the same side. */
export function siblingsOf(series: SeriesField): SeriesField[] {
  const { session, steps, value } = series;
  if (typeof value?.file !== "string") return [series];
  const isSibling = (other: SeriesField): boolean =>
    other.value?.file === value.file &&
    isSystem(other) === isSystem(series) &&
    JSON.stringify(other.value?.time) === JSON.stringify(value.time) &&
    // Those are samples, which have no times.
    (other.path === series.path || !["warm_up", "batches"].some((field) => field in (other.value ?? {})));
  return seriesIn(new Field(session, steps.slice(0, 2))).filter(isSibling);
}

/** Changes several series in one step of the history. A field that `change` gives as `undefined` is removed. */
export function changeAll(all: readonly SeriesField[], change: (series: SeriesFields) => SeriesFields): void {
  const [first] = all;
  if (!first) return;
  const chosen = new Set(all.map(({ steps }) => JSON.stringify(steps)));
  const changed = (value: unknown, steps: readonly (string | number)[]): unknown => {
    if (chosen.has(JSON.stringify(steps))) {
      const fields = Object.entries({ ...(value as SeriesFields), ...change(value as SeriesFields) });
      return Object.fromEntries(fields.filter(([, field]) => field !== undefined));
    }
    if (!mayHoldSeries(value)) return value;
    const parts = partsOf(value).map(([step, part]) => [step, changed(part, [...steps, step])] as const);
    return Array.isArray(value) ? parts.map(([, part]) => part) : Object.fromEntries(parts);
  };
  const study = new Field<unknown>(first.session, first.steps.slice(0, 2));
  study.set(changed(study.value, study.steps));
}

function seriesIn({ session, steps, value }: Field<unknown>): SeriesField[] {
  if (isRecord(value) && typeof value.file === "string") return [new Field(session, steps)];
  return mayHoldSeries(value) ? partsOf(value).flatMap(([step]) => seriesIn(new Field(session, [...steps, step]))) : [];
}

function isSeries(value: unknown): boolean {
  return isRecord(value) && !("kind" in value) && ("file" in value || "values" in value || "runs" in value);
}

/** A list of numbers does not, and may be long. */
function mayHoldSeries(value: unknown): value is object {
  return isRecord(value) || (Array.isArray(value) && value.some(isRecord));
}

function partsOf(value: object): (readonly [step: string | number, part: unknown])[] {
  return Array.isArray(value) ? [...value.entries()] : Object.entries(value);
}
