import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import {
  assertSound,
  click,
  downloaded,
  drop,
  dropAndAccept,
  enter,
  goTo,
  openPage,
  PHONE,
  paste,
  settled,
  textOf,
} from "./harness.js";

const EMPTY = { simcred: 2, title: "Test" };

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

const facts = (page) => textOf(page, ".facts");
const rows = (page, title) =>
  page.getByRole("group", { name: title }).locator("tbody tr:not([aria-hidden])").allInnerTexts();
const firstCells = async (page, title) => (await rows(page, title)).map((row) => row.trim().split(/\s*\t/)[0]);
const legend = (page) => textOf(page, ".credibility-portrait .legend");
const VARIABLES = "Variables, worst first";

async function unfold(page, title) {
  await page.locator("summary", { hasText: title }).click();
}

/** The study as the page has written it into the plan. */
async function written(page) {
  await goTo(page, "JSON");
  const [study] = JSON.parse(await page.locator("main textarea").inputValue()).studies;
  await goTo(page, study.title);
  return study;
}

/** Noise that is the same on every run, from -0.5 to 0.5. */
const noise = (...seeds) =>
  (Math.abs(Math.sin(seeds.reduce((sum, seed) => 37.1 * sum + seed, 1)) * 43758.5453) % 1) - 0.5;

const pulse = (time, delay = 0) => 100 * Math.exp(-(((time - 40 - delay) / 12) ** 2));
const series = (count, value) => {
  const time = Array.from({ length: count }, (_, index) => index);
  return { time, values: time.map((at) => value(at)) };
};

test("forty dropped outputs get the right verdicts in two clicks", async () => {
  const names = Array.from({ length: 40 }, (_, column) => `q${column}`);
  const truth = (row, column) => (column + 1) * (5 + Math.sin(row / 9 + column));
  const spoiled = { 7: 1.3, 23: 1.1 };
  const page = await openPage({ plan: EMPTY });
  await dropAndAccept(page, {
    "measured.csv": table(`time,${names}`, 120, (row) => [
      row,
      ...names.map((_, column) => truth(row, column) * (1 + 0.01 * noise(row, column))),
    ]),
    "run.csv": table(`time,${names.toReversed()}`, 120, (row) => [
      row,
      ...names.map((_, column) => truth(row, column) * (spoiled[column] ?? 1)).toReversed(),
    ]),
  });
  assert.match(await lead(page), /undecided/i);
  assert.equal(await page.getByRole("group", { name: "What error does your purpose allow?" }).count(), 1);
  assert.ok((await page.locator(".credibility-panels").boundingBox()).y < 700, "the curves are in sight at once");
  assert.match(await textOf(page, ".credibility-metrics"), /GRA similarity\s+0\.\d/);
  await assertSound(page);

  await click(page, "Typical error of 5% of the range");
  assert.match(await lead(page), /2 of 40 outputs fail.*worst: "q7"/s);
  const verdicts = (await rows(page, VARIABLES)).map((row) => row.trim().split(/\s+/).slice(0, 2).join(" "));
  assert.deepEqual(verdicts.slice(0, 2), ["q7 failed", "q23 failed"]);
  assert.equal(verdicts.filter((verdict) => verdict.endsWith("passed")).length, 38);
  assert.deepEqual((await written(page)).defaults, { method: "limits", limits: { nrmse: 0.05 } });

  await click(page, "Set “q7” apart: criterion");
  await enter(page, "NRMSE at most (%)", "200");
  assert.match(await lead(page), /1 of 40 outputs fails: "q23"/);
  await click(page, "Use for all variables: criterion");
  assert.match(await lead(page), /All 40 outputs pass/);
  await click(page, "Small charts");
  assert.equal(await page.locator(".credibility-multiples svg.plot").count(), 40);
  await click(page, "q12 passed");
  assert.match(await textOf(page, ".credibility-heading"), /q12/);
  await assertSound(page);
});

test("the table sorts by a chosen metric, and scrolls through thousands", async () => {
  const node = (index) => ({ id: `v${index}`, system: [10, 20, 30], model: [10, 20, 30 + index / 100] });
  const nodes = Array.from({ length: 3000 }, (_, index) => node(index));
  const page = await openStudy({ defaults: { method: "limits", limits: { max_error: 25 } }, nodes });
  assert.equal((await firstCells(page, VARIABLES))[0], "v2999");
  assert.ok((await rows(page, VARIABLES)).length < 100);
  await page.getByRole("group", { name: VARIABLES }).evaluate((frame) => frame.scrollTo(0, frame.scrollHeight));
  await page.getByRole("button", { name: "v0", exact: true }).click();
  await settled(page);
  assert.match(await textOf(page, ".credibility-heading"), /v0\s+passed/);

  await click(page, "Choose metrics");
  await page.getByLabel("FB", { exact: true }).check();
  await settled(page);
  await click(page, "FB");
  assert.deepEqual((await firstCells(page, VARIABLES)).slice(0, 2), ["v2999", "v2998"]);
  await click(page, /^FB/);
  assert.deepEqual((await firstCells(page, VARIABLES)).slice(0, 2), ["v0", "v1"]);
});

test("two files with units and different grids are judged by an amount, a tube and GRA", async () => {
  const page = await openPage({ plan: EMPTY });
  await dropAndAccept(page, {
    "measured.csv": table("Time,Heat\n[s],[kW]", 5, (index) => [10 * index, 10 * index]),
    "run.csv": table("s,kW,kW\nTime,Heat,Heat2", 3, (index) => [20 * index, 0, 22 * index]),
  });
  await enter(page, "Model column", "Heat2");
  await click(page, "Largest error 2 kW");
  assert.match(await lead(page), /failed.*4 kW, where at most 2 kW/is);
  assert.match(await legend(page), /Allowed error/);
  await click(page, "Remove the limit on Largest error");
  await enter(page, "Largest error: another amount", "4,5");
  await click(page, "Set");
  assert.match(await lead(page), /passed.*4\.5 kW/is);
  await click(page, "Remove the limit on Largest error");

  await click(page, "GRA");
  // The errors are 0 to 4, so GRA is the mean of 2 / (d + 2), which is 0.58.
  assert.match(await facts(page), /Similarity \(GRA\)\s+0\.580/);
  await click(page, "Judge by limits instead");
  await click(page, "Each point within 5% of the range");
  assert.match(await facts(page), /Outside the tube\s+1/);
  await enter(page, "Tolerance is", "of_value");
  await enter(page, "Tolerance", "10");
  assert.match(await lead(page), /passed.*±10%/is);
  for (const [picture, description] of [
    ["Scatter", /against the measured/],
    ["Histogram", /histogram of the errors/],
    ["Taylor diagram", /Taylor diagram/],
  ]) {
    await click(page, picture);
    assert.equal(await page.getByRole("img", { name: description }).count(), 1);
  }
  await assertSound(page);
  assert.doesNotMatch(await textOf(page), /\bnodes?\b/i);
});

test("an amount is for one variable where the units differ", async () => {
  const page = await openPage({ plan: EMPTY });
  await dropAndAccept(page, {
    "measured.csv": table("time,Power [kW],Level [m]", 11, (row) => [row, 100 * row, row]),
    "run.csv": table("time,Power [kW],Level [m]", 11, (row) => [row, 100 * row + 30, row + 0.1]),
  });
  await click(page, /^Largest error of Power.* 50 kW/);
  await click(page, /^Largest error( of Level.*)? 0.2 m/);
  assert.match(await lead(page), /Both outputs pass/);
  assert.deepEqual((await written(page)).nodes[0].limits, { max_error: 50 });
});

test("an oscillation gets spectra suggested, and they zoom", async () => {
  const wave = (hertz) =>
    table("time,w", 4000, (row) => [row / 100, Math.sin((2 * Math.PI * hertz * row) / 100) + ((row * row) % 13) / 50]);
  const page = await openPage({ plan: EMPTY, dark: true });
  await dropAndAccept(page, { "measured.csv": wave(3.125), "run.csv": wave(6.25) });
  await click(page, /^Use Periodogram/);
  assert.match(await facts(page), /Measured peak\s+3\.125.*Model's peak\s+6\.25/s);
  await click(page, "Curves");
  const whole = await ticks(page);
  await page.locator(".credibility-panels").press("+");
  await settled(page);
  assert.notEqual(await ticks(page), whole);
  await click(page, "Compare only this span");
  assert.equal(await page.getByLabel("Compare from", { exact: true }).inputValue(), "10");
  await assertSound(page);
});

test("rivals are drawn and ranked, one becomes the model, and a dropped file joins them", async () => {
  const page = await openPage({ plan: EMPTY, viewport: PHONE });
  const date = (day) => `2024-03-${10 + day} 06:00`;
  const header = "Date,Measured_N,Physical_N,Learned_N";
  await dropAndAccept(page, { "plant.csv": table(header, 15, (day) => [date(day), day, 2 * day, day + 0.5]) });
  await click(page, "Typical error of 5% of the range");
  assert.match(await lead(page), /failed/i);
  assert.match(await legend(page), /Measurement\s+Physical \(the model\)\s+learned/i);
  assert.match(await textOf(page, ".results"), /learned ranks first of 2 models: it passes 1 variable/i);
  assert.match(
    (await rows(page, "Ranking, best first")).join(),
    /learned\s+1 of 1\s+3\.57%.*Physical \(the model\)\s+0 of 1/is,
  );
  await click(page, /^Make it the model/);
  assert.match(await lead(page), /passed/i);
  assert.deepEqual(Object.keys((await written(page)).nodes[0].rivals), ["Physical"]);

  await drop(page, { "tuned.csv": table("Date,Learned_N", 15, (day) => [date(day), day + 0.1]) });
  await click(page, "Add as a rival model");
  assert.match(
    (await firstCells(page, "Ranking, best first")).join(),
    /1\. tuned,2\. Learned \(the model\),3\. Physical/,
  );
  await unfold(page, "Rival models");
  await click(page, "Add a rival");
  await enter(page, "rival column", "Measured_N");
  await enter(page, "Name of rival 3", "perfect");
  await page.keyboard.press("Tab");
  await settled(page);
  assert.match((await firstCells(page, "Ranking, best first")).join(), /perfect/);

  await unfold(page, "Window, periods and gaps");
  await enter(page, "Compare until", "2024-03-15");
  assert.match(await textOf(page, ".credibility-metrics"), /Points\s+5/);
  await assertSound(page);
});

test("a dropped copy of the measurement is no rival, and a rival of some variables cannot be the model", async () => {
  const text = table("time,Measured_N,Old_N,New_N", 9, (time) => [time, time, 2 * time, time + 0.1]);
  const [system, model, rival] = ["Measured_N", "Old_N", "New_N"].map((column) => ({ file: "all.csv", column }));
  const nodes = [
    { id: "N", method: "limits", limits: { rmse: 1 }, system, model, rivals: { new: rival } },
    { id: "wait", method: "t_test", margin: 0.1, system: [1, 2, 3], model: [1, 2, 4] },
  ];
  const page = await openStudy({ nodes }, { files: { "all.csv": { text } } });
  assert.match(await textOf(page, ".results"), /new ranks first/);
  assert.equal(await page.getByRole("button", { name: /^(Make it the model|Lower the order)/ }).count(), 0);
  await drop(page, { "tuned.csv": table("time,Measured_N,Tuned_N", 9, (time) => [time, time, 3 * time]) });
  await page.getByRole("button", { name: "Only add the file" }).waitFor();
  assert.equal(await page.getByRole("button", { name: "Add as a rival model" }).count(), 0);
});

test("removing an unused field of the model leaves the model", async () => {
  const text = table("date,y", 5, (day) => [`2024-03-1${day}`, day]);
  const [system, model] = ["a.csv", "b.csv"].map((file) => ({ file, column: "y" }));
  const nodes = [{ id: "y", method: "tic", system, model: { ...model, time_unit: "h" } }];
  const page = await openStudy({ nodes }, { files: { "a.csv": { text }, "b.csv": { text } } });
  await click(page, "Remove it");
  assert.deepEqual((await written(page)).nodes[0].model, model);
});

test("a long table of runs is a band, and the envelope judges it", async () => {
  const level = (time, run) => 10 + Math.sin(time / 5) + noise(time, run);
  const page = await openPage({ plan: EMPTY });
  await dropAndAccept(page, {
    "measured.csv": table("time,queue", 40, (time) => [time, level(time, 99)]),
    "runs.csv": table("run,time,queue", 30 * 40, (row) => [
      Math.floor(row / 40),
      row % 40,
      level(row % 40, Math.floor(row / 40)),
    ]),
  });
  assert.match(await legend(page), /Mean of the runs\s+All 30 runs\s+The middle 90%/);
  await click(page, "Envelope of runs");
  assert.match(await lead(page), /passed.*could be one more of the model's 30 runs/is);
  assert.match(await facts(page), /Points within the runs/);
  await assertSound(page);
});

test("a field's criterion shows each check, and a wrong step has its cure", async () => {
  const meter = (gain) =>
    table("date,power", 4 * 48, (row) => [
      new Date(Date.UTC(2024, 0, 1, 0, 15 * row)).toISOString(),
      gain * (50 + (row % 96)),
    ]);
  const page = await openPage({ plan: EMPTY });
  await dropAndAccept(page, { "measured.csv": meter(1), "run.csv": meter(1.02) });
  await click(page, "ASHRAE Guideline 14 (hourly)");
  assert.match(await lead(page), /undecided/i);
  await click(page, "Average to hours");
  assert.match(await lead(page), /passed/i);
  const checks = await rows(page, "ASHRAE Guideline 14 (hourly)");
  assert.match(checks.join(), /NMBE\s+2\.04%\s+within ±10%\s+met.*CV\(RMSE\).*at most 30%\s+met/s);
  await enter(page, "Your field's criterion", "moriasi_2015_flow");
  assert.equal((await rows(page, /Moriasi.*graded very good/)).length, 3);
  await assertSound(page);
});

test("the ISO rating has its corridors and parts, and an uncertainty its band and margin", async () => {
  const node = { id: "force", system: series(100, pulse), model: series(100, (time) => pulse(time, 1)) };
  const page = await openStudy({ defaults: { method: "limits" }, nodes: [node] });
  await click(page, "ISO/TS 18571");
  assert.match(await legend(page), /Inner corridor\s+Outer corridor/);
  assert.match(await facts(page), /Corridor.*Phase\s+0\.950\s+20%; 1 point late.*Magnitude.*Slope/s);

  await enter(page, "Method", "uncertainty");
  await enter(page, "Measurement uncertainty", "2");
  await click(page, "Margin 10");
  assert.match(await lead(page), /undecided.*may or may not be within ±10/is);
  assert.match(await legend(page), /Allowed error\s+Uncertainty of the error/);
  await click(page, "Change the margin");
  assert.equal(await page.locator(":focus").getAttribute("aria-label"), "Margin");
  await enter(page, "Margin", "12");
  assert.match(await facts(page), /Inside the margin\s+100/);
  await assertSound(page);
});

test("a late model is offered its shift, and each step is said in the page and the report", async () => {
  const page = await openPage({ plan: EMPTY });
  await dropAndAccept(page, {
    "measured.csv": table("time [s],Power [kW]", 200, (time) => [time, pulse(time)]),
    "run.csv": table("time [s],Power [W]", 200, (time) => [time, 1000 * pulse(time, 8)]),
  });
  await click(page, "Each point within 2% of the range");
  assert.match(await lead(page), /failed/i);
  assert.match(await textOf(page, ".credibility-portrait"), /converted from W to kW.*8 s/s);
  await click(page, "Shift the model");
  assert.match(await lead(page), /passed/i);
  await unfold(page, "Window, periods and gaps");
  await enter(page, "Compare until", "150");

  await click(page, "Report");
  const report = (await downloaded(page, () => click(page, /^Markdown/))).bytes.toString();
  assert.match(
    report,
    /Criterion: Within ±2% of the range\..*shifted 8 s earlier.*converted from W to kW.*only from 0 s to 150 s/is,
  );
  assert.doesNotMatch(report, /credibility = |\bnodes?\b/);
});

test("a tolerance in value and time is one answer, and the page to sign says what was left out", async () => {
  const node = { id: "heat", system: series(100, pulse), model: series(100, (time) => pulse(time, 4)) };
  const page = await openStudy({ defaults: { method: "limits", window: [0, 80] }, nodes: [node] });
  await enter(page, "Largest error in time", "5");
  await click(page, "Largest error 5");
  assert.match(await lead(page), /passed.*±5 and ±5/is);
  await click(page, "Report");
  const report = (await downloaded(page, () => click(page, /^Markdown/))).bytes.toString();
  assert.match(report, /\| Within ±5 and ±5\. Compared only from 0 to 80\. +\|/);
});

test("two files that were taken the wrong way round are swapped for all their variables", async () => {
  const page = await openPage({ plan: EMPTY });
  const file = (offset) => table("time,flow,level", 9, (time) => [time, noise(time) + offset, noise(time, 1) + offset]);
  await dropAndAccept(page, { "measured.csv": file(0), "run.csv": file(1) });
  await click(page, "Swap measurement and model");
  await goTo(page, "JSON");
  const { nodes } = JSON.parse(await page.locator("main textarea").inputValue()).studies[0];
  const files = nodes.map(({ system, model }) => `${system.file} ${model.file}`);
  assert.deepEqual(files, ["run.csv measured.csv", "run.csv measured.csv"]);
});

test("daily values that are held fill their last month", async () => {
  const day = (index) => new Date(Date.UTC(2023, 0, 1 + index)).toISOString().slice(0, 10);
  const files = { "river.csv": { text: table("date,obs,sim", 365, (index) => [day(index), 50 + index, 51 + index]) } };
  const [system, model] = ["obs", "sim"].map((column) => ({ file: "river.csv", column }));
  const defaults = { method: "limits", limits: { rmse: 2 }, resample: { period: "month" } };
  const page = await openStudy({ defaults, nodes: [{ id: "flow", system, model }] }, { files });
  assert.match(await textOf(page, ".credibility-metrics"), /Points\s+11/);
  await click(page, "Hold each value until the next");
  assert.match(await textOf(page, ".credibility-metrics"), /Points\s+12/);
});

test("dated points are averaged to days", async () => {
  const hourly = (swing) =>
    table("date,flow", 24 * 5, (hour) => [
      new Date(Date.UTC(2024, 0, 1, hour)).toISOString(),
      10 + hour / 24 + swing * (-1) ** hour,
    ]);
  const page = await openPage({ plan: EMPTY });
  await dropAndAccept(page, { "measured.csv": hourly(3), "run.csv": hourly(0) });
  await click(page, "Typical error of 5% of the range");
  assert.match(await lead(page), /failed/i);
  await unfold(page, "Window, periods and gaps");
  await enter(page, "Compare", "day");
  assert.match(await lead(page), /passed/i);
  assert.match(await textOf(page, ".steps"), /day/);
});

test("a study of convergence gives the numerical uncertainty", async () => {
  const grids = [1, 2, 4].map((size) => ({ size, value: 100 + size ** 2 }));
  const node = { id: "force", system: series(100, pulse), model: series(100, (time) => 1.001 * pulse(time)) };
  const studies = [
    { id: "study", kind: "credibility", title: "Study", defaults: { method: "uncertainty", margin: 1 }, nodes: [node] },
    { id: "grid", kind: "convergence", title: "Grid", grids, tolerance: 0.05 },
  ];
  const page = await openPage({ plan: { ...EMPTY, studies } });
  await goTo(page, "Study");
  assert.match(await lead(page), /passed/i);
  await click(page, /^Use \d/);
  assert.match(await lead(page), /undecided/i);
  assert.match((await written(page)).notes, /A numerical uncertainty of [\d.]+% is from “Grid”\. .*index/s);
});

test("a blank study starts on limits, and a short run offers a window", async () => {
  const page = await openPage({ plan: EMPTY });
  await click(page, /Add a study/);
  await click(page, /^Credibility/);
  await enter(page, "Measurement values", "0\t1\n1\t2\n2\t3\n3\t4\n4\t5");
  await enter(page, "Model values", "0\t1\n1\t2\n2\t3.1");
  await enter(page, "Add a limit", "nmbe");
  await enter(page, "NMBE within ± (%)", "5");
  assert.match(await lead(page), /undecided/i);
  await click(page, "Compare only from 0 to 2");
  assert.match(await lead(page), /passed.*NMBE is 1\.667%/is);
});

test("the flight's trace ends at the wind, and a click opens a variable's evidence", async () => {
  const read = (name) => readFileSync(new URL(`../../examples/flight/${name}`, import.meta.url), "utf8");
  const files = Object.fromEntries(["flight-test.csv", "simulation.csv"].map((name) => [name, { text: read(name) }]));
  const page = await openStudy(JSON.parse(read("plan.json")).studies[0], { files });
  assert.match(await textOf(page, ".credibility-trace"), /Origin: Wind has nothing below it/);
  assert.ok(await page.locator(".graph .edge.highlighted").count());
  await click(page, /^Drag coefficient, /);
  assert.match(await textOf(page, ".credibility-portrait"), /Drag coefficient.*95% interval/s);
  await assertSound(page);
});

test("variables and links are built without JSON, names stay text, and a broken variable spares the rest", async () => {
  const markup = "<img src=x onerror=alert(1)>";
  const page = await openStudy({ nodes: [{ id: "range", method: "expert", score: 0.2 }] });
  await click(page, /^Add input/);
  await enter(page, "Variable name", markup);
  await page.keyboard.press("Tab");
  await settled(page);
  assert.ok((await textOf(page, ".credibility-trace")).includes(`Measure next: ${markup}`));
  await enter(page, "Method", "expert");
  assert.match(await textOf(page, ".graph-frame"), /0\.200.*wrong input/s);
  await enter(page, "Score", "0.1");
  assert.ok((await lead(page)).includes(`The trace ends at "${markup}"`));
  await enter(page, "Variable to edit", "range");
  await enter(page, "Link type", "surpass");
  assert.match(await lead(page), /credibility of 0\.1,/);
  await click(page, "As tables");
  await paste(page, "Type of link 1", "compose\t2");
  assert.match(await textOf(page, ".graph-frame"), /compose 2/);
  await assertSound(page);
  assert.equal(await page.locator("main img").count(), 0);
});

test("a long chain is drawn only around the selected variable", async () => {
  const nodes = Array.from({ length: 3000 }, (_, index) => ({ id: `n${index}`, method: "expert", score: 0.1 }));
  const links = nodes.slice(1).map(({ id }, index) => ({ from: `n${index}`, to: id, type: "derive" }));
  const page = await openStudy({ nodes, links });
  assert.match(await lead(page), /ends at "n2999"/);
  assert.ok((await page.locator(".graph .node").count()) <= 25);
});

test("going through every method and back loses nothing", async () => {
  const node = (id) => ({ id, system: series(64, pulse), model: series(64, (time) => 1.01 * pulse(time)) });
  const study = { defaults: { method: "limits", limits: { nrmse: 0.05 } }, nodes: [node("a"), node("b")] };
  const page = await openStudy(study);
  await enter(page, "Variable to edit", "b");
  const methods = await page
    .getByLabel("Method", { exact: true })
    .locator("option")
    .evaluateAll((all) => all.map(({ value }) => value));
  for (const method of [...methods.slice(1), "", "gra"]) {
    await enter(page, "Method", method);
    assert.equal(await page.locator("[data-undrawable], [data-code=unused_field]").count(), 0, method);
  }
  await click(page, "Computed elsewhere");
  await enter(page, "Similarity", "0.9");
  assert.match(await facts(page), /Similarity \(GRA\)\s+0\.900/);
  await click(page, "Compare series");
  await click(page, "Do as for the others: criterion");
  await enter(page, "Method", "limits");
  const { defaults, nodes } = await written(page);
  assert.deepEqual({ defaults, nodes }, study);
});

test("held values are drawn as steps", async () => {
  const system = { time: [0, 1, 2], values: [0, 2, 1], between: "hold" };
  const page = await openStudy({ nodes: [{ id: "queue", method: "limits", system, model: series(3, () => 1) }] });
  const path = await page.locator('.credibility-panels g[stroke="var(--system)"] path').first().getAttribute("d");
  const points = path
    .slice(1)
    .split("L")
    .map((point) => point.split(","));
  assert.ok(points.length > 3);
  assert.ok(points.slice(1).every(([x, y], index) => x === points[index][0] || y === points[index][1]));
});

test("a study with wrong settings still has its form", async () => {
  const node = { id: "a", system: [1, 2, 3], model: [1, 2, 3] };
  for (const study of [
    { defaults: 5, nodes: [node, null] },
    { defaults: { method: "limits", limits: "tight", criterion: "mine" }, nodes: [{ ...node, rivals: [null] }] },
    { nodes: [{ ...node, method: "uncertainty", uncertainty: { data: "x" }, window: 3, resample: "day" }] },
  ]) {
    const page = await openStudy(study);
    assert.match(await lead(page), /error/i);
    await assertSound(page);
  }
});
