/** Look-ups in the core's catalog of methods, metrics and criteria, and a variable's settings with its defaults. */
import { CATALOG, type CriterionInfo, type MethodInfo } from "../../generated/credibility.report.ts";
import type { Metric, MetricId, Metrics, Node, Settings, Study } from "./types.ts";

export { CATALOG };

export type FieldName = keyof Node;

export const DATA_FIELDS: readonly FieldName[] = ["system", "model", "rivals"];
export const SERIES_FIELDS = CATALOG.series_fields.map(({ name }) => name as FieldName);

/** `undefined` for no method, or for whatever a hand-written plan has in its place. */
export function methodInfo(method: string | null | undefined): MethodInfo | undefined {
  return CATALOG.methods.find(({ id }) => id === method);
}

export function criterionInfo(criterion: string | null | undefined): CriterionInfo | undefined {
  return CATALOG.criteria.find(({ id }) => id === criterion);
}

export function metricInfo(metric: MetricId): Metric {
  return CATALOG.metrics.find(({ id }) => id === metric) as Metric;
}

/** The settings that are a method's own. */
export function ownFieldsOf(method: string | null | undefined): FieldName[] {
  return methodInfo(method)?.fields.map(({ name }) => name as FieldName) ?? [];
}

/** All that a method reads of a variable. */
export function fieldsOf(method: string | null | undefined): FieldName[] {
  const takes = methodInfo(method)?.takes ?? "none";
  const data = { series: [...DATA_FIELDS, ...SERIES_FIELDS], samples: DATA_FIELDS, none: [] }[takes];
  return [...data, ...ownFieldsOf(method)];
}

/** What the core takes for a number that a plan leaves out. */
export function defaultOf(method: string | null | undefined, field: FieldName): number | undefined {
  const fields = [...(methodInfo(method)?.fields ?? []), ...CATALOG.series_fields];
  return fields.find(({ name }) => name === field)?.default ?? undefined;
}

export function hasData(node: Node | undefined): boolean {
  return node?.system != null || node?.model != null;
}

/** A variable's own settings, and those of the study's defaults that it takes. */
export function settingsOf(study: Study | undefined, node: Node | undefined): Settings {
  const defaults = hasData(node) ? (study?.defaults ?? {}) : {};
  const reads = new Set<string>(["method", "acceptable", "output", ...fieldsOf(node?.method ?? defaults.method)]);
  const given = [...Object.entries(defaults), ...Object.entries(node ?? {})];
  const isSetting = (name: string): boolean => reads.has(name) && !DATA_FIELDS.includes(name as FieldName);
  return Object.fromEntries(given.filter(([name, value]) => value != null && isSetting(name)));
}

/** The credibility that a variable has to reach. */
export function passMark(study: Study, index: number): number {
  return settingsOf(study, study.nodes?.[index]).acceptable ?? study.acceptable ?? CATALOG.acceptable;
}

export function comparesSeries(study: Study | undefined, node: Node | undefined): boolean {
  return hasData(node) && methodInfo(node?.method ?? study?.defaults?.method)?.takes === "series";
}

/** `undefined` for a metric that was not asked for, and null for one that is undefined for the data. */
export function metricValue(metrics: Metrics | null | undefined, id: MetricId): number | null | undefined {
  return id === "sprague_geers" ? metrics?.sprague_geers.combined : metrics?.[id];
}

/** A hand-written plan may have anything in place of a list, or in it. */
export function listOf<T>(list: T[] | null | undefined): (T | undefined)[] {
  return Array.isArray(list) ? list : [];
}
