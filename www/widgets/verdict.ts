import { html, svg } from "lit";
import type { Verdict } from "../generated/report.ts";
import type { View } from "./element.ts";

/** Each verdict has its own outline and mark, so that none depends on color. */
const SHAPES: Record<Verdict, View> = {
  passed: svg`<circle cx="8" cy="8" r="7"/><path class="mark" d="m4.8 8.3 2.2 2.2 4.2-4.7"/>`,
  failed: svg`<rect x="1.5" y="1.5" width="13" height="13" rx="2"/><path class="mark" d="m5.3 5.3 5.4 5.4m0-5.4-5.4 5.4"/>`,
  undecided: svg`<path d="M8 .3 15.7 8 8 15.7.3 8z"/><path class="mark" d="M5.2 8h5.6"/>`,
  error: svg`<path d="M8 .8 15.8 14.6H.2z"/><path class="mark" d="M8 5.8v3.4m0 2.6v.1"/>`,
};

export function verdictIcon(verdict: Verdict): View {
  return html`<svg class="verdict-icon ${verdict}" viewBox="0 0 16 16" aria-hidden="true">${SHAPES[verdict]}</svg>`;
}

/** A verdict as a shape and a word. `word` replaces the verdict's own, as in "deviates". */
export function verdictBadge(verdict: Verdict, word: string = verdict): View {
  return html`<span class="verdict ${verdict}">${verdictIcon(verdict)}${word}</span>`;
}
