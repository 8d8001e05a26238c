import assert from "node:assert/strict";
import test from "node:test";
import { assertSound, click, dropAndAccept, enter, goTo, openPage, PHONE, textOf } from "./harness.js";

const SYSTEM = [3.9, 4.02, 3.97, 3.89, 4.15];
const MODEL = [3.92, 4.05, 3.91, 4.08, 4.24, 4.08, 4.17, 4.01, 4.14, 3.99];

async function openStudy(fields, look) {
  const page = await openPage({ plan: { simcred: 1, studies: [{ id: "waits", kind: "welch", ...fields }] }, ...look });
  await goTo(page, "waits");
  return page;
}

test("two columns pasted at once give the paper's interval, and a margin changes the question", async () => {
  const page = await openStudy({ system: [], model: [] });
  await enter(page, "System values", MODEL.map((model, row) => `${SYSTEM[row] ?? ""}\t${model}`).join("\n"));
  await enter(page, "Alpha", 0.1);
  assert.match(await textOf(page, ".lead"), /Passed[\s\S]*0\.073 higher; at 90% that could be chance/i);
  assert.match(await textOf(page, ".formula"), /= 8\.108[\s\S]*\[-0\.1808, 0\.03479\]/);
  assert.equal(await page.locator(".problems li").count(), 0);
  assert.equal(await page.locator("svg.plot").count(), 3);

  await enter(page, "Margin", 0.12);
  assert.match(await textOf(page, ".lead"), /Undecided[\s\S]*more replications/i);
  await assertSound(page);
  await enter(page, "Margin", 0.2);
  assert.match(await textOf(page, ".lead"), /Passed[\s\S]*within the margin/i);
});

test("summaries, constants and single values are drawn on a phone", async () => {
  for (const system of [{ n: 40, mean: 4.5, sd: 0.2 }, [4, 4], [4]]) {
    const page = await openStudy({ system, model: [4, 4, 4], margin: 0.1 }, { viewport: PHONE, dark: true });
    assert.doesNotMatch(await page.locator(".results").innerHTML(), /NaN|undefined/);
    await assertSound(page);
  }
});

test("a wrong alpha is explained at its field, and loses nothing", async () => {
  const page = await openStudy({ system: SYSTEM, model: MODEL, margin: 0.2 });
  await enter(page, "Alpha", 0.95);
  assert.match(await textOf(page, ".inputs"), /alpha must be under 0\.5/);
  await click(page, /^Undo/);
  assert.match(await textOf(page, ".lead"), /Passed/i);
});

test("a dropped table of two columns is compared, with its markup left as text", async () => {
  const page = await openPage({ plan: { simcred: 1 } });
  const unit = "<img src=x onerror=alert(1)>";
  await dropAndAccept(page, { "waits.csv": `simulated [${unit}],measured [${unit}]\n12,2\n11,1\n13,3\n` });
  assert.match(await textOf(page, ".lead"), /Failed[\s\S]*model's mean is 10 higher/i);
  assert.equal(await page.locator("main img").count(), 0);
});
