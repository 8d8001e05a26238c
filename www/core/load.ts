/** Starts the Rust core, in a worker or in Node. */
import { createBindings } from "../generated/bindings.js";
import { fromBase64 } from "./base64.ts";

export type Core = ReturnType<typeof createBindings>;

/** Starts a fresh instance from the wasm as it is shipped: gzipped, in base64. */
export async function loadCore(packed: string): Promise<Core> {
  const unpacked = new Blob([fromBase64(packed)]).stream().pipeThrough(new DecompressionStream("gzip"));
  const core = createBindings();
  await core({ module_or_path: await new Response(unpacked).arrayBuffer() });
  return core;
}
