import { nothing } from "lit";
import type { StudyKind, StudyTypes } from "../kind.ts";

export const fit: StudyKind<StudyTypes> = {
  kind: "fit",
  name: "Distribution fit",
  question: "Do the input data follow the distribution that the model assumes?",
  blank: () => ({ kind: "fit" }),
  form: () => nothing,
  results: () => nothing,
};
