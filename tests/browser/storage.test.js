import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { pathToFileURL } from "node:url";
import { scratchFolder } from "../packages/consumer.js";
import { frozen, MARKUP, WAITS } from "./fixtures.js";
import {
  click,
  downloaded,
  drop,
  dropAndAccept,
  enter,
  goTo,
  newProfile,
  openPage,
  settled,
  textOf,
} from "./harness.js";

async function retitle(page, title) {
  await goTo(page, "Overview");
  await click(page, "Edit title and purpose");
  await enter(page, "Plan title", title);
  await click(page, "Done");
}

const kept = (page) => page.getByText("Kept in this browser").waitFor();

async function recentTitles(page) {
  await click(page, "Open");
  await page.locator(".recent").waitFor();
  return page.locator(".recent strong").allInnerTexts();
}

async function saved(page, how) {
  await click(page, "Save");
  return (await downloaded(page, () => click(page, how))).bytes.toString();
}

test("undo and redo, by button and by key", async () => {
  const page = await openPage({ plan: WAITS });
  await goTo(page, "waits");
  await enter(page, "Model values", "3.9\n4\n4.1");
  assert.match(await textOf(page, ".lead"), /passed/i);
  await page.keyboard.press("Control+z");
  await settled(page);
  assert.match(await textOf(page, ".lead"), /failed/i);
  assert.equal(await page.getByLabel("Model values").inputValue(), "4.4\n4.5\n4.6\n4.5");
  await click(page, "Redo");
  assert.match(await textOf(page, ".lead"), /passed/i);
});

test("a reload brings back the edits and the data, not the link that they began from", async () => {
  const page = await openPage({ plan: WAITS });
  await retitle(page, "Edited");
  await kept(page);
  await page.reload();
  await settled(page);
  assert.equal(await textOf(page, "h1"), "Edited");
  assert.match(await textOf(page, "nav.rail"), /waits\s+failed/);
});

test("an open plan that is removed from the browser is no longer said to be kept", async () => {
  const page = await openPage({ plan: WAITS });
  await retitle(page, "Edited");
  await kept(page);
  await recentTitles(page);
  await click(page, "Remove Edited from this browser");
  await click(page, "Remove for good");
  await page.locator(".recent").waitFor({ state: "detached" });
  assert.equal(await textOf(page, ".keeping"), "");
});

test("two tabs on one plan never overwrite each other", async () => {
  const profile = await newProfile();
  const first = await openPage({ plan: WAITS, profile });
  await retitle(first, "Shared");
  await kept(first);
  const second = await openPage({ profile });
  await click(second, "Open");
  await click(second, /^Shared/);
  for (const [page, title] of [
    [first, "From the first"],
    [second, "From the second"],
  ]) {
    await retitle(page, title);
    await kept(page);
  }
  assert.deepEqual(await recentTitles(first), ["From the second", "From the first"]);
  await click(first, /^From the second/);
  assert.match(await textOf(first, "nav.rail"), /waits\s+failed/);
});

for (const [failure, message, sabotage] of [
  [
    "forbidden",
    /not available/,
    () =>
      Object.defineProperty(window, "indexedDB", {
        get: () => {
          throw new DOMException("", "SecurityError");
        },
      }),
  ],
  [
    "full",
    /is full/,
    () =>
      Object.assign(IDBObjectStore.prototype, {
        put: () => {
          throw new DOMException("", "QuotaExceededError");
        },
      }),
  ],
]) {
  test(`${failure} storage is shown, and no work is lost while the tab lives`, async () => {
    const profile = await newProfile();
    await profile.addInitScript(sabotage);
    const page = await openPage({ plan: WAITS, profile });
    await retitle(page, "Unkept");
    assert.match(await textOf(page, ".keeping.warning"), message);
    await click(page, "New plan");
    assert.deepEqual(await recentTitles(page), ["Unkept"]);
    await click(page, /^Unkept/);
    assert.match(await textOf(page, "nav.rail"), /waits\s+failed/);
  });
}

test("a crashed worker restarts with nothing lost", async () => {
  const page = await openPage({ plan: WAITS });
  await goTo(page, "waits");
  const crashAt = (evaluations) =>
    page.evaluate((evaluations) => {
      const { postMessage } = Worker.prototype;
      let left = evaluations;
      // A call that the worker cannot survive, as a trap in the wasm is.
      Worker.prototype.postMessage = function (request) {
        postMessage.call(this, request.operation === "evaluate" && left-- > 0 ? { ...request, args: null } : request);
      };
    }, evaluations);
  await crashAt(1);
  await enter(page, "Margin", 2);
  assert.match(await textOf(page, ".lead"), /passed/i);

  await crashAt(2);
  await enter(page, "Margin", 0.1);
  assert.match(await textOf(page, ".status"), /stopped unexpectedly/);
  await click(page, "Compute again");
  assert.match(await textOf(page, ".lead"), /failed.*0\.514 higher/is);
  assert.equal(await page.getByLabel("Margin", { exact: true }).inputValue(), "0.1");
});

test("a plan is saved with or without its data, and the same plan gives the same bytes", async () => {
  const page = await openPage({ plan: WAITS });
  const whole = await saved(page, /^Plan with its data/);
  const bare = await saved(page, /^Plan without/);
  assert.deepEqual(JSON.parse(whole), WAITS);
  assert.deepEqual(JSON.parse(bare).files, { "desk.csv": {} });

  const reversed = JSON.stringify(WAITS, (_, value) =>
    value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value,
  );
  await drop(page, { "plan.json": Buffer.from(`\uFEFF${reversed}`, "utf16le") });
  assert.equal(await saved(page, /^Plan with its data/), whole);

  await drop(page, { "plan.json": bare });
  assert.match(await textOf(page, "nav.rail"), /waits\s+error.*desk.csv\s+missing/s);
  await drop(page, { "desk.csv": WAITS.files["desk.csv"].text });
  assert.equal(await saved(page, /^Plan with its data/), whole);
});

test("a new pair of files never replaces one that only shares a name", async () => {
  const page = await openPage({ plan: WAITS });
  await dropAndAccept(page, { "desk.csv": "t,x\n1,2\n2,3\n3,5\n", "run.csv": "t,x\n1,2\n2,3\n3,4\n" });
  const { files } = JSON.parse(await saved(page, /^Plan with its data/));
  assert.deepEqual(Object.keys(files), ["desk (2).csv", "desk.csv", "run.csv"]);
  assert.deepEqual(files["desk.csv"], WAITS.files["desk.csv"]);
});

test("a copy of the page opens on its plan, and can be copied again", async (t) => {
  const path = join(scratchFolder(t), "copy.html");
  let page = await openPage({ plan: WAITS });
  for (const title of [`${MARKUP}<!--<script>`, "Second"]) {
    await retitle(page, title);
    writeFileSync(path, await saved(page, /^This page with/));
    page = await openPage({ url: pathToFileURL(path).href });
    assert.equal(await textOf(page, "h1"), title);
    assert.match(await textOf(page, "nav.rail"), /waits\s+failed/);
  }
});

for (const format of [1, 2]) {
  test(`an autosave of format ${format} opens whole`, async () => {
    const page = await openPage();
    await page.evaluate(
      async ({ database, version, plans, files }) => {
        const done = (request, event) =>
          new Promise((resolve) => request.addEventListener(event, () => resolve(request.result)));
        const writing = (await done(indexedDB.open(database, version), "success")).transaction(
          ["plans", "files"],
          "readwrite",
        );
        for (const plan of plans) writing.objectStore("plans").put(plan);
        for (const { key, text, bytes } of files)
          writing.objectStore("files").put(text ?? Uint8Array.fromBase64(bytes), key);
        await done(writing, "complete");
      },
      JSON.parse(frozen(`autosave-${format}.json`)),
    );
    await click(page, "Open");
    await click(page, new RegExp(`^Frozen in format ${format}`));
    assert.deepEqual(JSON.parse(await saved(page, /^Plan with its data/)), JSON.parse(frozen(`plan-${format}.json`)));
  });
}
