/** The merged tree on screen. Only the rows in sight are in the document, so its size hardly matters. */
import { html, nothing, type PropertyValues } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { LightElement, type View } from "../../widgets/element.ts";
import { formatCount } from "../../widgets/format.ts";
import { formula, segmented } from "../../widgets/layout.ts";
import {
  ancestorsOf,
  differs,
  flatten,
  type Merged,
  type MergedClass,
  parentLabels,
  STATUS_WORDS,
  search,
  type TreeRow,
} from "./merged.ts";

/** In pixels, as in the style sheet. */
const ROW_HEIGHT = 26;
const ROWS_IN_SIGHT = 18;
const SPARE_ROWS = 12;
/** A tree up to this size is shown whole. */
const SMALL = 40;
const DEEPEST_INDENT = 24;
const ROWS_IN_REPORT = 80;

type Scope = "differences" | "all";

let trees = 0;

@customElement("simcred-ontology-tree")
export class OntologyTree extends LightElement {
  @property({ attribute: false }) merged!: Merged;
  @property({ attribute: false }) selected?: MergedClass;
  @property({ attribute: false }) onSelect!: (item: MergedClass) => void;
  @state() private chosenScope?: Scope;
  @state() private query = "";
  /** What the user opened or closed, by key. */
  @state() private opened = new Map<string, boolean>();
  @state() private firstInSight = 0;

  private readonly idStem = `ontology-tree-${trees++}`;
  private rows: TreeRow[] = [];
  private scope: Scope = "all";
  private found = 0;
  private hasNewSelection = false;
  private wasDrawn = false;

  protected override willUpdate(changed: PropertyValues): void {
    if (["merged", "chosenScope", "query", "opened"].some((name) => changed.has(name))) this.layOut();
    const { selected } = this;
    this.wasDrawn = this.hasUpdated;
    this.hasNewSelection = changed.has("selected") && changed.get("selected")?.key !== selected?.key;
    if (selected && this.hasNewSelection && this.indexOfSelected() < 0) {
      this.query = "";
      if (!differs(selected)) this.chosenScope = "all";
      for (const { key } of ancestorsOf([selected])) this.opened.set(key, true);
      this.layOut();
    }
  }

  private layOut(): void {
    const { classes, roots } = this.merged;
    const isSearch = this.query.trim() !== "";
    const wanted = new Set(isSearch ? search(this.merged, this.query) : classes.filter(differs));
    const leading = ancestorsOf(wanted);
    const isSmall = classes.length <= SMALL;
    this.found = wanted.size;
    if (!isSearch) this.scope = this.chosenScope ?? (isSmall || wanted.size === 0 ? "all" : "differences");
    const showsAll = this.scope === "all" && !isSearch;
    this.rows = flatten(
      roots,
      (item) => showsAll || wanted.has(item) || leading.has(item),
      (item) => this.opened.get(item.key) ?? (isSmall || leading.has(item) || (roots.length === 1 && !item.above)),
    );
  }

  protected override updated(): void {
    const index = this.hasNewSelection ? this.indexOfSelected() : -1;
    if (index < 0 || !this.viewport) return;
    // The class may have been picked in a table far below.
    if (this.wasDrawn) this.viewport.scrollIntoView({ block: "nearest" });
    const { scrollTop, clientHeight } = this.viewport;
    this.viewport.scrollTop = Math.min(
      index * ROW_HEIGHT,
      Math.max(scrollTop, (index + 1) * ROW_HEIGHT - clientHeight),
    );
  }

  protected override render(): View {
    const scopes = [
      ["differences", "Differences"],
      ["all", "All classes"],
    ] as const;
    const count = formatCount(this.found, "class", "classes");
    return html`
      <div class="toolbar">
        <input
          type="search" aria-label="Search the classes" placeholder="Search the classes" .value=${live(this.query)}
          @input=${(event: Event) => this.restart(this.chosenScope, (event.target as HTMLInputElement).value)}
        />
        ${segmented<Scope>("Classes shown", scopes, { value: this.scope, set: (scope) => this.restart(scope, "") })}
        <span class="hint" aria-live="polite">${this.query.trim() ? `${count} found` : `Differences in ${count}`}</span>
      </div>
      ${this.rows.length > 0 ? this.tree() : nothing}`;
  }

  private tree(): View {
    const first = Math.max(0, Math.min(this.firstInSight, this.rows.length - ROWS_IN_SIGHT) - SPARE_ROWS);
    const drawn = this.rows.slice(first, first + ROWS_IN_SIGHT + 2 * SPARE_ROWS);
    const active = drawn.find(({ item }) => item === this.selected);
    const onScroll = (): void => {
      this.firstInSight = Math.floor((this.viewport?.scrollTop ?? 0) / ROW_HEIGHT);
    };
    return html`<div
      class="ontology-tree" role="tree" tabindex="0" aria-label="Both hierarchies, merged"
      aria-activedescendant=${active ? this.idOf(active.item) : nothing} @scroll=${onScroll} @keydown=${this.onKey}
    >
      <div role="presentation" .style=${`height: ${this.rows.length * ROW_HEIGHT}px; padding-top: ${first * ROW_HEIGHT}px`}>
        ${drawn.map((row) => this.row(row))}
      </div>
    </div>`;
  }

  private row({ item, level, isOpen, position, siblings }: TreeRow): View {
    const toggle = (event: Event): void => {
      if (isOpen === undefined) return;
      event.stopPropagation();
      this.setOpen(item, !isOpen);
    };
    return html`<div
      id=${this.idOf(item)} class="ontology-row ontology-${item.status}" role="treeitem" aria-level=${level}
      aria-posinset=${position} aria-setsize=${siblings} aria-expanded=${isOpen ?? nothing}
      aria-selected=${item === this.selected} .style=${`--indent: ${Math.min(level - 1, DEEPEST_INDENT)}`}
      @click=${() => this.onSelect(item)} @dblclick=${toggle}
    >
      <span class="ontology-twisty" @click=${toggle} @dblclick=${(event: Event) => event.stopPropagation()}></span>
      <span class="ontology-label">${item.label}</span>
      ${item.status === "same" ? nothing : html`<span class="ontology-tag">${STATUS_WORDS[item.status]}</span>`}
      ${item.differsInProperties ? html`<span class="ontology-tag warning">properties differ</span>` : nothing}
      ${item.status === "moved" ? html`<span class="hint">was under ${parentLabels(item, 0)}</span>` : nothing}
    </div>`;
  }

  private onKey(event: KeyboardEvent): void {
    const index = this.indexOfSelected();
    const row = this.rows[index];
    const last = this.rows.length - 1;
    const targets: Record<string, number> = {
      ArrowDown: index + 1,
      ArrowUp: index - 1,
      ArrowRight: row?.isOpen ? index + 1 : index,
      ArrowLeft: row?.item.above ? this.rows.findIndex(({ item }) => item === row.item.above) : index,
      PageDown: index + ROWS_IN_SIGHT,
      PageUp: index - ROWS_IN_SIGHT,
      Home: 0,
      End: last,
    };
    const target = targets[event.key];
    if (target === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const next = this.rows[Math.max(0, Math.min(last, target))];
    if (row && event.key === (row.isOpen ? "ArrowLeft" : "ArrowRight") && row.isOpen !== undefined) {
      this.setOpen(row.item, !row.isOpen);
    } else if (next) this.onSelect(next.item);
  }

  private restart(scope: Scope | undefined, query: string): void {
    [this.chosenScope, this.query, this.opened, this.firstInSight] = [scope, query, new Map(), 0];
    this.viewport?.scrollTo(0, 0);
  }

  private setOpen(item: MergedClass, isOpen: boolean): void {
    this.opened = new Map(this.opened).set(item.key, isOpen);
  }

  private indexOfSelected(): number {
    return this.rows.findIndex(({ item }) => item === this.selected);
  }

  private idOf(item: MergedClass): string {
    return `${this.idStem}-${item.number}`;
  }

  private get viewport(): HTMLElement | null {
    return this.querySelector(".ontology-tree");
  }
}

/** For a report: the differences and the classes above them, as indented text. */
export function treeOnPaper({ classes, roots }: Merged): View {
  const leading = ancestorsOf(classes.filter(differs));
  const isShown = (item: MergedClass): boolean => classes.length <= SMALL || differs(item) || leading.has(item);
  const rows = flatten(roots, isShown, () => true);
  const lines = rows.slice(0, ROWS_IN_REPORT).map(({ item, level }) => {
    const marks = [
      item.status !== "same" && STATUS_WORDS[item.status],
      item.differsInProperties && "properties differ",
    ];
    const mark = differs(item) ? `  [${marks.filter(Boolean).join(", ")}]` : "";
    return `${"  ".repeat(Math.min(level - 1, DEEPEST_INDENT))}${item.label}${mark}`;
  });
  if (rows.length > lines.length) lines.push(`… and ${formatCount(rows.length - lines.length, "more row")}`);
  return lines.length > 0 ? formula(...lines) : nothing;
}
