/** The place of a problem: in the user's words, and as somewhere to go. */
import type { Place } from "../generated/report.ts";
import { isRecord } from "../state/doc.ts";
import { stepsOf } from "../state/field.ts";
import type { Local, Session } from "../state/session.ts";

/** What a field is called, where that is not its name with spaces. */
const FIELDS = new Map([
  ["nodes", "variables"],
  ["from", "source"],
  ["to", "target"],
  ["initial", "initial state"],
  ["absolute", "absolute tolerance"],
  ["of_mean", "share"],
  ["warm_up", "warm-up"],
  ["simcred", "format version"],
]);

/** What one item of a list is called, where that is not the list's name without its s. */
const ITEMS = new Map([
  ["approaches", "approach"],
  ["studies", "study"],
  ["structure", "structure test"],
  ["values", "row"],
  ["system", "system value"],
  ["model", "model value"],
  ["sample", "value"],
]);

/** What an entry is called in a field whose keys are names, mostly the user's own. */
const ENTRIES = new Map([
  ["files", "file"],
  ["rivals", "rival"],
  ["classes", "class"],
  ["units", "unit of"],
  ["where", "filter on"],
  ["accept", "acceptance of"],
]);

/** A field, or one of the things that a field holds. */
interface Part {
  words: string;
  isItem: boolean;
}

/** `/studies/0/nodes/1/model/unit` is `variable “HRR”, the model's unit`. */
export function describePlace({ path, file, line, column }: Place, session?: Session): string {
  const inFile = [file, line && `line ${line}`, column && `column ${column}`].filter(Boolean).join(", ");
  if (file) return inFile;
  // A study's problems are shown on its own page.
  const isInStudy =
    /^\/studies\/\d+/.test(path) && session?.report?.problems.some(({ at }) => at.path === path) !== true;
  return [...phrases(partsOf(path, session?.doc.plan).slice(isInStudy ? 1 : 0)), inFile].filter(Boolean).join(", ");
}

function partsOf(path: string, plan: unknown): Part[] {
  const parts: Part[] = [];
  let value = plan;
  for (const step of stepsOf(path)) {
    value = (value as Record<string, unknown> | null | undefined)?.[step];
    const owner = parts.at(-1);
    const entry = owner && !owner.isItem ? ENTRIES.get(owner.words) : undefined;
    if (owner && entry) Object.assign(owner, { words: `${entry} “${step}”`, isItem: true });
    else if (owner && typeof step === "number")
      Object.assign(owner, { words: itemInWords(owner, step, value), isItem: true });
    else if (step === "defaults") parts.push({ words: "all variables", isItem: true });
    else parts.push({ words: FIELDS.get(String(step)) ?? String(step).replaceAll("_", " "), isItem: false });
  }
  return parts;
}

function itemInWords({ words: list, isItem }: Part, index: number, item: unknown): string {
  const name = isRecord(item) ? [item.title, item.id, item.name].find((it) => typeof it === "string" && it) : undefined;
  const noun = isItem ? `${list}, value` : (ITEMS.get(list) ?? list.replace(/s$/, ""));
  return name ? `${noun} “${String(name).slice(0, 60)}”` : `${noun} ${index + 1}`;
}

/** Joins a field to its owner: `the model's run 2`, `the unit of rival “old”`, `the mean of the distribution`. */
function phrases([first, second, ...rest]: Part[]): string[] {
  if (!first) return [];
  const isSide = ({ words }: Part): boolean => words === "system" || words === "model";
  if (!second) return [isSide(first) ? `the ${first.words}` : first.words];
  if (isSide(first)) return phrases([{ ...second, words: `the ${first.words}'s ${second.words}` }, ...rest]);
  if (second.isItem || rest.length > 0) return [first.words, ...phrases([second, ...rest])];
  const hasArticle = first.isItem || first.words.startsWith("the ");
  return [`the ${second.words} of ${hasArticle ? "" : "the "}${first.words}`];
}

/** Which item of the list at `path` is being shown, if one was chosen. */
export function shownItem(session: Session, path: string): Local<number | undefined> {
  return session.local<number | undefined>(`item of ${path}`, undefined);
}

/** Goes to a place, and puts the cursor in its field. `from` is any element of the page. */
export function reveal({ path, file, line }: Place, session: Session, from: Element): void {
  const root = from.getRootNode() as ParentNode;
  const study = path.match(/^\/studies\/(\d+)/)?.[1];
  const isAboutFile = file && session.doc.data.has(file) && (line || !/\/(column|time|where)\b/.test(path));
  if (isAboutFile) session.go({ page: "file", name: file });
  else if (study) session.go({ page: "study", index: Number(study) });
  else session.go({ page: path.startsWith("/confidence") ? "confidence" : "json" });
  // A form that edits one item of a list at a time turns to the item that is to blame.
  for (const step of path.matchAll(/\/(\d+)(?=\/|$)/g))
    shownItem(session, path.slice(0, step.index)).set(Number(step[1]));
  requestAnimationFrame(() => focusNearest(root, path));
}

function focusNearest(root: ParentNode, path: string): void {
  for (let nearest = path; nearest; nearest = nearest.slice(0, nearest.lastIndexOf("/"))) {
    const escaped = CSS.escape(nearest);
    const control = root.querySelector<HTMLElement>(`[data-path="${escaped}"], [data-path^="${escaped}/"]`);
    if (!control) continue;
    for (let fold = control.closest("details"); fold; fold = fold.parentElement?.closest("details") ?? null)
      fold.open = true;
    control.focus();
    return;
  }
}
