/** The worker's entry. It holds nothing that the page does not, so it can be ended at any time. */
import { loadCore } from "../core/load.ts";
import { crashProblem, isProblem } from "../core/problems.ts";
import type { Problem } from "../generated/report.ts";
import type { Reply, Request } from "./messages.ts";
import { type Operations, operations } from "./operations.ts";
import { startProblem } from "./start-failure.ts";

/** A failure to start is told at the first call, since nobody may be listening before. */
let ready: Promise<Operations | { crashed: Problem }>;

addEventListener("message", async ({ data }: MessageEvent<Request>) => {
  if ("wasm" in data) {
    ready = start(data.wasm).catch((thrown) => ({ crashed: startProblem(thrown) }));
    return;
  }
  const started = await ready;
  if ("crashed" in started) return reply(started);
  try {
    reply({ result: (started[data.operation] as (...args: unknown[]) => unknown)(...data.args) });
  } catch (thrown) {
    reply(isProblem(thrown) ? { refused: thrown } : { crashed: crashProblem(thrown) });
  }
});

async function start(wasm: string): Promise<Operations> {
  return operations(await loadCore(wasm), (progress) => reply({ progress }));
}

function reply(message: Reply): void {
  postMessage(message);
}
