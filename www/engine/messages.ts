import type { Problem } from "../generated/report.ts";
import type { Operations, Progress } from "./operations.ts";

/** The first message carries the wasm. Calls are answered one each, in order. */
export type Request = { wasm: string } | { operation: keyof Operations; args: unknown[] };

export type Reply = { result: unknown } | { refused: Problem } | { progress: Progress } | { crashed: Problem };
