/** Where studies name files. */
import { isRecord } from "../state/doc.ts";

/** Their keys are the user's own words. */
const FREE_FIELDS = new Set(["where", "classes"]);

const FILE_FIELDS = new Set(["file", "files", "log"]);

export function refersTo(part: unknown, name: string): boolean {
  return renamed(part, name, `${name}'`) !== part;
}

/** `part` with its references changed. What has none is shared, not copied. */
export function renamed<T>(part: T, from: string, to: string, isFileField = false): T {
  if (isFileField && part === from) return to as T;
  if (Array.isArray(part)) {
    const items = part.map((item) => renamed(item, from, to, isFileField));
    return items.some((item, index) => item !== part[index]) ? (items as T) : part;
  }
  if (!isRecord(part)) return part;
  const fields = Object.entries(part).map(([key, value]): [string, unknown] => [
    key,
    FREE_FIELDS.has(key) ? value : renamed(value, from, to, FILE_FIELDS.has(key)),
  ]);
  return fields.some(([key, value]) => value !== part[key]) ? (Object.fromEntries(fields) as T) : part;
}
