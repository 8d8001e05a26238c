const MAX_STEPS = 200;

/** Keystrokes in one field count as one step until the typing pauses for this long. */
const PAUSE_MS = 1000;

/** Undo and redo over values that are never changed in place. */
export class History<T> {
  private past: T[] = [];
  private future: T[] = [];
  private last?: { burst: string; at: number };

  readonly first: T;

  constructor(public present: T) {
    this.first = present;
  }

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  /** Quick successive changes with the same `burst` are undone together. */
  push(next: T, burst?: string): void {
    const now = performance.now();
    const continues = burst !== undefined && this.last?.burst === burst && now - this.last.at < PAUSE_MS;
    if (!continues) this.past = [...this.past.slice(1 - MAX_STEPS), this.present];
    this.last = burst === undefined ? undefined : { burst, at: now };
    this.present = next;
    this.future = [];
  }

  undo(): void {
    this.move(this.past, this.future);
  }

  redo(): void {
    this.move(this.future, this.past);
  }

  private move(from: T[], to: T[]): void {
    const next = from.pop();
    if (next === undefined) return;
    to.push(this.present);
    this.present = next;
    this.last = undefined;
  }
}
