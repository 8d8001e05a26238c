/** A titled picture that can be saved as SVG or PNG. */
import { html, nothing, render } from "lit";
import type { View } from "./element.ts";
import { type Picture, pictureOf, toPng } from "./picture.ts";
import { download, fileStem } from "./transfer.ts";

export interface FigureOptions {
  legend?: readonly (readonly [label: string, color: string, shape?: "line" | "dashed" | "dot" | "box"])[];
  /** How to read the picture. */
  caption?: View;
  /** For a picture that is on a canvas: the same as SVG, to be saved in its place. */
  asSvg?(): Promise<Element> | Element;
}

export function figure(title: string, content: View, options: FigureOptions = {}): View {
  const save = (format: "svg" | "png") => async (event: Event) => {
    const picture = await pictureToSave((event.target as Element).closest("figure") as HTMLElement, title, options);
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

async function pictureToSave(shown: HTMLElement, title: string, options: FigureOptions): Promise<Picture> {
  if (!options.asSvg) return pictureOf(shown, title);
  const standIn = document.createElement("div");
  render(html`${legend(options)}<div class="figure-body">${await options.asSvg()}</div>`, standIn);
  shown.append(standIn);
  try {
    return pictureOf(standIn, title);
  } finally {
    standIn.remove();
  }
}
