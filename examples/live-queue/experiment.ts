/** A system and its model run side by side, and an `Auditor` compares them. This is the part to copy. */
import { Auditor, type AuditRules, type LiveAudit } from "simcred";
import { type Measures, mean, Queue } from "./queue.ts";

export const INTERVAL_SECONDS = 300;
export const INTERVALS_AHEAD = 3;
const REPLICATIONS = 10;

export const RULES = {
  threshold: 0.5,
  conditions: [
    { id: "structure", type: "or" },
    { id: "waiting", type: "and", weight: 0.4 },
    { id: "service", type: "and", weight: 0.2 },
  ],
  variables: [
    { name: "servers", condition: "structure", technique: "single" },
    { name: "wait", condition: "waiting", technique: "single_multiple", tolerance: 0.5 },
    { name: "service*", condition: "service", technique: "single_multiple", tolerance: 0.1 },
  ],
} satisfies AuditRules;

export interface Step {
  audit: LiveAudit;
  observed: Measures;
  predicted: Measures;
}

export class Experiment {
  /** Stands in for the real thing. */
  readonly system = new Queue(5, 1);
  /** The model's means at the times still to come, kept only to be drawn. */
  readonly forecast = new Map<number, Measures>();
  now = 0;
  readonly #auditor: Auditor;
  #replications: Queue[] = [];

  private constructor(auditor: Auditor) {
    this.#auditor = auditor;
    this.remodel();
  }

  static async start(): Promise<Experiment> {
    return new Experiment(await Auditor.create(RULES));
  }

  get modelServers(): number {
    return this.#replications[0]?.servers ?? 0;
  }

  /** Observes the system for one interval, audits it, and predicts one interval further. */
  step(): Step {
    this.now += INTERVAL_SECONDS;
    const observed = this.system.runUntil(this.now);
    for (const [variable, value] of observed) this.#auditor.addSystem(this.now, variable, value);
    const audit = this.#auditor.audit(this.now);

    const predicted = this.forecast.get(this.now) ?? new Map();
    this.forecast.delete(this.now);
    this.#predict(this.now + INTERVALS_AHEAD * INTERVAL_SECONDS);
    return { audit, observed, predicted };
  }

  /** Builds the model anew from the system as it is, and replaces the old model's predictions. */
  remodel(): void {
    const replication = (_: unknown, index: number) => new Queue(this.system.servers, this.now + index + 2, this.now);
    this.#replications = Array.from({ length: REPLICATIONS }, replication);
    this.#auditor.forgetPredictions();
    for (let ahead = 1; ahead <= INTERVALS_AHEAD; ahead++) this.#predict(this.now + ahead * INTERVAL_SECONDS);
  }

  #predict(time: number): void {
    const runs = this.#replications.map((queue) => queue.runUntil(time));
    const means: Measures = new Map();
    for (const variable of runs[0]?.keys() ?? []) {
      const values = runs.map((run) => run.get(variable) ?? Number.NaN);
      this.#auditor.addModel(time, variable, values);
      means.set(variable, mean(values));
    }
    this.forecast.set(time, means);
  }
}
