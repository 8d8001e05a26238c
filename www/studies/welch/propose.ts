import type { Sample } from "../../generated/welch.plan.ts";
import { columnRef } from "../../widgets/file-pickers.ts";
import type { DroppedFile, Proposal } from "../kind.ts";
import type { Types } from "./types.ts";

const COUNTS_REPLICATIONS = /^\W*(rep(lication|licate)?|run|seed|trial|sample|id|index)s?(\W|_|number|no|id)*$/i;
const NAMES_THE_MODEL = /model|sim|pred/i;

interface Candidate {
  name: string;
  sample: Sample;
}

/** Two tables give the first column that they share by name; one table gives its first two. */
export function propose(system: DroppedFile, model: DroppedFile): Proposal<Types> | undefined {
  const pair =
    system === model ? neighbors(candidates(system, 2)) : namesakes(candidates(system, 1), candidates(model, 1));
  if (!pair[0] || !pair[1]) return undefined;
  // Rows that follow a clock are a series, and not independent values.
  const isTimed = [system, model].some(({ table }) =>
    table?.columns.some(({ is_time, name }) => is_time && !COUNTS_REPLICATIONS.test(name)),
  );
  return { study: { kind: "welch", system: pair[0].sample, model: pair[1].sample }, fit: isTimed ? 1 : 2 };
}

/** A sorted column passes for time, so time is offered too where there are not the `needed` columns without it. */
function candidates({ name: file, table }: DroppedFile, needed: number): Candidate[] {
  const columns = table?.columns ?? [];
  const measured = columns
    .map((column, index) => ({ ...column, sample: { file, column: columnRef(columns, index) } }))
    .filter(({ numeric, name }) => numeric && !COUNTS_REPLICATIONS.test(name));
  const untimed = measured.filter(({ is_time }) => !is_time);
  return untimed.length >= needed ? untimed : measured;
}

function neighbors([first, second]: Candidate[]): (Candidate | undefined)[] {
  const isSwapped = NAMES_THE_MODEL.test(first?.name ?? "") && !NAMES_THE_MODEL.test(second?.name ?? "");
  return isSwapped ? [second, first] : [first, second];
}

function namesakes(systems: Candidate[], models: Candidate[]): (Candidate | undefined)[] {
  const byName = new Map(models.map((model) => [model.name.toLowerCase(), model]));
  const shared = systems.find(({ name }) => byName.has(name.toLowerCase()));
  return shared ? [shared, byName.get(shared.name.toLowerCase())] : [systems[0], models[0]];
}
