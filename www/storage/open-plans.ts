/** The plans that this tab has opened: the one in front, and those put aside. */
import { type Doc, titleOf } from "../state/doc.ts";
import type { PlanChoice } from "../state/open.ts";
import { Session } from "../state/session.ts";
import { Autosave } from "./autosave.ts";
import { openPlanId } from "./preferences.ts";
import { forget, load, storedPlans } from "./store.ts";

export interface RecentPlan extends PlanChoice {
  /** Missing for a plan that storage would not take, which lasts only as long as this tab. */
  savedAt?: number;
  open(): Promise<void>;
  forget(): Promise<void>;
}

export class OpenPlans {
  front: Autosave;
  recent: RecentPlan[] = [];
  /** Put aside, but not safe in storage. */
  private unsaved: Autosave[] = [];

  constructor(
    doc: Doc,
    private readonly onChange: () => void,
  ) {
    this.front = this.watched(new Autosave(new Session(doc)));
  }

  get isAtRisk(): boolean {
    return [this.front, ...this.unsaved].some((kept) => kept.isAtRisk);
  }

  open(doc: Doc): void {
    this.bringToFront(this.watched(new Autosave(new Session(doc))));
  }

  async openStored(id: string): Promise<void> {
    await this.front.flush();
    if (id === this.front.id) return;
    const stored = await load(id);
    this.bringToFront(this.watched(new Autosave(new Session(stored.doc), stored)));
  }

  async listRecent(): Promise<void> {
    await Promise.all([this.front, ...this.unsaved].map((kept) => kept.flush()));
    this.unsaved = this.unsaved.filter((kept) => kept.isAtRisk);
    const inTab = this.unsaved.map(
      (kept): RecentPlan => ({
        group: "Recent",
        title: titleOf(kept.session.doc.plan),
        load: async () => kept.session.doc,
        open: async () => this.bringToFront(kept),
        forget: async () => this.takeOffList(kept),
      }),
    );
    const inStorage = (await storedPlans().catch(() => [])).map(
      ({ id, plan, savedAt }): RecentPlan => ({
        group: "Recent",
        title: titleOf(plan),
        savedAt,
        load: async () => (await load(id)).doc,
        open: () => this.openStored(id),
        forget: () => this.removeStored(id),
      }),
    );
    this.recent = [...inTab, ...inStorage];
    this.onChange();
  }

  private async removeStored(id: string): Promise<void> {
    await forget(id);
    if (id === this.front.id) this.front.forgetStored();
  }

  private watched(kept: Autosave): Autosave {
    kept.session.subscribe(() => {
      if (kept !== this.front) return;
      if (kept.id !== undefined && kept.id !== openPlanId.value) openPlanId.value = kept.id;
      this.onChange();
    });
    return kept;
  }

  private bringToFront(kept: Autosave): void {
    this.front.session.close();
    this.takeOffList(kept);
    this.unsaved.unshift(this.front);
    this.front = kept;
    openPlanId.value = kept.id;
    this.onChange();
    this.listRecent();
  }

  private takeOffList(kept: Autosave): void {
    this.unsaved = this.unsaved.filter((other) => other !== kept);
  }
}
