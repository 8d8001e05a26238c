import { html } from "lit";
import type { View } from "../widgets/element.ts";

/** A hand-written plan may hold anything. What a form cannot draw must not take the page down with it. */
export function guarded(draw: () => View): View {
  try {
    return draw();
  } catch (error) {
    console.warn(error);
    return html`<p class="remark" data-undrawable>This part cannot be shown as it is written. Mend it in the JSON tab, or undo the last change.</p>`;
  }
}
