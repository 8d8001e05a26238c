import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { assertSound, click, drop, enter, goTo, linkTo, openPage, PHONE, paste, settled, textOf } from "./harness.js";

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");
const CORRECTED_RUN = { "run.csv": read("examples/charging-depot/corrected/run.csv") };
const CASH_MACHINE = JSON.parse(read("examples/cash-machine/plan.json"));
const MARKUP = `<img src=x onerror="throw new Error('markup ran')">`;

const reading = (page) => textOf(page, ".confidence-reading strong, .confidence-readout strong");

test("replacing a data file changes a study's verdict, the confidence and the advice", async () => {
  const page = await openPage();
  assert.match(await textOf(page, ".lead"), /Failed\s+The study “Night load” failed\. The confidence is 62\.0/);
  assert.match(await textOf(page, ".confidence-failures"), /Outdoor temperature/);
  assert.match(await textOf(page, ".confidence-advice"), /To reach 80: the cheapest way is 4 items costing 7,/);
  assert.doesNotMatch(await textOf(page, ".confidence-studies"), /Not counted|with warnings/);
  await assertSound(page);

  await drop(page, CORRECTED_RUN);
  assert.match(await textOf(page, ".lead"), /All 6 studies passed\. The confidence is 73\.8/);
  assert.match(await textOf(page, ".confidence-advice"), /To reach 80: the cheapest way is 2 items costing 1\.5,/);

  await click(page, "Dimensional consistency");
  assert.equal(await page.locator(":focus").getAttribute("aria-label"), "Result of Dimensional consistency");
  await enter(page, "Result of Dimensional consistency", "Passed");
  await enter(page, "Result of approach 6", "Passed");
  await assertSound(page);
  await goTo(page, "Overview");
  assert.match(await textOf(page, ".lead"), /Passed\s+All 6 studies passed\. The confidence is 85\.7, which meets/);
});

test("the cash machine can be entered from an empty plan, without JSON", async () => {
  const page = await openPage({ plan: { simcred: 1 } });
  await click(page, "Set up the confidence");
  await click(page, "Add behavior");
  await paste(page, "Name of behavior 1", "PIN\t3\nCash, if funded\t4\nPrompts\t2\nCard\t2");
  await click(page, "Add approach");
  const approaches = [
    "Watch\tAnimation\tPIN; Cash, if funded; Prompts; Card\tFailed",
    "Ask\tFace validation\tpin; Cash, if funded; prompts, card\tpassed",
    "Withdrawals\tResults validation\tCash, if funded; Prompts\tPassed",
    "Cards\tResults validation\tPIN\tPassed",
  ];
  await paste(page, "Name of approach 1", approaches.join("\n"));
  await page.getByLabel("Cards validates Card").check();
  for (const name of ["Boundary adequacy", "Parameter verification", "Dimensional consistency", "Extreme condition"]) {
    await enter(page, `Result of ${name}`, "Passed");
  }
  await click(page, "Add dataset");
  await enter(page, "Result of check 1", "Passed");
  await enter(page, "Result of check 2", "Passed");
  assert.match(await textOf(page, ".formula"), /198 \/ 231 = 85\.714[\s\S]*= 89\.857/);

  await enter(page, "Result of Extreme condition", "Passed in part");
  const share = page.getByLabel("Share passed of Extreme condition");
  await share.clear();
  await share.pressSequentially(".9");
  await page.getByLabel("Cost of Structure verification").pressSequentially("2.5");
  await click(page, "Remove behavior 1");
  assert.match(await textOf(page, ".confidence-readout"), /Behavior 85\.7\s+Structure 86\.5\s+Data 100\.0$/);

  // 88.807 must not read as the 88.8 that it passes.
  await enter(page, "Target", 88.8);
  assert.equal(await reading(page), "88.81");
  await goTo(page, "Overview");
  assert.match(await textOf(page, ".confidence-advice"), /Structure verification\s+\+3\.0\s+2\.5/);
});

test("the tables of techniques show the core's weights, and can be changed and extended", async () => {
  const page = await openPage({ plan: CASH_MACHINE });
  await goTo(page, "Confidence");
  await page.getByText("Change the weights of parts").click();
  const { techniques, weights } = JSON.parse(read("www/generated/plan.schema.json")).definitions.Confidence.properties;
  const shown = await page
    .locator(".confidence-weights input[data-path]")
    .evaluateAll((boxes) => boxes.map((box) => [box.dataset.path, Number(box.placeholder)]));
  const published = Object.entries(techniques.default).flatMap(([part, table]) => [
    [`/confidence/weights/${part}`, weights.default[part]],
    ...Object.entries(table).map(([id, weight]) => [`/confidence/techniques/${part}/${id}`, weight]),
  ]);
  assert.deepEqual(shown, published);

  await enter(page, "Weight of Animation", 18);
  await enter(page, "New structure technique", "Code review");
  await click(page, "Add structure technique");
  await enter(page, "Weight of Code review", "");
  assert.match(await textOf(page, ".confidence-readout"), /Overall –\s+1 error/);
  await enter(page, "Weight of Code review", 20);
  assert.match(await textOf(page, ".confidence-readout"), /Behavior 50\.0\s+Structure 75\.0/);
  await enter(page, "Result of Code review", "Passed");
  assert.equal(await reading(page), "72.5");
});

test("a plan's studies start its confidence, and a removed one leaves no number", async () => {
  const study = { id: "wait", kind: "welch", system: [1, 2, 3], model: [1, 2, 4] };
  const page = await openPage({ plan: { simcred: 1, studies: [study] } });
  assert.match(await textOf(page, ".lead"), /The one study passed\. No margin is set in “wait”/);
  await assertSound(page);
  await click(page, "Set up the confidence");
  assert.equal(await reading(page), "50.0");

  await goTo(page, "wait");
  await page.getByText("Name, notes and order").click();
  await click(page, "Remove study");
  assert.match(await textOf(page), /There is no study "wait"/);
  assert.equal(await page.locator(".confidence-gauge").count(), 0);
});

test("plans side by side are ranked only when they use the same lists and weights", async () => {
  const page = await openPage();
  await goTo(page, "Compare plans");
  await click(page, "Keep a copy of this plan");
  await drop(page, CORRECTED_RUN);
  assert.match(
    await textOf(page, ".lead"),
    /“A: Electric bus depot” has the highest confidence, 73\.8, which is 11\.8 ahead/,
  );
  assert.match(await textOf(page, "tr.selected"), /Night load\s+differs\s+passed[\s\S]*failed/);
  assert.equal(await page.locator("main .problems").count(), 0);
  await assertSound(page);

  await goTo(page, "Confidence");
  await enter(page, "Weight of behavior 1", 9);
  await goTo(page, "Compare plans");
  assert.match(await textOf(page, ".lead"), /do not rank the models/);
  assert.match(await textOf(page, "main .problems"), /The weights of the behaviors differ/);
  await click(page, "Remove B: Electric bus depot");

  const chosen = page.waitForEvent("filechooser");
  await click(page, "Add plan files…");
  await (await chosen).setFiles({
    name: "atm.json",
    mimeType: "text/json",
    buffer: Buffer.from(JSON.stringify(CASH_MACHINE)),
  });
  await page.getByText("B: Cash machine").first().waitFor();
  await settled(page);
  assert.match(
    await textOf(page, "main .problems"),
    /The behaviors differ\. Only “A: Electric bus depot” has Grid load/,
  );
  assert.match(await textOf(page, ".compare-table"), /89\.9/);
});

test("markup stays text, on a dark phone", async () => {
  const named = { id: MARKUP, title: MARKUP };
  const confidence = {
    target: 90,
    budget: 2,
    behaviors: [named],
    approaches: [{ ...named, technique: MARKUP, behaviors: [MARKUP] }],
    datasets: [named],
    techniques: { behavior: { [MARKUP]: 2 } },
  };
  const plan = { simcred: 1, title: MARKUP, confidence };
  const page = await openPage({ plan, viewport: PHONE, dark: true });
  await goTo(page, "Compare plans");
  await enter(page, "Add a plan by its link", linkTo(plan));
  await page.keyboard.press("Enter");
  for (const name of ["Compare plans", "Confidence", "Overview"]) {
    await goTo(page, name);
    assert.ok((await textOf(page)).includes(MARKUP), name);
    assert.equal(await page.locator("main img").count(), 0);
    await assertSound(page);
  }
});
