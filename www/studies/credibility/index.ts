import type { StudyKind } from "../kind.ts";
import { form } from "./form/form.ts";
import { pairedNodes } from "./pairing.ts";
import { results } from "./results/results.ts";
import type { Types } from "./types.ts";
import "./credibility.css";

export const credibility: StudyKind<Types> = {
  kind: "credibility",
  name: "Credibility",
  question: "Do the curves agree, and which input is to blame if not?",
  blank: () => ({ kind: "credibility", nodes: [{ id: "output", method: "gra", system: [], model: [] }] }),
  propose(system, model) {
    if (!system.table || !model.table) return undefined;
    const tables = [system.table, model.table];
    const nodes = pairedNodes({ name: system.name, ...system.table }, { name: model.name, ...model.table });
    const isTimed = tables.every(({ columns }) => columns.some(({ is_time }) => is_time));
    return nodes.length > 0 ? { study: { kind: "credibility", nodes }, fit: isTimed ? 2 : 1 } : undefined;
  },
  form,
  results,
};
