import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import test from "node:test";
import { evaluate } from "../../dist/index.js";
import { CASES, EXAMPLES, ROOT } from "./plans.js";

test("the command and the wasm give the same report, to the last bit", async (t) => {
  execFileSync("cargo", ["build", "--quiet", "--locked"], { cwd: ROOT, stdio: "inherit" });
  const folder = mkdtempSync(join(tmpdir(), "simcred-"));
  t.after(() => rmSync(folder, { recursive: true }));
  for (const { about, plan } of [...EXAMPLES, ...CASES]) {
    writeFileSync(join(folder, "plan.json"), JSON.stringify(plan));
    const native = spawnSync(join(ROOT, "target/debug/simcred"), ["check", "--json", join(folder, "plan.json")], {
      maxBuffer: 1 << 28,
    });
    await t.test(about, async () => assert.deepEqual(await evaluate(plan), JSON.parse(native.stdout)));
  }
});
