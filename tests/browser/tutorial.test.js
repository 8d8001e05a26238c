// Every step of docs/tutorial.md, with the figures that it quotes.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { click, downloaded, drop, enter, goTo, openPage, settled, textOf } from "./harness.js";

const depotFile = (name) => readFileSync(new URL(`../../examples/charging-depot/${name}`, import.meta.url));

test("the tutorial can be followed", async () => {
  const page = await openPage();
  const shows = async (pattern, selector) => assert.match(await textOf(page, selector), pattern);
  await shows(/Earned 62\.0\s+Pending 23\.9\s+Failed 14\.2/);

  await goTo(page, "Night load");
  for (const node of ["Depot load", "Preheating", "Outdoor temperature"]) {
    await page.locator("figure svg").getByText(node).last().click();
    await settled(page);
    await shows(new RegExp(`Curves of ${node}`));
  }

  await goTo(page, "Compare plans");
  await click(page, "Keep a copy of this plan");
  const chooser = page.waitForEvent("filechooser");
  await click(page, "+ Add files");
  await (await chooser).setFiles({ name: "run.csv", mimeType: "text/csv", buffer: depotFile("corrected/run.csv") });
  await page.getByText("73.8, which is 11.8 ahead").waitFor();

  await goTo(page, "Overview");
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
  await drop(page, { "meters.csv": depotFile("meters.csv"), "run.csv": depotFile("run.csv") });
  await page
    .locator("dialog")
    .getByRole("button", { name: /^Credibility/ })
    .click();
  await settled(page);
  await shows(/Undecided[\s\S]*GRA/, ".outcome");
  await goTo(page, "Overview");
  await click(page, "Set up the confidence");
  assert.match(await page.getByLabel("Result of approach 1").inputValue(), /^Study: /);

  await drop(page, { [saved.name]: saved.bytes });
  await shows(/The confidence is 83\.1/);
});
