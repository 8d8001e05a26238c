/** A plan as the page holds it: data apart from settings, so that an edit never copies a large file. */
import { fromBase64, toBase64 } from "../core/base64.ts";
import { errorProblem } from "../core/problems.ts";
import type { FileEntry, Plan, Study } from "../generated/plan.ts";

export type Content = string | Uint8Array;

/** Never changed in place. The plan is whatever the user wrote, so it may not fit its type. */
export interface Doc {
  readonly plan: Plan;
  readonly data: ReadonlyMap<string, Content>;
}

/** The format of new plans. */
export const FORMAT = 2;

export const EMPTY_DOC: Doc = { plan: { simcred: FORMAT }, data: new Map() };

/** Past this a name is cut, so that no plan can make the page lay out a book in a heading. */
const MAX_NAME = 200;

/** As base64, more would be longer than a string may be. */
const MAX_INSIDE_MB = 380;

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function studiesOf(plan: Plan): Study[] {
  return Array.isArray(plan.studies) ? plan.studies : [];
}

export function titleOf(plan: Plan): string {
  return (typeof plan.title === "string" && plan.title.trim().slice(0, MAX_NAME)) || "Untitled plan";
}

/** What to call a study, or anything else with an id. */
export function nameOf(item: { id: string; title?: string | null } | undefined): string {
  return [item?.title, item?.id].find((name) => typeof name === "string" && name)?.slice(0, MAX_NAME) ?? "Unnamed";
}

export function fileNames(doc: Doc): string[] {
  return [...new Set([...entriesOf(doc.plan).map(([name]) => name), ...doc.data.keys()])].sort();
}

/** Takes the files' contents out of a plan. An entry that is wrong stays, for the core to explain. */
export function docFrom(plan: Plan): Doc {
  const data = new Map<string, Content>();
  const entries = entriesOf(plan).map(([name, entry]): [string, FileEntry] => {
    const content = isRecord(entry) ? contentOf(entry) : undefined;
    if (content === undefined) return [name, entry];
    data.set(name, content);
    const { text: _text, base64: _base64, ...options } = entry;
    return [name, options];
  });
  return { plan: data.size > 0 ? { ...plan, files: Object.fromEntries(entries) } : plan, data };
}

/** The plan with its data inside, as it is saved and shared. Throws a `Problem`. */
export function planWithData({ plan, data }: Doc): Plan {
  if (data.size === 0) return plan;
  if ([...data.values()].reduce((sum, { length }) => sum + length, 0) > MAX_INSIDE_MB * 1e6) {
    const message = `A plan can hold ${MAX_INSIDE_MB} MB of data files, and these are larger. Leave them out, and keep them beside it.`;
    throw errorProblem("too_large", message);
  }
  const entries = new Map(entriesOf(plan));
  for (const [name, content] of data) entries.set(name, withContent(entries.get(name) ?? {}, content));
  return { ...plan, files: Object.fromEntries(entries) };
}

/** Adds a file, or replaces one. It keeps its reading options, unless others are given. */
export function withFile({ plan, data }: Doc, name: string, content: Content, entry?: FileEntry): Doc {
  const entries = new Map(entriesOf(plan));
  const { text: _text, base64: _base64, ...options } = entry ?? entries.get(name) ?? {};
  entries.set(name, options);
  return { plan: { ...plan, files: Object.fromEntries(entries) }, data: new Map(data).set(name, content) };
}

export function withoutFile({ plan, data }: Doc, name: string): Doc {
  const others = ([other]: [string, unknown]): boolean => other !== name;
  return {
    plan: { ...plan, files: Object.fromEntries(entriesOf(plan).filter(others)) },
    data: new Map([...data].filter(others)),
  };
}

export function byteSize(content: Content): number {
  return typeof content === "string" ? new Blob([content]).size : content.length;
}

function entriesOf(plan: Plan): [string, FileEntry][] {
  return isRecord(plan.files) ? (Object.entries(plan.files) as [string, FileEntry][]) : [];
}

function contentOf({ text, base64 }: FileEntry): Content | undefined {
  if (typeof text === "string" && base64 == null) return text;
  try {
    return typeof base64 === "string" && text == null ? fromBase64(base64) : undefined;
  } catch {
    return undefined;
  }
}

function withContent(options: FileEntry, content: Content): FileEntry {
  if (typeof content === "string") return { ...options, text: content };
  const text = options.encoding ? undefined : asPlainText(content);
  return text === undefined ? { ...options, base64: toBase64(content) } : { ...options, text };
}

/** Text is easier to diff, but only serves where it gives back the same bytes and the same reading. */
function asPlainText(bytes: Uint8Array): string | undefined {
  try {
    const text = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
    const declaresAnother = /^<\?xml[^>]*encoding\s*=\s*["'](?!utf-8)/i.test(text);
    return text.includes("\0") || declaresAnother ? undefined : text;
  } catch {
    return undefined;
  }
}
