/** TypeScript types and the plan's JSON Schema, from the schemas that the Rust types give. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { compile, type JSONSchema } from "json-schema-to-typescript";
import { generatedDir } from "./config.ts";

export async function writeTypes(wasm: Uint8Array): Promise<void> {
  const { createBindings } = await import(pathToFileURL(join(generatedDir, "bindings.js")).href);
  const bindings = createBindings();
  await bindings({ module_or_path: wasm });
  const schemas: Record<string, JSONSchema> = bindings.schemas();
  writeFileSync(join(generatedDir, "plan.schema.json"), `${JSON.stringify(schemas.plan, null, 2)}\n`);
  for (const [name, schema] of Object.entries(schemas)) {
    const types = await compile({ type: "object", ...withBareReferences(schema) }, "Module", {
      bannerComment: "// Generated from the Rust types.",
      additionalProperties: false,
      unreachableDefinitions: true,
      ignoreMinAndMaxItems: false,
      maxItems: 4,
    });
    writeFileSync(join(generatedDir, `${name}.ts`), types);
  }
}

/** A reference with a comment or a default beside it would become a numbered copy of its type. */
function withBareReferences(schema: JSONSchema): JSONSchema {
  return JSON.parse(JSON.stringify(schema), (_, value) => {
    if (value?.allOf?.length === 1) return value.allOf[0];
    // The page builds its lists up from empty, so only a fixed length becomes a tuple.
    if (value?.type === "array" && value.minItems !== value.maxItems)
      return { ...value, minItems: undefined, maxItems: undefined };
    return value;
  });
}
