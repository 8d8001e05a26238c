import { html, nothing } from "lit";
import type { Local } from "../state/session.ts";
import type { View } from "./element.ts";
import { formatNumber } from "./format.ts";
import { button } from "./layout.ts";

/** The part of a long list to draw, and the controls that move it. */
export function paged(
  total: number,
  size: number,
  page: Local<number>,
): { start: number; end: number; controls: View } {
  const last = Math.max(0, Math.ceil(total / size) - 1);
  const current = Math.min(page.value, last);
  const [start, end] = [current * size, Math.min(total, (current + 1) * size)];
  const controls = html`<span class="pager">
    ${button("‹", () => page.set(current - 1), { disabled: current === 0, label: "Previous rows" })}
    <span>${formatNumber(start + 1)}–${formatNumber(end)} of ${formatNumber(total)}</span>
    ${button("›", () => page.set(current + 1), { disabled: current === last, label: "Next rows" })}
  </span>`;
  return { start, end, controls: last > 0 ? controls : nothing };
}
