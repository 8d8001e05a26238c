/** Keeps a report up to date with a changing plan, through a worker that may be ended at any time. */
import { planToJson } from "../core/json.ts";
import { errorReport } from "../core/problems.ts";
import { engine, INTERRUPTED } from "../engine/client.ts";
import type { Progress } from "../engine/operations.ts";
import type { Problem, Report } from "../generated/report.ts";
import type { Doc } from "./doc.ts";

/** Work that an edit has outdated is ended after this long. Shorter work is cheaper to wait for than the caches are to refill. */
const PATIENCE_MS = 600;

export interface Result {
  /** What was evaluated. It lags behind the edits. */
  readonly doc: Doc;
  readonly report: Report;
}

let slots = 0;

export class Evaluator {
  result?: Result;
  progress?: Progress;
  /** Set when the user cancelled or the worker crashed, until the next edit or retry. */
  halted?: "cancelled" | "crashed";
  private readonly slot = slots++;
  private wanted?: Doc;
  private running?: Promise<void>;
  private startedAt = 0;
  private impatience?: ReturnType<typeof setTimeout>;
  /** What the worker has been told, in which of its lives. */
  private told = { life: -1, data: new Map() as Doc["data"], doc: undefined as Doc | undefined };

  constructor(private readonly onChange: () => void) {}

  get busy(): boolean {
    return this.running !== undefined;
  }

  want(doc: Doc): void {
    this.wanted = doc;
    this.halted = undefined;
    if (this.running) {
      this.impatience ??= setTimeout(() => engine.stop(), this.startedAt + PATIENCE_MS - performance.now());
    } else {
      this.running = this.catchUp().finally(() => {
        this.running = undefined;
        if (!this.halted && this.wanted && this.wanted !== this.result?.doc) this.want(this.wanted);
        this.onChange();
      });
    }
  }

  /** Resolves when the result is that of the latest plan, or the work was halted. */
  async settled(): Promise<void> {
    while (this.running) await this.running;
  }

  cancel(): void {
    this.halted = "cancelled";
    this.result = undefined;
    engine.stop();
    this.onChange();
  }

  /** Makes a call about the latest plan, first telling a restarted worker all that it lost. */
  async withSlot<T>(call: (slot: number) => Promise<T>): Promise<T> {
    for (;;) {
      await this.settled();
      const { wanted, halted } = this;
      try {
        if (wanted && (this.told.life !== engine.life || this.told.doc !== wanted)) {
          // Once halted, only the files: the studies are what would not finish.
          await this.send(wanted, halted ? { simcred: 1, files: wanted.plan.files } : wanted.plan);
        }
        return await call(this.slot);
      } catch (problem) {
        if (problem !== INTERRUPTED) throw problem;
      }
    }
  }

  /** Frees the worker's copy. It is sent again if it is needed again. */
  release(): void {
    if (this.told.life === engine.life) engine.call("close", [this.slot]).catch(() => {});
    this.told.life = -1;
  }

  private async catchUp(): Promise<void> {
    let crashedOn: Doc | undefined;
    while (this.wanted && !this.halted) {
      const doc = this.wanted;
      this.startedAt = performance.now();
      try {
        this.result = { doc, report: await this.send(doc, doc.plan) };
        if (doc === this.wanted) return;
        this.onChange();
      } catch (problem) {
        if (problem === INTERRUPTED || doc !== this.wanted) continue;
        // A fresh worker has all its memory again, so one more try may well succeed.
        if (crashedOn === doc) {
          this.result = { doc, report: errorReport(problem as Problem) };
          this.halted = "crashed";
        }
        crashedOn = doc;
      } finally {
        clearTimeout(this.impatience);
        this.impatience = this.progress = undefined;
      }
    }
  }

  /** Files cross once: only those that changed are sent. */
  private async send(doc: Doc, plan: Doc["plan"]): Promise<Report> {
    const known: Doc["data"] = this.told.life === engine.life ? this.told.data : new Map();
    this.told = { life: engine.life, data: doc.data, doc };
    const changed = [...new Set([...known.keys(), ...doc.data.keys()])].filter(
      (name) => known.get(name) !== doc.data.get(name),
    );
    const sent = changed.map((name) => engine.call("setFile", [this.slot, name, doc.data.get(name)]));
    const evaluated = engine.call("evaluate", [this.slot, planToJson(plan)], (progress) => {
      this.progress = progress;
      this.onChange();
    });
    await Promise.all([...sent, evaluated]);
    return evaluated;
  }
}
