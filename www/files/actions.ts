/** Replacing, saving and removing a file. */
import { nothing } from "lit";
import { type Doc, fileNames, studiesOf, withFile, withoutFile } from "../state/doc.ts";
import type { Session } from "../state/session.ts";
import type { View } from "../widgets/element.ts";
import { button, toolbar } from "../widgets/layout.ts";
import { attempt, notify } from "../widgets/notice.ts";
import { download, type PickedFile, pickFiles, readFile } from "../widgets/transfer.ts";
import { refersTo, renamed } from "./references.ts";

export function fileActions(session: Session, name: string): View {
  const content = session.doc.data.get(name);
  const isEdited = session.mode === "edit";
  const choose = (): Promise<void> => attempt(session, () => chooseReplacement(session, name));
  return toolbar(
    isEdited
      ? button(content === undefined ? "Choose the file…" : "Replace…", choose, { primary: content === undefined })
      : nothing,
    content === undefined
      ? nothing
      : button("Download", () => download(name, content as BlobPart, "application/octet-stream")),
    isEdited ? button("Remove file", () => remove(session, name)) : nothing,
  );
}

async function chooseReplacement(session: Session, name: string): Promise<void> {
  const [picked] = await pickFiles();
  if (picked) replaceFile(session, name, await session.during(readFile(picked)));
}

/** The studies follow the new file's name, so that a report never cites the old run for the new one's data. */
export function replaceFile(session: Session, name: string, picked: PickedFile): void {
  const next = fileNames(session.doc).includes(picked.name) ? name : picked.name;
  session.edit(withFile(withName(session.doc, name, next), next, picked.bytes));
  if (session.route.page === "file") session.go({ page: "file", name: next });
  notify(session, `Replaced "${name}" by "${picked.name}". Its studies and reading options are kept.`);
}

function withName(doc: Doc, from: string, to: string): Doc {
  const { plan, data } = withoutFile(doc, from);
  const studies = plan.studies && { studies: renamed(plan.studies, from, to) };
  return { plan: { ...plan, ...studies, files: { ...plan.files, [to]: doc.plan.files?.[from] ?? {} } }, data };
}

function remove(session: Session, name: string): void {
  const isUsed = refersTo(studiesOf(session.doc.plan), name);
  session.edit(withoutFile(session.doc, name));
  session.go({ page: "overview" });
  notify(session, `Removed "${name}"${isUsed ? ", which studies still need" : ""}. Undo brings it back.`);
}
