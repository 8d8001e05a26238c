/** dist/simcred.html, the whole workbench in one file, and dist/simcred.js, the embedded element. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Plugin } from "esbuild";
import { root } from "../shell.ts";
import { bundle } from "./bundle.ts";
import { generatedDir, outDir, type Profile } from "./config.ts";
import { policyHash, textElement } from "./html.ts";
import { notices } from "./notices.ts";
import { pack } from "./pack.ts";

export const pagePath = join(outDir, "simcred.html");

/** The wasm is packed already, so in the page it has an element of its own. */
const wasmFromDocument: Plugin = {
  name: "wasm from the document",
  setup(builder) {
    const contents = 'export const packedWasm = document.querySelector("#wasm").textContent';
    builder.onLoad({ filter: /generated.wasm\.js$/ }, () => ({ contents }));
  },
};

export async function buildPage(profile: Profile): Promise<void> {
  const [tooOld, loader, workbench, { packedWasm }] = await Promise.all([
    bundle("www/app/too-old.ts", { target: "es5" }),
    bundle("www/app/loader.ts"),
    bundle("www/app/main.ts", { plugins: [wasmFromDocument] }),
    import(`${pathToFileURL(join(generatedDir, "wasm.js"))}`),
  ]);
  const licenses = notices(workbench.inputs);
  writeFileSync(join(outDir, "NOTICES.txt"), `${licenses}\n`);

  const parts: Record<string, string> = {
    hashes: [tooOld, loader, workbench].map(({ script }) => policyHash(script)).join(" "),
    style: `<style id="style">${workbench.style}</style>`,
    scripts: [
      `<script>${tooOld.script}</script>`,
      `<script>${loader.script}</script>`,
      textElement("notices", licenses),
      textElement("wasm", packedWasm),
      textElement("workbench", pack(Buffer.from(workbench.script), profile)),
    ].join("\n"),
  };
  const template = readFileSync(join(root, "www/index.html"), "utf8");
  writeFileSync(
    pagePath,
    template.replace(/<!-- build: (\w+) -->|BUILD_(\w+)/g, (_, part, word) => parts[part ?? word.toLowerCase()] ?? ""),
  );
  await buildElement(licenses);
}

async function buildElement(licenses: string): Promise<void> {
  // It is one script, so a browser must parse all of it to say that it is too old.
  const options = { target: "es2017" };
  const [tooOld, element] = await Promise.all([
    bundle("www/embed/too-old.ts", options),
    bundle("www/embed/main.ts", options),
  ]);
  // The test makes a second load do nothing.
  const once = `if(!customElements.get("simcred-plan")){const STYLE=${JSON.stringify(element.style)};\n${element.script}}`;
  const comment = `/*!\n${licenses.replaceAll("*/", "* /")}\n*/`;
  // The mark makes a browser read it as UTF-8 whatever its host says.
  writeFileSync(join(outDir, "simcred.js"), `\uFEFF${tooOld.script}${once}\n${comment}\n`);
}
