import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { serve, WAITS } from "./fixtures.js";
import { assertSound, click, goTo, linkTo, newProfile, openPage } from "./harness.js";

const SCRIPT = readFileSync(new URL("../../dist/simcred.js", import.meta.url));
const LOAD = '<script src="/simcred.js"></script>';
const ONE_STUDY = `<simcred-plan link="${linkTo(WAITS)}" study="waits"></simcred-plan>`;

/** A host's page with `body` in it, and a plan with its data file under /plans. */
async function host(t, body, { policy, files = {} } = {}) {
  const site = {
    "/": `<!doctype html><html lang="en"><title>Host</title><main><h1>Host</h1>${body}</main></html>`,
    "/simcred.js": SCRIPT,
    "/plans/waits.json": JSON.stringify({ ...WAITS, files: undefined }),
    "/plans/desk.csv": WAITS.files["desk.csv"].text,
    ...files,
  };
  const origin = await serve(t, (path) => site[path], policy && { "content-security-policy": policy });
  const page = await (await newProfile({ allowedOrigin: origin })).newPage();
  await page.goto(origin);
  return page;
}

const computed = (scope) => scope.locator(".lead.failed").waitFor();

test("a script, a file and a link share one engine, though the element is loaded twice", async (t) => {
  const page = await host(
    t,
    `${LOAD}<simcred-plan study="waits" readonly><script type="application/json">${JSON.stringify(WAITS)}</script></simcred-plan>
    <simcred-plan src="plans/waits.json" study="waits" readonly></simcred-plan>${ONE_STUDY}${LOAD}`,
  );
  const plans = await page.locator("simcred-plan").all();
  for (const plan of plans) {
    await plan.scrollIntoViewIfNeeded();
    await computed(plan);
  }
  assert.equal(page.workers().length, 1);
  assert.equal(await plans[0].locator("input, textarea").count(), 0);

  await plans[2].getByLabel("Model values").fill("3.9\n4\n4.1");
  await plans[2].locator(".lead.passed").waitFor();
  assert.equal(await page.locator(".lead.failed").count(), 2);
  await assertSound(page);
});

test("the engine starts only when a plan comes into sight", async (t) => {
  const page = await host(t, `${LOAD}<p style="height: 5000px"></p>${ONE_STUDY}`);
  await page.getByText("simcred is loading").waitFor();
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
  assert.equal(page.workers().length, 0);
  await page.locator("simcred-plan").scrollIntoViewIfNeeded();
  await computed(page);
});

test("it follows the host's theme, and leaves the host's styles, keys, address and storage alone", async (t) => {
  const hostile =
    "<style>body { text-transform: uppercase } .dark { color: #eee; background: #111 } textarea { display: none }</style>";
  const listen = "<script>keys = 0; addEventListener('keydown', () => keys++)</script>";
  const page = await host(t, `${hostile}${listen}${LOAD}<button id="own">Own</button>${ONE_STUDY}`);
  await computed(page);
  const address = page.url();
  const style = (selector, name) =>
    page.locator(selector).evaluate((element, name) => getComputedStyle(element)[name], name);
  assert.equal(await style(".embedded", "backgroundColor"), "rgb(255, 255, 255)");
  assert.equal(await style(".lead", "textTransform"), "none");
  assert.equal(await style("#own", "borderRadius"), "0px");
  await page.evaluate(() => document.body.classList.add("dark"));
  assert.equal(await style(".embedded", "colorScheme"), "dark");

  await page.getByLabel("Model values").pressSequentially("s/");
  const traces = await page.evaluate(async () => [
    keys,
    localStorage.length,
    sessionStorage.length,
    (await indexedDB.databases()).length,
    document.cookie,
    document.styleSheets.length,
  ]);
  assert.deepEqual(traces, [0, 0, 0, 0, "", 1]);
  assert.equal(page.url(), address);
});

test("it keeps its edits when the host moves it, and follows a change of its attributes", async (t) => {
  const page = await host(t, LOAD + ONE_STUDY);
  await page.getByLabel("Model values").fill("3.9\n4\n4.1");
  await page.locator(".lead.passed").waitFor();
  await page.evaluate(() => document.body.append(document.querySelector("simcred-plan")));
  await page.getByLabel("Model values").fill("13.9\n14\n14.1");
  await page.getByText(/mean is 10\.01 higher/).waitFor();
  await page.locator("simcred-plan").evaluate((plan) => plan.setAttribute("study", "absent"));
  await page.getByText('This plan has no study "absent"').waitFor();
});

test("it works in a sandboxed iframe", async (t) => {
  const page = await host(t, '<iframe sandbox="allow-scripts" src="/inner.html"></iframe>', {
    files: { "/inner.html": `<!doctype html>${LOAD}${ONE_STUDY}` },
  });
  await computed(page.frameLocator("iframe"));
});

const STRICT = {
  "default-src": "'none'",
  "script-src": "'self' 'wasm-unsafe-eval'",
  "worker-src": "blob:",
  "connect-src": "'self'",
};
for (const [change, shown] of [
  [{}, /mean is 0\.514 higher/],
  [{ "script-src": "'self'" }, /Add 'wasm-unsafe-eval' to its script-src/],
  [{ "worker-src": "'self'" }, /add worker-src blob:/],
  [{ "connect-src": "'none'" }, /in its connect-src/],
]) {
  test(`under a strict policy with ${JSON.stringify(change)} it shows ${shown}`, async (t) => {
    const policy = Object.entries({ ...STRICT, ...change })
      .map((rule) => rule.join(" "))
      .join("; ");
    const page = await host(t, `${LOAD}<simcred-plan src="plans/waits.json" study="waits"></simcred-plan>`, { policy });
    await page.getByText(shown).waitFor();
  });
}

test("the page's embed code works as it is", async (t) => {
  const page = await openPage({ plan: WAITS });
  await goTo(page, "waits");
  await click(page, "Share");
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await click(page, "Copy embed code");
  await computed(await host(t, await page.evaluate(() => navigator.clipboard.readText())));
});
