/** A plan as JSON text. Plain `JSON.stringify` would pass a diverged model's NaN off as a missing value. */
export function planToJson(plan: unknown, indent?: number): string {
  return JSON.stringify(plan, faithfully, indent) ?? "null";
}

function faithfully(_key: string, value: unknown): unknown {
  if (typeof value === "number") return Number.isFinite(value) ? value : String(value);
  if (typeof value === "string") return value.toWellFormed();
  if (typeof value === "bigint") return Number(value);
  if (ArrayBuffer.isView(value)) return Array.from(value as Float64Array);
  return value;
}
