import { nothing } from "lit";
import type { StudyKind, StudyTypes } from "../kind.ts";

export const ontology: StudyKind<StudyTypes> = {
  kind: "ontology",
  name: "Ontology proximity",
  question: "Does the model have the parts that the customer described?",
  blank: () => ({ kind: "ontology" }),
  form: () => nothing,
  results: () => nothing,
};
