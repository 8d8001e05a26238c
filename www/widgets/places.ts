/** The place of a problem: in the user's words, and as somewhere to go. */
import type { Place } from "../generated/report.ts";
import { isRecord } from "../state/doc.ts";
import { stepsOf } from "../state/field.ts";
import type { Local, Session } from "../state/session.ts";

/** What one item of a list is called, where that is not the list's name without its s. */
const ITEMS: Record<string, string> = {
  nodes: "variable",
  approaches: "approach",
  studies: "study",
  structure: "structure test",
  values: "row",
  system: "system value",
  model: "model value",
  sample: "value",
};

/** What an entry is called in a field whose keys are the user's own names. */
const ENTRIES: Record<string, string> = { files: "file", rivals: "rival", units: "unit of", where: "filter on" };

/** `/studies/0/nodes/1/model/unit` is `variable “HRR”, the model's unit`. */
export function describePlace({ path, file, line, column }: Place, session?: Session): string {
  const inFile = [file, line && `line ${line}`, column && `column ${column}`].filter(Boolean).join(", ");
  if (file) return inFile;
  const words: string[] = [];
  let value: unknown = session?.doc.plan;
  for (const step of stepsOf(path).map(String)) {
    value = (value as Record<string, unknown> | null | undefined)?.[step];
    const owner = words.pop();
    if (owner === undefined) words.push(fieldInWords(step));
    else if (Object.hasOwn(ENTRIES, owner)) words.push(`${ENTRIES[owner]} “${step}”`);
    else if (/^\d+$/.test(step)) words.push(itemInWords(owner, Number(step), value));
    else if ((owner === "system" || owner === "model") && typeof value !== "object")
      words.push(`the ${owner}'s ${fieldInWords(step)}`);
    else words.push(owner, fieldInWords(step));
  }
  // A study's problems are shown on its own page.
  const isInStudy =
    /^\/studies\/\d+/.test(path) && session?.report?.problems.some(({ at }) => at.path === path) !== true;
  return [...words.slice(isInStudy ? 1 : 0), inFile].filter(Boolean).join(", ");
}

function fieldInWords(name: string): string {
  return name === "defaults" ? "all variables" : name.replaceAll("_", " ");
}

function itemInWords(list: string, index: number, item: unknown): string {
  const name = isRecord(item) ? [item.title, item.id, item.name].find((it) => typeof it === "string" && it) : undefined;
  const noun = Object.hasOwn(ITEMS, list) ? ITEMS[list] : list.replace(/s$/, "");
  return name ? `${noun} “${String(name).slice(0, 60)}”` : `${noun} ${index + 1}`;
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
