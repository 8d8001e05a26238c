/** A place in the plan, which a widget can read, change and find the problems of. */
import type { Problem } from "../generated/report.ts";
import { isRecord } from "./doc.ts";
import type { Session } from "./session.ts";

type Step = string | number;
type Item<T> = T extends readonly (infer Element)[] ? Element : never;

export class Field<T> {
  constructor(
    readonly session: Session,
    readonly steps: readonly Step[] = [],
    private readonly draft?: { steps: readonly Step[]; value: unknown },
  ) {}

  private get plan(): unknown {
    const { plan } = this.session.doc;
    return this.draft ? replaced(plan, this.draft.steps, this.draft.value) : plan;
  }

  /** The JSON Pointer by which problems name this place. */
  get path(): string {
    return this.steps.map((step) => `/${String(step).replaceAll("~", "~0").replaceAll("/", "~1")}`).join("");
  }

  /** What stands here now. A hand-written plan may hold anything, whatever the type says. */
  get value(): T | undefined {
    return (this.steps.reduce(child, this.plan) ?? undefined) as T | undefined;
  }

  at<K extends keyof NonNullable<T> & Step>(key: K): Field<NonNullable<NonNullable<T>[K]>> {
    return new Field(this.session, [...this.steps, key], this.draft);
  }

  /** The same place, as one of the forms that it can take. */
  as<Form>(): Field<Form> {
    return new Field(this.session, this.steps, this.draft);
  }

  /** How many items this list has. */
  get length(): number {
    return Array.isArray(this.value) ? this.value.length : 0;
  }

  item(index: number): Field<Item<T>> {
    return new Field(this.session, [...this.steps, index], this.draft);
  }

  /** An item after the last, which joins the plan only when it is edited. Until then it can be no error. */
  draftItem(value: Item<T>): Field<Item<T>> {
    const steps = [...this.steps, this.length];
    return new Field(this.session, steps, { steps, value });
  }

  items(): Field<Item<T>>[] {
    return Array.from({ length: this.length }, (_, index) => this.item(index));
  }

  /** `undefined` takes a field out of its object, or an item out of its list. */
  set(value: T | undefined): void {
    this.write(value, undefined);
  }

  /** As `set`, for a keystroke: a run of them is undone as one. */
  type(value: T | undefined): void {
    this.write(value, this.path);
  }

  push(...items: Item<T>[]): void {
    this.write([...(Array.isArray(this.value) ? this.value : []), ...items], undefined);
  }

  /** The problems at this place and inside it. */
  get problems(): Problem[] {
    const path = this.path;
    return this.session.problems.filter(({ at }) => at.path === path || at.path.startsWith(`${path}/`));
  }

  /** The problems at this very place. */
  get ownProblems(): Problem[] {
    const path = this.path;
    return this.session.problems.filter(({ at }) => at.path === path);
  }

  private write(value: unknown, burst: string | undefined): void {
    const { doc } = this.session;
    this.session.edit({ ...doc, plan: replaced(this.plan, this.steps, value) as typeof doc.plan }, burst);
  }
}

/** The steps of a JSON Pointer, as `Field.path` writes it. */
export function stepsOf(path: string): Step[] {
  const step = (text: string): Step =>
    /^(0|[1-9]\d{0,8})$/.test(text) ? Number(text) : text.replaceAll("~1", "/").replaceAll("~0", "~");
  return path.split("/").slice(1).map(step);
}

function child(parent: unknown, step: Step): unknown {
  const isParent = typeof parent === "object" && parent !== null && Object.hasOwn(parent, step);
  return isParent ? (parent as Record<Step, unknown>)[step] : undefined;
}

function replaced(parent: unknown, [step, ...rest]: readonly Step[], value: unknown): unknown {
  if (step === undefined) return value;
  if (value === undefined && child(parent, step) === undefined) return parent;
  const next = replaced(child(parent, step), rest, value);
  if (typeof step === "number") {
    const items: unknown[] = Array.isArray(parent) ? [...parent] : [];
    if (next === undefined) items.splice(step, 1);
    else items[step] = next;
    return items;
  }
  const fields = isRecord(parent) ? parent : {};
  if (next !== undefined) return { ...fields, [step]: next };
  return Object.fromEntries(Object.entries(fields).filter(([name]) => name !== step));
}
