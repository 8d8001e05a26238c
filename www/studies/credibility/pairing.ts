/** Turns the columns of dropped tables into nodes. */
import type { ColumnInfo } from "../../generated/input.report.ts";
import { columnRef } from "../../widgets/file-pickers.ts";
import { freeName } from "../../widgets/format.ts";
import type { Node } from "./types.ts";

const MEASURED = /^(meas|measured|measurements?|obs|observed|exp|experiment(al)?|actual|real|ref|reference|system)$/;
const SIMULATED = /^(sim|simulated|simulation|model|modell?ed|pred|predicted|calc|calculated)$/;

export interface Table {
  name: string;
  columns: readonly ColumnInfo[];
}

interface Column {
  index: number;
  /** Without a unit in brackets. */
  label: string;
  words: string[];
  /** Its name and then its quantity, each as loosely as it may be matched. */
  keys: [exact: string, plain: string, quantity: string];
}

type Pair = readonly [system: Column, model: Column];

/** A node for each quantity that both have; if there is none, one for their first columns. */
export function pairedNodes(system: Table, model: Table): Node[] {
  const [observed, simulated] = [valueColumns(system), valueColumns(model)];
  const isOneFile = system.name === model.name;
  const pairs = isOneFile ? withinTable(observed) : byName(observed, simulated);
  const [first, other] = [observed[0], simulated[isOneFile ? 1 : 0]];
  if (pairs.length === 0 && first && other) pairs.push([first, other]);

  const taken = new Set<string>();
  return pairs.map(([left, right]) => {
    const wanted = (isOneFile ? right : left).label;
    const id = taken.has(wanted) ? freeName(wanted, taken) : wanted;
    taken.add(id);
    const source = (table: Table, { index }: Column) => ({ file: table.name, column: columnRef(table.columns, index) });
    return { id, method: "gra", system: source(system, left), model: source(model, right) };
  });
}

function valueColumns({ columns }: Table): Column[] {
  return columns.flatMap(({ name, numeric, is_time }, index) => {
    if (!numeric || is_time) return [];
    const label = name.replace(/\s+\([^()]*\)\s*$|\s*\[[^[\]\d][^[\]]*\]\s*$/, "").trim() || `Column ${index + 1}`;
    const words = label.toLowerCase().split(/[\s_.]+/);
    const quantity = words.filter((word) => !MEASURED.test(word) && !SIMULATED.test(word)).join(" ");
    return [{ index, label, words, keys: [name || label, words.join(" "), quantity] }];
  });
}

/** Exact names first. A looser match counts only where it is the only one on both sides. */
function byName(observed: Column[], simulated: Column[]): Pair[] {
  const partners = new Map<Column, Column>();
  for (const looseness of [0, 1, 2] as const) {
    const paired = new Set([...partners].flat());
    const groups = (columns: Column[]) =>
      Map.groupBy(
        columns.filter((column) => !paired.has(column)),
        ({ keys }) => keys[looseness],
      );
    const candidates = groups(simulated);
    for (const [key, [left, rival]] of groups(observed)) {
      const [right, otherRival] = candidates.get(key) ?? [];
      if (left && right && !rival && !otherRival) partners.set(left, right);
    }
  }
  return [...partners].sort(([a], [b]) => a.index - b.index);
}

/** `Measured_NH4` goes with each column that has another word in place of `Measured`. */
function withinTable(columns: Column[]): Pair[] {
  const isMeasured = ({ words }: Column): boolean => words.some((word) => MEASURED.test(word));
  const blanked = (words: string[], position: number): string => words.with(position, "*").join(" ");
  const measured = new Map(
    columns.filter(isMeasured).map((column) => {
      const position = column.words.findIndex((word) => MEASURED.test(word));
      return [blanked(column.words, position), column];
    }),
  );
  return columns.flatMap((column): Pair[] => {
    const partner = column.words.map((_, position) => measured.get(blanked(column.words, position))).find(Boolean);
    return partner && !isMeasured(column) ? [[partner, column]] : [];
  });
}
