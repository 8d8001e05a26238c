import type { Doc } from "../state/doc.ts";
import type { Session } from "../state/session.ts";
import type { OpenPlans } from "../storage/open-plans.ts";
import type { View } from "../widgets/element.ts";
import type { PickedFile } from "../widgets/transfer.ts";

/** What dialogs and actions need of the page that holds them. */
export interface Workbench {
  readonly plans: OpenPlans;
  readonly session: Session;
  /** The dropped files that a dialog is asking about. Files that are dropped meanwhile join them. */
  waiting: readonly PickedFile[];
  /** Opens a plan as a new document. The present one stays among the recent plans. */
  open(doc: Doc): void;
  /** Lets the user choose files, and takes them as if they were dropped. */
  browse(): void;
  /** Shows a dialog, which is drawn again at every change; or closes it. */
  show(dialog: (() => View) | undefined, onClose?: () => void): void;
}
