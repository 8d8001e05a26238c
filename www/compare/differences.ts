/** Why two confidences may not be comparable: each is a share of what its own plan lists. */
import type { Assessment } from "../confidence/assessment.ts";
import { formatList, sum } from "../confidence/points.ts";
import { inWords, PARTS, techniquesOf } from "../confidence/techniques.ts";
import { nameOf } from "../state/doc.ts";
import { formatCount } from "../widgets/format.ts";
import { assessed, type Contender } from "./contenders.ts";

/** Amounts by name. Names, since the page makes up ids that mean nothing across plans. */
type Table = Map<string, number>;

const ASPECTS: { names: string; weights: string; of(assessment: Assessment): Table }[] = [
  { names: "behaviors", weights: "weights of the behaviors", of: ({ section }) => shares(section.behaviors) },
  { names: "datasets", weights: "weights of the datasets", of: ({ section }) => shares(section.datasets) },
  {
    names: "parts",
    weights: "weights of the parts",
    of: ({ findings }) => new Map(PARTS.map((part) => [part, findings.weights[part]])),
  },
  ...PARTS.map((part) => ({
    names: `${part} techniques`,
    weights: `weights of the ${part} techniques`,
    of: ({ section }: Assessment): Table =>
      new Map(techniquesOf(section, part).map(({ id, weight }) => [inWords(id), weight])),
  })),
  { names: "approaches", weights: "numbers of approaches", of: approaches },
];

/** How each plan's yardstick differs from that of the first. */
export function differences(contenders: Contender[]): string[] {
  const [first, ...others] = assessed(contenders);
  if (!first) return [];
  return others.flatMap((other) =>
    ASPECTS.flatMap(({ names, weights, of }) => {
      const [a, b] = [of(first.assessment), of(other.assessment)];
      const lone = [
        { owner: first.name, keys: [...a.keys()].filter((key) => !b.has(key)) },
        { owner: other.name, keys: [...b.keys()].filter((key) => !a.has(key)) },
      ].filter(({ keys }) => keys.length > 0);
      if (lone.length > 0) {
        return `The ${names} differ. ${lone.map(({ owner, keys }) => `Only “${owner}” has ${formatList(keys, 4)}.`).join(" ")}`;
      }
      const moved = [...a]
        .filter(([key, value]) => Math.abs(value - (b.get(key) ?? 0)) > 1e-9 * value)
        .map(([key]) => key);
      return moved.length > 0
        ? `The ${weights} differ between “${first.name}” and “${other.name}”: ${formatList(moved, 4)}.`
        : [];
    }),
  );
}

/** What keeps a plan's own number from being the whole story. */
export function doubts(contenders: Contender[]): string[] {
  return contenders.flatMap(({ name, session: { report }, assessment }) => {
    if (!report) return [];
    const error = report.problems.find(({ severity }) => severity === "error");
    const broken = report.studies.filter(({ verdict }) => verdict === "error");
    return [
      error ? `“${name}” has an error: ${error.message}` : [],
      assessment || error ? [] : `“${name}” has no confidence section.`,
      broken[0]
        ? `In “${name}”, ${formatCount(broken.length, "study", "studies")} could not be computed, and earned nothing: ${broken[0].summary}`
        : [],
    ].flat();
  });
}

/** Only a weight's share of the whole matters. */
function shares(rows: { id: string; title?: string | null; weight?: number }[] = []): Table {
  const total = sum(rows.map(({ weight = 1 }) => weight));
  return tally(rows.map((row) => [nameOf(row), (row.weight ?? 1) / total]));
}

/** What an approach is worth depends on its technique and behaviors, whatever it is called. */
function approaches({ section: { behaviors = [], approaches = [] } }: Assessment): Table {
  const names = new Map(behaviors.map((behavior) => [behavior.id, nameOf(behavior)]));
  return tally(
    approaches.map(({ technique, behaviors = [] }) => {
      const covered = [...new Set(behaviors)].map((id) => names.get(id)).sort();
      return [`${inWords(technique).toLowerCase()} of ${covered.join(" + ") || "nothing"}`, 1];
    }),
  );
}

function tally(entries: [name: string, amount: number][]): Table {
  const table: Table = new Map();
  for (const [name, amount] of entries) table.set(name, (table.get(name) ?? 0) + amount);
  return table;
}
