/** `npm run build`. With `--quick`, the wasm is less optimized and builds in seconds. */
import { buildPackage } from "./build/package.ts";
import { buildWasm } from "./build/wasm.ts";
import { main } from "./shell.ts";

await main(async () => {
  await buildWasm(process.argv.includes("--quick") ? "quick" : "release");
  await buildPackage();
});
