/** Running other programs from the project's scripts. */
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

export type Environment = Record<string, string>;

/** A failure whose message says all there is to say, so it is printed without a stack. */
export class ScriptError extends Error {}

export function attempt(command: string, args: string[], env: Environment = {}): boolean {
  const options = { cwd: root, env: { ...process.env, ...env } };
  return spawnSync(command, args, { ...options, stdio: "inherit" }).status === 0;
}

export function run(command: string, args: string[], env: Environment = {}): void {
  if (!attempt(command, args, env)) throw new ScriptError(`Failed: ${command} ${args.join(" ")}`);
}

/** Runs a command that an npm package brings, named by its path in node_modules. */
export function runPackage(script: string, args: string[]): void {
  run(process.execPath, [join(root, "node_modules", script), ...args]);
}

/** What a command prints, or nothing if it is missing or fails. */
export function output(command: string, args: string[]): string | undefined {
  const result = spawnSync(command, args, { cwd: root, encoding: "utf8", maxBuffer: 1 << 28 });
  return result.status === 0 ? result.stdout.trim() : undefined;
}

export function onPath(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const suffix = process.platform === "win32" ? ".exe" : "";
  return names.flatMap((name) => folders.map((folder) => join(folder, name + suffix))).find(existsSync);
}

export function say(message: string): void {
  console.error(`simcred: ${message}`);
}

/** Runs a script's body, ending the process with a plain message if it fails. */
export async function main(body: () => Promise<void> | void): Promise<void> {
  try {
    await body();
  } catch (error) {
    if (!(error instanceof ScriptError)) throw error;
    say(error.message);
    process.exit(1);
  }
}
