/** Starts the workbench. It is packed, which keeps the file small enough to mail; the CSP knows it by its hash. */
import { isSupported } from "../core/support.ts";
import { unpack } from "../core/unpack.ts";
import { startWorkerEarly } from "../engine/start-worker.ts";

const textOf = (id: string): string => document.getElementById(id)?.textContent ?? "";

/** This runs ahead of the packed parts, so the worker starts while the browser reads them. */
async function start(): Promise<void> {
  const giveWasm = startWorkerEarly();
  await new Promise((resolve) => addEventListener("DOMContentLoaded", resolve));
  giveWasm(textOf("wasm"));
  const text = await unpack(textOf("workbench")).text();
  document.body.append(Object.assign(document.createElement("script"), { id: "unpacked", text }));
}

if (isSupported()) start().catch(() => document.body.append("This copy of simcred is damaged. Fetch the file again."));
