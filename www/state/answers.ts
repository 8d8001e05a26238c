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

const MAX_ENTRIES = 300;

/** Lets a view, which cannot wait, use answers that take time. */
export class Answers {
  private readonly entries = new Map<string, Entry>();
  private readonly pending = new Set<Promise<unknown>>();

  constructor(private readonly onChange: () => void) {}

  /**
   * The reply to the question `key`, which is asked again whenever a part of `basis` changes.
   * Meanwhile the earlier reply stands, so that a picture does not flicker at each keystroke.
   */
  get<T>(key: string, basis: readonly unknown[], ask: () => Promise<T>): Reply<T> {
    let entry = this.entries.get(key);
    if (!entry || basis.some((part, index) => part !== entry?.basis[index]))
      entry = this.renew(key, { ...entry, basis }, ask);
    // A Map keeps the order of insertion, which this makes the order of use.
    this.entries.delete(key);
    this.entries.set(key, entry);
    if (this.entries.size > MAX_ENTRIES) this.entries.delete(this.entries.keys().next().value ?? key);
    return entry as Reply<T>;
  }

  get busy(): boolean {
    return this.pending.size > 0;
  }

  async settled(): Promise<void> {
    while (this.busy) await Promise.all(this.pending);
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
