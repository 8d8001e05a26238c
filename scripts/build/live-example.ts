/** dist/live-queue.html: the example of a live audit, with the package and its wasm inside. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../shell.ts";
import { bundle } from "./bundle.ts";
import { outDir } from "./config.ts";
import { inlineScript, policyHash, textElement } from "./html.ts";
import { notices } from "./notices.ts";

const FOLDER = "examples/live-queue";

export async function buildLiveExample(): Promise<void> {
  const read = (name: string): string => readFileSync(join(root, FOLDER, name), "utf8");
  const bundled = await bundle(`${FOLDER}/main.ts`);
  const script = inlineScript(bundled.script);
  const policy = `default-src 'none'; script-src ${policyHash(script)} 'wasm-unsafe-eval'; style-src 'unsafe-inline'`;
  const head = `<meta http-equiv="Content-Security-Policy" content="${policy}" /><style>${read("style.css")}</style>`;
  const page = read("index.html")
    .replace('<link rel="stylesheet" href="style.css" />', () => head)
    .replace(
      '<script src="main.ts"></script>',
      () => `${textElement("notices", notices(bundled.inputs))}<script>${script}</script>`,
    );
  writeFileSync(join(outDir, "live-queue.html"), page);
}
