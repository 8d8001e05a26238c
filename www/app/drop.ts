/** What becomes of files that are dropped on the page. */
import { planToJson } from "../core/json.ts";
import { engine } from "../engine/client.ts";
import { type Content, type Doc, fileNames } from "../state/doc.ts";
import { docFromJson } from "../state/open.ts";
import { numberedName } from "../widgets/file-pickers.ts";
import { formatList } from "../widgets/format.ts";
import { notify } from "../widgets/notice.ts";
import { type PickedFile, readFile, withFiles } from "../widgets/transfer.ts";
import { isExample } from "./examples.ts";
import { offerStudies } from "./proposal.ts";
import type { Workbench } from "./workbench.ts";

/** A plan opens; a file that the plan knows by name is supplied or replaced; for any other, a study is proposed. */
export async function takeFiles(
  bench: Workbench,
  dropped: readonly File[],
  waiting: readonly PickedFile[],
): Promise<void> {
  const files = distinctlyNamed([...waiting, ...(await Promise.all(dropped.map(readFile)))]);
  const plan = files.find(looksLikePlan);
  if (plan) {
    const doc = await docFromJson(plan.bytes);
    const wanted = await wantedFiles(doc);
    const others = files
      .filter((file) => file !== plan)
      .map((file) => ({ ...file, name: nameInPlan(file.name, wanted) ?? file.name }));
    bench.open(withFiles(doc, others));
    bench.plans.front.save();
    return;
  }
  const { session } = bench;
  const wanted = await wantedFiles(session.doc);
  const known = files.flatMap((file) => {
    const name = nameInPlan(file.name, wanted);
    // An example's file is replaced only by one with its header, and not by the user's own run.csv.
    const isOwn = isExample(session.doc) && firstLine(session.doc.data.get(name ?? "")) !== firstLine(file.bytes);
    return name === undefined || isOwn ? [] : [{ ...file, name }];
  });
  // Among files that the plan does not know, a common name such as run.csv is more likely chance than a newer run.
  if (known.length < files.length && known.every(({ name }) => session.doc.data.has(name))) {
    const added = distinctlyNamed(files, isExample(session.doc) ? [] : wanted);
    await offerStudies(bench, added);
  } else {
    const taken = [...known, ...files.filter((file) => nameInPlan(file.name, wanted) === undefined)];
    const verbOf = (name: string): string =>
      session.doc.data.has(name) ? "Replaced" : wanted.includes(name) ? "Supplied" : "Added";
    const names = taken.map(({ name }) => name);
    const done = [...Map.groupBy(names, verbOf)].map(([verb, names]) => `${verb} ${formatList(names)}.`);
    session.edit(withFiles(session.doc, taken));
    notify(session, `${done.join(" ")} The studies are kept, and Undo takes it back.`);
  }
}

/** The files that a plan holds or refers to. */
async function wantedFiles(doc: Doc): Promise<string[]> {
  return [
    ...new Set([...fileNames(doc), ...(await engine.callAgainIfStopped("externalFiles", [planToJson(doc.plan)]))]),
  ];
}

/** A browser gives no folder, so `run.csv` also stands for `data/run.csv` if nothing else is called that. */
function nameInPlan(name: string, wanted: readonly string[]): string | undefined {
  const matches = wanted.filter((path) => path.split(/[\\/]/).at(-1) === name);
  return matches.length === 1 ? matches[0] : matches.find((path) => path === name);
}

function firstLine(content: Content = ""): string | undefined {
  const start = content.slice(0, 4096);
  return (typeof start === "string" ? start : new TextDecoder().decode(start)).split(/[\r\n]/)[0];
}

function distinctlyNamed(files: PickedFile[], taken: readonly string[] = []): PickedFile[] {
  const names = [...taken];
  return files.map((file) => {
    const name = numberedName(file.name, names);
    names.push(name);
    return { ...file, name };
  });
}

/** By content, since JSON-LD ontologies end in .json too. */
function looksLikePlan({ name, bytes }: PickedFile): boolean {
  const ends = [bytes.subarray(0, 4096), bytes.subarray(-4096)].map((part) =>
    new TextDecoder().decode(part).replaceAll("\0", ""),
  );
  const isJson = /^[\s\uFFFD]*\{/.test(ends[0] ?? "");
  return (isJson && ends.some((text) => /"(simcred|studies)"\s*:/.test(text))) || /\.simcred\.json$/i.test(name);
}
