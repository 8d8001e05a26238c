/**
 * What a user waits for in the page: its first result, and a keystroke beside a million-row file.
 * `EARLIER_PAGE` may name the simcred.html of another release, whose first result is then timed by turns.
 */
import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium, type Page } from "playwright-core";
import { pagePath } from "../scripts/build/page.ts";
import { job } from "./jobs/series.job.ts";

const ROUNDS = 7;

/** Resolves, in the page, to the time of the frame after the work in hand is done. */
const WHEN_DRAWN = `new Promise((resolve) => {
  const watch = new MutationObserver(() => {
    if (document.querySelector("simcred-app")?.dataset.busy !== "false") return;
    watch.disconnect();
    requestAnimationFrame(() => resolve(performance.now()));
  });
  watch.observe(document, { subtree: true, attributeFilter: ["data-busy"] });
})`;

/** Likewise for the frame that shows a new result, whose pictures may still be on their way. */
const WHEN_TOLD = `new Promise((resolve) => {
  const watch = new MutationObserver(() => requestAnimationFrame(() => resolve(performance.now())));
  watch.observe(document.querySelector(".lead"), { subtree: true, characterData: true });
})`;

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });

/** The measures take turns. */
async function medians(...measures: ((round: number) => Promise<number>)[]): Promise<string> {
  const times = measures.map((): number[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, measure] of measures.entries()) times[index]?.push(await measure(round));
  }
  return times.map((each) => `${each.sort((a, b) => a - b)[ROUNDS >> 1]?.toFixed(0)} ms`).join(", against ");
}

async function freshPage(path: string): Promise<Page> {
  const page = await browser.newPage({ viewport: { width: 1360, height: 900 } });
  await page.addInitScript(`globalThis.drawn = ${WHEN_DRAWN}`);
  // A tab that has only just been made is still busy with itself.
  await page.waitForTimeout(1000);
  await page.goto(pathToFileURL(resolve(path)).href);
  return page;
}

async function firstResult(path: string): Promise<number> {
  const page = await freshPage(path);
  // Asking at once would take a core from the page.
  await page.waitForTimeout(1500);
  return page.evaluate<number>("drawn").finally(() => page.close());
}

async function pageWithMillionRows(folder: string, [system, model]: string[]): Promise<Page> {
  const { plan, files } = job.input(1);
  const units = { "measured.csv": { units: { level: system } }, "run.csv": { units: { level: model } } };
  const contents = Object.entries({ "plan.json": JSON.stringify({ ...plan, files: units }), ...files });
  for (const [name, text] of contents) writeFileSync(join(folder, name), text);
  const page = await freshPage(pagePath);
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.getByText("+ Add files").click()]);
  await chooser.setFiles(contents.map(([name]) => join(folder, name)));
  await page.getByText("Kept in this browser").waitFor();
  await page
    .locator("nav.rail")
    .getByTitle(plan.studies?.[0]?.id ?? "", { exact: true })
    .click();
  await page.locator('[data-busy="false"] .results figure').first().waitFor();
  return page;
}

async function keystroke(page: Page, round: number, until: string): Promise<number> {
  await page.waitForTimeout(600);
  return page.evaluate<number>(`(async () => {
    const box = document.querySelector('[data-path="/studies/0/acceptable"]');
    const started = performance.now();
    box.value = "0.6${round + 1}";
    box.dispatchEvent(new Event("input"));
    return (await ${until}) - started;
  })()`);
}

const folder = mkdtempSync(join(tmpdir(), "simcred-bench-"));
try {
  console.log(
    `\nThe page, in Chromium (medians of ${ROUNDS})\n  size: ${(statSync(pagePath).size / 1e6).toFixed(2)} MB`,
  );
  const pages = [pagePath, ...(process.env.EARLIER_PAGE ? [process.env.EARLIER_PAGE] : [])];
  console.log(`  from opening to the first result: ${await medians(...pages.map((path) => () => firstResult(path)))}`);
  for (const modelUnit of ["m", "yd"]) {
    const page = await pageWithMillionRows(folder, ["m", modelUnit]);
    const told = await medians((round) => keystroke(page, round, WHEN_TOLD));
    const drawn = await medians((round) => keystroke(page, round, WHEN_DRAWN));
    console.log(`  from a keystroke to its result, beside a million rows in m and in ${modelUnit}: ${told}`);
    console.log(`    and to its curves, drawn again: ${drawn}`);
    await page.close();
  }
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
