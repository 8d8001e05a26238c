/** The choices that went into reading a file. Each shows what was found, and the plan remembers a correction. */
import { html, nothing } from "lit";
import type { FilePreview } from "../generated/input.report.ts";
import type { FileEntry } from "../generated/plan.ts";
import type { Field } from "../state/field.ts";
import type { Session } from "../state/session.ts";
import type { View } from "../widgets/element.ts";
import { checkField, choiceField, type Notation, numberField, textField, typedField } from "../widgets/fields.ts";

type Choices<T> = readonly (readonly [value: T, label: string])[];

const DELIMITERS: Choices<string> = [
  [",", "Comma"],
  [";", "Semicolon"],
  ["tab", "Tab"],
  ["|", "Bar"],
  ["space", "Spaces"],
  [":", "Colon"],
  ["none", "None: one column"],
];

const DECIMALS: Choices<"." | ","> = [
  [".", "Point: 1,234.5"],
  [",", "Comma: 1.234,5"],
];

const DATE_ORDERS: Choices<"dmy" | "mdy" | "ymd"> = [
  ["dmy", "Day first"],
  ["mdy", "Month first"],
  ["ymd", "Year first"],
];

const ENCODINGS: Choices<string> = [
  ["utf-8", "UTF-8"],
  ["utf-16le", "UTF-16"],
  ["windows-1252", "Western"],
  ["windows-1250", "Central European"],
  ["windows-1251", "Cyrillic"],
  ["windows-1253", "Greek"],
  ["windows-1254", "Turkish"],
  ["windows-1255", "Hebrew"],
  ["windows-1256", "Arabic"],
  ["windows-1257", "Baltic"],
  ["gbk", "Chinese, simplified"],
  ["big5", "Chinese, traditional"],
  ["shift_jis", "Japanese"],
  ["euc-kr", "Korean"],
  ["macintosh", "Mac Roman"],
];

/** Semicolons, since a mark may hold a decimal comma or a space. */
const AS_MARKS: Notation<(string | number)[]> = {
  write: (marks) => (Array.isArray(marks) ? marks.join("; ") : String(marks)),
  read: (text) => text.split(/;|, /).flatMap((mark) => mark.trim() || []),
};

const MEMBERS = { sheet: "Sheet", member: "File in the archive", table: "Table" };

export type ReadOption = Exclude<keyof FileEntry, "text" | "base64" | "units">;

type Control = (entry: Field<FileEntry>, preview: FilePreview | undefined) => View;

export const CONTROLS: Record<ReadOption, Control> = {
  sheet: (entry, preview) =>
    option(
      entry.at("sheet"),
      MEMBERS[preview?.member_kind ?? "sheet"],
      (preview?.sheets ?? []).map((sheet) => [sheet, sheet]),
      preview?.sheet,
    ),
  encoding: (entry, preview) => option(entry.at("encoding"), "Encoding", ENCODINGS, preview?.encoding?.toLowerCase()),
  delimiter: (entry, preview) => option(entry.at("delimiter"), "Delimiter", DELIMITERS, preview?.table?.delimiter),
  header_row: (entry, preview) =>
    numberField(entry.at("header_row"), "Header row", {
      placeholder:
        preview?.table && !preview.table.transposed ? `Found: ${preview.table.header_row ?? "none"}` : "Automatic",
      hint: "A line number, or 0 for none",
    }),
  transpose: (entry, preview) =>
    checkField(entry.at("transpose"), "Variables are in rows", {
      usually: entry.value?.transpose == null ? preview?.table?.transposed : !entry.value.transpose,
    }),
  decimal: (entry, preview) => option(entry.at("decimal"), "Decimal mark", DECIMALS, preview?.table?.decimal),
  dates: (entry, preview) => option(entry.at("dates"), "Dates", DATE_ORDERS, preview?.table?.dates),
  zone: (entry, preview) =>
    textField(entry.at("zone"), "Time zone", {
      placeholder: preview?.table?.time?.offsets.length ? "As the file says" : "None given",
      hint: "Such as Europe/Berlin or +01:00",
      suggestions: ["UTC", "+01:00", "-05:00", ...Intl.supportedValuesOf("timeZone")],
    }),
  year: (entry) => numberField(entry.at("year"), "Year", { hint: "These dates have none" }),
  missing: (entry) => typedField(entry.at("missing"), "Also missing", AS_MARKS, { hint: "Such as -9999; ERR" }),
};

/** The options that bear on this file, and any that the plan sets. Without a preview, an option is to blame. */
export function readingOptions(session: Session, name: string, preview: FilePreview | undefined): View {
  const entry = session.plan.at("files").at(name);
  const { form, table, sheets = [] } = preview ?? {};
  const hasLayout = form !== "columns";
  const applies: Record<ReadOption, boolean> = {
    sheet: sheets.length > 0,
    encoding: Boolean(preview?.encoding),
    delimiter: form === "text",
    header_row: hasLayout,
    decimal: hasLayout || table?.decimal === ",",
    dates: hasLayout || Boolean(table?.dates),
    zone: table?.time?.kind === "date",
    year: Boolean(table?.lacks_year),
    missing: true,
    transpose: hasLayout,
  };
  const shown = (key: ReadOption): View =>
    applies[key] || entry.value?.[key] != null ? CONTROLS[key](entry, preview) : nothing;
  return html`<fieldset class="files-options" aria-label="Reading options" ?disabled=${session.mode !== "edit"}>
    ${(Object.keys(applies) as ReadOption[]).map(shown)}
  </fieldset>`;
}

function option<T extends string | number>(
  field: Field<T>,
  label: string,
  choices: Choices<T>,
  found?: T | null,
): View {
  const name = choices.find(([value]) => value === found)?.[1].split(":")[0] ?? found;
  const placeholder = found == null || field.value !== undefined ? "Automatic" : `Found: ${name}`;
  return choiceField(field, label, choices, { placeholder });
}
