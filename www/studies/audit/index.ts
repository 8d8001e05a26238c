import { nothing } from "lit";
import type { StudyKind, StudyTypes } from "../kind.ts";

export const audit: StudyKind<StudyTypes> = {
  kind: "audit",
  name: "Audit",
  question: "Has the running model drifted from the system?",
  blank: () => ({ kind: "audit" }),
  form: () => nothing,
  results: () => nothing,
};
