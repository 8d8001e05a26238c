/** Synthetic class hierarchies for the ontology benchmarks. */
import { Random } from "../examples/random.ts";
import type { Findings } from "../www/generated/ontology.report.ts";
import type { Plan } from "../www/generated/plan.ts";
import type { Report } from "../www/generated/report.ts";

/** Each class's parents, which have lower numbers. */
export type Parents = number[][];

/** Two releases of one hierarchy, in which a tenth of the classes have two parents. The second moves 1% and adds 2%. */
export function twoReleases(classes: number): { system: Parents; model: Parents } {
  const random = new Random(6);
  const parentsOf = (index: number): number[] =>
    index === 0 ? [] : [...new Set(Array.from({ length: random.uniform() < 0.1 ? 2 : 1 }, () => random.below(index)))];
  const system = Array.from({ length: classes }, (_, index) => parentsOf(index));
  const model = Array.from({ length: Math.round(classes * 1.02) }, (_, index) =>
    random.uniform() < 0.01 ? parentsOf(index) : (system[index] ?? parentsOf(index)),
  );
  return { system, model };
}

export function planFor(system: string, model: string): Plan {
  return { simcred: 1, studies: [{ id: "s", kind: "ontology", system: { file: system }, model: { file: model } }] };
}

export function findingsOf(report: Report): Findings {
  return report.studies[0] as Findings;
}
