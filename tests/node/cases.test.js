// Plans with known results, on the shipped wasm. A step into a list is an item's id, else its index.
import assert from "node:assert/strict";
import test from "node:test";
import { evaluate } from "../../dist/index.js";
import { CASES } from "./plans.js";

const step = (value, key) => (Array.isArray(value) && value.find((item) => item?.id === key)) || value?.[key];

const RULES = {
  mentions: (found, text) => JSON.stringify(found).toLowerCase().includes(text.toLowerCase()),
  lacks: (found, text) => !RULES.mentions(found, text),
  between: (found, [low, high]) => typeof found === "number" && low <= found && found <= high,
  not: (found, other) => !meets(found, other),
};

function meets(found, wanted) {
  if (typeof wanted === "number" && typeof found === "number")
    return Math.abs(found - wanted) <= 1e-7 * Math.abs(wanted) + 1e-12;
  if (Array.isArray(wanted))
    return found?.length === wanted.length && wanted.every((item, index) => meets(found[index], item));
  if (!(wanted instanceof Object) || found === undefined) return found === wanted;
  return Object.entries(wanted).every(([rule, argument]) => RULES[rule](found, argument));
}

for (const { about, plan, expect } of CASES) {
  test(about, async () => {
    const report = await evaluate(plan);
    for (const [path, wanted] of Object.entries(expect)) {
      const found = path.split("/").reduce(step, report);
      assert.ok(meets(found, wanted), `${path}: wanted ${JSON.stringify(wanted)}, found ${JSON.stringify(found)}`);
    }
  });
}
