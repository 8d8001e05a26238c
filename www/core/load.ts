/** Starts the Rust core, in a worker or in Node. */
import { createBindings } from "../generated/bindings.js";

export type Core = ReturnType<typeof createBindings>;

/** Starts a fresh instance from the wasm as it is shipped: gzipped, in base64. */
export async function loadCore(packed: string): Promise<Core> {
  const unpacked = new Blob([fromBase64(packed)]).stream().pipeThrough(new DecompressionStream("gzip"));
  const core = createBindings();
  await core({ module_or_path: await new Response(unpacked).arrayBuffer() });
  return core;
}

function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}
