/** Autosaves in IndexedDB. What is stored here must open in every later release. */
import { type DBSchema, type IDBPDatabase, openDB } from "idb";
import type { Plan } from "../generated/plan.ts";
import type { Content, Doc } from "../state/doc.ts";

/** Which stored document, and as of which save. */
export interface Revision {
  id: string;
  number: number;
}

interface StoredPlan {
  format: 1;
  id: string;
  revision: number;
  /** Milliseconds since 1970. */
  savedAt: number;
  plan: Plan;
  /** The names under which contents are in the `files` store. */
  files: string[];
}

interface Schema extends DBSchema {
  plans: { key: string; value: StoredPlan };
  /** Apart from the plan, so that a keystroke does not write a large file again. */
  files: { key: [id: string, name: string]; value: Content };
}

let opening: Promise<IDBPDatabase<Schema>> | undefined;

async function database(): Promise<IDBPDatabase<Schema>> {
  opening ??= openDB<Schema>("simcred", 1, {
    upgrade(created) {
      created.createObjectStore("plans", { keyPath: "id" });
      created.createObjectStore("files");
    },
    terminated() {
      opening = undefined;
    },
  });
  return opening;
}

/**
 * Stores `doc` over the revision it was based on. If another tab has since stored over that, it
 * goes under a new id, so that neither loses anything.
 */
export async function store(doc: Doc, base?: { revision: Revision; doc: Doc }): Promise<Revision> {
  const transaction = (await database()).transaction(["plans", "files"], "readwrite");
  const [plans, files] = [transaction.objectStore("plans"), transaction.objectStore("files")];
  const stored = base && (await plans.get(base.revision.id));
  const continued = stored?.revision === base?.revision.number ? base : undefined;
  const { id, number } = continued?.revision ?? { id: newId(), number: 0 };
  const before: Doc["data"] = continued?.doc.data ?? new Map();
  await Promise.all([
    transaction.done,
    ...[...doc.data]
      .filter(([name, content]) => before.get(name) !== content)
      .map(([name, content]) => files.put(content, [id, name])),
    ...[...before.keys()].filter((name) => !doc.data.has(name)).map((name) => files.delete([id, name])),
    plans.put({
      format: 1,
      id,
      revision: number + 1,
      savedAt: Date.now(),
      plan: doc.plan,
      files: [...doc.data.keys()],
    }),
  ]);
  return { id, number: number + 1 };
}

export async function load(id: string): Promise<{ revision: Revision; doc: Doc }> {
  const transaction = (await database()).transaction(["plans", "files"]);
  const stored = await transaction.objectStore("plans").get(id);
  if (!stored) throw new Error("That plan is no longer in this browser. Open it from its file.");
  if (stored.format !== 1) throw new Error("That plan was kept by a newer simcred. Open it there.");
  const data = new Map<string, Content>();
  for (const name of stored.files) {
    const content = await transaction.objectStore("files").get([id, name]);
    if (content !== undefined) data.set(name, content);
  }
  return { revision: { id, number: stored.revision }, doc: { plan: stored.plan, data } };
}

/** Newest first. */
export async function storedPlans(): Promise<StoredPlan[]> {
  return (await (await database()).getAll("plans")).sort((a, b) => b.savedAt - a.savedAt);
}

export async function forget(id: string): Promise<void> {
  const transaction = (await database()).transaction(["plans", "files"], "readwrite");
  // Any text sorts before a list, so this range holds every name.
  const itsFiles = IDBKeyRange.bound([id], [id, []]);
  await Promise.all([
    transaction.done,
    transaction.objectStore("plans").delete(id),
    transaction.objectStore("files").delete(itsFiles),
  ]);
}

function newId(): string {
  return crypto.getRandomValues(new BigUint64Array(2)).join("-");
}
