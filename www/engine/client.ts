/** The page's side of the worker. One serves every plan on a page. */
import { crashProblem, errorProblem } from "../core/problems.ts";
import type { Problem } from "../generated/report.ts";
import { packedWasm } from "../generated/wasm.js";
import type { Reply, Request } from "./messages.ts";
import type { Operations, Progress } from "./operations.ts";
import { takeWorker } from "./start-worker.ts";

/** What a call rejects with when the worker was ended for a reason that is not the call's own. */
export const INTERRUPTED = errorProblem("interrupted", "The computation was stopped.");

const WORKER_BLOCKED = errorProblem(
  "engine_blocked",
  "The browser would not start simcred's worker. If this site has a Content Security Policy, add worker-src blob: to it.",
);

interface Call {
  resolve(result: unknown): void;
  reject(problem: Problem): void;
  onProgress?: (progress: Progress) => void;
}

type Name = keyof Operations;

class EngineClient {
  /** Goes up whenever a worker ends, and with it all that it was told. */
  life = 0;
  private worker?: Worker;
  private calls: Call[] = [];

  /** Rejects with a `Problem`. */
  call<N extends Name>(
    operation: N,
    args: Parameters<Operations[N]>,
    onProgress?: Call["onProgress"],
  ): Promise<ReturnType<Operations[N]>> {
    return new Promise((resolve, reject) => {
      this.worker ??= this.start();
      this.worker.postMessage({ operation, args } satisfies Request);
      this.calls.push({ resolve, reject, onProgress });
    });
  }

  /** For a call that needs nothing that the worker was told before. */
  async callAgainIfStopped<N extends Name>(
    operation: N,
    args: Parameters<Operations[N]>,
  ): Promise<ReturnType<Operations[N]>> {
    try {
      return await this.call(operation, args);
    } catch (problem) {
      if (problem === INTERRUPTED) return this.callAgainIfStopped(operation, args);
      throw problem;
    }
  }

  /** Ends the worker at once. `cause` goes to the call that was running. */
  stop(cause: Problem = INTERRUPTED): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.life++;
    for (const [index, call] of this.calls.splice(0).entries()) {
      call.reject(index === 0 || cause.code === "engine_blocked" ? cause : INTERRUPTED);
    }
  }

  private start(): Worker {
    let worker: Worker;
    try {
      worker = takeWorker(packedWasm);
    } catch {
      throw WORKER_BLOCKED;
    }
    worker.addEventListener("message", ({ data }: MessageEvent<Reply>) => {
      if (worker === this.worker) this.receive(data);
    });
    // A worker that a policy refused reports an error with no message.
    worker.addEventListener("error", ({ message }) => {
      if (worker === this.worker) this.stop(message ? crashProblem(message) : WORKER_BLOCKED);
    });
    return worker;
  }

  private receive(reply: Reply): void {
    if ("progress" in reply) this.calls[0]?.onProgress?.(reply.progress);
    else if ("crashed" in reply) this.stop(reply.crashed);
    else if ("refused" in reply) this.calls.shift()?.reject(reply.refused);
    else this.calls.shift()?.resolve(reply.result);
  }
}

export const engine = new EngineClient();
