/** Numbers as people read them. One locale everywhere, so that a report reads the same for all. */

/** Numbers up to 100 that differ by less differ only by rounding. */
export const NOISE = 1e-11;

/** To `digits` significant digits, but never cutting a whole part short; a dash for what is undefined. */
export function formatNumber(value: number | null | undefined, digits = 4): string {
  if (value == null || Number.isNaN(value)) return "–";
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e16)) {
    return value.toExponential(digits - 1).replace(/\.?0*e\+?/, "e");
  }
  return formatOf(size >= 10 ** (digits - 1) ? 0 : digits).format(value + 0);
}

const formats: Intl.NumberFormat[] = [];

/** By significant digits, or 0 for whole numbers. Making one takes far longer than using it. */
function formatOf(digits: number): Intl.NumberFormat {
  formats[digits] ??= new Intl.NumberFormat(
    "en-US",
    digits ? { maximumSignificantDigits: digits } : { maximumFractionDigits: 0 },
  );
  return formats[digits];
}

/** The significant digits at which a value still shows a `change` of that size, however large the rest of it. */
export function digitsToShow(value: number, change: number): number {
  const shared = value && change ? Math.ceil(Math.log10(Math.abs(value / change))) : 0;
  return Math.min(15, Math.max(4, shared + 3));
}

/** `0.2 min`. */
export function formatAmount(value: number | null | undefined, unit?: string | null, digits?: number): string {
  return unit && value != null ? `${formatNumber(value, digits)} ${unit}` : formatNumber(value, digits);
}

/** To `decimals`, or to as many more as it takes not to land on, or cross, one of the `marks`. */
function formatFixed(value: number, decimals: number, marks: readonly number[] = []): string {
  const apart = marks.filter((mark) => Math.abs(value - mark) > NOISE);
  const misleads = (shown: number): boolean =>
    apart.some((mark) => Math.sign(shown - mark) !== Math.sign(value - mark));
  let needed = decimals;
  while (needed < 12 && misleads(Number(value.toFixed(needed)))) needed++;
  return value.toFixed(needed);
}

/** A score from 0 to 1. What falls short of 1, or of one of the `marks`, is never rounded up to it. */
export function formatScore(value: number | null | undefined, decimals = 3, marks: readonly number[] = []): string {
  if (value == null) return "–";
  const missed = marks.filter((mark) => value < mark && mark < 1);
  return formatFixed(value < 1 ? Math.min(value, 1 - 10 ** -decimals) : value, decimals, missed);
}

/** Points of confidence, which never look like 0, 100 or a `target` that they are not. */
export function formatPoints(points: number, target?: number | null): string {
  return formatFixed(Math.max(0, points), 1, [0, 100, target ?? 0]);
}

/** What is not the whole is never rounded to 100%. */
export function formatPercent(share: number | null | undefined, digits = 3): string {
  if (share == null) return "–";
  const text = formatNumber(share * 100, digits);
  const hidesRest = text === "100" && Math.abs(share - 1) > NOISE && digits < 14;
  return hidesRest ? formatPercent(share, digits + 1) : `${text}%`;
}

/** `1 class`, `1,200 classes`. */
export function formatCount(count: number, singular: string, plural = `${singular}s`): string {
  return `${formatNumber(count)} ${count === 1 ? singular : plural}`;
}

export function formatBytes(bytes: number): string {
  if (bytes < 1e3) return formatCount(bytes, "byte");
  return bytes < 1e6 ? `${formatNumber(bytes / 1e3, 2)} kB` : `${formatNumber(bytes / 1e6, 2)} MB`;
}

/** `base` itself if it is free, else `base-2`, `base-3` and so on. */
export function freeName(base: string, taken: Iterable<unknown>, separator = "-"): string {
  const names = new Set(taken);
  let name = base;
  for (let number = 2; names.has(name); number++) name = `${base}${separator}${number}`;
  return name;
}

/** A p-value of 0 is only too small to hold. */
export function formatPValue(p: number | null | undefined): string {
  return p != null && p < 1e-300 ? "< 1e-300" : formatNumber(p);
}

/** `a, b and c`; a long list ends in `and 7 more`. */
export function formatList(names: readonly string[], longest = 6): string {
  const shown = names.length > longest ? [...names.slice(0, longest - 1), `${names.length - longest + 1} more`] : names;
  return new Intl.ListFormat("en-GB").format(shown);
}

/** A number too large to hold, given by its decimal logarithm: `4.61e523`. */
export function formatPowerOfTen(log10: number): string {
  const [digits, carry] = (10 ** (log10 % 1)).toExponential(2).split("e");
  return `${digits}e${Math.floor(log10) + Number(carry)}`;
}
