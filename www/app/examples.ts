import examples from "built:examples";
import { type Doc, docFrom, titleOf } from "../state/doc.ts";
import type { PlanChoice } from "../state/open.ts";

export const EXAMPLES = examples.map(({ plan }): PlanChoice & { doc: Doc } => {
  const doc = docFrom(plan);
  return { group: "Examples", title: titleOf(plan), doc, load: async () => doc };
});

/** Whether this is an example that nobody has changed. */
export function isExample(doc: Doc): boolean {
  return EXAMPLES.some((example) => example.doc === doc);
}
