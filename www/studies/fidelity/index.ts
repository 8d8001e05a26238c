import { nothing } from "lit";
import type { StudyKind, StudyTypes } from "../kind.ts";

export const fidelity: StudyKind<StudyTypes> = {
  kind: "fidelity",
  name: "Fidelity game",
  question: "Can the model answer every move of the system, and in time?",
  blank: () => ({ kind: "fidelity" }),
  form: () => nothing,
  results: () => nothing,
};
