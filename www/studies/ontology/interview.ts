/** The guided form: six questions, one at a time, whose answers are kept in the plan. */
import { html } from "lit";
import type { OntologyInterview } from "../../generated/ontology.plan.ts";
import type { Field } from "../../state/field.ts";
import type { Local } from "../../state/session.ts";
import type { View } from "../../widgets/element.ts";
import { type GridColumn, grid } from "../../widgets/grid.ts";
import { button, toolbar } from "../../widgets/layout.ts";

type Row = Record<string, unknown>;

interface Question {
  key: keyof OntologyInterview;
  noun: string;
  asks: string;
  example: string;
  /** Given the names so far, to be offered while typing. */
  columns(elements: string[], algorithms: string[]): GridColumn<Row>[];
}

const VALUE: GridColumn<Row> = { key: "value", label: "Value", width: 7 };

const QUESTIONS: Question[] = [
  {
    key: "elements",
    noun: "element",
    asks: "Which kinds of element are there, and how many?",
    example: "Router is a kind of Node, and there are 2. Leave out what you do not know.",
    columns: (elements) => [
      { key: "name", label: "Name", width: 13 },
      { key: "kind_of", label: "Kind of", width: 13, suggestions: elements },
      { key: "count", label: "Count", type: "number", width: 6 },
    ],
  },
  {
    key: "characteristics",
    noun: "characteristic",
    asks: "What are their characteristics?",
    example: "A Router has a queue length of 10.",
    columns: (elements) => [
      { key: "of", label: "Element", width: 10, suggestions: elements },
      { key: "name", label: "Name", width: 13 },
      VALUE,
    ],
  },
  {
    key: "relations",
    noun: "relation",
    asks: "How are they related?",
    example: "A Workstation is connected to a Router.",
    columns: (elements) => [
      { key: "from", label: "From", width: 10, suggestions: elements },
      { key: "name", label: "Name", width: 11 },
      { key: "to", label: "To", width: 10, suggestions: elements },
    ],
  },
  {
    key: "algorithms",
    noun: "algorithm",
    asks: "Which algorithms do they follow?",
    example: "Shortest path is a kind of Routing, used by Router.",
    columns: (elements, algorithms) => [
      { key: "name", label: "Name", width: 11 },
      { key: "kind_of", label: "Kind of", width: 10, suggestions: algorithms },
      { key: "used_by", label: "Used by", width: 10, suggestions: elements },
    ],
  },
  {
    key: "parameters",
    noun: "parameter",
    asks: "What are the algorithms' parameters?",
    example: "Shortest path has a hop limit of 15.",
    columns: (_, algorithms) => [
      { key: "of", label: "Algorithm", width: 10, suggestions: algorithms },
      { key: "name", label: "Name", width: 13 },
      VALUE,
    ],
  },
  {
    key: "conditions",
    noun: "condition",
    asks: "What are the conditions of the run?",
    example: "The time limit is 3600. Conditions go into a class called SimulationConditions.",
    columns: () => [{ key: "name", label: "Name", width: 18 }, VALUE],
  },
];

/** `open` is the number of the question in sight. */
export function interviewForm(field: Field<OntologyInterview>, open: Local<number>, side: string): View {
  const answers = (key: keyof OntologyInterview): Field<Row[]> => field.at(key).as();
  const [elements, algorithms] = [namesIn(answers("elements")), namesIn(answers("algorithms"))];

  const step = ({ key, noun, asks, example, columns }: Question, index: number): View => {
    const list = answers(key);
    const isWrong = list.problems.some(({ severity }) => severity === "error");
    const next = (event: Event): void => {
      (event.target as Element).closest("li")?.nextElementSibling?.querySelector("button")?.focus();
      open.set(index + 1);
    };
    const body = (): View => html`<div class="stack">
      <p class="hint">For example: ${example}</p>
      ${grid(list, { noun, title: `${side} ${key}`, columns: columns(elements, algorithms), blank: () => ({}) })}
      ${index + 1 < QUESTIONS.length ? toolbar(button("Next question", next)) : undefined}
    </div>`;
    return html`<li>
      <button type="button" class="ontology-question" aria-expanded=${open.value === index} @click=${() => open.set(open.value === index ? -1 : index)}>
        <span class="ontology-step">${index + 1}</span><span>${asks}</span>
        <span class=${isWrong ? "field-problem error" : "hint"}>${isWrong ? "to mend" : list.length || ""}</span>
      </button>
      ${open.value === index ? body() : undefined}
    </li>`;
  };
  return html`<ol class="ontology-interview" aria-label="${side} interview">${QUESTIONS.map(step)}</ol>`;
}

function namesIn(list: Field<Row[]>): string[] {
  const names = list.items().flatMap((row) => [row.at("name").value, row.at("kind_of").value]);
  return [...new Set(names.filter((name) => typeof name === "string"))];
}
