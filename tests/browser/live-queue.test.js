import assert from "node:assert/strict";
import { test } from "node:test";
import { assertSound, newProfile, PHONE, textOf } from "./harness.js";

const STEP_MS = 700;

for (const look of [{}, { viewport: PHONE, dark: true }]) {
  test(`a lost server calls for remodeling, which mends it (${look.dark ? "phone" : "wide"})`, async () => {
    const page = await (await newProfile(look)).newPage();
    await page.clock.install({ time: 0 });
    await page.clock.pauseAt(60_000);
    await page.goto(new URL("../../dist/live-queue.html", import.meta.url).href);
    await page.locator(".verdict").waitFor();

    await page.clock.runFor(7 * STEP_MS);
    assert.match(await textOf(page, ".verdict"), /no remodeling at time 2400/);
    assert.equal(await page.locator("svg rect").count(), 0);

    await page.clock.runFor(STEP_MS);
    assert.match(await textOf(page, ".verdict"), /needs remodeling at time 2700: "servers" deviates/);
    assert.match(await textOf(page, "tr:has-text('service5')"), /null node/);

    await page.getByRole("button", { name: "Remodel" }).click();
    await page.clock.runFor(10 * STEP_MS);
    assert.match(await textOf(page, ".verdict"), /no remodeling at time 5700/);
    assert.equal(await page.locator("svg rect").count(), 1);

    await page.getByRole("button", { name: "Pause" }).click();
    await page.clock.resume();
    await assertSound(page);
  });
}
