// Doubts in the page: accepting one, and upgrading a plan that is older than they are.
import assert from "node:assert/strict";
import test from "node:test";
import { assertSound, click, downloaded, enter, goTo, openPage, textOf } from "./harness.js";

const vague = (simcred) => ({ simcred, studies: [{ id: "waits", kind: "welch", system: [4, 6], model: [15, 25] }] });

test("a doubt is said once, is accepted with a reason, and reaches the page that is signed", async () => {
  const page = await openPage({ plan: vague(2) });
  await goTo(page, "waits");
  assert.match(await textOf(page, ".lead[data-code=too_wide]"), /Undecided/);
  assert.equal(await page.locator("li[data-code=too_wide]").count(), 0);
  await page.getByText("Accept this doubt…").click();
  await assertSound(page);
  await enter(page, "Why does it not matter for your purpose?", "Only a <b>pilot</b>");
  await click(page, "Accept");
  assert.match(await textOf(page, ".outcome"), /Passed.*Accepted doubt:.*Reason: Only a <b>pilot<\/b>/s);

  await click(page, "Report");
  await click(page, "Summary");
  const report = (await downloaded(page, () => click(page, /^Markdown/))).bytes.toString();
  assert.match(report, /Accepted doubts.*Accepted because: Only a &lt;b&gt;pilot.*Reviewed by/s);

  await click(page, "Withdraw the acceptance");
  assert.match(await textOf(page, ".lead"), /Undecided/);
});

test("like warnings are one line, and name their places in the user's words", async () => {
  const nodes = ["a", "b", "c", "d"].map((id) => ({ id, method: "tic", system: [1, null, 2, 4], model: [1, 3, 2, 4] }));
  const page = await openPage({ plan: { simcred: 2, studies: [{ id: "s", kind: "credibility", nodes }] } });
  await goTo(page, "s");
  assert.equal(await page.locator(".outcome li[data-code=missing_values]").count(), 1);
  assert.match(
    await textOf(page, ".outcome li[data-code=missing_values]"),
    /variable “a”, system value 2\s+3 more like this/,
  );
});

test("a place names a side's field, and a rival as it is called", async () => {
  const wrong = { time: [0, 1], values: [1, 2], unit: 5 };
  const nodes = [{ id: "y", method: "tic", system: [1, 2], model: wrong, rivals: { old_model: wrong } }];
  const page = await openPage({ plan: { simcred: 2, studies: [{ id: "s", kind: "credibility", nodes }] } });
  await goTo(page, "s");
  assert.match(await textOf(page, ".outcome"), /variable “y”, the model's unit.*the unit of rival “old_model”/s);
});

test("an old plan keeps its verdict until it is upgraded, and first shows what would change", async () => {
  const page = await openPage({ plan: vague(1) });
  await click(page, "See what an upgrade would change");
  assert.match(await textOf(page, ".upgrade"), /waits:\s+passed\s+becomes\s+undecided/);
  assert.match(await textOf(page, ".lead"), /Passed/);
  await assertSound(page);
  await click(page, "Upgrade the plan");
  assert.match(await textOf(page, ".lead"), /Undecided/);
  assert.equal(await page.locator(".upgrade").count(), 0);
});
