/** The page of one study: what every kind has, around what only its kind has. */
import { html, nothing } from "lit";
import { joinButton } from "../confidence/index.ts";
import { fileCure } from "../files/index.ts";
import type { Study } from "../generated/plan.ts";
import type { Problem, StudyReport } from "../generated/report.ts";
import { isRecord, nameOf, studiesOf } from "../state/doc.ts";
import type { Session } from "../state/session.ts";
import { StudyView } from "../studies/kind.ts";
import { kindOf } from "../studies/registry.ts";
import { dataCure } from "../widgets/data-cures.ts";
import type { View } from "../widgets/element.ts";
import { checkField, labelled, textArea, textField } from "../widgets/fields.ts";
import { formatScore, freeName } from "../widgets/format.ts";
import { button, fold, remark, row, toolbar } from "../widgets/layout.ts";
import { notify } from "../widgets/notice.ts";
import { problemList, remedies } from "../widgets/problems.ts";
import { verdictBadge } from "../widgets/verdict.ts";
import { guarded } from "./guarded.ts";

export function studyPage(session: Session, index: number, actions: View = nothing): View {
  const study = studiesOf(session.doc.plan)[index];
  const kind = kindOf(study);
  const view = new StudyView(session, index);
  const isEdited = session.mode === "edit" && isRecord(study);
  const inputs = html`<div class="inputs stack" role="group" aria-label="Inputs">${isEdited ? [guarded(() => kind?.form(view)), about(session, index)] : nothing}</div>`;
  return html`
    <div class="page-head">
      <div>
        ${isEdited ? editableHeading(session, index) : html`<h1>${nameOf(study)}</h1>`}
        <p class="muted">${kind ? `${kind.name}: ${kind.question}` : nothing}</p>
      </div>
      ${toolbar(study && joinButton(session, study), actions)}
    </div>
    ${typeof study?.notes === "string" && study.notes ? html`<p class="remark notes">${study.notes}</p>` : nothing}
    <div class="study ${isEdited ? (kind?.layout ?? "beside") : ""}">
      <div class="outcome stack">${outcome(session, index)}</div>
      <div class="results stack" role="group" aria-label="Results">${results(session, index)}</div>
      ${isEdited ? inputs : nothing}
    </div>`;
}

function editableHeading(session: Session, index: number): View {
  const field = session.plan.at("studies").item(index);
  const isRenaming = session.local(`renaming ${index}`, false);
  const start = ({ target }: Event): void => {
    const heading = (target as Element).parentElement;
    isRenaming.set(true);
    requestAnimationFrame(() => heading?.querySelector("input")?.select());
  };
  const onKey = ({ key }: KeyboardEvent): void => {
    if (key === "Enter" || key === "Escape") isRenaming.set(false);
  };
  return html`<div class="study-heading" @focusout=${({ target }: Event) => target instanceof HTMLInputElement && isRenaming.set(false)} @keydown=${onKey}>
    <h1 class=${isRenaming.value ? "spoken" : nothing}>${nameOf(field.value)}</h1>
    ${
      isRenaming.value
        ? textField(field.at("title"), "Name of the study", { bare: true, placeholder: nameOf(field.value) })
        : html`<button class="quiet" @click=${start}>Rename</button>`
    }
  </div>`;
}

/** The verdict, its sentence and the problems. */
export function outcome(session: Session, index: number): View {
  const report = session.studyReport(index);
  if (!report) return session.evaluator.halted ? nothing : html`<div class="lead">Computing…</div>`;
  const view = new StudyView(session, index);
  const cure = (problem: Problem): View =>
    guarded(() => [
      kindOf(view.field.value)?.cure?.(view, problem),
      dataCure(session, problem),
      fileCure(session, problem),
    ]);
  // A score of 0 or 1 only repeats the verdict.
  const score =
    report.score === null || report.score === 0 || report.score === 1
      ? nothing
      : html`<span class="muted">score ${formatScore(report.score)}</span>`;
  const summary =
    report.verdict === "error" ? "There is no verdict until the input is complete and right." : report.summary;
  // A doubt that is the verdict's own sentence is said once, with what would settle it.
  const deciding = decidingProblem(report);
  const others = report.problems.filter((problem) => problem !== deciding && !isAskedOnce(problem, deciding));
  return html`
    <div class="lead ${report.verdict}" data-code=${deciding?.code ?? nothing} role="status">
      <p class="lead-verdict">${verdictBadge(report.verdict)} ${score} ${report.advisory ? html`<span class="muted">advisory</span>` : nothing}</p>
      <p>${summary}</p>
    </div>
    ${deciding ? remedies(deciding, session, cure) : nothing}
    ${problemList(others, session, (problem) => (problem.code === deciding?.code ? nothing : cure(problem)))}`;
}

function decidingProblem({ verdict, summary, problems }: StudyReport): Problem | undefined {
  if (verdict !== "undecided") return undefined;
  // Among many variables, the one that the summary names may not be among those that are listed.
  return (
    problems.find(({ message }) => summary.includes(message)) ?? problems.find(({ code }) => code === "no_criterion")
  );
}

/** One answer gives every variable its criterion, so the question is not repeated for each. */
function isAskedOnce(problem: Problem, deciding: Problem | undefined): boolean {
  return problem.code === "no_criterion" && deciding?.code === problem.code;
}

export function results(session: Session, index: number): View {
  const view = new StudyView(session, index);
  const { report } = view;
  const evaluated = session.evaluator.result && studiesOf(session.evaluator.result.doc.plan)[index];
  return report && evaluated ? guarded(() => kindOf(evaluated)?.results(view, evaluated, report)) : nothing;
}

export function freeStudyId(wanted: string, studies: readonly Study[]): string {
  const taken = studies.map((study) => study?.id);
  return freeName(wanted, taken);
}

function about(session: Session, index: number): View {
  const list = session.plan.at("studies");
  const field = list.item(index);
  const studies = studiesOf(session.doc.plan);
  const study = studies[index] as Study;

  const move = (to: number): void => {
    list.set(studies.toSpliced(index, 1).toSpliced(to, 0, study));
    session.go({ page: "study", index: to });
  };
  const duplicate = (): void => {
    const id = freeStudyId(study.id, studies);
    list.set(studies.toSpliced(index + 1, 0, { ...study, id, ...(study.title && { title: `${study.title} (copy)` }) }));
    session.go({ page: "study", index: index + 1 });
  };
  const remove = (): void => {
    field.set(undefined);
    session.go({ page: "overview" });
    notify(session, `Removed "${nameOf(study)}". Undo brings it back.`);
  };
  const id = html`<input data-path=${field.at("id").path} .value=${String(study.id ?? "")} @change=${(event: Event) => rename(session, index, (event.target as HTMLInputElement).value)} />`;

  return fold("Name, notes and order", [
    row(textField(field.at("title"), "Study title"), labelled(field.at("id"), "Study id", id)),
    textArea(field.at("notes"), "Study notes"),
    checkField(field.at("advisory"), "Advisory: leave it out of the plan's verdict"),
    toolbar(
      button("Move up", () => move(index - 1), { disabled: index === 0 }),
      button("Move down", () => move(index + 1), { disabled: index === studies.length - 1 }),
      button("Duplicate", duplicate),
      button("Remove study", remove),
    ),
    kindOf(study) ? nothing : remark("Its kind is unknown here, so the rest can only be changed in the JSON tab."),
  ]);
}

/** The confidence section's links follow the study, unless another study has either id. */
function rename(session: Session, index: number, id: string): void {
  const { doc } = session;
  const studies = studiesOf(doc.plan);
  const study = studies[index] as Study;
  const isShared = studies.some((other, position) => position !== index && [study.id, id].includes(other?.id));
  const relink = (key: string, value: unknown): unknown =>
    key === "study" && value === study.id && !isShared ? id : value;
  const confidence = doc.plan.confidence && { confidence: JSON.parse(JSON.stringify(doc.plan.confidence), relink) };
  session.edit({ ...doc, plan: { ...doc.plan, studies: studies.with(index, { ...study, id }), ...confidence } });
}
