import { html } from "lit";
import { ref } from "lit/directives/ref.js";
import type { View } from "../widgets/element.ts";
import { button } from "../widgets/layout.ts";

/** A modal dialog, open for as long as it is drawn. */
export function dialog(title: string, onClose: () => void, content: View): View {
  const close = (event: Event): void => (event.target as Element).closest("dialog")?.close();
  return html`<dialog aria-label=${title} ${ref(show)} @close=${onClose}>
    <div class="dialog-head"><h2>${title}</h2>${button("×", close, { label: "Close" })}</div>
    <div class="stack">${content}</div>
  </dialog>`;
}

function show(element: Element | undefined): void {
  // It is not in the document until the template that makes it is done.
  queueMicrotask(() => element?.isConnected && (element as HTMLDialogElement).showModal());
}

export function checkbox(label: string, checked: boolean, onChange: (checked: boolean) => void): View {
  return html`<div class="field check">
    <label><input type="checkbox" .checked=${checked} @change=${(event: Event) => onChange((event.target as HTMLInputElement).checked)} />${label}</label>
  </div>`;
}

export function select(
  label: string,
  choices: readonly string[],
  chosen: string,
  onChange: (choice: string) => void,
): View {
  return html`<div class="field">
    <label>
      <span class="label">${label}</span>
      <select aria-label=${label} @change=${(event: Event) => onChange((event.target as HTMLSelectElement).value)}>
        ${choices.map((choice) => html`<option value=${choice} .selected=${choice === chosen}>${choice}</option>`)}
      </select>
    </label>
  </div>`;
}
