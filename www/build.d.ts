/** What the build supplies: see scripts/build/bundle.ts. */
declare module "*.css";

declare module "built:worker" {
  const source: string;
  export default source;
}

declare module "built:examples" {
  /** The first is the one that the page opens on. */
  const examples: { name: string; plan: import("./generated/plan.ts").Plan }[];
  export default examples;
}

declare module "built:help" {
  const pages: { topic: string; title: string; html: string }[];
  export default pages;
}

declare const VERSION: string;
