// From dropped files to a study. All data are synthetic.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { fromLink } from "../../dist/index.js";
import { WAITS } from "./fixtures.js";
import { assertSound, click, drop, enter, goTo, openPage, PHONE, settled, textOf } from "./harness.js";

function table(header, gain = 1) {
  const cells = (time) => header.split(",").map((_, column) => (column ? gain * (9 + Math.sin(time + column)) : time));
  return [header, ...Array.from({ length: 20 }, (_, time) => cells(time).join())].join("\n");
}

async function planOf(page) {
  await goTo(page, "JSON");
  return JSON.parse(await page.getByLabel("The plan as JSON").inputValue());
}

test("a guessed pair is said to be one, and can be changed", async () => {
  const page = await openPage({ viewport: PHONE, dark: true });
  await drop(page, { "run.csv": table("time,cost,depth"), "tank_measured.csv": table("time,level") });
  assert.match(await textOf(page, "dialog"), /this pair is a guess/);
  await assertSound(page);
  await enter(page, "level in run", "depth");
  assert.doesNotMatch(await textOf(page, "dialog"), /guess/);
  await click(page, /^Compare the curves/);
  assert.equal(await textOf(page, "h1"), "level");
  const { x, width } = await page.locator(".rail [aria-current]").boundingBox();
  assert.ok(x >= 0 && x + width <= PHONE.width + 1, "the rail shows the current study");
  assert.deepEqual((await planOf(page)).studies[0].nodes[0].model, { file: "run.csv", column: "depth" });
});

test("the page says that it is working while it reads dropped files", async () => {
  const page = await openPage();
  await page.evaluate(() => {
    const read = Blob.prototype.arrayBuffer;
    const allowed = new Promise((resolve) => addEventListener("read", resolve));
    Blob.prototype.arrayBuffer = function () {
      return allowed.then(() => read.call(this));
    };
  });
  const dropped = drop(page, { "measured.csv": table("time,y"), "run.csv": table("time,y") });
  await page.getByText("Working…").waitFor();
  await page.evaluate(() => dispatchEvent(new Event("read")));
  await dropped;
  assert.equal(await textOf(page, ".status"), "");
});

test("three model files are rivals, or the runs of one model", async () => {
  const files = Object.fromEntries(
    ["measured", "a", "b", "c"].map((name, at) => [`${name}.csv`, table("time,y", 1 + at / 10)]),
  );
  const page = await openPage();
  await drop(page, files);
  await click(page, /^Compare the curves/);
  assert.deepEqual(Object.keys((await planOf(page)).studies[0].nodes[0].rivals), ["b", "c"]);

  await click(page, "New plan");
  await drop(page, files);
  await page.getByLabel("These are runs of one model").check();
  await settled(page);
  await page.getByLabel("b.csv", { exact: true }).uncheck();
  await settled(page);
  await click(page, /^Compare the curves/);
  const { runs } = (await planOf(page)).studies[0].nodes[0].model;
  assert.deepEqual(
    runs.map(({ file }) => file),
    ["a.csv", "c.csv"],
  );
});

test("a later study is renamed at its heading, joins the confidence in a click, and is shared alone", async () => {
  const page = await openPage({ plan: { ...WAITS, confidence: {} } });
  await drop(page, { "measured.csv": table("time,level"), "run.csv": table("time,level") });
  await click(page, /^Compare the curves/);
  await click(page, "Rename");
  await page.keyboard.type("Tank");
  await page.keyboard.press("Enter");
  await click(page, "Count it in the confidence");
  await click(page, "Share");
  const shared = await fromLink(await page.getByLabel("Link", { exact: true }).inputValue());
  assert.deepEqual(
    [shared.studies.map(({ title }) => title), Object.keys(shared.files)],
    [["Tank"], ["measured.csv", "run.csv"]],
  );
  await page.keyboard.press("Escape");
  assert.deepEqual((await planOf(page)).confidence.approaches[0].result, { study: "level" });
});

test("the system and the model can be swapped", async () => {
  const page = await openPage();
  await drop(page, { "a.csv": table("time,y"), "b.csv": table("time,y,z") });
  await click(page, "Swap system and model");
  await click(page, /^Compare the curves/);
  assert.equal((await planOf(page)).studies[0].nodes[0].system.file, "b.csv");
});

test("files that come one at a time are compared, whether or not the first was added", async () => {
  const page = await openPage({ viewport: PHONE });
  await drop(page, { "run.csv": table("time,y") });
  await drop(page, { "measured.csv": table("time,y", 2) });
  await click(page, /^Compare the curves/);
  const sides = async () => (await planOf(page)).studies.map(({ nodes: [it] }) => `${it.system.file} ${it.model.file}`);
  assert.deepEqual(await sides(), ["measured.csv run.csv"]);

  await drop(page, { "other.csv": table("time,y", 3) });
  await assertSound(page);
  await enter(page, "Or take a file of this plan", "measured.csv");
  await click(page, "Compare with it");
  await click(page, /^Compare the curves/);
  assert.deepEqual(await sides(), ["measured.csv run.csv", "measured.csv other.csv"]);

  // A report must not cite the old name for the new data.
  await drop(page, { "newer.csv": table("time,y", 4) });
  await enter(page, "Or take a file of this plan", "run.csv");
  await click(page, "Replace it");
  assert.deepEqual(await sides(), ["measured.csv newer.csv", "measured.csv other.csv"]);
});

test("no study can be taken until it follows the chosen pair", async () => {
  const page = await openPage();
  await drop(page, { "run.csv": table("time,cost,depth"), "measured.csv": table("time,level") });
  const isHeld = await page.getByLabel("level in run").evaluate(async (list) => {
    list.dispatchEvent(new Event("change"));
    await document.querySelector("simcred-app").updateComplete;
    return document.querySelector(".proposals button").matches(":disabled");
  });
  assert.ok(isHeld);
});

test("a table of grids is not asked about pairs of columns", async () => {
  const page = await openPage();
  await drop(page, { "grids.csv": "cells,drag,lift\n1000,1.2,3.4\n8000,1.05,3.1\n64000,1.01,3.02\n" });
  assert.match(await textOf(page, "dialog"), /Check the grid convergence/);
  assert.doesNotMatch(await textOf(page, "dialog"), /guess|paired/);
});

test("a run joins a model that was typed", async () => {
  const nodes = [{ id: "y", method: "tic", system: [1, 2, 3], model: { time: [0, 1, 2], values: [1, 2, 4] } }];
  const page = await openPage({ plan: { simcred: 2, studies: [{ id: "s", kind: "credibility", nodes }] } });
  await goTo(page, "s");
  await drop(page, { "run.csv": table("time,y") });
  await click(page, "Add as a run of the model");
  assert.deepEqual((await planOf(page)).studies[0].nodes[0].model, {
    runs: [nodes[0].model, { file: "run.csv", column: "y" }],
  });
});

test("a plan that is dropped with its files finds those that it names by a path", async () => {
  const system = { file: "data/desk.csv", column: "wait" };
  const plan = { simcred: 2, studies: [{ ...WAITS.studies[0], system }] };
  const page = await openPage();
  await drop(page, { "plan.json": JSON.stringify(plan), "desk.csv": WAITS.files["desk.csv"].text });
  assert.match(await textOf(page, "nav.rail"), /waits\s+failed.*data\/desk\.csv/s);
});

test("the notice says what became of each file", async () => {
  const page = await openPage({ plan: { ...WAITS, files: { ...WAITS.files, "late.csv": {} } } });
  await drop(page, { "desk.csv": table("time,wait"), "late.csv": table("time,y"), "other.csv": table("time,y") });
  assert.match(await textOf(page, ".status"), /Replaced desk\.csv\. Supplied late\.csv\. Added other\.csv\./);
});

test("a file that only shares its name with an example's cannot overwrite it", async () => {
  const page = await openPage();
  await goTo(page, "Night load");
  await drop(page, { "run.csv": table("time,Depot load (kW)") });
  assert.doesNotMatch(await textOf(page, "dialog"), /Add as a rival|In a new plan/);
});

test("a log and a net are offered as such", async () => {
  const example = (name) => [name, readFileSync(new URL(`../../examples/repair-shop/${name}`, import.meta.url))];
  const page = await openPage();
  await drop(page, Object.fromEntries(["repairs.csv", "repair.net"].map(example)));
  await click(page, /^Replay the log/);
  assert.equal((await planOf(page)).studies[0].system.log, "repairs.csv");
});

test("a typed series keeps its scale when its box is emptied and filled again", async () => {
  const model = { time: [0, 1], values: [1, 2], scale: 1000 };
  const nodes = [{ id: "y", method: "tic", system: { time: [0, 1], values: [1000, 2000] }, model }];
  const page = await openPage({ plan: { simcred: 2, studies: [{ id: "s", kind: "credibility", nodes }] } });
  await goTo(page, "s");
  for (const text of ["", "0\t1\t1\n1\t3\t1", "0\t1\n1\t3"]) await enter(page, "Model values", text);
  assert.deepEqual((await planOf(page)).studies[0].nodes[0].model, { ...model, values: [1, 3] });
});
