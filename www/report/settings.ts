/** Any part of a plan as a table that a person can read. */
import { html, nothing } from "lit";
import { isRecord } from "../state/doc.ts";
import type { View } from "../widgets/element.ts";
import { formatCount } from "../widgets/format.ts";

const MAX_ROWS = 150;
const MAX_VALUES = 40;

export function settingsTable(settings: unknown, title: string): View {
  const rows = rowsOf(settings, "");
  const rest = rows.length - MAX_ROWS;
  return html`<div class="settings">
    <p class="block-title">${title}</p>
    <table>
      <thead><tr><th>Setting</th><th>Value</th></tr></thead>
      <tbody>${rows.slice(0, MAX_ROWS).map(([name, value]) => html`<tr><td>${name}</td><td>${inWords(value)}</td></tr>`)}</tbody>
    </table>
    ${rest > 0 ? html`<p class="hint">And ${formatCount(rest, "more line")}, which are in the plan file.</p>` : nothing}
  </div>`;
}

/** A line for each field; a list of objects gets a line for each. */
function rowsOf(value: unknown, name: string): [string, unknown][] {
  if (isListOfObjects(value)) return value.map((item, index) => [`${name} ${index + 1}`, item]);
  if (!isRecord(value) || (name && !Object.values(value).some(isListOfObjects))) return [[name, value]];
  return Object.entries(value).flatMap(([key, field]) => rowsOf(field, name ? `${name} › ${key}` : key));
}

function isListOfObjects(value: unknown): value is unknown[] {
  return Array.isArray(value) && value.some(isRecord);
}

export function inWords(value: unknown): string {
  if (typeof value !== "object" || value === null) return String(value);
  const nested = (item: unknown): string =>
    typeof item === "object" && item !== null ? `(${inWords(item)})` : String(item);
  const entries = Object.entries(value);
  const shown = entries
    .slice(0, MAX_VALUES)
    .map(([key, item]) => (Array.isArray(value) ? nested(item) : `${key}: ${nested(item)}`));
  return [...shown, ...(entries.length > MAX_VALUES ? [`… ${entries.length} in all`] : [])].join(", ");
}
