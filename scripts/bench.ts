/** `npm run bench`, after the build: installs the peers, then runs the comparisons. */
import { main, onPath, run } from "./shell.ts";
import { installPackages } from "./toolchain/apt.ts";
import { browsers, pythonWith } from "./toolchain/test-tools.ts";

await main(() => {
  if (!onPath("spin") || !onPath("gcc"))
    installPackages(["spin", "gcc", "libc6-dev"], "The benchmarks need spin and gcc. Install them.");
  run("cargo", ["build", "--locked", "--release", "--bin", "simcred"]);
  const env = { ...browsers(), PYTHON: pythonWith("benches/requirements.txt") };
  const named = process.argv.slice(2);
  run(process.execPath, ["--import", "tsx", "benches/compare.ts", ...named], env);
  if (named.length === 0) run(process.execPath, ["--import", "tsx", "benches/page.ts"], env);
});
