// Installing from the last commit. Each of these builds everything again, so `npm run test:packages` runs them apart.
import assert from "node:assert/strict";
import { join } from "node:path";
import test from "node:test";
import { pathToFileURL } from "node:url";
import { ROOT } from "../node/plans.js";
import { assertUsable, runIn, scratchFolder } from "./consumer.js";

const REPOSITORY = pathToFileURL(ROOT).href.replace(/\/$/, "");

test("npm installs from a git URL", (t) => {
  assertUsable(scratchFolder(t), `git+${REPOSITORY}`);
});

test("cargo packages the crate, and the package builds", () => {
  runIn(ROOT, "cargo", "package", "--locked", "--quiet");
  assert.match(runIn(ROOT, "cargo", "package", "--list"), /^src\/main\.rs$/m);
});

test("cargo installs the command from a git URL", (t) => {
  const folder = scratchFolder(t);
  runIn(folder, "cargo", "install", "--quiet", "--debug", "--git", REPOSITORY, "--root", folder);
  const printed = runIn(folder, join(folder, "bin/simcred"), "check", join(ROOT, "examples/cash-machine/plan.json"));
  assert.match(printed, /Confidence: 89\.86/);
});
