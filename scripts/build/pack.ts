import { gzipSync } from "node:zlib";
import { gzipAsync } from "@gfx/zopfli";
import type { Profile } from "./config.ts";

/** gzip, then base64: what www/core/unpack.ts undoes. Zopfli takes seconds, and saves a twenty-fifth. */
export async function pack(bytes: Uint8Array, profile: Profile): Promise<string> {
  const packed = profile === "release" ? await gzipAsync(bytes, { numiterations: 5 }) : gzipSync(bytes, { level: 1 });
  return Buffer.from(packed).toString("base64");
}
