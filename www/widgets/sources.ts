/** The switch between the forms that a field can take, and the editor of a series. */
import { html, nothing } from "lit";
import type { ColumnRef, Series } from "../generated/input.plan.ts";
import { fileNames, isRecord } from "../state/doc.ts";
import type { Field } from "../state/field.ts";
import type { View } from "./element.ts";
import { type Notation, typedField } from "./fields.ts";
import { columnField, fileField, filterField } from "./file-pickers.ts";
import { button, fold, row, segmented, toolbar } from "./layout.ts";
import { type Entry, type NumbersOptions, numbersField } from "./numbers.ts";
import { shownItem } from "./places.ts";
import { fieldProblem } from "./problems.ts";
import { timeFields, valueFields } from "./series-fields.ts";
import { columnsOf, type SeriesField, type SeriesFields } from "./sibling-series.ts";

const CORRECTIONS = ["unit", "scale", "offset", "time_unit", "start", "shift", "between"] as const;

/** Column names or positions, with commas between them. */
const AS_COLUMNS: Notation<ColumnRef | ColumnRef[]> = {
  write: (columns) => (Array.isArray(columns) ? columns.join(", ") : ""),
  read: (text) => text.split(",").flatMap((part) => (/^\s*\d+\s*$/.test(part) ? Number(part) : part.trim() || [])),
};

/** One of the forms that a field can take. */
export interface Form {
  name: string;
  /** Whether the field's value has this form. The first form also stands for none. */
  holds(value: unknown): boolean;
  blank(): unknown;
  editor(): View;
}

/** A switch between a field's forms. What was entered in one is still there on switching back. */
export function formsField(field: Field<unknown>, label: string, forms: readonly Form[]): View {
  const current = forms.find((form) => form.holds(field.value)) ?? forms[0];
  const setAside = (form: Form) => field.session.local<unknown>(`${form.name} of ${field.path}`, undefined);
  const switchTo = (form: Form): void => {
    if (current) setAside(current).set(field.value);
    field.set(setAside(form).value ?? form.blank());
  };
  const choices = forms.map((form) => [form, form.name] as const);
  return html`<div class="source" role="group" aria-label=${label}>
    <div class="source-head"><span class="source-title">${label}</span>${current && segmented(`${label}: source`, choices, { value: current, set: switchTo })}</div>
    ${current?.editor()}
  </div>`;
}

export function seriesField(field: Field<Series>, label: string): View {
  return formsField(field, label, [...runForms(field.as(), label), runsForm(field.as(), label)]);
}

function runForms(series: SeriesField, label: string): Form[] {
  return [typedForm(series, label), fileForm(series, label)];
}

function typedForm(series: SeriesField, label: string): Form {
  const timed = series.as<{ time: Entry[]; values: Entry[] }>();
  const options: NumbersOptions = {
    placeholder: "Paste one column of values, or two columns: time and value",
    columns: () =>
      Array.isArray(series.value) ? [series.value] : [timed.at("time").value ?? [], timed.at("values").value ?? []],
    onColumns([time, values, surplus]) {
      if (!time || !values || surplus) return false;
      timed.type({ ...(isRecord(series.value) && series.value), time, values });
      return true;
    },
    // A bare list has no place for a scale or a unit, which must outlast a box that is emptied or half typed.
    holding: (values) => (correctionsSet(series).length > 0 ? { ...series.value, time: [], values } : values),
  };
  return {
    name: "Values",
    holds: (value) => Array.isArray(value) || (isRecord(value) && "values" in value),
    blank: () => [],
    editor: () => [
      numbersField(series, `${label} values`, options),
      isRecord(series.value) ? corrections(series, label) : nothing,
    ],
  };
}

function fileForm(series: SeriesField, label: string): Form {
  const { file, time, runs } = series.value ?? {};
  const runsField = (): View =>
    columnField(series.at("runs").as(), file, `${label} runs`, {
      placeholder: "One run",
      hint: "The column that tells them apart.",
    });
  const partsField = (): View =>
    typedField(series.at("time"), `${label} time from several columns`, AS_COLUMNS, {
      hint: "Largest first: Year, Month, Day, Hour.",
    });
  return {
    name: "File",
    holds: (value) => isRecord(value) && ("file" in value || "column" in value),
    blank: () => ({ file: fileNames(series.session.doc)[0] ?? "" }),
    editor: () => [
      fileField(series.at("file"), `${label} file`),
      row(
        columnField(series.at("column"), file, `${label} column`),
        Array.isArray(time)
          ? nothing
          : columnField(series.at("time").as(), file, `${label} time`, { placeholder: automaticTime(series) }),
      ),
      filterField(series.at("where"), file, label),
      corrections(
        series,
        label,
        [runsField(), partsField()],
        [runs != null && "runs", Array.isArray(time) && "time columns"],
      ),
      fieldProblem(series.ownProblems.filter(({ severity }) => severity === "error")),
    ],
  };
}

/** A list of runs, of which one is edited at a time. */
function runsForm(series: SeriesField, label: string): Form {
  const runs = series.at("runs").as<SeriesFields[]>();
  const shown = shownItem(series.session, runs.path);
  const index = Math.min(shown.value ?? 0, runs.length - 1);
  const add = (): void => {
    const last = runs.item(runs.length - 1).value;
    runs.as<unknown[]>().push(last?.file ? last : []);
    shown.set(runs.length - 1);
  };
  const controls = (): View =>
    toolbar(
      button("‹", () => shown.set(index - 1), { label: `${label}: earlier run`, disabled: index < 1 }),
      html`<span>${index + 1} of ${runs.length}</span>`,
      button("›", () => shown.set(index + 1), { label: `${label}: later run`, disabled: index + 1 >= runs.length }),
      button("Add a run", add),
      button("Remove this run", () => runs.item(index).set(undefined), { disabled: runs.length < 2 }),
    );
  const run = `${label} run ${index + 1}`;
  return {
    name: "Runs",
    holds: (value) => isRecord(value) && Array.isArray(value.runs),
    blank: () => ({ runs: [series.value ?? []] }),
    editor: () => [
      controls(),
      index < 0 ? nothing : formsField(runs.item(index), run, runForms(runs.item(index), run)),
      corrections(series, `${label} (all runs)`),
    ],
  };
}

/** Folded away, with what is set named in its title. */
function corrections(series: SeriesField, label: string, more: View = nothing, moreSet: (string | false)[] = []): View {
  const set = correctionsSet(series).map((name) => name.replace("_", " "));
  const named = [...set, ...moreSet.filter(Boolean)].join(", ");
  const title = `${label}: unit, clock and runs${named && ` (${named})`}`;
  return fold(title, [valueFields(series, label), timeFields(series, label), more]);
}

function correctionsSet({ value }: SeriesField): string[] {
  return isRecord(value) ? CORRECTIONS.filter((name) => value[name] != null) : [];
}

function automaticTime(series: SeriesField): string {
  const time = columnsOf(series).find(
    (column, index) => column.is_time && ![column.name, index + 1].includes(series.value?.column ?? ""),
  );
  return time?.name ? `Automatic (${time.name})` : "Automatic";
}
