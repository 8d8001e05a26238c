import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import {
  assertSound,
  click,
  downloaded,
  dropAndAccept,
  enter,
  goTo,
  openPage,
  PHONE,
  paste,
  settled,
  textOf,
} from "./harness.js";

const PAPER = JSON.parse(readFileSync(new URL("../../examples/mm5-audit/plan.json", import.meta.url), "utf8"));
const EMPTY = { simcred: 1, title: "Empty" };

async function openPaper(look) {
  const page = await openPage({ plan: PAPER, ...look });
  await goTo(page, "Servers and their delays");
  return page;
}

const tableRow = (page, name) => page.locator("simcred-table tbody tr", { hasText: name }).first().innerText();

test("the paper's table is shown, and it takes a third deviation to remodel", async () => {
  const page = await openPaper();
  assert.match(await tableRow(page, "avg_svcD1"), /deviates\s+3\.615\s+4\.074\s+3\.254\s+3\.977/);
  await assertSound(page);
  await enter(page, "System of row 3", "3.6");
  assert.match(await textOf(page, ".lead"), /no remodeling.*weight of 0\.4/);
  await enter(page, "System of row 4", "3.5 3.7");
  assert.match(await textOf(page, ".lead"), /needs remodeling.*weight of 0\.6/);
  assert.match(await textOf(page, ".formula"), /3 × 0\.2 = 0\.6/);
  await assertSound(await openPaper({ viewport: PHONE, dark: true }));
});

test("rules and values are edited without JSON, and names stay text", async () => {
  const markup = "<img src=x onerror=alert(1)>";
  const page = await openPaper();
  await enter(page, "Id of condition 2", markup);
  await page.keyboard.press("Tab");
  await enter(page, "Name of variable 2", "*");
  await enter(page, "Technique of variable 2", "confidence_interval");
  assert.match(await textOf(page, ".lead"), /too few values/);

  await enter(page, "Type of condition 2", "or");
  await paste(page, "Time of row 2", `2\t${markup}\t1 2 3 4 5\t3.5; 4.5; 5.5; 6.5; 7.5\n2\tb\t1 2\t1 2\n`);
  assert.match(await textOf(page, ".lead"), /needs remodeling at 1 of 2 times, first at time 2/);
  await enter(page, "Correction for many intervals", "holm");
  assert.doesNotMatch(await textOf(page, ".lead"), /needs remodeling/);
  assert.match(await tableRow(page, markup), /valid/);
  assert.equal(await page.locator("main img, [data-code=unused_field]").count(), 0);
});

test("a dropped log of 10,000 variables can be searched and walked through", async () => {
  const rows = [1, 2, 3].flatMap((time) =>
    Array.from({ length: 10_000 }, (_, link) => `${time},link${link},10,${link === 7777 && time > 1 ? 20 : 10}`),
  );
  const page = await openPage({ plan: EMPTY });
  await dropAndAccept(page, { "log.csv": `time,variable,system,model\n${rows.join("\n")}\n` });
  assert.match(await textOf(page, ".lead"), /too few values/);
  await page.getByLabel("How far off may the model be?").fill("10%");
  await click(page, "Use this tolerance");
  assert.match(await textOf(page, ".lead"), /2 of 3 times, first at time 2: "link7777" deviates/);
  assert.match(await textOf(page, "simcred-table tbody tr"), /link7777\s+deviates/);
  assert.ok((await page.locator("main *").count()) < 2_000);
  await assertSound(page);
  const { bytes } = await downloaded(page, () => click(page, "Save Bands and verdicts as CSV"));
  assert.equal(bytes.toString().trim().split("\n").length, 10_001);

  await page.locator(".results > .toolbar").getByRole("button", { name: "Next rows" }).click();
  await settled(page);
  assert.match(await textOf(page, ".results .figure"), /link14\s+link15/);
  await click(page, "Next to remodel");
  assert.match(await textOf(page, ".results h2"), /time 3/);
  await page.getByLabel("Find a variable").pressSequentially("link4242");
  await settled(page);
  await page.locator(".audit-choosable rect", { hasText: "link4242, 1: valid" }).click();
  await settled(page);
  assert.match(await textOf(page, ".results h2"), /time 1/);
  assert.equal(await page.locator("simcred-table tbody tr").count(), 1);
});

test("two wide tables show a lost server as a null node", async () => {
  const files = {
    "real.csv": { text: "time,server_no,avg_svcD1,avg_svcD2\n1,2,4,4\n2,1,4,\n" },
    "runs.csv": { text: "time,server_no,avg_svcD1,avg_svcD2\n1,2,4,4\n2,2,4,4\n3,2,4,4\n" },
  };
  const page = await openPaper({ plan: { ...PAPER, files } });
  await click(page, "Two wide tables");
  await enter(page, "System table", "real.csv");
  await enter(page, "Model table", "runs.csv");
  assert.match(await textOf(page, ".lead"), /first at time 2: "server_no" deviates/);
  assert.match(await tableRow(page, "avg_svcD2"), /no system value/);
  await click(page, "Typed");
  assert.match(await tableRow(page, "avg_svcD1"), /3\.615/);
});

test("false alarms and unmeasured columns come with their cures", async () => {
  // Of each variable's 20 intervals, one barely excludes 0.
  const rows = (side) =>
    Array.from({ length: 20 }, (_, time) =>
      [1, 2, 3, 4, 5].map((value) => `${time},${100 + value + (side === "model" && time === 7 ? 2.5 : 0)}`),
    ).flat();
  const files = {
    "real.csv": { text: `time,wait [s]\n${rows("system").join("\n")}\n` },
    "runs.csv": { text: `time,wait [s],seed\n${rows("model").join(",1\n")},1\n` },
  };
  const study = {
    id: "twin",
    kind: "audit",
    conditions: [{ id: "drift", type: "or" }],
    variables: [{ name: "*", condition: "drift", technique: "confidence_interval" }],
    values: { system: { file: "real.csv" }, model: { file: "runs.csv" } },
  };
  const page = await openPage({ plan: { simcred: 2, files, studies: [study] } });
  await goTo(page, "twin");
  await click(page, "Skip what was not measured");
  assert.match(await textOf(page, ".lead"), /1 of 20 times, first at time 7/);
  await assertSound(page);
  await click(page, "Correct over all times");
  assert.match(await textOf(page, ".lead"), /no remodeling.*alpha 0.05 over all times/);
  assert.match(await textOf(page, ".steps"), /20 comparisons skipped/);
  assert.match(await tableRow(page, "wait"), /wait \(s\)\s+valid\s+103\s+103.*drift/s);
});

test("a wrong unit is corrected where it is doubted, in a long table and in wide ones", async () => {
  const files = {
    "long.csv": { text: "time,variable,system [kW],model [kg]\n1,p,2,2\n2,p,3,3\n" },
    "meter.csv": { text: "time,p [kW]\n1,2\n2,3\n" },
    "run.csv": { text: "time,p [kg]\n1,2\n2,3\n" },
  };
  const rules = {
    conditions: [{ id: "drift", type: "or" }],
    variables: [{ name: "*", condition: "drift", technique: "single" }],
  };
  for (const values of [{ file: "long.csv" }, { system: { file: "meter.csv" }, model: { file: "run.csv" } }]) {
    const studies = [{ id: "s", title: "Power", kind: "audit", ...rules, values }];
    const page = await openPage({ plan: { simcred: 2, files, studies } });
    await goTo(page, "Power");
    const unit = page.getByLabel(/\[kg\] is in/);
    await unit.fill("kW");
    await unit.press("Enter");
    await settled(page);
    assert.match(await textOf(page, ".lead"), /Passed/i);
  }
});
