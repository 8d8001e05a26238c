/** Makes a study count in the confidence, in the way that suits its kind. */
import type { Confidence, Study } from "../generated/plan.ts";
import { nameOf, studiesOf } from "../state/doc.ts";
import type { Session } from "../state/session.ts";
import { freeName } from "../widgets/format.ts";

const TECHNIQUES: Partial<Record<Study["kind"], string>> = { audit: "trace_data", fidelity: "model_comparison" };

export function freeId(base: string, rows: readonly { id: string }[]): string {
  return freeName(
    base,
    rows.map((row) => row?.id),
  );
}

export function withStudy(section: Confidence, study: Study): Confidence {
  const { behaviors = [], approaches = [], structure = [], datasets = [] } = section;
  const [title, result] = [nameOf(study), { study: study.id }];
  if (study.kind === "fit") {
    const checks = [{ technique: "goodness_of_fit", result }, { technique: "face_validity" }];
    return { ...section, datasets: [...datasets, { id: freeId(study.id, datasets), title, checks }] };
  }
  const verification = structure.find(({ id }) => id === "structure_verification");
  if (study.kind === "ontology" && (verification?.result ?? "pending") === "pending") {
    const others = structure.filter((test) => test !== verification);
    return { ...section, structure: [{ ...verification, id: "structure_verification", result }, ...others] };
  }
  const behavior = { id: freeId(study.id, behaviors), title };
  const technique = TECHNIQUES[study.kind] ?? "results_validation";
  const approach = { id: freeId(study.id, approaches), title, technique, behaviors: [behavior.id], result };
  return { ...section, behaviors: [...behaviors, behavior], approaches: [...approaches, approach] };
}

/** Starts the section from the plan's studies, and opens it. */
export function setUp(session: Session): void {
  const studies = studiesOf(session.doc.plan).filter((study) => typeof study?.id === "string");
  session.plan.at("confidence").set(studies.reduce(withStudy, {}));
  session.go({ page: "confidence" });
}

/** The studies that no result is taken from. */
export function unlinkedStudies(session: Session): Study[] {
  const linked = new Set<unknown>();
  JSON.stringify(session.doc.plan.confidence, (key, value) => {
    if (key === "study") linked.add(value);
    return value;
  });
  return studiesOf(session.doc.plan).filter((study) => typeof study?.id === "string" && !linked.has(study.id));
}
