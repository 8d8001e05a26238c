/** The metrics of a pair of series: what each is called, what it means, and how it can be limited. */
import type { MetricLimits } from "../../generated/credibility.plan.ts";
import type { SeriesMetrics } from "../../generated/credibility.report.ts";

export interface Metric {
  name: string;
  meaning: string;
  of(metrics: SeriesMetrics): number | null;
  limit?: readonly [key: keyof MetricLimits, bound: "at most" | "at least" | "within ±"];
}

export const METRICS: readonly Metric[] = [
  {
    name: "RMSE",
    meaning: "The typical error, in the values' unit. Large errors weigh most.",
    of: ({ rmse }) => rmse,
    limit: ["rmse", "at most"],
  },
  { name: "MAE", meaning: "The mean size of the error.", of: ({ mae }) => mae, limit: ["mae", "at most"] },
  {
    name: "Largest error",
    meaning: "The worst single point, whatever its sign.",
    of: ({ max_error }) => max_error,
    limit: ["max_error", "at most"],
  },
  {
    name: "NMBE",
    meaning: "Bias as a share of the system's mean. Positive: the model is high (low, if that mean is negative).",
    of: ({ nmbe }) => nmbe,
    limit: ["nmbe", "within ±"],
  },
  {
    name: "CV(RMSE)",
    meaning: "RMSE as a share of the system's mean. 0 is perfect.",
    of: ({ cv_rmse }) => cv_rmse,
    limit: ["cv_rmse", "at most"],
  },
  {
    name: "Pearson's r",
    meaning: "1: they rise and fall together. −1: mirrored. Blind to offset and scale.",
    of: ({ r }) => r,
    limit: ["r", "at least"],
  },
  {
    name: "NSE",
    meaning: "Nash–Sutcliffe efficiency. 1 is perfect; under 0, the system's mean predicts better.",
    of: ({ nse }) => nse,
    limit: ["nse", "at least"],
  },
  {
    name: "KGE",
    meaning: "Kling–Gupta efficiency: correlation, spread and bias in one. 1 is perfect.",
    of: ({ kge }) => kge,
    limit: ["kge", "at least"],
  },
  {
    name: "S&G magnitude",
    meaning: "Sprague and Geers's error in size. Positive: the model is the larger.",
    of: ({ sprague_geers }) => sprague_geers.magnitude,
  },
  {
    name: "S&G phase",
    meaning: "Their error in timing and shape, from 0 (in step) to 1 (opposite).",
    of: ({ sprague_geers }) => sprague_geers.phase,
  },
  {
    name: "S&G combined",
    meaning: "Both errors together. 0 is perfect.",
    of: ({ sprague_geers }) => sprague_geers.combined,
    limit: ["sprague_geers", "at most"],
  },
];
