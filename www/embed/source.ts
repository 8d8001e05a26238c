/** Where an embedded plan comes from: a child script, `src` or `link`. */
import { planToJson } from "../core/json.ts";
import { engine } from "../engine/client.ts";
import { type Doc, withFile } from "../state/doc.ts";
import { docFromJson, docFromLink } from "../state/open.ts";

export async function loadDoc(element: HTMLElement & { src?: string; link?: string }): Promise<Doc> {
  // Instant navigation copies `src` onto itself before the element is defined, which leaves the property empty.
  const src = element.src ?? element.getAttribute("src");
  const { link } = element;
  if (src) return fetchPlan(new URL(src, document.baseURI));
  if (link) return docFromLink(link);
  // Of any type, because instant navigation rebuilds scripts and drops theirs.
  const json = element.querySelector(":scope > script")?.textContent;
  if (json) return docFromJson(json);
  throw new Error('No plan was given. Set src or link, or put a <script type="application/json"> inside.');
}

async function fetchPlan(address: URL): Promise<Doc> {
  let doc = await docFromJson(await fetchBytes(address));
  const names = await engine.callAgainIfStopped("externalFiles", [planToJson(doc.plan)]);
  // A name is a path beside the plan, never an address of its own.
  const beside = (name: string): URL => new URL(`./${name.split("/").map(encodeURIComponent).join("/")}`, address);
  const wanted = names.filter((name) => !doc.data.has(name));
  const fetched = await Promise.allSettled(wanted.map(async (name) => [name, await fetchBytes(beside(name))] as const));
  // One that does not come is named by the studies that need it, and the rest still compute.
  for (const outcome of fetched) if (outcome.status === "fulfilled") doc = withFile(doc, ...outcome.value);
  return doc;
}

async function fetchBytes(address: URL): Promise<Uint8Array> {
  const response = await fetch(address).catch(() => {
    const cure =
      address.protocol === "file:"
        ? "A page that is opened from disk cannot read other files, so use the link attribute or a child script."
        : "If this site has a Content Security Policy, allow that address in its connect-src.";
    throw new Error(`${address.href} could not be fetched. ${cure}`);
  });
  if (!response.ok)
    throw new Error(
      `${address.href} could not be fetched: the server answered ${response.status}. Check the src attribute.`,
    );
  return new Uint8Array(await response.arrayBuffer());
}
