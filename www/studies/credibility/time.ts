/** Times as people write them. The core has dates and clock times in seconds. */
import { AS_NUMBER, type Notation } from "../../widgets/fields.ts";
import { formatNumber } from "../../widgets/format.ts";
import type { Alignment } from "./types.ts";

type TimeKind = Alignment["time_kind"] | undefined;

const AS_DATE: Notation<number> = {
  write(seconds) {
    const date = new Date(typeof seconds === "number" ? Math.round(seconds * 1000) : Number.NaN);
    if (Number.isNaN(date.getTime())) return String(seconds);
    return date
      .toISOString()
      .replace("T", " ")
      .replace(/( 00:00)?(:00)?\.000Z$|Z$/, (end, midnight, whole) => (midnight && !whole ? end.slice(0, 6) : ""));
  },
  read(text) {
    const [, day, clock = "00:00"] = text.trim().match(/^(\d{4}-\d\d-\d\d)(?:[ T](\d\d:\d\d(?::[\d.]+)?))?$/) ?? [];
    const milliseconds = day ? Date.parse(`${day}T${clock}Z`) : Number.NaN;
    return Number.isNaN(milliseconds) ? (text as unknown as number) : milliseconds / 1000;
  },
};

const AS_CLOCK: Notation<number> = {
  write(seconds) {
    if (typeof seconds !== "number" || seconds < 0) return String(seconds);
    const rounded = Math.round(seconds * 1000) / 1000;
    const padded = (part: number): string => `${part < 10 ? "0" : ""}${Number(part.toFixed(3))}`;
    const rest = rounded % 60 === 0 ? "" : `:${padded(rounded % 60)}`;
    return `${Math.floor(rounded / 3600)}:${padded(Math.floor(rounded / 60) % 60)}${rest}`;
  },
  read(text) {
    const [, hours, minutes, seconds = 0] = text.trim().match(/^(\d+):(\d\d)(?::(\d\d(?:\.\d+)?))?$/) ?? [];
    return hours ? 3600 * Number(hours) + 60 * Number(minutes) + Number(seconds) : AS_NUMBER.read(text);
  },
};

export function timeNotation(kind: TimeKind): Notation<number> {
  if (kind === "date") return AS_DATE;
  return kind === "clock" ? AS_CLOCK : AS_NUMBER;
}

export function formatTime(time: number, kind: TimeKind): string {
  return kind === "date" || kind === "clock" ? timeNotation(kind).write(time) : formatNumber(time, 7);
}

/** The unit of a length of time, if it is known. */
export function timeUnit(alignment: Alignment | null | undefined): string | undefined {
  return alignment?.time_kind === "date" || alignment?.time_kind === "clock"
    ? "s"
    : (alignment?.time_unit ?? undefined);
}

export function frequencyUnit(alignment: Alignment | null | undefined): string {
  const unit = timeUnit(alignment) ?? (alignment?.time_kind ? "unit of time" : "point");
  return unit === "s" ? "Hz" : `cycles per ${unit}`;
}

/** `Time (s)`, or `Time` where the unit is unknown. */
export function withUnit(label: string, unit: string | null | undefined): string {
  return unit ? `${label} (${unit})` : label;
}
