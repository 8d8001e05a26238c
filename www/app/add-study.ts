import { html } from "lit";
import type { Study } from "../generated/plan.ts";
import { type Doc, studiesOf } from "../state/doc.ts";
import type { Session } from "../state/session.ts";
import { KINDS } from "../studies/registry.ts";
import type { View } from "../widgets/element.ts";
import { freeName } from "../widgets/format.ts";
import { button } from "../widgets/layout.ts";
import { card } from "./dialog.ts";
import type { Workbench } from "./workbench.ts";

/** Adds a study and goes to it. `doc` may bring the study's files, so that both are undone as one. */
export function addStudy(session: Session, study: { kind: string }, doc: Doc = session.doc): void {
  const studies = studiesOf(doc.plan);
  const id = freeName(
    study.kind,
    studies.map((other) => other?.id),
  );
  session.edit({ ...doc, plan: { ...doc.plan, studies: [...studies, { id, ...study } as Study] } });
  session.go({ page: "study", index: studies.length });
}

export function addStudyPage(bench: Workbench): View {
  return html`
    <header class="page-head">
      <div>
        <h1>Add a study</h1>
        <p class="muted">A study compares the system (the real thing, or its specification) with the model (your simulation).</p>
      </div>
    </header>
    <div class="drop-hint">
      <p><strong>Have files?</strong> Drop them anywhere on this page, and simcred proposes a study. They stay in this browser.</p>
      <p class="hint">Tables (CSV, text, Excel, ODS), ontologies (OWL, Turtle, OBO) and automata (DOT, .aut).</p>
      ${button("Choose files…", () => bench.browse(), { primary: true })}
    </div>
    <h2>Or start from a question</h2>
    <div class="cards">
      ${KINDS.map((kind) => card(kind.name, kind.question, () => addStudy(bench.session, kind.blank())))}
    </div>`;
}
