/** Putting text and scripts inside a page. */
import { createHash } from "node:crypto";

/** How a Content Security Policy names an inline script. */
export function policyHash(script: string): string {
  return `'sha256-${createHash("sha256").update(script).digest("base64")}'`;
}

/** A script as it can stand inside HTML, where `<!--` changes how the parser finds its end. */
export function inlineScript(script: string): string {
  return script.replaceAll("<!--", "\\x3c!--");
}

export function textElement(id: string, text: string): string {
  return `<script type="text/plain" id="${id}">${text.replace(/<(?=\/script|!--)/gi, "< ")}</script>`;
}
