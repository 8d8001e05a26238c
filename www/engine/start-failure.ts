import { fromBase64 } from "../core/base64.ts";
import { errorProblem, messageOf } from "../core/problems.ts";
import type { Problem } from "../generated/report.ts";

/** The module (func (drop (i8x16.splat (i32.const 0)))), which is valid only with SIMD. */
const SIMD_PROBE = "AGFzbQEAAAABBAFgAAADAgEACgkBBwBBAP0PGgs=";

/** Why the core did not start, and the cure. */
export function startProblem(thrown: unknown): Problem {
  return errorProblem("engine_blocked", explain(messageOf(thrown)));
}

function explain(cause: string): string {
  if (/CSP|security policy|unsafe-eval/i.test(cause))
    return "This site's Content Security Policy blocks WebAssembly. Add 'wasm-unsafe-eval' to its script-src.";
  if (typeof WebAssembly === "undefined")
    return "WebAssembly is switched off in this browser, perhaps by a lockdown or security mode. Allow it for this page, or use another browser.";
  if (!WebAssembly.validate(fromBase64(SIMD_PROBE)))
    return "simcred needs WebAssembly with SIMD, which this browser lacks on this computer. Try another browser or computer.";
  return `simcred could not start (${cause}). Reload the page. If that does not help, fetch the file again.`;
}
