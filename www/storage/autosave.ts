/** Keeps one open plan in the browser's storage as it changes, and knows whether that worked. */
import type { Doc } from "../state/doc.ts";
import type { Session } from "../state/session.ts";
import { type Revision, store } from "./store.ts";

const DELAY_MS = 250;

export class Autosave {
  /** Why the last attempt failed. */
  failure?: "full" | "forbidden";
  /** The latest version that exists somewhere else too: as an example, a link or a file. */
  elsewhere?: Doc;
  private saving = Promise.resolve();
  private timer?: ReturnType<typeof setTimeout>;
  private seen: Doc;

  constructor(
    readonly session: Session,
    private stored?: { revision: Revision; doc: Doc },
  ) {
    this.seen = this.elsewhere = session.doc;
    session.subscribe(() => {
      if (session.doc === this.seen) return;
      this.seen = session.doc;
      this.timer ??= setTimeout(() => this.save(), DELAY_MS);
    });
  }

  get id(): string | undefined {
    return this.stored?.revision.id;
  }

  get isStored(): boolean {
    return this.session.doc === this.stored?.doc;
  }

  /** Whether closing the tab would lose work. */
  get isAtRisk(): boolean {
    return !this.isStored && this.session.doc !== this.elsewhere;
  }

  /** For a plan that was removed from storage while it is open. Its next edit is kept anew. */
  forgetStored(): void {
    this.stored = undefined;
  }

  /** Saves an edit that is still waiting for its delay. */
  flush(): Promise<void> {
    return this.timer === undefined ? this.saving : this.save();
  }

  save(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.saving = this.saving.then(async () => {
      const { doc } = this.session;
      try {
        if (!this.isStored) this.stored = { revision: await store(doc, this.stored), doc };
        this.failure = undefined;
      } catch (error) {
        this.failure = error instanceof Error && error.name === "QuotaExceededError" ? "full" : "forbidden";
      }
      this.session.changed();
    });
    return this.saving;
  }
}
