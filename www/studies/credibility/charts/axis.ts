import type { Span } from "../types.ts";

/** Any narrower, relative to its ends, and a view would show the rounding of doubles. */
const NARROWEST = 1e-12;

/** The arithmetic of zooming. Places are shares of what is shown; `undefined` is the whole span. */
export class Axis {
  readonly shown: Span;

  constructor(
    private readonly whole: Span,
    private readonly zoomed: Span | undefined,
    private readonly logarithmic = false,
  ) {
    this.shown = zoomed ?? whole;
  }

  at(share: number): number {
    const [from, to] = this.shown;
    return this.logarithmic ? from * (to / from) ** share : from + (to - from) * share;
  }

  /** A view from one place to another, pushed back within the whole span. */
  part(from: number, to: number): Span | undefined {
    const [first, last] = [this.shareOf(this.whole[0]), this.shareOf(this.whole[1])];
    if (to - from >= (last - first) * 0.999) return undefined;
    const shift = Math.max(0, first - from) + Math.min(0, last - to);
    const span: Span = [this.at(from + shift), this.at(to + shift)];
    return span[1] - span[0] > NARROWEST * Math.abs(span[0]) ? span : this.zoomed;
  }

  scaled(factor: number, around = 0.5): Span | undefined {
    return this.part(around - around * factor, around + (1 - around) * factor);
  }

  moved(by: number): Span | undefined {
    return this.part(by, 1 + by);
  }

  private shareOf(x: number): number {
    const [from, to] = this.shown;
    return this.logarithmic ? Math.log(x / from) / Math.log(to / from) : (x - from) / (to - from);
  }
}
