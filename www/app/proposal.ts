/** Asks what dropped files are for. Which of them is the system changes the numbers, so it is always shown. */
import { html, nothing } from "lit";
import { EMPTY_DOC, fileNames, studiesOf } from "../state/doc.ts";
import type { Session } from "../state/session.ts";
import type { DroppedFile } from "../studies/kind.ts";
import { KINDS, kindOf } from "../studies/registry.ts";
import type { View } from "../widgets/element.ts";
import { button, remark, toolbar } from "../widgets/layout.ts";
import { notify } from "../widgets/notice.ts";
import type { PickedFile } from "../widgets/transfer.ts";
import { addStudy } from "./add-study.ts";
import { card, checkbox, dialog, select } from "./dialog.ts";
import { withFiles } from "./drop.ts";
import { isExample } from "./examples.ts";
import type { Workbench } from "./workbench.ts";

const SOUNDS_MEASURED = /system|measur|observ|exp|real|actual|ref|spec|customer|field|gauge|sensor/i;
const SOUNDS_SIMULATED = /model|sim|run|pred|forecast|impl|develop|out/i;

export function proposalDialog(
  bench: Workbench,
  picked: readonly PickedFile[],
  files: readonly DroppedFile[],
): () => View {
  const leaning = ({ name }: DroppedFile): number =>
    Number(SOUNDS_SIMULATED.test(name)) - Number(SOUNDS_MEASURED.test(name));
  // Where the names do not tell, a simulation tends to write more than anyone measures.
  const cells = ({ table }: DroppedFile): number => (table ? table.rows * table.columns.length : 0);
  const [first, ...others] = files.toSorted((a, b) => leaning(a) - leaning(b) || cells(a) - cells(b));
  const replaceable = picked.length === 1 ? fileNames(bench.session.doc) : [];
  const state = {
    system: first?.name ?? "",
    model: (others.at(-1) ?? first)?.name ?? "",
    inNewPlan: isExample(bench.session.doc),
    replaced: replaceable[0] ?? "",
  };
  const change = (changes: Partial<typeof state>): void => {
    Object.assign(state, changes);
    bench.session.changed();
  };
  const close = (): void => bench.show(undefined);

  function destination(): Session {
    close();
    if (state.inNewPlan) bench.open(EMPTY_DOC);
    return bench.session;
  }

  function onlyAdd(): void {
    const session = destination();
    session.edit(withFiles(session.doc, picked));
    session.go({ page: "file", name: state.system });
  }

  function replace(): void {
    const { session } = bench;
    close();
    session.edit(
      withFiles(
        session.doc,
        picked.map((file) => ({ ...file, name: state.replaced })),
      ),
    );
    notify(session, `Replaced the content of ${state.replaced}. The studies are kept, and Undo takes it back.`);
  }

  function adoptions(): View {
    const { session } = bench;
    const { route, doc } = session;
    const studies = studiesOf(doc.plan);
    const open = route.page === "study" ? studies[route.index] : undefined;
    const offers = (open && kindOf(open)?.adopt?.(open, files)) ?? [];
    const offer = ({ label, study }: (typeof offers)[number]): View =>
      button(
        label,
        () => {
          close();
          const plan = { ...doc.plan, studies: studies.map((other) => (other === open ? study : other)) };
          session.edit(withFiles({ ...doc, plan: plan as typeof doc.plan }, picked));
        },
        { primary: true },
      );
    return offers.length > 0 ? [toolbar(...offers.map(offer)), remark("Or start another study:")] : nothing;
  }

  function proposals(): View {
    const [system, model] = [state.system, state.model].map((name) => files.find((file) => file.name === name));
    const offers = KINDS.flatMap((kind) => {
      const proposal = system && model && kind.propose?.(system, model);
      return proposal ? [{ kind, ...proposal }] : [];
    }).toSorted((a, b) => b.fit - a.fit);
    if (offers.length === 0) return remark("No study suggests itself. Add the files to see how each was read.");
    const offer = ({ kind, study }: (typeof offers)[number], rank: number): View => {
      const accept = (): void => {
        const session = destination();
        addStudy(session, study, withFiles(session.doc, picked));
      };
      return card(kind.name, kind.question, accept, rank === 0);
    };
    return html`<div class="stack tight proposals">${offers.map(offer)}</div>`;
  }

  const names = files.map(({ name }) => name);
  const sides = (): View => html`<div class="sides">
    ${select("System: the real thing", names, state.system, (system) => change({ system }))}
    ${button("⇄", () => change({ system: state.model, model: state.system }), { label: "Swap system and model" })}
    ${select("Model: the simulation", names, state.model, (model) => change({ model }))}
  </div>`;
  const replacing = (): View => html`<div class="with-button">
    ${select("Or is it a newer version of a file in this plan?", replaceable, state.replaced, (replaced) => change({ replaced }))}
    ${button("Replace", replace)}
  </div>`;

  return () =>
    dialog(
      bench,
      files.length === 1 ? `What should be done with ${state.system}?` : "What should these files be compared by?",
      [
        adoptions(),
        files.length > 1 ? sides() : nothing,
        proposals(),
        toolbar(
          button(files.length === 1 ? "Only add the file" : "Only add the files", onlyAdd),
          checkbox("In a new plan", state.inNewPlan, (inNewPlan) => change({ inNewPlan })),
        ),
        replaceable.length > 0 ? replacing() : nothing,
      ],
    );
}
