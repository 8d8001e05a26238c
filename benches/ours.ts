/** Evaluates the plan in a folder with the shipped wasm, in a process of its own, so that its memory can be told. */
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

export interface Measured {
  seconds: number;
  firstSeconds: number;
  /** The wasm's memory, which only ever grows. */
  wasmBytes: number;
  processBytes: number;
}

const [folder = ".", rounds = "1"] = process.argv.slice(2);

let memory: WebAssembly.Memory | undefined;
const { instantiate } = WebAssembly;
WebAssembly.instantiate = (async (bytes: BufferSource, imports?: WebAssembly.Imports) => {
  const started = await instantiate(bytes, imports);
  // Node starts wasm of its own, from compiled modules, and those give no `instance`.
  memory = (started.instance?.exports.memory as WebAssembly.Memory | undefined) ?? memory;
  return started;
}) as typeof instantiate;

const { evaluate } = await import(new URL("../dist/index.js", import.meta.url).href);
await evaluate({ simcred: 1 });

const times: number[] = [];
let first = { wasmBytes: 0, processBytes: 0 };
const names = readdirSync(folder).filter((name) => !name.startsWith("."));
const files = Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name))]));
const plan = readFileSync(join(folder, ".plan.json"));
for (let round = 0; round < Number(rounds); round++) {
  const started = performance.now();
  const report = await evaluate(plan, files);
  times.push((performance.now() - started) / 1000);
  if (round > 0) continue;
  first = { wasmBytes: memory?.buffer.byteLength ?? 0, processBytes: process.resourceUsage().maxRSS * 1024 };
  writeFileSync(join(folder, ".report.json"), JSON.stringify(report));
}
console.log(JSON.stringify({ seconds: Math.min(...times), firstSeconds: times[0] ?? 0, ...first } satisfies Measured));
