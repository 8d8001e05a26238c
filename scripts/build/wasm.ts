/** Rust to wasm, and from it the modules in www/generated that load it. */
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../shell.ts";
import { cargoForBindgen, cargoForWasm, WASM_TARGET, WASM_TARGET_DIR } from "../toolchain/rust.ts";
import { config, generatedDir, type Profile, rustflags } from "./config.ts";
import { pack } from "./pack.ts";
import { readSchemas, writeValidatorSchemas } from "./schemas.ts";
import { writeTypes } from "./types.ts";

/** The files, beside the compiled wasm, on which www/generated depends. */
const STEPS = [
  "wasm-pack.toml",
  "tools/bindgen/main.rs",
  "scripts/build/wasm.ts",
  "scripts/build/pack.ts",
  "scripts/build/schemas.ts",
  "scripts/build/types.ts",
];

export async function buildWasm(profile: Profile): Promise<void> {
  const { cargo, bindgen } = config.profile[profile];
  cargoForWasm("build", rustflags(profile), ["--profile", cargo, "--locked"]);
  const builtOf = (name: string): string => join(WASM_TARGET_DIR, WASM_TARGET, cargo, `${name}.wasm`);
  const [built, ofSchemas] = [builtOf("simcred"), builtOf("schemas")];

  const stamp = join(generatedDir, "inputs.sha256");
  const inputs = hashOf([built, ofSchemas, ...STEPS.map((name) => join(root, name))]);
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === inputs) return;

  const bound = join(WASM_TARGET_DIR, "bound");
  cargoForBindgen("run", bindgen, ["--", built, bound]);

  rmSync(generatedDir, { recursive: true, force: true });
  mkdirSync(generatedDir, { recursive: true });
  writeBindings(bound);
  const packed = pack(readFileSync(join(bound, "simcred_bg.wasm")), profile);
  writeFileSync(join(generatedDir, "wasm.js"), `export const packedWasm = "${packed}";\n`);
  writeFileSync(join(generatedDir, "wasm.d.ts"), "export declare const packedWasm: string;\n");
  const { modules, validators } = await readSchemas(ofSchemas);
  writeValidatorSchemas(validators);
  await writeTypes(modules);
  writeFileSync(stamp, inputs);
}

function hashOf(files: string[]): string {
  return files.reduce((hash, file) => hash.update(readFileSync(file)), createHash("sha256")).digest("hex");
}

/** wasm-bindgen's glue holds one instance. Inside a function it gives a fresh one after a crash. */
function writeBindings(bound: string): void {
  const glue = readFileSync(join(bound, "simcred.js"), "utf8");
  const types = readFileSync(join(bound, "simcred.d.ts"), "utf8");
  writeFileSync(
    join(generatedDir, "bindings.js"),
    `export function createBindings() {\n${glue}\nreturn wasm_bindgen;\n}\n`,
  );
  writeFileSync(
    join(generatedDir, "bindings.d.ts"),
    `${types}\nexport type { wasm_bindgen as Wasm };\nexport declare function createBindings(): typeof wasm_bindgen;\n`,
  );
}
