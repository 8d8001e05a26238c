import { fromBase64 } from "./base64.ts";

/** Undoes the build's packing: gzip, then base64. */
export function unpack(packed: string): Response {
  return new Response(new Blob([fromBase64(packed)]).stream().pipeThrough(new DecompressionStream("gzip")));
}
