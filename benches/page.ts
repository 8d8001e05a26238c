/** What a user waits for in the page: its first result, and a keystroke beside a million-row file. */
import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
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

async function median(measure: (round: number) => Promise<number>): Promise<string> {
  const times: number[] = [];
  for (let round = 0; round < ROUNDS; round++) times.push(await measure(round));
  return `${times.sort((a, b) => a - b)[ROUNDS >> 1]?.toFixed(0)} ms`;
}

async function freshPage(): Promise<Page> {
  const page = await browser.newPage({ viewport: { width: 1360, height: 900 } });
  await page.addInitScript(`globalThis.drawn = ${WHEN_DRAWN}`);
  // A tab that has only just been made is still busy with itself.
  await page.waitForTimeout(1000);
  await page.goto(pathToFileURL(pagePath).href);
  return page;
}

async function firstResult(): Promise<number> {
  const page = await freshPage();
  // Asking at once would take a core from the page.
  await page.waitForTimeout(1500);
  return page.evaluate<number>("drawn").finally(() => page.close());
}

async function pageWithMillionRows(folder: string): Promise<Page> {
  const { plan, files } = job.input(1);
  const contents = Object.entries({ "plan.json": JSON.stringify(plan), ...files });
  for (const [name, text] of contents) writeFileSync(join(folder, name), text);
  const page = await freshPage();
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
  console.log(`  from opening to the first result: ${await median(firstResult)}`);
  const page = await pageWithMillionRows(folder);
  console.log(
    `  from a keystroke to its result, beside a million rows: ${await median((round) => keystroke(page, round, WHEN_TOLD))}`,
  );
  console.log(`  and to its curves, drawn again: ${await median((round) => keystroke(page, round, WHEN_DRAWN))}`);
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
