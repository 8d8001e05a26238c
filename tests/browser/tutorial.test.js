// Every step of docs/tutorial.md, with the figures that it quotes.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { click, downloaded, drop, enter, goTo, openPage, settled, textOf } from "./harness.js";

const depotFile = (name) => readFileSync(new URL(`../../examples/charging-depot/${name}`, import.meta.url));

test("two files become a report to sign, as the tutorial says", async () => {
  const page = await openPage();
  const shows = async (pattern, selector) => assert.match(await textOf(page, selector), pattern);
  await click(page, "New plan");
  await drop(page, { "meters.csv": depotFile("meters.csv"), "run.csv": depotFile("run.csv") });
  await shows(/4 of 4 measured columns are paired/, "dialog");
  await click(page, /^Compare the curves/);
  await shows(/Undecided/, ".lead");
  await click(page, "Typical error of 5% of the range");
  await shows(/3 of 4 outputs fail.*worst: "Outdoor temperature"/, ".lead");
  for (const variable of ["Depot load", "Preheating", "Outdoor temperature"]) {
    await click(page, variable);
    await shows(new RegExp(variable), ".credibility-heading");
  }
  await drop(page, { "run.csv": depotFile("corrected/run.csv") });
  await shows(/All 4 outputs pass/, ".lead");

  await click(page, "Report");
  const heading = { Purpose: "Size the connection", "Model name": "Depot", "Model version": "2", Author: "The test" };
  for (const [label, text] of Object.entries(heading)) await enter(page, label, text);
  await page.evaluate(() => Object.assign(globalThis, { print() {} }));
  await click(page, /^PDF/);
  await page.emulateMedia({ media: "print" });
  await shows(/Size the connection.*Depot.*The test.*Passed.*5%.*All 4 outputs pass.*Reviewed by/s, ".first-page");
});

test("the example reaches its target, as the tutorial says", async () => {
  const page = await openPage();
  const shows = async (pattern, selector) => assert.match(await textOf(page, selector), pattern);
  await shows(/Earned 62\.0\s+Pending 23\.9\s+Failed 14\.2/);
  await shows(/The trace ends at "Outdoor temperature"/);

  await goTo(page, "Compare plans");
  await click(page, "Keep a copy of this plan");
  const chooser = page.waitForEvent("filechooser");
  await click(page, "+ Add files");
  await (await chooser).setFiles({ name: "run.csv", mimeType: "text/csv", buffer: depotFile("corrected/run.csv") });
  await page.getByText("73.8, which is 11.8 ahead").waitFor();

  await goTo(page, "Overview");
  await shows(/2 items costing 1\.5/);
  await click(page, "Dimensional consistency");
  await enter(page, "Result of Dimensional consistency", "Passed");
  await shows(/Overall 79\.8/);
  await page.getByRole("table", { name: "Checks of dataset 2" }).getByLabel("Result of check 2").selectOption("Passed");
  await settled(page);
  await shows(/Overall 83\.1/);

  await goTo(page, "Charging time");
  await enter(page, "Margin", 4);
  await shows(/Undecided[\s\S]*more/, ".lead");
  await goTo(page, "Overview");
  await shows(/The confidence is 78\.1/);
  await click(page, "Undo");
  await shows(/Passed\s+All 6 studies passed/, ".lead");

  await click(page, "Report");
  assert.match(String((await downloaded(page, () => click(page, /^HTML/))).bytes), /83\.1, which meets the target/);
  await click(page, "Save");
  const saved = await downloaded(page, () => click(page, /^Plan with its data/));

  await click(page, "New plan");
  await drop(page, { [saved.name]: saved.bytes });
  await shows(/The confidence is 83\.1/);
});
