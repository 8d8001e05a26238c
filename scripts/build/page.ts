/** dist/simcred.html, the whole workbench in one file, and dist/simcred.js, the embedded element. */
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../shell.ts";
import { bundle, inlineScript } from "./bundle.ts";
import { outDir } from "./config.ts";
import { notices } from "./notices.ts";

export const pagePath = join(outDir, "simcred.html");

export async function buildPage(): Promise<void> {
  const [page, element] = await Promise.all([bundle("www/app/main.ts"), bundle("www/embed/main.ts")]);
  const licenses = notices(page.inputs);
  writeFileSync(join(outDir, "NOTICES.txt"), `${licenses}\n`);

  const script = inlineScript(page.script);
  const parts: Record<string, string> = {
    hash: createHash("sha256").update(script).digest("base64"),
    style: `<style id="style">${page.style}</style>`,
    notices: `<script type="text/plain" id="notices">${licenses.replace(/<(?=\/script|!--)/gi, "< ")}</script>`,
    script: `<script>${script}</script>`,
  };
  const template = readFileSync(join(root, "www/index.html"), "utf8");
  writeFileSync(
    pagePath,
    template.replace(/<!-- build: (\w+) -->|BUILD_(HASH)/g, (_, part, hash) => parts[part ?? hash.toLowerCase()] ?? ""),
  );

  // The mark makes a browser read it as UTF-8 whatever its host says; the test makes a second load do nothing.
  const once = `\uFEFFif(!customElements.get("simcred-plan")){const STYLE=${JSON.stringify(element.style)};\n${element.script}}`;
  writeFileSync(join(outDir, "simcred.js"), `${once}\n/*!\n${licenses.replaceAll("*/", "* /")}\n*/\n`);
}
