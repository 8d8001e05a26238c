/** Starts the worker. The page does so before it unpacks the workbench, so that the two load side by side. */
import workerSource from "built:worker";
import type { Request } from "./messages.ts";

/** The loader and the workbench are separate scripts, which share only the document. */
const shared: Document & { simcredWorker?: Worker } = document;

let workerUrl: string | undefined;

/** One that fails is forgotten, so that the next fails where the user is told. Returns a way to give it the wasm. */
export function startWorkerEarly(): (wasm: string) => void {
  try {
    shared.simcredWorker = newWorker();
    shared.simcredWorker.addEventListener("error", () => delete shared.simcredWorker);
  } catch {}
  return (wasm) => shared.simcredWorker?.postMessage({ wasm } satisfies Request);
}

/** The worker that was started early, or else a new one. Throws if the browser refuses. */
export function takeWorker(wasm: string): Worker {
  const worker = shared.simcredWorker ?? newWorker();
  if (!shared.simcredWorker) worker.postMessage({ wasm } satisfies Request);
  delete shared.simcredWorker;
  return worker;
}

function newWorker(): Worker {
  workerUrl ??= URL.createObjectURL(new Blob([workerSource], { type: "text/javascript" }));
  return new Worker(workerUrl);
}
