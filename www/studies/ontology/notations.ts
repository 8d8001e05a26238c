/** How lists of classes are typed. */
import type { Notation } from "../../widgets/fields.ts";

export type Classes = Record<string, string[]>;

/** One name on each line, since a name may hold a comma. */
export const AS_LINES: Notation<string[]> = {
  write: (names) => (Array.isArray(names) ? names.join("\n") : String(names)),
  read: (text) => parts(text, "\n"),
};

/** `Bridge: Node, Link` on each line, or the same with tabs, as a spreadsheet copies it. */
export const AS_CLASSES: Notation<Classes> = {
  write: (classes) =>
    Object.entries(classes)
      .map(([name, parents]) => {
        const listed = [parents].flat();
        // Where a name holds a colon or a comma, only tabs keep it whole.
        if ([name, ...listed].some((part) => /:( |$)|,/.test(part))) return `${name}\t${listed.join("\t")}`;
        return listed.length > 0 ? `${name}: ${listed.join(", ")}` : name;
      })
      .join("\n"),

  read(text) {
    const classes = new Map<string, string[]>();
    for (const line of text.replace(/^class\tparents?\s*\n/i, "").split("\n")) {
      const [name, ...parents] = line.includes("\t") ? parts(line, "\t") : parts(line.replace(/:( |$)/, ","), ",");
      if (name) classes.set(name, [...(classes.get(name) ?? []), ...parents]);
    }
    return Object.fromEntries(classes);
  },
};

function parts(text: string, separator: string): string[] {
  return text
    .split(separator)
    .map((part) => part.trim())
    .filter(Boolean);
}
