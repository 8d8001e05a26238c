/** The npm package's module, its types and the plan's JSON Schema. */
import { copyFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { root, runPackage } from "../shell.ts";
import { generatedDir, outDir } from "./config.ts";

export async function buildPackage(): Promise<void> {
  await build({
    entryPoints: [join(root, "www/package/index.ts")],
    outfile: join(outDir, "index.js"),
    bundle: true,
    format: "esm",
    target: "es2022",
    banner: { js: "/*! simcred: MIT OR Apache-2.0. The notices of the libraries inside are in NOTICES.txt. */" },
  });
  copyFileSync(join(generatedDir, "plan.schema.json"), join(outDir, "plan.schema.json"));
  writeDeclarations();
}

function writeDeclarations(): void {
  const types = join(outDir, "types");
  rmSync(types, { recursive: true, force: true });
  runPackage("typescript/bin/tsc", ["--project", "www/package", "--outDir", types]);
  copyFileSync(join(generatedDir, "bindings.d.ts"), join(types, "generated", "bindings.d.ts"));
  writeFileSync(join(outDir, "index.d.ts"), 'export * from "./types/package/index.js";\n');
}
