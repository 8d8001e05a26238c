/** What the page says of each method and link type, and which fields it offers for them. */
import type { LinkType, Method, Node } from "./types.ts";

/** What a field stands for while it is empty. */
export const DEFAULTS = { acceptable: 0.7, rho: 0.5, threshold: 0.8, alpha: 0.05, min_coverage: 0.9 };

export const SERIES_FIELDS = ["system", "model", "window", "max_gap", "min_coverage", "limits"] as const;

interface MethodInfo {
  name: string;
  short: string;
  hint: string;
  takes: "series" | "samples" | "score";
  /** The fields that only some methods have. */
  settings: (keyof Node)[];
}

export const METHODS: Record<Method, MethodInfo> = {
  gra: {
    name: "Grey relational analysis (GRA)",
    short: "GRA",
    hint: "For slowly changing curves. It sees how evenly the error is spread, not its size.",
    takes: "series",
    settings: ["similarity", "rho", "threshold"],
  },
  tic: {
    name: "Theil's inequality (TIC)",
    short: "TIC",
    hint: "The error relative to the size of the values, so it depends on where the unit has its zero.",
    takes: "series",
    settings: ["similarity"],
  },
  tube: {
    name: "Tolerance tube",
    short: "tube",
    hint: "All or nothing: every point must be within a tolerance of the other curve.",
    takes: "series",
    settings: ["tolerance", "time_tolerance"],
  },
  periodogram: {
    name: "Periodogram (Welch)",
    short: "periodogram",
    hint: "For oscillations that need not keep step: compares the power at each frequency.",
    takes: "series",
    settings: ["alpha", "segment", "band"],
  },
  max_entropy: {
    name: "Maximum entropy spectrum (Burg)",
    short: "max. entropy",
    hint: "As the periodogram, but smoother and better at sharp peaks in short records.",
    takes: "series",
    settings: ["alpha", "order", "band"],
  },
  t_test: {
    name: "t test",
    short: "t test",
    hint: "For replications without a time axis. A test that finds no difference is worth its power.",
    takes: "samples",
    settings: ["margin", "alpha"],
  },
  z_test: {
    name: "z test",
    short: "z test",
    hint: "As the t test, for thirty or more values a side.",
    takes: "samples",
    settings: ["margin", "alpha"],
  },
  interval: {
    name: "Interval of the difference",
    short: "interval",
    hint: "The share of Welch's interval that lies within the margin.",
    takes: "samples",
    settings: ["margin", "alpha"],
  },
  equal: {
    name: "Equal constants",
    short: "equal",
    hint: "1 if both sides have the same values in the same order, else 0.",
    takes: "samples",
    settings: [],
  },
  expert: {
    name: "Expert's score",
    short: "expert",
    hint: "For what cannot be measured. Say in the notes who judged, and on what grounds.",
    takes: "score",
    settings: ["score"],
  },
};

/** `undefined` for no method, or for whatever a hand-written plan has in its place. */
export function infoOf(method: Method | null | undefined): MethodInfo | undefined {
  return method && Object.hasOwn(METHODS, method) ? METHODS[method] : undefined;
}

export function fieldsOf(method: Method | null | undefined): readonly (keyof Node)[] {
  const info = infoOf(method);
  if (!info) return [];
  const data = { series: SERIES_FIELDS, samples: ["system", "model"] as const, score: [] }[info.takes];
  return [...data, ...info.settings];
}

export const LINK_TYPES: Record<LinkType, string> = {
  derive: "is computed from the lower node. For tracing only; it may form loops.",
  compose: "is, without evidence, the weighted mean of its parts.",
  inherit: "takes the lower node's value, if it has no evidence or parts.",
  substitute: "takes the lower node's value, if it has no evidence or parts, and is flagged as resting on a stand-in.",
  surpass: "is capped at the lower node's value, when that is under the threshold.",
  contradict: "is capped at 1 minus the lower node's value.",
};
