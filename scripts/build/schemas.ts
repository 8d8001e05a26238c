/** The JSON Schemas of the Rust types, from the wasm of tools/schemas. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { JSONSchema } from "json-schema-to-typescript";
import { generatedDir } from "./config.ts";

export type Schemas = Record<string, JSONSchema>;

export async function readSchemas(path: string): Promise<{ modules: Schemas; validators: Schemas }> {
  // It imports what the crate's bindings do, and calls none of that.
  const anyFunction = new Proxy({}, { get: () => () => {} });
  const { instance } = await WebAssembly.instantiate(readFileSync(path), new Proxy({}, { get: () => anyFunction }));
  const { schemas, memory } = instance.exports as { schemas(): number; memory: WebAssembly.Memory };
  const start = schemas();
  const bytes = Buffer.from(memory.buffer);
  return JSON.parse(bytes.toString("utf8", start, bytes.indexOf(0, start)));
}

/** What the wasm is handed as it starts. A validator has no use for descriptions, which are most of a schema. */
export function writeValidatorSchemas(schemas: Schemas): void {
  const withoutProse = (key: string, value: unknown): unknown =>
    key === "description" && typeof value === "string" ? undefined : value;
  const texts = Object.entries(schemas).map(([id, schema]) => [id, JSON.stringify(schema, withoutProse)]);
  const json = JSON.stringify(texts, null, 2);
  writeFileSync(join(generatedDir, "schemas.ts"), `export const SCHEMAS: [id: string, json: string][] = ${json};\n`);
}
