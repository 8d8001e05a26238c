import type { StudyKind } from "../kind.ts";
import { form } from "./form.ts";
import { propose } from "./propose.ts";
import { results } from "./results.ts";
import type { Types } from "./types.ts";

export const welch: StudyKind<Types> = {
  kind: "welch",
  name: "Two samples",
  question: "Do the system and the model have the same mean?",
  blank: () => ({ kind: "welch", system: [], model: [] }),
  propose,
  form,
  results,
};
