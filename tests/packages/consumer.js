// A user's project, outside the checkout.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ROOT } from "../node/plans.js";

const PROGRAM = `
import { evaluate, type Plan } from "simcred";
const plan: Plan = { simcred: 1, studies: [{ id: "s", kind: "welch", system: [1, 2, 3], model: { file: "a.csv", column: "x" } }] };
// @ts-expect-error: the types are real ones, not \`any\`
const wrong: Plan = { simcred: 1, studies: [{ id: "s", kind: "welsh" }] };
const [study] = (await evaluate(plan, { "a.csv": "x\\n2\\n3\\n4\\n" })).studies;
if (study.kind === "welch") console.log(study.difference);
`;

export function scratchFolder(t) {
  const folder = mkdtempSync(join(tmpdir(), "simcred-"));
  t.after(() => rmSync(folder, { recursive: true }));
  return folder;
}

export function runIn(cwd, command, ...args) {
  return execFileSync(command, args, {
    cwd,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
    maxBuffer: 1 << 26,
  });
}

/** Installs the package from `source`, then compiles and runs a TypeScript program on it. */
export function assertUsable(folder, source) {
  writeFileSync(join(folder, "package.json"), JSON.stringify({ type: "module" }));
  writeFileSync(join(folder, "use.ts"), PROGRAM);
  runIn(folder, "npm", "install", "--no-audit", "--no-fund", source);
  const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
  assert.equal(
    runIn(folder, process.execPath, tsc, "--strict", "--module", "nodenext", "--target", "es2022", "use.ts"),
    "",
  );
  assert.equal(runIn(folder, process.execPath, "use.js"), "-1\n");

  const shipped = (name) => readFileSync(createRequire(join(folder, "use.js")).resolve(`simcred/${name}`), "utf8");
  assert.match(shipped("simcred.html"), /<simcred-app>/);
  assert.match(shipped("simcred.js"), /"simcred-plan"/);
  assert.ok(JSON.parse(shipped("plan.schema.json")).definitions.WelchStudy.properties.alpha);
}
