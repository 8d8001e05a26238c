/** The tables of techniques, as a person reads them. A browser test holds the weights to the core's. */
import type { Confidence } from "../generated/plan.ts";
import type { ConfidencePart } from "../generated/report.ts";
import { isRecord } from "../state/doc.ts";

export const PARTS = ["behavior", "structure", "data"] as const satisfies ConfidencePart[];

export const PUBLISHED_SHARES: Record<ConfidencePart, number> = { behavior: 0.5, structure: 0.3, data: 0.2 };

const PUBLISHED: Record<ConfidencePart, Record<string, [weight: number, meaning: string]>> = {
  behavior: {
    animation: [3, "Watch the model run"],
    degenerate_tests: [4, "Overload or starve it, and see that it reacts as it must"],
    internal_validity: [5, "Repeat runs, and see that they vary no more than they should"],
    model_comparison: [6, "Compare it with another model that is trusted"],
    turing_test: [7, "Ask people who know the system to tell its output from the model's"],
    face_validation: [8, "Ask people who know the system whether the model is reasonable"],
    results_validation: [10, "Compare its results with records of the system"],
    trace_data: [10, "Follow single events through both"],
  },
  structure: {
    structure_verification: [10, "Is everything in the model also in the system?"],
    boundary_adequacy: [15, "Does the model take in all that its purpose needs?"],
    parameter_verification: [20, "Do the parameters match the system's?"],
    dimensional_consistency: [20, "Do the units agree in every equation and input?"],
    extreme_condition: [35, "Does the model stay sensible under extreme inputs?"],
  },
  data: {
    goodness_of_fit: [1, "Test the data against the distribution that stands for them"],
    face_validity: [1, "Ask people who know the system whether the data are reasonable"],
  },
};

export interface Technique {
  id: string;
  weight: number;
  /** Missing for a technique that the plan adds. */
  published?: { weight: number; meaning: string };
}

/** The paper's techniques, with the plan's changes and additions. */
export function techniquesOf(section: Confidence | undefined, part: ConfidencePart): Technique[] {
  const table = new Map<string, Technique>(
    Object.entries(PUBLISHED[part]).map(([id, [weight, meaning]]) => [
      id,
      { id, weight, published: { weight, meaning } },
    ]),
  );
  const changes = section?.techniques?.[part];
  for (const [id, weight] of isRecord(changes) ? Object.entries(changes) : []) {
    table.set(id, { ...table.get(id), id, weight });
  }
  return [...table.values()];
}

/** `extreme_condition` is "Extreme condition". */
export function inWords(id: string): string {
  const words = String(id).replaceAll("_", " ");
  return words.charAt(0).toUpperCase() + words.slice(1);
}
