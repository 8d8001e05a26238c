import type { Job } from "../job.ts";
import { SIX_DECIMALS, seriesJob } from "../series.ts";

const inFullPrecision = seriesJob({
  ...SIX_DECIMALS,
  title: "A million rows in full precision, as pandas writes them",
  time: String,
  value: String,
  target: 1,
});

export const job: Job = { ...inFullPrecision, commandTarget: 1.5 };
