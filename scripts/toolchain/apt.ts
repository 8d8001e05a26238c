import { onPath, output, run, ScriptError, say } from "../shell.ts";

/** Installs those Debian packages that are missing. `otherwise` is the advice for other systems. */
export function installPackages(packages: string[], otherwise: string): void {
  if (!onPath("apt-get")) throw new ScriptError(otherwise);
  const missing = packages.filter((name) => !isInstalled(name));
  if (missing.length === 0) return;
  say(`installing the Debian packages ${missing.join(", ")}`);
  aptGet(["update", "-qq"]);
  aptGet(["install", "-qq", "-y", "--no-install-recommends", ...missing]);
}

export function isInstalled(name: string): boolean {
  return output("dpkg-query", ["-Wf", `\${db:Status-Status}`, name]) === "installed";
}

function aptGet(args: string[]): void {
  const env = { DEBIAN_FRONTEND: "noninteractive" };
  if (process.getuid?.() === 0) run("apt-get", args, env);
  else run("sudo", ["apt-get", ...args], env);
}
