/** Finds or installs a Rust that can build for wasm, and the matching wasm-bindgen. */
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { attempt, type Environment, onPath, output, root, run, ScriptError, say } from "../shell.ts";
import { installPackages, isInstalled } from "./apt.ts";

export const WASM_TARGET = "wasm32-unknown-unknown";

/** Apart from native builds, since the two may come from different compilers. */
export const WASM_TARGET_DIR = join(root, "target", "wasm");

const DEBIAN_RUST = ["rustc-web", "cargo-web", "rust-web-src", "rust-web-clippy"];
const ADVICE = `Rust cannot build for wasm here. Install rustup, then run: rustup target add ${WASM_TARGET}`;

interface Route {
  cargo: string;
  clippy: string;
  args: string[];
  env: Environment;
}

/** Runs `cargo build` or `cargo clippy` on the library, for wasm. */
export function cargoForWasm(task: "build" | "clippy", features: string[], args: string[]): void {
  const route = hasWasmTarget() ? rustupRoute() : debianRoute();
  const library = ["--lib", "--no-default-features", "--target", WASM_TARGET, "--target-dir", WASM_TARGET_DIR];
  run(task === "build" ? route.cargo : route.clippy, [task, ...library, ...route.args, ...args], {
    ...route.env,
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS: `-Ctarget-feature=${features.map((name) => `+${name}`).join(",")}`,
  });
}

function hasWasmTarget(): boolean {
  if (!onPath("cargo")) throw new ScriptError("Rust is missing. Install it with rustup, then run this again.");
  const libraries = output("rustc", ["--print", "target-libdir", "--target", WASM_TARGET]);
  if (libraries && existsSync(libraries)) return true;
  // Debian's compiler is here because rustup has failed before, so do not wait for that again.
  if (!onPath("rustup") || isInstalled("rust-web-src")) return false;
  say(`asking rustup for the ${WASM_TARGET} target`);
  return attempt("rustup", ["target", "add", WASM_TARGET]);
}

function rustupRoute(): Route {
  return { cargo: "cargo", clippy: "cargo", args: [], env: {} };
}

/** Debian ships a recent compiler with its library's sources, from which it builds the wasm library. */
function debianRoute(): Route {
  installPackages(DEBIAN_RUST, ADVICE);
  const llvm = output("/usr/bin/rustc", ["-vV"])?.match(/LLVM version: (\d+)/)?.[1];
  if (!llvm) throw new ScriptError(ADVICE);
  installPackages([`lld-${llvm}`], ADVICE);
  return {
    cargo: "/usr/bin/cargo",
    clippy: "/usr/bin/cargo-clippy",
    args: ["-Zbuild-std=std,panic_abort"],
    env: {
      PATH: `/usr/bin${delimiter}${process.env.PATH}`,
      RUSTC: "/usr/bin/rustc",
      RUSTC_BOOTSTRAP: "1",
      CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: `wasm-ld-${llvm}`,
    },
  };
}

/** The wasm-bindgen command of exactly the version that the crate links. */
export function wasmBindgen(): string {
  const lock = readFileSync(join(root, "Cargo.lock"), "utf8");
  const version = lock.match(/name = "wasm-bindgen"\r?\nversion = "(.+)"/)?.[1];
  if (!version) throw new ScriptError("Cargo.lock names no wasm-bindgen. Restore it from git.");
  // Installed inside the project, so that another version on PATH is left as it is.
  const tools = join(root, "target", "tools");
  const own = join(tools, "bin", "wasm-bindgen");
  const found = ["wasm-bindgen", own].find((command) => output(command, ["--version"])?.split(" ")[1] === version);
  if (found) return found;
  say(`installing wasm-bindgen ${version} into target/tools (a few minutes, once)`);
  run("cargo", ["install", "wasm-bindgen-cli", "--version", version, "--bin", "wasm-bindgen", "--root", tools]);
  return own;
}
