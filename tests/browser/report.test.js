import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import test from "node:test";
import { marked } from "marked";
import { frozen, MARKUP, planFullOfMarkup, WAITS } from "./fixtures.js";
import { assertSound, click, downloaded, enter, goTo, newProfile, openPage, settled, textOf } from "./harness.js";

const sha256 = (content) => createHash("sha256").update(content).digest("hex");

async function report(page, format) {
  await click(page, "Report");
  return (await downloaded(page, () => click(page, new RegExp(`^${format}`)))).bytes.toString();
}

async function shown(html, look) {
  const page = await (await newProfile(look)).newPage();
  await page.setContent(html);
  return page;
}

test("the HTML report has all that a reviewer files, stands alone and prints", async () => {
  const plan = JSON.parse(frozen("plan-1.json"));
  plan.studies[1].sample.push(null);
  plan.studies[4].model.classes.Cache = ["Node"];
  const page = await openPage({ plan, dark: true });
  const html = await report(page, "HTML");
  await click(page, "Save");
  const planFile = (await downloaded(page, () => click(page, /^Plan without/))).bytes;

  const filed = await shown(html, { dark: true });
  const text = await textOf(filed);
  const digests = [planFile, plan.files["waits.csv"].text, Buffer.from(plan.files["level.txt"].base64, "base64")].map(
    sha256,
  );
  for (const part of [plan.purpose, "65.3", ...digests]) assert.ok(text.includes(part), part);
  assert.match(text, /simcred \d+\.\d+\.\d+.*Failed.*Criterion.*Accepted doubts.*Reviewed by.*Study 1.*Note:/s);
  for (const index of plan.studies.keys()) {
    const study = filed.locator(".report-part", { hasText: `Study ${index + 1}:` });
    assert.ok((await study.locator("figure, table").count()) > 0, `study ${index + 1} shows its evidence`);
  }
  assert.equal(await filed.locator("script, button, input, select, canvas").count(), 0);
  await assertSound(filed);
  assert.equal((await filed.pdf()).subarray(0, 5).toString(), "%PDF-");
});

test("the Markdown report has the same, and its pictures are pictures", async () => {
  const markdown = await report(await openPage({ plan: WAITS }), "Markdown");
  for (const part of ["# Waits", "Staff the desk", "failed", sha256(WAITS.files["desk.csv"].text)])
    assert.ok(markdown.includes(part), part);
  const widths = await (await shown(marked.parse(markdown)))
    .locator("img")
    .evaluateAll((images) => images.map((image) => image.naturalWidth));
  assert.ok(widths.length > 0 && widths.every((width) => width > 300));
});

test("markup stays text in both reports", async () => {
  const page = await openPage({ plan: planFullOfMarkup() });
  for (const html of [await report(page, "HTML"), marked.parse(await report(page, "Markdown"))]) {
    const filed = await shown(html);
    assert.equal(await textOf(filed, "h1"), MARKUP);
    assert.equal(await filed.locator("img:not([src^='data:']), script, a, em").count(), 0);
  }
});

test("a chart is saved as plain SVG and as PNG", async () => {
  const page = await openPage({ plan: WAITS, dark: true });
  await goTo(page, "waits");
  const svg = (await downloaded(page, () => click(page, /as SVG$/))).bytes.toString();
  assert.match(svg, /^<svg xmlns.*<circle/s);
  assert.doesNotMatch(svg, /var\(|light-dark|<style|<script|foreignObject/);
  const png = (await downloaded(page, () => click(page, /as PNG$/))).bytes;
  assert.equal(png.subarray(1, 4).toString(), "PNG");
  assert.ok(png.readUInt32BE(16) > 600);
});

test("in a table's CSV, text cannot become a formula and numbers stay numbers", async () => {
  const variables = ["=1+1", "+SUM(A1)", "-2", "@x", 'a;"b"'];
  const study = {
    id: "drift",
    kind: "audit",
    threshold: 1,
    conditions: [{ id: "c", type: "or" }],
    variables: [{ name: "*", condition: "c", technique: "single" }],
    values: variables.map((variable) => ({ time: 1, variable, system: [-2.5], model: [1] })),
  };
  const page = await openPage({ plan: { simcred: 1, studies: [study] } });
  await goTo(page, "drift");
  const table = page.locator("simcred-table", { hasText: "=1+1" }).first();
  const csv = (await downloaded(page, () => table.getByText("CSV").click())).bytes.toString();
  for (const cell of ["'=1+1,", "'+SUM(A1),", "'-2,", "'@x,", '"a;""b""",', ",-2.5,"])
    assert.ok(csv.includes(cell), `${cell} in ${csv}`);
});

test("the dialog asks for the first page, a study that is left out is still named, and the PDF is the report alone", async () => {
  const page = await openPage({ dark: true });
  await click(page, "Report");
  await enter(page, "Author", "The test");
  await page.getByText("6 of 6 studies").click();
  await page.getByLabel("Night load", { exact: true }).uncheck();
  await page.evaluate(() => Object.assign(globalThis, { print() {} }));
  await click(page, /^PDF/);
  await page.emulateMedia({ media: "print" });
  const printed = await textOf(page, "body");
  assert.match(printed, /^Validation report.*Author\s+The test.*Left out of this report.*“Night load” \(failed\)/s);
  assert.doesNotMatch(printed, /Study 1:|Add files/);
  const pages = (await page.pdf({ format: "A4" })).toString("latin1").match(/\/Type \/Page\b/g).length;
  assert.ok(pages >= 3 && pages <= 8, `${pages} pages`);
});

test("a report that is cancelled is not saved", async () => {
  const page = await openPage({ plan: WAITS });
  const saved = [];
  page.on("download", (download) => saved.push(download.suggestedFilename()));
  await click(page, "Report");
  await page.evaluate(async () => {
    const press = (text) =>
      [...document.querySelectorAll("dialog button")].find((it) => it.innerText.startsWith(text)).click();
    press("HTML");
    await document.querySelector("simcred-app").updateComplete;
    press("Cancel");
  });
  await settled(page);
  await report(page, "JSON");
  assert.deepEqual(saved, ["waits-report.json"]);
});

test("an address does not become a link in Markdown", async () => {
  const purpose = "See https://example.org/a, www.example.org or team@example.org";
  const filed = await shown(marked.parse(await report(await openPage({ plan: { ...WAITS, purpose } }), "Markdown")));
  assert.ok((await textOf(filed, "body")).includes(purpose));
  assert.equal(await filed.locator("a").count(), 0);
});

test("a report may ask more questions than the page keeps answers to", async () => {
  const files = Object.fromEntries(Array.from({ length: 320 }, (_, at) => [`${at}.csv`, { text: `y\n${at}` }]));
  const markdown = await report(await openPage({ plan: { simcred: 1, files } }), "Markdown");
  for (const { text } of Object.values(files)) assert.ok(markdown.includes(sha256(text)));
  assert.match(markdown, /This plan is of format 1.*Reviewed by/s);
});

test("what falls short of its mark is not rounded up to it", async () => {
  const nodes = [
    { id: "a", method: "expert", score: 0.69996 },
    { id: "b", method: "limits", limits: { max_error: 1 }, system: [0, 10, 20], model: [0, 10, 20.9999] },
  ];
  const page = await openPage({
    plan: { simcred: 2, studies: [{ id: "s", kind: "credibility", acceptable: 0.7, nodes }] },
  });
  await goTo(page, "s");
  assert.match(await textOf(page, "simcred-table"), /0\.69996.*99\.99%/s);
});
