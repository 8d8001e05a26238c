/** The list of a plan's parts, each with its verdict. */
import { html, nothing } from "lit";
import type { Verdict } from "../generated/report.ts";
import { nameOf, studiesOf } from "../state/doc.ts";
import type { Route, Session } from "../state/session.ts";
import type { View } from "../widgets/element.ts";
import { verdictBadge } from "../widgets/verdict.ts";

/** A link may hold any number, and drawing them must not freeze the tab. */
const MAX_LISTED = 300;

export function railItem(session: Session, route: Route, label: string, detail?: View): View {
  const isCurrent =
    JSON.stringify(route) === JSON.stringify(session.route) || (route.page === "help" && session.route.page === "help");
  return html`<button class="rail-item" aria-current=${isCurrent ? "page" : nothing} title=${label} @click=${() => session.go(route)}>
    <span class="rail-label">${label}</span> ${detail}
  </button>`;
}

export function overviewItem(session: Session): View {
  return railItem(session, { page: "overview" }, "Overview", badge(session.report?.verdict));
}

export function studyItems(session: Session): View {
  return listed(studiesOf(session.doc.plan), (study, index) =>
    railItem(session, { page: "study", index }, nameOf(study), badge(session.studyReport(index)?.verdict)),
  );
}

export function listed<T>(items: readonly T[], draw: (item: T, index: number) => View): View {
  const rest = items.length - MAX_LISTED;
  return [
    ...items.slice(0, MAX_LISTED).map(draw),
    rest > 0 ? html`<span class="hint">And ${rest} more.</span>` : nothing,
  ];
}

function badge(verdict: Verdict | undefined): View {
  return verdict && verdictBadge(verdict);
}
