/** `npm start`, after the build: opens the page, or says where it is. */
import { spawn } from "node:child_process";
import { pathToFileURL } from "node:url";
import { pagePath } from "./build/page.ts";
import { onPath } from "./shell.ts";

function opener(): string | undefined {
  if (process.platform === "darwin") return "open";
  if (process.platform === "win32") return "explorer";
  return process.env.DISPLAY || process.env.WAYLAND_DISPLAY ? onPath("xdg-open") : undefined;
}

const command = opener();
if (command) {
  spawn(command, [pagePath], { detached: true, stdio: "ignore" })
    .on("error", () => console.log("No browser would open."))
    .unref();
}
console.log(`${command ? "Opening" : "Open this in a browser:"} ${pathToFileURL(pagePath)}`);
