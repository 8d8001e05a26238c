// Every plan that the project holds: its cases, its examples and those printed in its docs.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

const read = (...path) => readFileSync(join(ROOT, ...path), "utf8");
const list = (folder) => readdirSync(join(ROOT, folder), { recursive: true }).sort();

/** `expect` maps a path in the report to the value there. */
export const CASES = list("tests/cases").flatMap((file) => JSON.parse(read("tests/cases", file)));

export const EXAMPLES = list("examples")
  .filter((path) => path.endsWith("plan.json"))
  .map((path) => {
    const folder = join("examples", path, "..");
    const names = list(folder).filter((name) => read("examples", path).includes(JSON.stringify(name)));
    const plan = JSON.parse(read("examples", path));
    for (const name of names)
      plan.files = { ...plan.files, [name]: { ...plan.files?.[name], text: read(folder, name) } };
    return { about: folder, plan };
  });

export const DOCS = ["README.md", ...list("docs").map((path) => join("docs", path))]
  .filter((path) => path.endsWith(".md"))
  .map((path) => ({ path, text: read(path) }));

export function codeBlocks(text, language) {
  return [...text.matchAll(/^```(\w*)\n(.*?)^```$/gms)]
    .filter((block) => block[1] === language)
    .map((block) => block[2]);
}

export function errorsOf(report) {
  return [report, ...report.studies].flatMap((part) => part.problems).filter(({ severity }) => severity === "error");
}
