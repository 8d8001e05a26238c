/** The actions on a plan as a whole. */
import { html, nothing } from "lit";
import { EMPTY_DOC } from "../state/doc.ts";
import type { Autosave } from "../storage/autosave.ts";
import { theme } from "../storage/preferences.ts";
import type { View } from "../widgets/element.ts";
import { button } from "../widgets/layout.ts";
import { openDialog } from "./open-dialog.ts";
import { reportDialog } from "./report-dialog.ts";
import { saveDialog } from "./save-dialog.ts";
import { shareDialog } from "./share-dialog.ts";
import type { Workbench } from "./workbench.ts";

const STORAGE_FAILURES = {
  full: "Browser storage is full, so changes are not kept. Save to a file.",
  forbidden: "Browser storage is not available, so changes are not kept. Save to a file.",
};

export function bar(bench: Workbench): View {
  const { session } = bench;
  const newPlan = (): void => {
    bench.open(EMPTY_DOC);
    bench.session.go({ page: "add" });
  };
  const skip = (): void => document.querySelector("main")?.focus();
  return html`<header class="bar">
    <button class="skip" @click=${skip}>Skip to the content</button>
    <span class="brand">
      <svg viewBox="0 0 20 20" aria-hidden="true"><path d="M2 15C7 15 7 4 11 4s3 7 7 7"/><path d="M2 17c6 0 6-8 9-8s3 7 7 7"/></svg>simcred
    </span>
    <div class="bar-group">
      ${button("New plan", newPlan)}
      ${button("Open", () => bench.show(openDialog(bench)))}
      ${button("Save", () => bench.show(() => saveDialog(bench)))}
      ${button("Share", () => bench.show(shareDialog(bench)))}
      ${button("Report", () => bench.show(reportDialog(bench)))}
    </div>
    <div class="bar-group">
      ${button("Undo", () => session.undo(), { disabled: !session.history.canUndo })}
      ${button("Redo", () => session.redo(), { disabled: !session.history.canRedo })}
    </div>
    ${keeping(bench.plans.front)}${themeChoice(bench)}
  </header>`;
}

function keeping({ failure, isStored, id }: Autosave): View {
  if (failure) return html`<span class="keeping warning" role="alert">${STORAGE_FAILURES[failure]}</span>`;
  return html`<span class="keeping">${isStored ? "Kept in this browser" : id ? "Keeping…" : nothing}</span>`;
}

function themeChoice({ session }: Workbench): View {
  const choose = (event: Event): void => {
    theme.value = (event.target as HTMLSelectElement).value || undefined;
    session.changed();
  };
  const choices = [
    ["", "Auto"],
    ["light", "Light"],
    ["dark", "Dark"],
  ];
  return html`<select class="quiet theme" aria-label="Theme" title="Theme" @change=${choose}>
    ${choices.map(([value, label]) => html`<option value=${value} ?selected=${value === (theme.value ?? "")}>${label}</option>`)}
  </select>`;
}
