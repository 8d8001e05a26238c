import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import test from "node:test";
import { fileURLToPath } from "node:url";
import { OVERSIZED } from "./oversized.js";

const ONE_GIGABYTE = `--wasm-max-mem-pages=${2 ** 30 / 2 ** 16}`;
/** Only to end a hang. */
const timeout = 120_000;

for (const [name, [, verdict, said]] of Object.entries(OVERSIZED)) {
  test(`in 1 GB of memory: ${name}`, () => {
    const script = fileURLToPath(new URL("oversized.js", import.meta.url));
    const report = execFileSync(process.execPath, [ONE_GIGABYTE, script, name], {
      encoding: "utf8",
      timeout,
      maxBuffer: 1 << 28,
    });
    assert.ok(JSON.parse(report).verdict === verdict && said.test(report), report.slice(0, 600));
  });
}
