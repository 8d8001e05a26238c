/** The lists of behaviors and approaches. People name rows by title, and ids are made for them. */
import type { Confidence, ConfidenceApproach, ConfidenceBehavior } from "../../generated/plan.ts";
import type { ConfidencePart } from "../../generated/report.ts";
import { nameOf } from "../../state/doc.ts";
import type { Field } from "../../state/field.ts";
import type { View } from "../../widgets/element.ts";
import { type Notation, textField } from "../../widgets/fields.ts";
import { type GridColumn, grid } from "../../widgets/grid.ts";
import { freeId } from "../starter.ts";
import { inWords, techniquesOf } from "../techniques.ts";
import { resultColumn } from "./result.ts";

export function behaviorList(section: Field<Confidence>): View {
  return grid<ConfidenceBehavior>(section.at("behaviors"), {
    noun: "behavior",
    title: "Behaviors",
    columns: [nameColumn("Behavior"), { key: "weight", label: "Weight", type: "number", placeholder: 1, width: 7 }],
    blank: (rows) => ({ id: freeId("behavior", rows) }),
    remove: (index) => section.set(withoutBehavior(section.value ?? {}, index)),
  });
}

function withoutBehavior(section: Confidence, index: number): Confidence {
  const id = section.behaviors?.[index]?.id;
  const behaviors = section.behaviors?.toSpliced(index, 1) ?? [];
  if (!section.approaches || behaviors.some((other) => other?.id === id)) return { ...section, behaviors };
  const approaches = section.approaches.map((approach) =>
    Array.isArray(approach?.behaviors)
      ? { ...approach, behaviors: approach.behaviors.filter((other) => other !== id) }
      : approach,
  );
  return { ...section, behaviors, approaches };
}

export function approachList(section: Field<Confidence>): View {
  return grid<ConfidenceApproach>(section.at("approaches"), {
    noun: "approach",
    title: "Approaches",
    columns: [
      nameColumn("Approach"),
      techniqueColumn(section, "behavior"),
      { key: "behaviors", label: "Behaviors", type: byName(section), placeholder: "Tick them below", width: 26 },
      resultColumn(section.session),
      COST,
    ],
    blank: (rows) => ({ id: freeId("approach", rows), technique: "results_validation" }),
  });
}

export const COST = { key: "cost", label: "Cost", type: "number", placeholder: 1, width: 7 } as const;

function nameColumn<Row extends { id: string; title?: string | null }>(heading: string): GridColumn<Row> {
  return {
    key: "title",
    label: heading,
    width: 30,
    cell: (row, label) =>
      textField(row.at("title").as(), label.replace(heading, "Name"), { bare: true, placeholder: row.value?.id }),
  };
}

export function techniqueColumn<Row extends { technique: string }>(
  section: Field<Confidence>,
  part: ConfidencePart,
): GridColumn<Row> {
  const choices = techniquesOf(section.value, part).map(({ id }) => [id, inWords(id)] as const);
  return { key: "technique", label: "Technique", type: { choices }, width: 20 };
}

/** Behaviors by their names, with semicolons or commas between them. */
function byName(section: Field<Confidence>): Notation<string[]> {
  const behaviors = section
    .at("behaviors")
    .items()
    .flatMap(({ value }) => value ?? []);
  const names = new Map(behaviors.map((behavior) => [behavior.id, nameOf(behavior)]));
  const ids = new Map(behaviors.map((behavior) => [nameOf(behavior).trim().toLowerCase(), behavior.id]));
  const idOf = (name: string): string => ids.get(name.trim().toLowerCase()) ?? name.trim();
  // A name that would not read back as its own behavior is written as the id.
  const written = (id: string): string => {
    const name = names.get(id) ?? id;
    return idOf(name) === id && !name.includes(";") ? name : id;
  };
  return {
    write: (list) => (Array.isArray(list) ? list.map(String).map(written).join("; ") : String(list)),
    read: (text) =>
      text
        .split(";")
        .flatMap((name) => (names.has(idOf(name)) ? name : name.split(",")))
        .map(idOf)
        .filter(Boolean),
  };
}
