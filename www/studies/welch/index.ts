import { nothing } from "lit";
import type { StudyKind, StudyTypes } from "../kind.ts";

export const welch: StudyKind<StudyTypes> = {
  kind: "welch",
  name: "Two samples",
  question: "Do the system and the model have the same mean?",
  blank: () => ({ kind: "welch" }),
  form: () => nothing,
  results: () => nothing,
};
