import type { Problem } from "../generated/report.ts";

/** Both are missing until the first reply. */
export interface Reply<T> {
  answer?: T;
  problem?: Problem;
}

interface Entry extends Reply<unknown> {
  /** What the answer was asked about. */
  basis: readonly unknown[];
}

/** How many replies are kept beyond those that the latest drawing used. */
const MAX_SPARE = 300;

/** Lets a view, which cannot wait, use answers that take time. */
export class Answers {
  private readonly entries = new Map<string, Entry>();
  private readonly pending = new Set<Promise<unknown>>();
  /** The keys that the drawing under way has used. */
  private readonly used = new Set<string>();

  constructor(private readonly onChange: () => void) {}

  /**
   * The reply to the question `key`, which is asked again whenever a part of `basis` changes.
   * Meanwhile the earlier reply stands, so that a picture does not flicker at each keystroke;
   * but not if it `mustBeFresh`, as one that the user may act on.
   */
  get<T>(key: string, basis: readonly unknown[], ask: () => Promise<T>, mustBeFresh = false): Reply<T> {
    let entry = this.entries.get(key);
    if (!entry || basis.some((part, index) => part !== entry?.basis[index]))
      entry = this.renew(key, mustBeFresh ? { basis } : { ...entry, basis }, ask);
    // A Map keeps the order of insertion, which this makes the order of use.
    this.entries.delete(key);
    this.entries.set(key, entry);
    if (this.used.size === 0) queueMicrotask(() => this.forgetOldest());
    this.used.add(key);
    return entry as Reply<T>;
  }

  get busy(): boolean {
    return this.pending.size > 0;
  }

  async settled(): Promise<void> {
    while (this.busy) await Promise.all(this.pending);
  }

  /** Only after a drawing, and none of its own: it would ask for those again without end. */
  private forgetOldest(): void {
    for (const key of this.entries.keys()) {
      if (this.entries.size <= this.used.size + MAX_SPARE) break;
      this.entries.delete(key);
    }
    this.used.clear();
  }

  private renew(key: string, entry: Entry, ask: () => Promise<unknown>): Entry {
    const asking = ask()
      .then(
        (answer) => ({ answer, problem: undefined }),
        (problem: Problem) => ({ answer: undefined, problem }),
      )
      .then((reply) => {
        this.pending.delete(asking);
        if (this.entries.get(key) === entry) Object.assign(entry, reply);
        this.onChange();
      });
    this.pending.add(asking);
    return entry;
  }
}
