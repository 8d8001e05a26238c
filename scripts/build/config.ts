import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "smol-toml";
import { root } from "../shell.ts";

export type Profile = "release" | "quick";

interface Config {
  "out-dir": string;
  "target-features": string[];
  profile: Record<Profile, { rustflags: string[]; cargo: string; bindgen: string }>;
}

export const config = parse(readFileSync(join(root, "wasm-pack.toml"), "utf8")) as unknown as Config;

/** The compiler's flags for the wasm of a profile. */
export function rustflags(profile: Profile): string[] {
  const features = config["target-features"].map((name) => `+${name}`);
  return [`-Ctarget-feature=${features.join(",")}`, "--cfg=prebuilt_schemas", ...config.profile[profile].rustflags];
}

export const outDir = join(root, config["out-dir"]);

/** Bindings and types made from the Rust core, which the page's sources import. */
export const generatedDir = join(root, "www", "generated");

export const version: string = JSON.parse(readFileSync(join(root, "package.json"), "utf8")).version;
