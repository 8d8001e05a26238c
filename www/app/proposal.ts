/** Asks what dropped files are for. Which is the system, and how columns pair, change the numbers, so both are shown. */
import { html, nothing } from "lit";
import { engine } from "../engine/client.ts";
import { replaceFile } from "../files/index.ts";
import type { Study } from "../generated/plan.ts";
import type { Choices } from "../generated/proposals.plan.ts";
import type { Offer, Proposals } from "../generated/proposals.report.ts";
import { type Doc, EMPTY_DOC, fileNames, isRecord, studiesOf, withFile } from "../state/doc.ts";
import { Session } from "../state/session.ts";
import type { DroppedFile } from "../studies/kind.ts";
import { kindOf } from "../studies/registry.ts";
import { card, checkbox, dialog, select } from "../widgets/dialog.ts";
import type { View } from "../widgets/element.ts";
import { formatCount } from "../widgets/format.ts";
import { button, fold, remark, toolbar } from "../widgets/layout.ts";
import { attempt } from "../widgets/notice.ts";
import { problemList } from "../widgets/problems.ts";
import { type PickedFile, withFiles } from "../widgets/transfer.ts";
import { addStudies } from "./add-study.ts";
import { columnPairs } from "./column-pairs.ts";
import { isExample } from "./examples.ts";
import type { Workbench } from "./workbench.ts";

/** Dropped files, read apart from the open plan, which stays as it is until the user chooses. */
interface Drop {
  picked: readonly PickedFile[];
  files: readonly DroppedFile[];
  scratch: Session;
}

/** `partner` is a file of the open plan to compare the dropped ones with. */
export async function offerStudies(bench: Workbench, picked: readonly PickedFile[], partner?: string): Promise<void> {
  const known = withFilesOf(EMPTY_DOC, bench.session.doc, partner === undefined ? [] : [partner]);
  const scratch = new Session(withFiles(known, picked));
  const describe = async ({ name }: PickedFile): Promise<DroppedFile> => ({
    name,
    claimants: await scratch.evaluator.withSlot((slot) => engine.call("claimants", [slot, name])),
    table: await scratch.requestFile(name, { ask: "columns" }).catch(() => undefined),
  });
  try {
    const files = await Promise.all(picked.map(describe));
    bench.show(await proposalDialog(bench, { picked, files, scratch }), () => {
      scratch.close();
      bench.waiting = [];
    });
    bench.waiting = picked;
  } catch (thrown) {
    scratch.close();
    throw thrown;
  }
}

/** Copies files with their reading options. */
function withFilesOf(doc: Doc, from: Doc, names: readonly string[]): Doc {
  return names.reduce((sofar, name) => {
    const content = from.data.get(name);
    return content === undefined ? sofar : withFile(sofar, name, content, from.plan.files?.[name] ?? {});
  }, doc);
}

async function proposalDialog(bench: Workbench, { picked, files, scratch }: Drop): Promise<() => View> {
  const names = [...scratch.doc.data.keys()];
  const single = names.length === 1 ? picked[0] : undefined;
  const inPlan = single && !isExample(bench.session.doc) ? fileNames(bench.session.doc) : [];
  // Only beside an example does a file keep a name that is taken. In that plan it would overwrite its namesake.
  const needsNewPlan = picked.some(({ name }) => bench.session.doc.data.has(name));
  const state = {
    choices: {} as Choices,
    found: await scratch.proposals({}),
    /** Until the offers follow the latest choices, none can be taken. */
    isOutdated: false,
    inNewPlan: isExample(bench.session.doc),
    other: inPlan[0] ?? "",
  };
  const change = (changes: Partial<typeof state>): void => {
    Object.assign(state, changes);
    bench.session.changed();
  };
  const choose = (choices: Choices): Promise<void> =>
    attempt(bench.session, async () => {
      change({ choices, isOutdated: true });
      const found = await bench.session.during(scratch.proposals(choices));
      if (choices === state.choices) change({ found, isOutdated: false });
    });
  const withDrop = (doc: Doc): Doc => withFilesOf(doc, scratch.doc, names);
  const close = (): void => bench.show(undefined);

  function destination(): Session {
    close();
    if (state.inNewPlan) bench.open(EMPTY_DOC);
    return bench.session;
  }

  function onlyAdd(): void {
    const session = destination();
    session.edit(withDrop(session.doc));
    session.go({ page: "file", name: state.found.system });
  }

  function adoptions(): View {
    const { session } = bench;
    const { route, doc } = session;
    const studies = studiesOf(doc.plan);
    const open = route.page === "study" && !needsNewPlan ? studies[route.index] : undefined;
    const offers = (open && kindOf(open)?.adopt?.(open, files)) ?? [];
    const adopt = (study: (typeof offers)[number]["study"]): void => {
      close();
      const plan = { ...doc.plan, studies: studies.map((other) => (other === open ? study : other)) };
      session.edit(withFiles({ ...doc, plan: plan as typeof doc.plan }, picked));
    };
    const buttons = offers.map(({ label, study }) => button(label, () => adopt(study), { primary: true }));
    return offers.length > 0 ? [toolbar(...buttons), remark("Or start another study:")] : nothing;
  }

  function offer({ kind, studies }: Offer): View {
    const accept = (): void => {
      const session = destination();
      addStudies(session, studies as Study[], withDrop(session.doc));
    };
    const [title, question] = wording(kind, studies[0]);
    const many = studies.length > 1 ? ` (${formatCount(studies.length, "study", "studies")})` : "";
    return card(title + many, question, accept, kind === state.found.offers[0]?.kind);
  }

  function pairsAndOffers(): View {
    const { found, choices, isOutdated } = state;
    const { offers, problems } = found;
    const pairs = columnPairs(found, (pair) => choose({ ...choices, pairs: [...(choices.pairs ?? []), pair] }));
    const cards = (some: Offer[]): View =>
      some.length > 0
        ? html`<fieldset class="stack tight proposals" ?disabled=${isOutdated}><legend>Choose what to ask</legend>${some.map(offer)}</fieldset>`
        : nothing;
    if (offers.length === 0)
      return [
        pairs,
        problemList(problems),
        remark("No study suggests itself. Add the files to see how each was read."),
      ];
    // A table of grids has no measurement, so a pair of its columns is beside the point.
    return offers[0]?.kind === "convergence"
      ? [
          cards(offers.slice(0, 1)),
          offers.length > 1 ? fold("Other studies", [pairs, cards(offers.slice(1))]) : nothing,
        ]
      : [pairs, cards(offers)];
  }

  function withFileOfPlan(file: PickedFile): View {
    const { session } = bench;
    const compare = (): Promise<void> =>
      attempt(session, () => session.during(offerStudies(bench, picked, state.other)));
    const replace = (): void => {
      close();
      replaceFile(session, state.other, file);
    };
    return html`<div class="with-button two">
      ${select("Or take a file of this plan", inPlan, state.other, (other) => change({ other }))}
      ${button("Compare with it", compare, { disabled: !session.doc.data.has(state.other) })}
      ${button("Replace it", replace)}
    </div>`;
  }

  return () =>
    dialog(single ? `What should be done with ${single.name}?` : "How should these files be compared?", close, [
      adoptions(),
      single
        ? toolbar(
            html`<span class="muted">Is the measurement or the simulation in another file? Drop that too.</span>`,
            button("Choose it…", () => bench.browse()),
          )
        : sides(names, state.found, state.choices, choose),
      single && inPlan.length > 0 ? withFileOfPlan(single) : nothing,
      pairsAndOffers(),
      toolbar(
        button(single ? "Only add the file" : "Only add the files", onlyAdd),
        needsNewPlan || bench.session.doc === EMPTY_DOC
          ? nothing
          : checkbox("In a new plan", state.inNewPlan, (inNewPlan) => change({ inNewPlan })),
      ),
    ]);
}

/** Whoever drops files knows what they hold, and may not know a method's name. */
const ACTIONS: Record<string, string> = {
  credibility: "Compare the curves",
  welch: "Compare the means",
  fit: "Fit a distribution",
  audit: "Audit each time step",
  ontology: "Compare the classes",
  fidelity: "Compare the automata or nets",
  convergence: "Check the grid convergence",
};

function wording(kind: string, study: unknown): [title: string, question: string] {
  if (isRecord(study) && isRecord(study.system) && "log" in study.system)
    return ["Replay the log", "Does the net or automaton allow each logged case, and in time?"];
  const { name = kind, question = "" } = kindOf({ kind }) ?? {};
  return [ACTIONS[kind] ?? name, question];
}

function sides(names: string[], found: Proposals, choices: Choices, choose: (choices: Choices) => void): View {
  const { as_runs = false } = choices;
  const system = choices.system ?? found.system;
  const models = choices.models ?? [...new Set(found.models.map(({ file }) => file))];
  const [model = system, ...rivals] = models;
  const others = names.filter((name) => name !== system && name !== model);
  // A file that is chosen for one part gives up its own to the file that had it.
  const exchange = (from: string, to: string): void => {
    const swapped = (name: string): string => (name === from ? to : name === to ? from : name);
    choose({ system: swapped(system), models: models.map(swapped), as_runs });
  };
  const include = (name: string, isIn: boolean): void =>
    choose({ system, as_runs, models: isIn ? [...models, name] : models.filter((other) => other !== name) });
  return html`<div class="sides">
      ${select("System: the real thing", names, system, (name) => exchange(system, name))}
      ${button("⇄", () => exchange(system, model), { label: "Swap system and model" })}
      ${select("Model: the simulation", names, model, (name) => exchange(model, name))}
    </div>
    ${
      others.length > 0
        ? html`<fieldset class="rivals">
            <legend class="label">${as_runs ? "Further runs of the model" : "Rival models"}</legend>
            ${others.map((name) => checkbox(name, rivals.includes(name), (isIn) => include(name, isIn)))}
          </fieldset>
          ${rivals.length > 0 ? checkbox("These are runs of one model, not rivals", as_runs, (as_runs) => choose({ system, models, as_runs })) : nothing}`
        : nothing
    }`;
}
