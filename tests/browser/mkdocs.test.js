// A real MkDocs Material site, made from the recipe in the manual.
import assert from "node:assert/strict";
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { codeBlocks, ROOT } from "../node/plans.js";
import { runIn, scratchFolder } from "../packages/consumer.js";
import { serve, WAITS } from "./fixtures.js";
import { newProfile } from "./harness.js";

const THEME = `
site_name: Model notes
theme:
  name: material
  font: false
  features: [navigation.instant]
  palette:
    - { scheme: default, toggle: { icon: material/brightness-7, name: Go dark } }
    - { scheme: slate, toggle: { icon: material/brightness-4, name: Go light } }
`;

process.env.NO_MKDOCS_2_WARNING = "1";

test("the MkDocs recipe survives instant navigation, follows the palette and keeps typed keys", async (t) => {
  const folder = scratchFolder(t);
  const origin = await serve(t, (path) => {
    const file = join(folder, "site", path.endsWith("/") ? `${path}index.html` : path);
    return existsSync(file) ? readFileSync(file) : undefined;
  });
  const recipe = readFileSync(join(ROOT, "docs/embedding.md"), "utf8").split("## MkDocs")[1];
  mkdirSync(join(folder, "docs/plans"), { recursive: true });
  cpSync(join(ROOT, "dist/simcred.js"), join(folder, "docs/simcred.js"));
  for (const [name, text] of Object.entries({
    "mkdocs.yml": `site_url: ${origin}/${THEME}${codeBlocks(recipe, "yaml")[0]}`,
    "docs/index.md": "# Start\n\n[Read on](validation.md)\n",
    "docs/validation.md": `# Validation\n\n[Go back](index.md)\n\n${codeBlocks(recipe, "html")[0]}`,
    "docs/plans/waits.json": JSON.stringify({ ...WAITS, files: undefined }),
    "docs/plans/desk.csv": WAITS.files["desk.csv"].text,
  })) {
    writeFileSync(join(folder, name), text);
  }
  runIn(folder, process.env.PYTHON ?? "python3", "-m", "mkdocs", "build", "--quiet");

  const page = await (await newProfile({ allowedOrigin: origin })).newPage();
  let loads = 0;
  page.on("load", () => loads++);
  await page.goto(origin, { waitUntil: "networkidle" });
  for (const link of ["Read on", "Go back", "Read on"]) {
    await page.getByRole("link", { name: link }).click();
    await page.locator(".lead.failed").waitFor({ state: link === "Read on" ? "visible" : "detached" });
  }
  assert.equal(loads, 1);

  // To the theme these keys mean "search" and "previous page".
  await page.getByLabel("Model values").fill("");
  await page.getByLabel("Model values").pressSequentially("s/,p");
  assert.equal(await page.getByLabel("Model values").inputValue(), "s/,p");

  await page.getByTitle("Go dark").click();
  await page.locator('.embedded[style*="dark"]').waitFor();
});
