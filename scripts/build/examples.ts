/** The examples as the page carries them: each plan with its data inside. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../shell.ts";

const OPENS_ON = "charging-depot";

export function examples(): { name: string; plan: unknown }[] {
  const folder = join(root, "examples");
  const names = readdirSync(folder).filter((name) => existsSync(join(folder, name, "plan.json")));
  const inOrder = names.toSorted((a, b) => Number(b === OPENS_ON) - Number(a === OPENS_ON) || a.localeCompare(b));
  return inOrder.map((name) => ({ name, plan: withData(join(folder, name)) }));
}

function withData(folder: string): unknown {
  const json = readFileSync(join(folder, "plan.json"), "utf8");
  const plan = JSON.parse(json);
  for (const name of readdirSync(folder).filter((name) => json.includes(JSON.stringify(name)))) {
    plan.files = { ...plan.files, [name]: { ...plan.files?.[name], text: readFileSync(join(folder, name), "utf8") } };
  }
  return plan;
}
