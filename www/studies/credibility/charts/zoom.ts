/** Charts over one shared axis that can be zoomed and panned. The core thins the data anew for each view. */
import type { PlotOptions } from "@observablehq/plot";
import { html, nothing, type PropertyValues } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { LightElement, type View } from "../../../widgets/element.ts";
import { button, toolbar } from "../../../widgets/layout.ts";
import { plot } from "../../../widgets/plot.ts";
import type { Span } from "../types.ts";
import { Axis } from "./axis.ts";

const MARGINS = { marginLeft: 58, marginRight: 14 };
/** A shorter drag, in pixels, is a click. */
const LEAST_DRAG = 6;

interface Zoomable<Data> {
  /** The view is reset when this changes. */
  subject: string;
  /** The data of the whole span. */
  whole: Data;
  span: Span;
  logarithmic?: boolean;
  /** The panels are drawn again when one of these changes. */
  inputs: readonly unknown[];
  refine(span: Span, width: number): Promise<Data>;
  panels: readonly { description: string; options(data: Data, span: Span, width: number): PlotOptions }[];
  /** The values under the pointer. */
  readout(data: Data, x: number): string;
  /** Something to do with the span that is zoomed to. */
  action?(span: Span): View;
}

export function zoomable<Data>(chart: Zoomable<Data>): View {
  return html`<simcred-credibility-zoom .chart=${chart}></simcred-credibility-zoom>`;
}

@customElement("simcred-credibility-zoom")
export class ZoomElement<Data> extends LightElement {
  @property({ attribute: false }) chart!: Zoomable<Data>;
  @state() private zoomed?: Span;
  @state() private refined?: Data;
  /** Where the pointer is and where a drag began, as shares of the axis. */
  @state() private pointer?: number;
  @state() private anchor?: number;
  private isAsking = false;

  private get axis(): Axis {
    return new Axis(this.chart.span, this.zoomed, this.chart.logarithmic);
  }

  private get plotWidth(): number {
    return Math.max(1, this.clientWidth - MARGINS.marginLeft - MARGINS.marginRight);
  }

  protected override willUpdate(changes: PropertyValues<this>): void {
    const earlier = changes.get("chart");
    if (!earlier) return;
    if (earlier.subject !== this.chart.subject || String(earlier.span) !== String(this.chart.span))
      this.show(undefined);
    else if (earlier.whole !== this.chart.whole) this.refine();
  }

  protected override render(): View {
    const { chart, zoomed, pointer, anchor, axis } = this;
    const data = this.refined ?? chart.whole;
    const panels = chart.panels.map(({ description, options }) =>
      plot({
        description,
        inputs: [data, String(axis.shown), ...chart.inputs],
        options: (width) => ({ ...MARGINS, ...options(data, axis.shown, width) }),
      }),
    );
    const [left = 0, right = 0] = [anchor ?? pointer ?? 0, pointer ?? 0].toSorted((a, b) => a - b);
    const place = (): string =>
      `left: ${MARGINS.marginLeft + left * this.plotWidth}px; width: ${(right - left) * this.plotWidth}px`;
    const isLive = this.closest(".report") === null;
    if (!isLive) return panels;
    return html`<div class="credibility-panels" tabindex="0" role="group" aria-label="Chart: + and − zoom, arrows pan, 0 resets"
        @pointerdown=${this.onDown} @pointermove=${this.onMove} @pointerup=${this.onUp} @pointercancel=${this.onLeave}
        @pointerleave=${this.onLeave} @dblclick=${() => this.show(undefined)} @keydown=${this.onKey}
        @wheel=${{ handleEvent: (event: WheelEvent) => this.onWheel(event), passive: false }}>
        ${panels}${pointer === undefined ? nothing : html`<div class="credibility-brush" .style=${place()}></div>`}
      </div>
      ${toolbar(
        button("+", () => this.show(this.axis.scaled(0.5)), { label: "Zoom in" }),
        button("−", () => this.show(this.axis.scaled(2)), { label: "Zoom out", disabled: !zoomed }),
        button("‹", () => this.show(this.axis.moved(-0.5)), { label: "Pan left", disabled: !zoomed }),
        button("›", () => this.show(this.axis.moved(0.5)), { label: "Pan right", disabled: !zoomed }),
        button("Show all", () => this.show(undefined), { disabled: !zoomed }),
        zoomed ? chart.action?.(zoomed) : nothing,
        html`<span class="hint credibility-readout">
          ${pointer === undefined ? "Drag across the chart to zoom in, or hold Ctrl and scroll." : chart.readout(data, axis.at(pointer))}
        </span>`,
      )}`;
  }

  private show(span: Span | undefined): void {
    this.zoomed = span;
    if (span) this.refine();
    else this.refined = undefined;
  }

  /** One request at a time, always for the latest view. Meanwhile the data at hand are drawn on the new axis. */
  private async refine(): Promise<void> {
    const { chart, zoomed } = this;
    if (this.isAsking || !zoomed) return;
    this.isAsking = true;
    // A request fails only while the study is broken, which the page already says.
    const refined = await chart.refine(zoomed, Math.round(this.plotWidth)).catch(() => undefined);
    this.isAsking = false;
    if (this.zoomed && this.chart.subject === chart.subject) this.refined = refined;
    if (this.zoomed !== zoomed || this.chart.whole !== chart.whole) await this.refine();
  }

  private shareAt({ clientX }: MouseEvent): number {
    const share = (clientX - this.getBoundingClientRect().left - MARGINS.marginLeft) / this.plotWidth;
    return Math.min(1, Math.max(0, share));
  }

  private onDown(event: PointerEvent): void {
    if (event.button !== 0) return;
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
    this.anchor = this.pointer = this.shareAt(event);
  }

  private onMove(event: PointerEvent): void {
    this.pointer = this.shareAt(event);
  }

  private onUp(event: PointerEvent): void {
    const [from, to] = [this.anchor, this.shareAt(event)];
    this.anchor = undefined;
    if (from !== undefined && Math.abs(to - from) * this.plotWidth >= LEAST_DRAG)
      this.show(this.axis.part(Math.min(from, to), Math.max(from, to)));
  }

  private onLeave(): void {
    this.anchor = this.pointer = undefined;
  }

  /** Plain scrolling stays the page's. A pinch on a touchpad comes as Ctrl and the wheel. */
  private onWheel(event: WheelEvent): void {
    const isSideways = this.zoomed && Math.abs(event.deltaX) > Math.abs(event.deltaY);
    if (!event.ctrlKey && !event.metaKey && !isSideways) return;
    event.preventDefault();
    const factor = Math.exp(Math.max(-40, Math.min(40, event.deltaY)) / 100);
    this.show(
      isSideways ? this.axis.moved(event.deltaX / this.plotWidth) : this.axis.scaled(factor, this.shareAt(event)),
    );
  }

  private onKey(event: KeyboardEvent): void {
    const { axis } = this;
    const views: Record<string, Span | undefined> = {
      "+": axis.scaled(0.5),
      "=": axis.scaled(0.5),
      "-": axis.scaled(2),
      ArrowLeft: axis.moved(-0.2),
      ArrowRight: axis.moved(0.2),
      "0": undefined,
    };
    if (!Object.hasOwn(views, event.key) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    this.show(views[event.key]);
  }
}
