/** Starts the Rust core, in a worker or in Node. */
import { createBindings } from "../generated/bindings.js";
import { SCHEMAS } from "../generated/schemas.ts";
import { unpack } from "./unpack.ts";

export type Core = ReturnType<typeof createBindings>;

/** Starts a fresh instance from the wasm as it is shipped. */
export async function loadCore(packed: string): Promise<Core> {
  const core = createBindings();
  await core({ module_or_path: await unpack(packed).arrayBuffer() });
  for (const [id, json] of SCHEMAS) core.addSchema(id, json);
  return core;
}
