/** Where settings are written: in the study's defaults, for all variables, or in one variable. */
import type { Field } from "../../state/field.ts";
import { CATALOG, comparesSeries, type FieldName, hasData, listOf, ownFieldsOf, settingsOf } from "./catalog.ts";
import type { CredibilityView, Node, Settings, Study } from "./types.ts";

/** Settings that are shared, or set apart, together. */
interface Topic {
  name: string;
  fields: readonly FieldName[];
}

const OF_METHODS = new Set(CATALOG.methods.flatMap(({ id }) => ownFieldsOf(id)));

export const CRITERION: Topic = { name: "criterion", fields: ["method", "limits", "criterion", ...OF_METHODS] };
export const TIME: Topic = { name: "window and periods", fields: ["window", "resample", "max_gap", "min_coverage"] };

export class Scope {
  readonly study: Study;
  readonly node: Node;
  /** Whether the topic's settings are written in the defaults. */
  readonly isShared: boolean;

  constructor(
    readonly view: CredibilityView,
    readonly index: number,
    readonly topic: Topic,
  ) {
    this.study = view.field.value as Study;
    this.node = listOf(this.study.nodes)[index] ?? { id: "" };
    const isApart = this.isGivenIn(this.node) || this.keptApart.value;
    this.isShared = hasData(this.node) && this.study.defaults != null && !isApart;
  }

  get field(): Field<Settings> {
    return this.isShared ? this.view.field.at("defaults") : this.view.field.at("nodes").item(this.index).as();
  }

  /** What holds for the variable, wherever it is written. */
  get settings(): Settings {
    return settingsOf(this.study, this.node);
  }

  /** What the variable would take for a setting that it leaves out. */
  get inherited(): Settings {
    return this.isShared || !hasData(this.node) ? {} : (this.study.defaults ?? {});
  }

  /** The positions of the variables that a change here applies to. */
  get reach(): number[] {
    if (!this.isShared) return [this.index];
    return listOf(this.study.nodes).flatMap((node, index) => (hasData(node) && !this.isGivenIn(node) ? [index] : []));
  }

  isGivenIn(settings: Partial<Node> | null | undefined): boolean {
    return this.topic.fields.some((field) => settings?.[field] != null);
  }

  /** Gives the variable its own copy of the shared settings, with any `changes`. */
  setApart(changes: Settings = {}): void {
    const node = { ...this.node, ...this.within(this.settings), ...changes };
    if (this.isGivenIn(node)) this.replaceNode(node);
    else this.keptApart.set(true);
  }

  rejoin(): void {
    this.keptApart.set(false);
    this.replaceNode(this.without(this.node));
  }

  /** Makes the variable's settings those of all that compare series. */
  shareWithAll(): void {
    const { study } = this;
    const defaults = { ...this.without(study.defaults ?? {}), ...this.within(this.settings) };
    const nodes = study.nodes?.map((node) => (comparesSeries(study, node) ? this.without(node) : node));
    this.keptApart.set(false);
    this.view.field.set({ ...study, defaults, nodes });
  }

  /** A variable that is set apart may have no setting yet to show it. */
  private get keptApart() {
    return this.view.local(`own ${this.topic.name} of ${this.node.id}`, false);
  }

  private replaceNode(node: Node): void {
    this.view.field.at("nodes").item(this.index).set(node);
  }

  private within(settings: Settings): Settings {
    return only(settings, (field) => this.topic.fields.includes(field));
  }

  private without<T extends Partial<Node>>(settings: T): T {
    return only(settings, (field) => !this.topic.fields.includes(field));
  }
}

/** A variable, or the defaults, with only some of its fields. */
export function only<T extends Partial<Node>>(settings: T, keeps: (field: FieldName) => boolean): T {
  return Object.fromEntries(Object.entries(settings).filter(([field]) => keeps(field as FieldName))) as T;
}
