/** An M/M/s queue: Poisson arrivals, exponential service, one line, first come first served. */
import { Random } from "../random.ts";

const ARRIVALS_PER_SECOND = 18;
const SERVICES_PER_SECOND = 5;

/** What was measured in one interval, by variable. Times are in seconds. */
export type Measures = Map<string, number>;

export class Queue {
  /** When each server is next free. */
  readonly #freeAt: number[];
  readonly #random: Random;
  #now: number;

  constructor(servers: number, seed: number, start = 0) {
    this.#freeAt = Array(servers).fill(start);
    this.#random = new Random(seed);
    this.#now = start;
  }

  get servers(): number {
    return this.#freeAt.length;
  }

  loseServer(): void {
    this.#freeAt.pop();
  }

  addServer(): void {
    this.#freeAt.push(this.#now);
  }

  /** Serves everyone who arrives before `end`. */
  runUntil(end: number): Measures {
    const freeAt = this.#freeAt;
    const services = freeAt.map((): number[] => []);
    const waits: number[] = [];
    const gap = () => this.#random.exponential(ARRIVALS_PER_SECOND);
    for (let arrival = this.#now + gap(); arrival < end; arrival += gap()) {
      const firstFree = Math.min(...freeAt);
      const server = freeAt.indexOf(firstFree);
      const wait = Math.max(firstFree - arrival, 0);
      const service = this.#random.exponential(SERVICES_PER_SECOND);
      freeAt[server] = arrival + wait + service;
      services[server]?.push(service);
      waits.push(wait);
    }
    this.#now = end;
    return new Map([
      ["servers", this.servers],
      ["wait", mean(waits)],
      ...services.map((times, server) => [`service${server + 1}`, mean(times)] as const),
    ]);
  }
}

export function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}
