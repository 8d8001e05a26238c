/** Runs the jobs named on the command line, or all, beside their peers. `--once` takes one turn and skips the larger size. */
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Report } from "../www/generated/report.ts";
import type { Answers, Job, Peer } from "./job.ts";
import type { Measured } from "./ours.ts";

const AGREEMENT = 1e-7;

const here = fileURLToPath(new URL(".", import.meta.url));
const once = process.argv.includes("--once");
const named = process.argv.slice(2).filter((word) => !word.startsWith("--"));
/** The sides take turns, so that a slow spell of the machine falls on both. */
const TURNS = once ? 1 : 3;
/** Within one turn of ours. The first is what users get; the engine has optimized the wasm for the later ones. */
const ROUNDS = 4;

const milliseconds = (seconds: number): string => `${(seconds * 1000).toFixed(0)} ms`;
const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(0)} MB`;

function withInput<T>(job: Job, scale: number, use: (folder: string) => T): T {
  const folder = mkdtempSync(join(tmpdir(), "simcred-bench-"));
  try {
    const { plan, files } = job.input(scale);
    writeFileSync(join(folder, ".plan.json"), JSON.stringify(plan));
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    return use(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function runOurs(folder: string, times: number): Measured & { report: Report } {
  const printed = execFileSync(process.execPath, ["--import", "tsx", join(here, "ours.ts"), folder, String(times)], {
    encoding: "utf8",
  });
  const report: Report = JSON.parse(readFileSync(join(folder, ".report.json"), "utf8"));
  const problems = [report, ...report.studies].flatMap((part) => part.problems);
  const spoiler = problems.find(({ severity, code }) => severity === "error" || code === "truncated");
  if (spoiler) throw new Error(`The job was not done: ${spoiler.message}`);
  return { ...JSON.parse(printed), report };
}

/** The whole process, with its start and the reading of its files. */
function runCommand(folder: string): { seconds: number; report: Report } {
  const started = performance.now();
  const { stdout } = spawnSync(join(here, "../target/release/simcred"), [
    "check",
    "--json",
    join(folder, ".plan.json"),
  ]);
  return { seconds: (performance.now() - started) / 1000, report: JSON.parse(String(stdout)) };
}

function assertAgreement(ours: Answers, theirs: Answers, peer: Peer): void {
  if (Object.keys(theirs).length === 0) throw new Error(`${peer.name} gave no answer to check`);
  for (const [name, wanted] of Object.entries(theirs)) {
    const found = ours[name] ?? Number.NaN;
    if (!(Math.abs(found - wanted) <= AGREEMENT * Math.abs(wanted)))
      throw new Error(`${name}: ours ${found}, ${peer.name} ${wanted}`);
  }
}

function fastest<T extends { seconds: number }>(runs: T[]): T {
  return runs.reduce((a, b) => (a.seconds <= b.seconds ? a : b));
}

function compare(job: Job, folder: string): void {
  const turns = Array.from({ length: TURNS }, () => ({
    ours: runOurs(folder, ROUNDS),
    command: job.commandTarget ? [runCommand(folder)] : [],
    theirs: job.peers.map((peer) => peer.run(folder)),
  }));
  const ours = fastest(turns.map((turn) => turn.ours));
  const first = Math.min(...turns.map((turn) => turn.ours.firstSeconds));
  console.log(`\n${job.title}\n  ours: ${milliseconds(first)} on the first run; warm, ${describe(ours)}`);
  for (const [index, peer] of job.peers.entries()) {
    const best = fastest(turns.flatMap((turn) => turn.theirs[index] ?? []));
    assertAgreement(job.answers(ours.report), best.answers, peer);
    const ratio = (seconds: number): number =>
      (best.seconds / seconds) * ((peer.ourWork?.(ours.report) ?? 1) / (best.work ?? 1));
    const beside = (seconds: number, target: number): string =>
      `${ratio(seconds).toFixed(2)} times as fast (target ${target}, ${ratio(seconds) >= target ? "met" : "MISSED"})`;
    console.log(
      `  ${peer.name}: ${milliseconds(best.seconds)}; our first run is ${beside(first, peer.target)}, a warm one ${ratio(ours.seconds).toFixed(2)}`,
    );
    if (!job.commandTarget) continue;
    const command = fastest(turns.flatMap((turn) => turn.command));
    assertAgreement(job.answers(command.report), best.answers, peer);
    console.log(`    the command: ${milliseconds(command.seconds)}, ${beside(command.seconds, job.commandTarget)}`);
  }
}

function describe({ seconds, wasmBytes, processBytes }: Measured): string {
  return `${milliseconds(seconds)}, ${megabytes(wasmBytes)} of wasm memory, ${megabytes(processBytes)} for the process`;
}

for (const file of readdirSync(join(here, "jobs"))) {
  if (!file.endsWith(".job.ts") || (named.length > 0 && !named.includes(basename(file, ".job.ts")))) continue;
  const { job }: { job: Job } = await import(`./jobs/${file}`);
  withInput(job, 1, (folder) => compare(job, folder));
  const { scale, note } = job.larger ?? { scale: 10, note: "ten times the size" };
  if (!once) console.log(`  ${note}: ${describe(withInput(job, scale, (folder) => runOurs(folder, 3)))}`);
}
