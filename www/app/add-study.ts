import { html } from "lit";
import type { Study } from "../generated/plan.ts";
import { type Doc, nameOf, studiesOf } from "../state/doc.ts";
import type { Session } from "../state/session.ts";
import type { StudyKind, StudyTypes } from "../studies/kind.ts";
import { KINDS } from "../studies/registry.ts";
import { freeStudyId } from "../views/study.ts";
import { card } from "../widgets/dialog.ts";
import type { View } from "../widgets/element.ts";
import { freeName } from "../widgets/format.ts";
import { button, toolbar } from "../widgets/layout.ts";
import type { Workbench } from "./workbench.ts";

/** Adds studies and goes to the first. `doc` may bring their files, so that both are undone as one. */
export function addStudies(session: Session, added: readonly Study[], doc: Doc = session.doc): void {
  const before = studiesOf(doc.plan);
  const studies = [...before];
  for (const study of added) studies.push({ ...study, id: freeStudyId(study.id, studies) });
  const title = doc.plan.title ?? (before.length === 0 ? added[0]?.title : undefined);
  session.edit({ ...doc, plan: { ...doc.plan, ...(title && { title }), studies } });
  session.go({ page: "study", index: before.length });
}

function blankStudy(session: Session, kind: StudyKind<StudyTypes>): Study {
  const title = freeName(kind.name, studiesOf(session.doc.plan).map(nameOf), " ");
  return { id: kind.kind, title, ...kind.blank() } as Study;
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
      <p class="hint">Tables (CSV, text, workbooks, MATLAB, Modelica, NumPy, Parquet), ontologies and class diagrams, automata, Petri nets and event logs.</p>
      ${button("Choose files…", () => bench.browse(), { primary: true })}
    </div>
    <h2>Or start from a question</h2>
    <div class="cards">
      ${KINDS.map((kind) => card(kind.name, kind.question, () => addStudies(bench.session, [blankStudy(bench.session, kind)])))}
    </div>`;
}

export function exampleHint(bench: Workbench): View {
  return toolbar(
    html`<span class="muted">This is an example. To check your own model, drop its output and your measurements anywhere here.</span>`,
    button("Choose files…", () => bench.browse(), { primary: true }),
  );
}
