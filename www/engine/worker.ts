/** The worker's entry. It holds nothing that the page does not, so it can be ended at any time. */
import { loadCore } from "../core/load.ts";
import { crashProblem, errorProblem, isProblem, messageOf } from "../core/problems.ts";
import type { Reply, Request } from "./messages.ts";
import { type Operations, operations } from "./operations.ts";

let ready: Promise<Operations | undefined>;

addEventListener("message", async ({ data }: MessageEvent<Request>) => {
  if ("wasm" in data) {
    ready = start(data.wasm);
    return;
  }
  const operation = (await ready)?.[data.operation] as ((...args: unknown[]) => unknown) | undefined;
  if (!operation) return;
  try {
    reply({ result: operation(...data.args) });
  } catch (thrown) {
    reply(isProblem(thrown) ? { refused: thrown } : { crashed: crashProblem(thrown) });
  }
});

async function start(wasm: string): Promise<Operations | undefined> {
  try {
    return operations(await loadCore(wasm), (progress) => reply({ progress }));
  } catch (thrown) {
    const cause = messageOf(thrown);
    const message = /CSP|security policy|unsafe-eval/i.test(cause)
      ? "This site's Content Security Policy blocks WebAssembly. Add 'wasm-unsafe-eval' to its script-src."
      : `This browser cannot run simcred, which needs WebAssembly with SIMD (${cause}). Try a current browser.`;
    reply({ crashed: errorProblem("engine_blocked", message) });
    return undefined;
  }
}

function reply(message: Reply): void {
  postMessage(message);
}
