/** The choices that went into reading a file. Each shows what was found, and the plan remembers a correction. */
import { html, nothing } from "lit";
import type { FilePreview } from "../generated/input.report.ts";
import type { FileEntry } from "../generated/plan.ts";
import type { Field } from "../state/field.ts";
import type { Session } from "../state/session.ts";
import type { View } from "../widgets/element.ts";
import { choiceField, type Notation, numberField, typedField } from "../widgets/fields.ts";
import { button, toolbar } from "../widgets/layout.ts";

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

const DATE_ORDERS: Choices<"dmy" | "mdy"> = [
  ["dmy", "Day first"],
  ["mdy", "Month first"],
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

export function readingOptions(session: Session, name: string, preview: FilePreview | undefined): View {
  const entry = session.plan.at("files").at(name);
  const table = preview?.table;
  const sheets = preview?.sheets ?? [];
  const isWorkbook = sheets.length > 0 || entry.value?.sheet != null;
  const hasEncoding = !isWorkbook && (typeof session.doc.data.get(name) !== "string" || entry.value?.encoding != null);
  const header = table ? `Found: ${table.header_row ?? "none"}` : "Automatic";
  return html`<fieldset class="files-options" aria-label="Reading options" ?disabled=${session.mode !== "edit"}>
    ${
      isWorkbook
        ? option(
            entry.at("sheet"),
            "Sheet",
            sheets.map((sheet) => [sheet, sheet]),
            preview?.sheet,
          )
        : nothing
    }
    ${hasEncoding ? option(entry.at("encoding"), "Encoding", ENCODINGS, preview?.encoding?.toLowerCase()) : nothing}
    ${isWorkbook ? nothing : option(entry.at("delimiter"), "Delimiter", DELIMITERS, table?.delimiter)}
    ${numberField(entry.at("header_row"), "Header row", { placeholder: header, hint: "A line number, or 0 for none" })}
    ${option(entry.at("decimal"), "Decimal mark", DECIMALS, table?.decimal)}
    ${option(entry.at("dates"), "Dates", DATE_ORDERS, table?.dates)}
    ${typedField(entry.at("missing"), "Also missing", AS_MARKS, { hint: "Such as -9999; ERR" })}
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

/** What the file leaves open, as buttons. */
export function openChoices(session: Session, name: string, { problems, table, sheet }: FilePreview): View {
  const entry = session.plan.at("files").at(name);
  const choice = (label: string, options: FileEntry): View =>
    button(label, () => entry.set({ ...entry.value, ...options }), { primary: true });
  const choices = problems.map(({ code, severity }) => {
    if (code === "ambiguous_dates") {
      return toolbar(choice("The day is first", { dates: "dmy" }), choice("The month is first", { dates: "mdy" }));
    }
    if (code === "ambiguous_numbers" && severity === "error") {
      return toolbar(
        choice("A comma is the decimal mark", { decimal: "," }),
        choice("A point is the decimal mark", { decimal: "." }),
      );
    }
    if (code === "ambiguous_numbers") {
      return toolbar(
        choice("It is two columns", { delimiter: "," }),
        choice("It is one column", { delimiter: "none" }),
      );
    }
    return code === "sheet_not_chosen" && table ? toolbar(choice(`Keep the sheet "${sheet}"`, { sheet })) : nothing;
  });
  return session.mode === "edit" ? choices : nothing;
}
