/** Other models of the same variables: their names and colors, and the edits that add or promote one. */
import type { SeriesRun } from "../../generated/credibility.plan.ts";
import { isRecord } from "../../state/doc.ts";
import { freeName } from "../../widgets/format.ts";
import type { DroppedFile } from "../kind.ts";
import { hasData, listOf } from "./catalog.ts";
import type { Data, Findings, Node, Study } from "./types.ts";

/** What the core's ranking calls the model under validation. */
export const MODEL_ID = "model";
const COLORS = 6;

export type Column = Extract<SeriesRun, { file: string }>;

export function asColumn(data: Data | null | undefined): Column | undefined {
  return isRecord(data) && "file" in data ? (data as Column) : undefined;
}

export function compareSameFiles(a: Node | undefined, b: Node | undefined): boolean {
  return (["system", "model"] as const).every((side) => {
    const file = asColumn(a?.[side])?.file;
    return file && file === asColumn(b?.[side])?.file;
  });
}

export function rivalNames(study: Study | undefined): string[] {
  return [...new Set(listOf(study?.nodes).flatMap((node) => Object.keys(node?.rivals ?? {})))];
}

/** By name and not by rank, so that a model keeps its color when the ranking changes. */
export function modelColor({ ranking }: Findings, id: string): string {
  const rivals = ranking.map((model) => model.id).filter((other) => other !== MODEL_ID);
  return id === MODEL_ID ? "var(--model)" : `var(--rival-${(rivals.toSorted().indexOf(id) % COLORS) + 1})`;
}

/** What sets the model apart from its rivals: its file, or the words that only its columns have. */
export function modelName(study: Study): string | undefined {
  const node = study.nodes?.find(({ rivals }) => Object.keys(rivals ?? {}).length > 0);
  const [model, rival] = [node?.model, Object.values(node?.rivals ?? {})[0]].map(asColumn);
  if (!model) return undefined;
  if (model.file !== rival?.file) return withoutExtension(model.file);
  const words = ({ column }: Column): string[] => String(column).split(/[\s_.]+/);
  return (
    words(model)
      .filter((word) => !words(rival).includes(word))
      .join(" ") || undefined
  );
}

/** Whether a rival can take the model's place everywhere. Otherwise the model would be a mixture of two. */
export function canPromote(study: Study, name: string): boolean {
  return (study.nodes ?? []).every((node) => !hasData(node) || Object.hasOwn(node.rivals ?? {}, name));
}

/** The rival becomes the model, and the model a rival. */
export function promoted(study: Study, name: string): Study {
  const former = freeName(modelName(study) ?? "former model", [MODEL_ID, ...rivalNames(study)]);
  const swap = (node: Node): Node => {
    const { [name]: model, ...others } = node.rivals ?? {};
    return model && node.model ? { ...node, model, rivals: { ...others, [former]: node.model } } : node;
  };
  return { ...study, nodes: study.nodes?.map(swap) };
}

/** In every variable, since it is one model. It joins a rival of that name only where no variable has both. */
export function withRivalRenamed(study: Study, old: string, wanted: string): Study {
  const having = (study.nodes ?? []).filter((node) => Object.hasOwn(node?.rivals ?? {}, old));
  const taken = having.flatMap(({ rivals }) => Object.keys(rivals ?? {})).filter((name) => name !== old);
  const name = freeName(wanted, [MODEL_ID, ...taken]);
  const rename = (node: Node): Node => {
    if (!node?.rivals) return node;
    const entries = Object.entries(node.rivals).map(([other, data]) => [other === old ? name : other, data]);
    return { ...node, rivals: Object.fromEntries(entries) };
  };
  return { ...study, nodes: study.nodes?.map(rename) };
}

/** Dropped tables that have the model's columns can be its rivals, or further runs of it. */
export function adopt(study: Study, files: readonly DroppedFile[]): { label: string; study: Study }[] {
  const nodes = listOf(study.nodes) as Node[];
  const tables = files.map(({ name, table }) => ({ name, columns: new Set(table?.columns.map(({ name }) => name)) }));
  const fitting = tables.filter((file) => nodes.some((node) => columnIn(file, node)));
  if (fitting.length === 0) return [];
  const names = [MODEL_ID, ...rivalNames(study)];
  const named = fitting.map((file) => {
    names.push(freeName(withoutExtension(file.name), names));
    return { file, name: names.at(-1) as string };
  });
  const withEach = (change: (node: Node, columns: [string, Column][]) => Node): Study => ({
    ...study,
    nodes: nodes.map((node) => {
      const columns = named.flatMap(({ file, name }): [string, Column][] => {
        const column = columnIn(file, node);
        return column ? [[name, column]] : [];
      });
      return columns.length > 0 ? change(node, columns) : node;
    }),
  });
  const asRivals = withEach((node, columns) => ({
    ...node,
    rivals: { ...node.rivals, ...Object.fromEntries(columns) },
  }));
  const asRuns = withEach((node, columns) => {
    const runs = [...runsOf(node.model), ...columns.map(([, column]) => column)];
    // A list of runs keeps the corrections that hold for all of them.
    const isList = runsOf(node.model)[0] !== node.model;
    return { ...node, model: { ...(isList && node.model), runs } as Data };
  });
  const isOne = fitting.length === 1;
  return [
    { label: isOne ? "Add as a rival model" : "Add as rival models", study: asRivals },
    { label: isOne ? "Add as a run of the model" : "Add as runs of the model", study: asRuns },
  ];
}

export function runsOf(data: Data | null | undefined): Data[] {
  return isRecord(data) && "runs" in data && Array.isArray(data.runs) ? data.runs : data ? [data] : [];
}

/**
 * The model's column in another file, which is read in the same way. Only for a model without a named column will
 * the measurement's name do: otherwise that column may be a copy of the measurement, and so a perfect rival.
 */
function columnIn(file: { name: string; columns: Set<unknown> }, node: Node | undefined): Column | undefined {
  const model = asColumn(runsOf(node?.model)[0]);
  if (typeof model?.column === "string")
    return file.columns.has(model.column) ? { ...model, file: file.name } : undefined;
  const column = [asColumn(node?.system)?.column, node?.id].find((name) => file.columns.has(name));
  return column === undefined || !hasData(node) ? undefined : { file: file.name, column };
}

function withoutExtension(file: string): string {
  return file.replace(/\.\w+$/, "");
}
