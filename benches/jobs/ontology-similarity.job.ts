import { findingsOf, type Parents, planFor, twoReleases } from "../hierarchy.ts";
import { type Job, python } from "../job.ts";

function table(hierarchy: Parents): string {
  const rows = hierarchy.flatMap((parents, index) =>
    parents.length > 0 ? parents.map((parent) => `c${index},c${parent}\n`) : `c${index},\n`,
  );
  return `class,parent\n${rows.join("")}`;
}

export const job: Job = {
  title: "Mean similarity of 20,000 classes with several parents, on each side",
  input(scale) {
    const { system, model } = twoReleases(20_000 * scale);
    return {
      plan: planFor("system.csv", "model.csv"),
      files: { "system.csv": table(system), "model.csv": table(model) },
    };
  },
  answers(report) {
    const { system, model } = findingsOf(report).terms;
    return { system: system.extended_similarity, model: model.extended_similarity };
  },
  peers: [{ name: "the same sum vectorized in NumPy", target: 8, run: python("ontology_similarity.py") }],
};
