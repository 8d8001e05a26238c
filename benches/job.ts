/** What a benchmark is made of. */
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import type { Plan } from "../www/generated/plan.ts";
import type { Report } from "../www/generated/report.ts";

/** The numbers that both sides must agree on, by name. */
export type Answers = Record<string, number>;

export interface Job {
  title: string;
  /** Synthetic input. `scale` is 1, and 10 for the run that shows how time and memory grow. */
  input(scale: number): { plan: Plan; files: Record<string, string | Uint8Array> };
  answers(report: Report): Answers;
  peers: Peer[];
  /** How many times as fast as each peer the native command should be, if it is to be measured too. */
  commandTarget?: number;
  /** What grows tenfold, if not the input's size; or the larger scale, where tenfold is past a limit. */
  larger?: { scale: number; note: string };
}

export interface Peer {
  name: string;
  /** How many times as fast ours should be. */
  target: number;
  /** Does the job once on the files in `folder`, and times only that. */
  run(folder: string): PeerResult;
  /** For a comparison of rates: how much work ours did, in the unit of the peer's `work`. */
  ourWork?(report: Report): number;
}

export interface PeerResult {
  seconds: number;
  answers: Answers;
  work?: number;
}

/** Runs a script in benches/peers, which takes the folder and these arguments, and prints a `PeerResult` as JSON. */
export function python(script: string, ...args: string[]): Peer["run"] {
  const path = join(new URL("peers", import.meta.url).pathname, script);
  return (folder) =>
    JSON.parse(execFileSync(process.env.PYTHON ?? "python3", [path, folder, ...args], { encoding: "utf8" }));
}
