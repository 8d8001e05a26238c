import assert from "node:assert/strict";
import test from "node:test";
import { frozen, WAITS } from "./fixtures.js";
import { click, enter, goTo, linkTo, openPage, PAGE, settled, textOf } from "./harness.js";

const shownLink = (page) => page.getByRole("textbox", { name: "Link", exact: true }).inputValue();

test("a link to an edited plan opens to the same numbers in a fresh profile", async () => {
  const page = await openPage({ plan: WAITS });
  await goTo(page, "waits");
  await enter(page, "Model values", "3,92\n4,05\n3,91");
  const numbers = await textOf(page, ".results");
  await click(page, "Share");
  const link = await shownLink(page);
  assert.match(
    await textOf(page, "dialog"),
    new RegExp(`desk.csv \\(29 bytes\\).*${link.length} characters.*only works on this machine`, "s"),
  );

  const other = await openPage({ url: link });
  await goTo(other, "waits");
  assert.equal(await textOf(other, ".results"), numbers);
});

test("a long link is warned of, and is offered without its data and with another address", async () => {
  const page = await openPage();
  await click(page, "Share");
  const whole = await shownLink(page);
  assert.match(await textOf(page, "dialog"), /may cut a link/);
  await page.getByLabel("Include the data files").uncheck();
  await enter(page, "Address that links start with", "https://example.org/simcred.html");
  const bare = await shownLink(page);
  assert.ok(bare.startsWith("https://example.org/simcred.html#plan=v1.") && bare.length < whole.length / 2);

  await page.keyboard.press("Escape");
  await click(page, "Open");
  await enter(page, "Or paste a link", ` ${bare.slice(0, 90)} ${bare.slice(90)}`.replace("#", "%23"));
  await click(page, "Open link");
  assert.match(await textOf(page, "nav.rail"), /missing/);
});

test("a link opens as a new document, and the work before it is kept", async () => {
  const page = await openPage({ plan: WAITS });
  await goTo(page, "waits");
  await enter(page, "Model values", "7\n8");
  await page.goto(PAGE + frozen("link-1.txt").trim());
  await page.getByRole("heading", { name: "Frozen in format 1" }).waitFor();
  await click(page, "Open");
  await page.locator(".recent").getByText("Waits").click();
  await page.locator("dialog").waitFor({ state: "detached" });
  await goTo(page, "waits");
  assert.equal(await page.getByLabel("Model values").inputValue(), "7\n8");
});

test("a cut link is called cut, and one that would inflate too far is refused", async () => {
  const page = await openPage({ url: PAGE + linkTo(WAITS).slice(0, -9) });
  assert.match(await textOf(page, "dialog"), /cut short/);
  await page.goto(PAGE + linkTo({ simcred: 1, notes: " ".repeat(100e6) }));
  await page.getByText(/at most 32 MB/).waitFor();
});

test("the largest links leave the page alive", async () => {
  const many = (length, item) => Array.from({ length }, (_, index) => item(index));
  const plan = {
    simcred: 1,
    title: "long ".repeat(50_000),
    studies: many(1000, (index) => ({
      id: `s${index}`,
      kind: "welch",
      system: index ? [1, 2] : many(400_000, (row) => row % 7),
      model: [1, 3],
    })),
  };
  const page = await openPage({ plan });
  await goTo(page, "s0");
  await settled(page);
  assert.match(await textOf(page), /400,000 values/);
});
