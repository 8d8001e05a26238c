/** dist/simcred.html: the whole workbench in one file. */
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../shell.ts";
import { bundle, inlineScript } from "./bundle.ts";
import { outDir } from "./config.ts";

export const pagePath = join(outDir, "simcred.html");

export async function buildPage(): Promise<void> {
  const bundled = await bundle("www/app/main.ts");
  const script = inlineScript(bundled.script);
  const parts: Record<string, string> = {
    hash: createHash("sha256").update(script).digest("base64"),
    style: `<style>${bundled.style}</style>`,
    script: `<script>${script}</script>`,
  };
  const template = readFileSync(join(root, "www/index.html"), "utf8");
  writeFileSync(
    pagePath,
    template.replace(/<!-- build: (\w+) -->|BUILD_(HASH)/g, (_, part, hash) => parts[part ?? hash.toLowerCase()] ?? ""),
  );
}
