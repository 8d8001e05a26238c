/** The one core that the module's functions share. */
import { type Core, loadCore } from "../core/load.ts";
import { packedWasm } from "../generated/wasm.js";

let loading: Promise<Core> | undefined;

export function sharedCore(): Promise<Core> {
  loading ??= loadCore(packedWasm);
  return loading;
}

/** After a trap an instance's memory cannot be trusted, so the next call gets a new one. */
export function discardCore(): void {
  loading = undefined;
}
