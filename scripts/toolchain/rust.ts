/** Finds or installs a Rust that can build for wasm, and runs it. */
import { existsSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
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

/** Runs `cargo build` or `cargo clippy` on the library and on tools/schemas, for wasm. */
export function cargoForWasm(task: "build" | "clippy", rustflags: string[], args: string[]): void {
  const route = hasWasmTarget() ? rustupRoute() : debianRoute();
  const libraries = ["--package", "simcred", "--package", "schemas", "--lib", "--no-default-features"];
  const target = ["--target", WASM_TARGET, "--target-dir", WASM_TARGET_DIR];
  run(task === "build" ? route.cargo : route.clippy, [task, ...libraries, ...target, ...route.args, ...args], {
    ...route.env,
    // This setting outranks a user's RUSTFLAGS and Cargo configuration, which are meant for native code.
    CARGO_ENCODED_RUSTFLAGS: [...rustflags, ...pathRemapping(route)].join("\x1f"),
  });
}

/** Panic messages name source files. These flags keep the folders of this machine out of them. */
function pathRemapping({ env }: Route): string[] {
  const sysroot = output(env.RUSTC ?? "rustc", ["--print", "sysroot"]);
  const libraries = cargoPackages().filter(({ source }) => source !== null);
  const registries = new Set(libraries.map(({ manifest_path }) => dirname(dirname(manifest_path))));
  return [`${sysroot}=rust`, ...[...registries].map((folder) => `${folder}=crates`)].map(
    (mapping) => `--remap-path-prefix=${mapping}`,
  );
}

interface CargoPackage {
  name: string;
  version: string;
  license: string | null;
  /** Null for the project's own packages. */
  source: string | null;
  manifest_path: string;
}

/** The locked packages that a build for wasm may use. Downloads those that are missing. */
export function cargoPackages(): CargoPackage[] {
  const selection = ["--locked", "--no-default-features", "--filter-platform", WASM_TARGET];
  const metadata = output("cargo", ["metadata", "--format-version", "1", ...selection]);
  if (!metadata) throw new ScriptError("cargo could not list the crates. To see why, run: cargo fetch --locked");
  return JSON.parse(metadata).packages;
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

/** Runs `cargo run` or `cargo clippy` on tools/bindgen. */
export function cargoForBindgen(task: "run" | "clippy", profile: string, args: string[]): void {
  const tool = ["--package", "bindgen", "--example", "bindgen", "--target-dir", join(root, "target", "tools")];
  run("cargo", [task, "--locked", "--profile", profile, ...tool, ...args]);
}
