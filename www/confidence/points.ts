/** Points of confidence, as text. */
import type { ConfidenceItem } from "../generated/report.ts";

/** Points that differ by less differ only by rounding. */
export const NOISE = 1e-11;

/** To one decimal, or as many as it takes not to look like 0, 100 or a `target` that it misses or passes. */
export function formatPoints(points: number, target?: number | null): string {
  const marks = [0, 100, target ?? 0].filter((mark) => Math.abs(points - mark) > NOISE);
  const misleads = (shown: number): boolean =>
    marks.some((mark) => Math.sign(shown - mark) !== Math.sign(points - mark));
  let decimals = 1;
  while (decimals < 12 && misleads(Number(points.toFixed(decimals)))) decimals++;
  return Math.max(0, points).toFixed(decimals);
}

export function missingPoints({ worth, earned }: ConfidenceItem): number {
  return worth - earned;
}

export function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

/** `a, b and c`; a long list ends in `and 7 more`. */
export function formatList(names: readonly string[], longest = 6): string {
  const shown = names.length > longest ? [...names.slice(0, longest - 1), `${names.length - longest + 1} more`] : names;
  return new Intl.ListFormat("en-GB").format(shown);
}
