import { nothing } from "lit";
import type { StudyKind, StudyTypes } from "../kind.ts";

export const credibility: StudyKind<StudyTypes> = {
  kind: "credibility",
  name: "Credibility",
  question: "Do the curves agree, and which input is to blame if not?",
  blank: () => ({ kind: "credibility" }),
  form: () => nothing,
  results: () => nothing,
};
