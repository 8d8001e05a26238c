/** The npm package's module, its types and the plan's JSON Schema. */
import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { root } from "../shell.ts";
import { generatedDir, outDir } from "./config.ts";

export async function buildPackage(): Promise<void> {
  await build({
    entryPoints: [join(root, "www/package/index.ts")],
    outfile: join(outDir, "index.js"),
    bundle: true,
    format: "esm",
    target: "es2022",
  });
  copyFileSync(join(generatedDir, "plan.schema.json"), join(outDir, "plan.schema.json"));
}
