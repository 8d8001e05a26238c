/** The structure tests: one row for each in the table, whether or not the plan lists it yet. */
import { html, nothing } from "lit";
import type { Confidence, ConfidenceStructureTest } from "../../generated/plan.ts";
import { Field } from "../../state/field.ts";
import type { View } from "../../widgets/element.ts";
import { numberField } from "../../widgets/fields.ts";
import { button } from "../../widgets/layout.ts";
import { fieldProblem } from "../../widgets/problems.ts";
import { assessmentOf } from "../assessment.ts";
import { inWords, type Technique, techniquesOf } from "../techniques.ts";
import { earnings, resultField } from "./result.ts";

type Tests = Field<ConfidenceStructureTest[]>;

/** A field of a test that the plan does not list. Setting it lists the test. */
class Unlisted<T> extends Field<T> {
  constructor(
    private readonly tests: Tests,
    private readonly id: string,
    private readonly key: "result" | "cost",
  ) {
    super(tests.session, [...tests.steps, id, key]);
  }

  override set(value: T | undefined): void {
    this.tests.push({ id: this.id, [this.key]: value });
  }

  override type(value: T | undefined): void {
    this.set(value);
  }
}

export function structureTests(section: Field<Confidence>): View {
  const tests = section.at("structure");
  const listed = tests.items();
  const inUse = techniquesOf(section.value, "structure").filter(({ weight }) => weight !== 0);
  const rows = inUse.map((technique) => ({ technique, test: listed.find(({ value }) => value?.id === technique.id) }));
  const strays = listed.filter((test) => !rows.some((row) => row.test === test));
  return html`<div class="scroll confidence-tests">
    <table aria-label="Structure tests">
      <thead><tr>
        <th scope="col">Test</th><th scope="col">Result</th><th scope="col">Cost</th><th scope="col" class="number">Points</th>
      </tr></thead>
      <tbody>${rows.map(({ technique, test }) => testRow(tests, technique, test))}${strays.slice(0, 20).map(strayRow)}</tbody>
    </table>
  </div>`;
}

function testRow(tests: Tests, { id, published }: Technique, test?: Field<ConfidenceStructureTest>): View {
  const name = test?.value?.title || inWords(id);
  const [result, cost] = test
    ? [test.at("result"), test.at("cost")]
    : [new Unlisted<number>(tests, id, "result"), new Unlisted<number>(tests, id, "cost")];
  const items = assessmentOf(tests.session)?.findings.items;
  const item = items?.find(({ part, technique }) => part === "structure" && technique === id);
  return html`<tr>
    <th scope="row">${name}<div class="hint">${test?.value?.notes || published?.meaning}</div></th>
    <td>${resultAndShare(result as Field<number>, name)}</td>
    <td>${numberField(cost, `Cost of ${name}`, { bare: true, placeholder: "cost 1" })}</td>
    <td>${earnings(item)}</td>
  </tr>`;
}

function resultAndShare(share: Field<number>, name: string): View {
  // The box stays while it is being typed in, though it may then hold no number.
  const typing = share.session.local(`typing ${share.path}`, false);
  const isNumber = typeof share.value === "number";
  const box = html`<div @focusin=${() => typing.set(true)} @focusout=${() => typing.set(false)}>
    ${numberField(share, `Share passed of ${name}`, { bare: true, placeholder: "0 to 1" })}
  </div>`;
  return html`<div class="confidence-share">
    ${resultField(share, `Result of ${name}`, isNumber ? share.value : 0.5)}${isNumber || typing.value ? box : nothing}
  </div>`;
}

/** A listed test that is unknown, repeated, or has no weight. */
function strayRow(test: Field<ConfidenceStructureTest>): View {
  const name = inWords(test.value?.id ?? "Unnamed");
  return html`<tr>
    <th scope="row">${name}</th>
    <td colspan="2">${test.problems.length > 0 ? fieldProblem(test.problems) : html`<span class="hint">Not counted: its weight is 0.</span>`}</td>
    <td class="number">${button("Remove", () => test.set(undefined), { label: `Remove ${name}` })}</td>
  </tr>`;
}
