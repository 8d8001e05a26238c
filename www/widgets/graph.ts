/** A directed graph, laid out by dagre and drawn as SVG. */
import { Graph, layout } from "@dagrejs/dagre";
import { html, nothing, svg } from "lit";
import type { Verdict } from "../generated/report.ts";
import type { View } from "./element.ts";
import { formatCount } from "./format.ts";
import { remark } from "./layout.ts";
import "./graph.css";

/** Layout runs on the main thread, and takes about a fifth of a second at these sizes. */
const MAX_GRAPH_NODES = 120;
const MAX_GRAPH_EDGES = 200;

const MAX_LABEL = 28;
const CHARACTER_WIDTH = 6.8;
const MARKS: Record<Verdict, string> = { passed: "✓", failed: "✕", undecided: "?", error: "!" };

export interface GraphNode {
  id: string;
  label: string;
  /** A second line. */
  detail?: string;
  verdict?: Verdict;
  /** Drawn with round ends, as a state is. */
  round?: boolean;
  /** Gets an arrow from nowhere, as a start state does. */
  start?: boolean;
  /** On the path or at the step that is being shown. */
  highlighted?: boolean;
  selected?: boolean;
}

export interface GraphEdge {
  from: string;
  to: string;
  label?: string;
  dashed?: boolean;
  highlighted?: boolean;
}

export interface GraphOptions {
  description: string;
  nodes: readonly GraphNode[];
  edges: readonly GraphEdge[];
  direction?: "TB" | "LR";
  /** What highlighting is drawn in. */
  highlight?: string;
  onSelect?(id: string): void;
}

interface Point {
  x: number;
  y: number;
}

interface Placed {
  width: number;
  height: number;
  nodes: (Point & { width: number; height: number })[];
  edges: (Partial<Point> & { points: Point[] })[];
}

const layouts = new Map<string, Placed>();

export function graph(options: GraphOptions): View {
  const { nodes, description, onSelect } = options;
  const ids = new Set(nodes.map(({ id }) => id));
  const edges = options.edges.filter(({ from, to }) => ids.has(from) && ids.has(to));
  if (nodes.length === 0) return nothing;
  if (nodes.length > MAX_GRAPH_NODES || edges.length > MAX_GRAPH_EDGES) {
    return remark(
      `With ${formatCount(nodes.length, "node")} and ${formatCount(edges.length, "link")}, this is too large to draw.`,
    );
  }
  const placed = place(nodes, edges, options.direction ?? "TB");
  const { width, height } = placed;
  const style = `--highlight: ${options.highlight ?? "var(--accent)"}; min-width: ${Math.round(width * 0.7)}px`;
  return html`<div class="scroll graph-frame" tabindex="0" role="group" aria-label=${description}>
    <svg class="graph" viewBox="0 0 ${width} ${height}" width=${width} height=${height} .style=${style}
      role=${onSelect ? "group" : "img"} aria-label=${description}>
      ${edges.map((edge, index) => drawEdge(edge, placed.edges[index]))}
      ${edges.map((edge, index) => drawEdgeLabel(edge, placed.edges[index]))}
      ${nodes.map((node, index) => drawNode(node, placed.nodes[index], onSelect))}
    </svg>
  </div>`;
}

/** Long labels often differ only at their end, as a machine's outputs do. */
function short(label: string): string {
  const half = MAX_LABEL / 2;
  return label.length > MAX_LABEL ? `${label.slice(0, half)}…${label.slice(1 - half)}` : label;
}

function heading({ label, verdict }: GraphNode): string {
  return verdict ? `${MARKS[verdict]} ${short(label)}` : short(label);
}

/** Layouts are remembered by shape, so that selecting or highlighting moves nothing and costs nothing. */
function place(nodes: readonly GraphNode[], edges: readonly GraphEdge[], direction: string): Placed {
  const positions = new Map(nodes.map(({ id }, index) => [id, String(index)]));
  const boxes = nodes.map((node) => {
    const characters = Math.max(heading(node).length, short(node.detail ?? "").length * 0.9);
    return { width: Math.max(36, Math.ceil(characters * CHARACTER_WIDTH) + 22), height: node.detail ? 42 : 30 };
  });
  const links = edges.map(({ from, to, label }) => {
    const size = label ? { width: short(label).length * 6.2, height: 14, labelpos: "c" as const } : {};
    return { from: positions.get(from) ?? "", to: positions.get(to) ?? "", size };
  });
  const key = JSON.stringify([direction, boxes, links]);
  const known = layouts.get(key);
  if (known) return known;

  // dagre leaves no room at the sides for the label under a loop.
  const overhangs = links.map(({ from, to, size }) =>
    from === to && direction === "LR" ? ((size.width ?? 0) - (boxes[Number(from)]?.width ?? 0)) / 2 : 0,
  );
  const marginx = Math.max(22, ...overhangs);
  const drawing = new Graph({ multigraph: true });
  drawing.setGraph({ rankdir: direction, nodesep: 18, edgesep: 14, ranksep: 38, marginx, marginy: 10 });
  for (const [index, box] of boxes.entries()) drawing.setNode(String(index), { ...box });
  for (const [index, { from, to, size }] of links.entries()) drawing.setEdge(from, to, { ...size }, String(index));
  layout(drawing);
  const placed: Placed = {
    width: Math.ceil(drawing.graph().width),
    height: Math.ceil(drawing.graph().height),
    nodes: boxes.map((_, index) => drawing.node(String(index))),
    edges: links.map(({ from, to }, index) => {
      const route = drawing.edge(from, to, String(index));
      return from === to ? { ...route, points: loop(drawing.node(from), route, direction) } : route;
    }),
  };
  if (layouts.size > 20) layouts.clear();
  layouts.set(key, placed);
  return placed;
}

/** dagre leaves room for a loop and places its label, but its route for one does not touch the node. */
function loop(node: Placed["nodes"][number], label: Partial<Point>, direction: string): Point[] {
  const { x, y } = node;
  if (direction === "LR") {
    const side = y + node.height / 2;
    const far = Math.max(label.y ?? 0, side + 18);
    return [
      { x: x - 6, y: side },
      { x: x - 18, y: far },
      { x: x + 18, y: far },
      { x: x + 6, y: side },
    ];
  }
  const side = x + node.width / 2 - 1;
  const far = Math.max(label.x ?? 0, side + 20);
  return [
    { x: side, y: y - 5 },
    { x: far, y: y - 18 },
    { x: far, y: y + 18 },
    { x: side, y: y + 5 },
  ];
}

function drawNode(node: GraphNode, box: Placed["nodes"][number] | undefined, onSelect: GraphOptions["onSelect"]): View {
  if (!box) return nothing;
  const { x, y, width, height } = box;
  const classes = ["node", node.verdict, node.highlighted && "highlighted", node.selected && "selected"]
    .filter(Boolean)
    .join(" ");
  const spoken = [node.label, node.detail, node.verdict].filter(Boolean).join(", ");
  const onKey = (event: KeyboardEvent): void => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    onSelect?.(node.id);
  };
  return svg`<g class=${classes} transform="translate(${x} ${y})" role=${onSelect ? "button" : nothing} tabindex=${onSelect ? 0 : nothing}
      aria-label=${onSelect ? spoken : nothing} @click=${() => onSelect?.(node.id)} @keydown=${onKey}>
    <title>${spoken}</title>
    ${node.start ? svg`<path class="start" d="M${-width / 2 - 16} 0h9v-4l7 4-7 4v-4"/>` : nothing}
    <rect x=${-width / 2} y=${-height / 2} width=${width} height=${height} rx=${node.round ? height / 2 : 5}/>
    <text y=${node.detail ? -3 : 4}>${heading(node)}</text>
    ${node.detail ? svg`<text class="detail" y="12">${short(node.detail)}</text>` : nothing}
  </g>`;
}

function drawEdge(edge: GraphEdge, route: Placed["edges"][number] | undefined): View {
  const [before, tip] = route?.points.slice(-2) ?? [];
  if (!route || !before || !tip) return nothing;
  const angle = (Math.atan2(tip.y - before.y, tip.x - before.x) * 180) / Math.PI;
  const classes = ["edge", edge.dashed && "dashed", edge.highlighted && "highlighted"].filter(Boolean).join(" ");
  return svg`<g class=${classes}>
    <path class="line" d=${curveThrough(route.points)}/>
    <path class="head" d="M0 0l-8-3.5v7z" transform="translate(${tip.x} ${tip.y}) rotate(${angle})"/>
  </g>`;
}

/** Apart from the lines, so that no line crosses a label. */
function drawEdgeLabel({ label, highlighted }: GraphEdge, route: Placed["edges"][number] | undefined): View {
  if (!label || !route) return nothing;
  return svg`<g class="edge ${highlighted ? "highlighted" : ""}">
    <text x=${route.x} y=${(route.y ?? 0) + 4}><title>${label}</title>${short(label)}</text>
  </g>`;
}

/** Rounds each corner with a quadratic curve that ends halfway to the next. */
function curveThrough(points: Point[]): string {
  const steps = points.map(({ x, y }, index) => {
    const next = points[index + 1];
    if (index === 0) return `M${x} ${y}`;
    return next ? `Q${x} ${y} ${(x + next.x) / 2} ${(y + next.y) / 2}` : `L${x} ${y}`;
  });
  return steps.join("");
}
