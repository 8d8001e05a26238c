export type CsvCell = string | number | boolean | null | undefined;

/** CSV that Excel opens as UTF-8, and in which no text can become a formula. */
export function toCsv(rows: CsvCell[][]): string {
  return `\uFEFF${rows.map((cells) => `${cells.map(csvCell).join(",")}\r\n`).join("")}`;
}

function csvCell(cell: CsvCell): string {
  if (typeof cell !== "string") return String(cell ?? "");
  const text = /^\s*[=+\-@＝＋－＠]|^[\t\r\n]/.test(cell) ? `'${cell}` : cell;
  // Quoted for a semicolon or tab too, since some spreadsheets would start a new cell there.
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
