import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { assertSound, click, dropAndAccept, enter, goTo, openPage, PHONE, paste, settled, textOf } from "./harness.js";

const EMPTY = { simcred: 1, title: "Test" };

function table(header, count, row) {
  return `${header}\n${Array.from({ length: count }, (_, index) => row(index).join(",")).join("\n")}\n`;
}

async function openStudy(study, options = {}) {
  const { files, ...look } = options;
  const plan = { ...EMPTY, files, studies: [{ ...study, id: "study", kind: "credibility", title: "Study" }] };
  const page = await openPage({ plan, ...look });
  await goTo(page, "Study");
  return page;
}

const lead = (page) => textOf(page, ".lead");
const ticks = (page) => page.locator(".credibility-panels svg").last().textContent();

test("two dropped files with units and different grids give curves and a credibility", async () => {
  const page = await openPage({ plan: EMPTY });
  await dropAndAccept(page, {
    "measured.csv": table("Time,Heat\n[s],[kW]", 5, (index) => [10 * index, [0, 10, 20, 30, 40][index]]),
    "run.csv": table("s,kW,kW\nTime,Heat,Heat2", 3, (index) => [20 * index, 0, 22 * index]),
  });
  await enter(page, "Model column", "Heat2");
  // The errors are 0 to 4, so GRA is the mean of 2 / (d + 2), which is 0.58; times 0.7 / 0.8.
  assert.match(await lead(page), /credibility of 0\.50[78]/);
  for (const side of ["system", "model"]) {
    assert.ok(await page.locator(`.credibility-panels g[stroke="var(--${side})"] path`).count());
  }
  await enter(page, "Method", "tube");
  await enter(page, "Tolerance", "3");
  assert.match(await textOf(page, ".facts"), /Outside the tube\s+1/);
  await enter(page, "Tolerance is", "of_value");
  await enter(page, "Tolerance", "0.1");
  assert.match(await lead(page), /passed/i);
  await assertSound(page);
});

test("forty columns become forty nodes, worst first, and settings can be shared", async () => {
  const names = Array.from({ length: 40 }, (_, column) => `q${column}`);
  const values = (row, gain) => names.map((_, column) => (10 + row) * gain(column));
  const page = await openPage({ plan: EMPTY });
  await dropAndAccept(page, {
    "measured.csv": table(`time,${names}`, 20, (row) => [row, ...values(row, () => 1)]),
    "run.csv": table(`time,${names.toReversed()}`, 20, (row) => [
      row,
      ...values(row, (column) => (column === 17 ? 3 : 1.01)).toReversed(),
    ]),
  });
  await enter(page, "Method", "tic");
  await click(page, "Use these settings for all series");
  assert.match(await lead(page), /1 of 40 outputs is under/);
  assert.match(await textOf(page, "simcred-table tbody tr"), /q17\s+failed\s+0\.500/);
});

test("an oscillation gets spectra suggested, and they zoom", async () => {
  const wave = (hertz) =>
    table("time,w", 4000, (row) => [row / 100, Math.sin((2 * Math.PI * hertz * row) / 100) + ((row * row) % 13) / 50]);
  const page = await openPage({ plan: EMPTY, dark: true });
  await dropAndAccept(page, { "measured.csv": wave(3.125), "run.csv": wave(6.25) });
  await click(page, "Use periodogram");
  assert.match(await textOf(page, ".facts"), /System's peak\s+3\.125.*Model's peak\s+6\.25/s);
  const whole = await ticks(page);
  await page.locator(".credibility-panels").last().press("+");
  await settled(page);
  assert.notEqual(await ticks(page), whole);
  await click(page, "Compare only this span");
  assert.equal(await page.getByLabel("Compare from", { exact: true }).inputValue(), "10");
  await assertSound(page);
});

test("one dated table pairs its measurements with each model", async () => {
  const page = await openPage({ plan: EMPTY, viewport: PHONE });
  const row = (day) => [`2024-03-${10 + day} 06:00`, day, day + 0.5, 2 * day];
  await dropAndAccept(page, { "plant.csv": table("Date,Measured_N,Physical_N,Learned_N", 15, row) });
  assert.match(await textOf(page, "simcred-table tbody"), /Learned_N.*Physical_N/s);
  await page.getByText("Window and gaps").click();
  await enter(page, "Compare until", "2024-03-15");
  assert.match(await textOf(page, ".facts"), /5 of 5 points/);
  await assertSound(page);
});

test("the flight's trace ends at the wind, and a click opens a node's evidence", async () => {
  const read = (name) => readFileSync(new URL(`../../examples/flight/${name}`, import.meta.url), "utf8");
  const files = Object.fromEntries(["flight-test.csv", "simulation.csv"].map((name) => [name, { text: read(name) }]));
  const page = await openStudy(JSON.parse(read("plan.json")).studies[0], { files });
  assert.match(await textOf(page, ".credibility-trace"), /Origin: Wind has nothing below it/);
  assert.ok(await page.locator(".graph .edge.highlighted").count());
  await click(page, /^Drag coefficient, /);
  assert.match(await textOf(page, ".results"), /The difference of the means/);
  await assertSound(page);
});

test("nodes and links are built without JSON, names stay text, and a broken node spares the rest", async () => {
  const markup = "<img src=x onerror=alert(1)>";
  const page = await openStudy({ nodes: [{ id: "range", method: "expert", score: 0.2 }] });
  await click(page, /^Add input/);
  await enter(page, "Node id", markup);
  await page.keyboard.press("Tab");
  await settled(page);
  assert.ok((await textOf(page, ".credibility-trace")).includes(`Measure next: ${markup}`));
  await enter(page, "Method", "expert");
  assert.match(await textOf(page, ".graph-frame"), /0\.200.*wrong input/s);
  await enter(page, "Score", "0.1");
  assert.ok((await lead(page)).includes(`The trace ends at "${markup}"`));
  await enter(page, "Node to edit", "range");
  await enter(page, "Link type", "surpass");
  assert.match(await lead(page), /credibility of 0\.1,/);
  await click(page, "As tables");
  await paste(page, "Type of link 1", "compose\t2");
  assert.match(await textOf(page, ".graph-frame"), /compose 2/);
  await assertSound(page);
  assert.equal(await page.locator("main img").count(), 0);
});

test("a long chain is drawn only around the selected node", async () => {
  const nodes = Array.from({ length: 3000 }, (_, index) => ({ id: `n${index}`, method: "expert", score: 0.1 }));
  const links = nodes.slice(1).map(({ id }, index) => ({ from: `n${index}`, to: id, type: "derive" }));
  const page = await openStudy({ nodes, links });
  assert.match(await lead(page), /ends at "n2999"/);
  assert.ok((await page.locator(".graph .node").count()) <= 25);
});
