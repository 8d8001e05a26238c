/** An Observable Plot chart that takes the width it is given. */
import { plot as draw, type PlotOptions } from "@observablehq/plot";
import { html } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import { LightElement, type View } from "./element.ts";
import { formatNumber } from "./format.ts";

export interface Chart {
  /** What the chart shows, for those who cannot see it. */
  description: string;
  /** The chart is drawn again only when one of these changes. */
  inputs: readonly unknown[];
  options(width: number): PlotOptions;
}

export function plot(chart: Chart): View {
  return html`<simcred-plot .chart=${chart}></simcred-plot>`;
}

/** An axis `length` pixels long, whose ticks stay legible for huge, tiny and nearly equal values. */
export function numberAxis(length: number, label?: string | null) {
  const tickFormat = (value: number): string => formatNumber(value, 14);
  return { label, labelAnchor: "center", labelArrow: "none", ticks: length / 110, tickFormat } as const;
}

function drawPlot(description: string, options: PlotOptions): Element {
  const svg = draw({ className: "plot", figure: false, ...options });
  // Plot labels its groups without giving them a role, and brings a style sheet that ours replaces.
  for (const group of svg.querySelectorAll("[aria-label]")) group.removeAttribute("aria-label");
  svg.querySelector("style")?.remove();
  svg.setAttribute("role", "img");
  svg.setAttribute("aria-label", description);
  return svg;
}

@customElement("simcred-plot")
export class PlotElement extends LightElement {
  @property({ attribute: false }) chart!: Chart;
  @state() private width = 0;
  private readonly resizes = new ResizeObserver(() => requestAnimationFrame(() => this.measure()));

  override connectedCallback(): void {
    super.connectedCallback();
    this.resizes.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.resizes.disconnect();
  }

  /** All new charts measure before any draws, so that the page is laid out once and not for each. */
  protected override async scheduleUpdate(): Promise<void> {
    if (this.width === 0) await Promise.resolve(this.measure());
    super.scheduleUpdate();
  }

  protected override render(): unknown {
    const { chart, width } = this;
    return width > 0
      ? guard([width, ...chart.inputs], () => drawPlot(chart.description, { width, ...chart.options(width) }))
      : undefined;
  }

  private measure(): void {
    this.width = this.clientWidth;
  }
}
