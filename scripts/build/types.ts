/** TypeScript types and the plan's JSON Schema, from the schemas that the Rust types give. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { compile, type JSONSchema } from "json-schema-to-typescript";
import { generatedDir } from "./config.ts";
import type { Schemas } from "./schemas.ts";

const BANNER = "// Generated from the Rust types.";

export async function writeTypes(schemas: Schemas): Promise<void> {
  writeFileSync(join(generatedDir, "plan.schema.json"), `${JSON.stringify(schemas.plan, withoutFormats, 2)}\n`);
  writeFileSync(
    join(generatedDir, "defaults.ts"),
    `${BANNER}\nexport const DEFAULTS = ${JSON.stringify(defaultsOf(schemas.plan), null, 2)} as const;\n`,
  );
  for (const [name, schema] of Object.entries(schemas)) {
    const types = await compile({ type: "object", ...withBareReferences(schema) }, "Module", {
      bannerComment: BANNER,
      additionalProperties: false,
      unreachableDefinitions: true,
      ignoreMinAndMaxItems: false,
      maxItems: 4,
    });
    writeFileSync(join(generatedDir, `${name}.ts`), types + constantsOf(schema));
  }
}

/** Rust's names for its numbers, such as `uint32`, are no formats of JSON Schema, and strict validators refuse them. */
function withoutFormats(key: string, value: unknown): unknown {
  return key === "format" && typeof value === "string" ? undefined : value;
}

/** The defaults of each type's fields, so that the page need not repeat them. */
function defaultsOf(schema: JSONSchema | undefined): Record<string, Record<string, unknown>> {
  const types = Object.entries(schema?.definitions ?? {}).map(([name, { properties = {} }]) => {
    const fields = Object.entries<JSONSchema>(properties).filter(([, field]) => field.default != null);
    return [name, Object.fromEntries(fields.map(([field, schema]) => [field, schema.default]))] as const;
  });
  return Object.fromEntries(types.filter(([, fields]) => Object.keys(fields).length > 0));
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

/** A type may carry a value in the keyword `x-constant`, which the page then has before the core has started. */
function constantsOf({ definitions = {} }: JSONSchema): string {
  const lines = Object.entries(definitions).map(([type, { "x-constant": constant }]) =>
    constant ? `export const ${constant.name}: ${type} = ${JSON.stringify(constant.value)};\n` : "",
  );
  return lines.join("");
}
