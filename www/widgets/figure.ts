/** A titled picture that can be saved as SVG or PNG. */
import { html, nothing } from "lit";
import type { View } from "./element.ts";
import { pictureOf, toPng } from "./picture.ts";
import { download, fileStem } from "./transfer.ts";

export interface FigureOptions {
  legend?: readonly (readonly [label: string, color: string, shape?: "line" | "dashed" | "dot" | "box"])[];
  /** How to read the picture. */
  caption?: View;
}

export function figure(title: string, content: View, options: FigureOptions = {}): View {
  const save = (format: "svg" | "png") => async (event: Event) => {
    const picture = pictureOf((event.target as Element).closest("figure") as HTMLElement, title);
    if (format === "svg") download(`${fileStem(title)}.svg`, picture.svg, "image/svg+xml");
    else download(`${fileStem(title)}.png`, await toPng(picture), "image/png");
  };
  return html`<figure class="figure">
    <div class="block-head">
      <span class="block-title">${title}</span>
      <span class="block-tools screen-only">
        <button class="quiet" aria-label="Save ${title} as SVG" @click=${save("svg")}>SVG</button>
        <button class="quiet" aria-label="Save ${title} as PNG" @click=${save("png")}>PNG</button>
      </span>
    </div>
    ${legend(options)}
    <div class="figure-body">${content}</div>
    ${options.caption ? html`<figcaption class="hint">${options.caption}</figcaption>` : nothing}
  </figure>`;
}

function legend({ legend: items }: FigureOptions): View {
  if (!items) return nothing;
  return html`<div class="legend">
    ${items.map(([label, color, shape = "box"]) => html`<span><i class=${shape} .style=${`color: ${color}`}></i>${label}</span>`)}
  </div>`;
}
