// What the credibility study answers for the page's charts.
import assert from "node:assert/strict";
import test from "node:test";
import { tsImport } from "tsx/esm/api";
import { packedWasm } from "../../www/generated/wasm.js";

const { Random } = await tsImport("../../examples/random.ts", import.meta.url);
const { loadCore } = await tsImport("../../www/core/load.ts", import.meta.url);
const { CATALOG } = await tsImport("../../www/generated/credibility.report.ts", import.meta.url);

const engine = new (await loadCore(packedWasm)).Engine();
const ask = (query) => engine.askStudy(0, { node: 0, width: 300, ...query });

function evaluate(node) {
  const plan = { simcred: 2, studies: [{ id: "s", kind: "credibility", nodes: [{ id: "y", ...node }] }] };
  return engine.evaluate(JSON.stringify(plan)).studies[0];
}

function curves(node) {
  evaluate(node);
  return ask({ ask: "curves" }).curves;
}

const edges = ({ floor, ceiling }) => [floor.y, ceiling.y];

test("each method's band is where its numbers say", () => {
  const pair = { system: [10, 20, 40], model: [11, 18, 60] };
  assert.deepEqual(edges(curves({ ...pair, method: "iso_18571" }).corridor.inner), [
    [8, 18, 38],
    [12, 22, 42],
  ]);
  const uncertain = curves({ ...pair, method: "uncertainty", margin: 5, uncertainty: { data: 1 } });
  assert.deepEqual(edges(uncertain.uncertainty), [
    [-1, -4, 18],
    [3, 0, 22],
  ]);
  assert.deepEqual([uncertain.allowed.ceiling.y, uncertain.beyond_margin], [[5, 5], { x: [3], y: [20] }]);
  const { allowed } = curves({ ...pair, method: "tube", tolerance: { of_value: 0.5 } });
  assert.deepEqual([...new Set(allowed.ceiling.y.map(Math.round))], [5, 10, 20]);
  const runs = { runs: [pair.model, [9, 22, 30]] };
  assert.deepEqual(edges(curves({ ...pair, method: "envelope", model: runs }).runs), [
    [9, 18, 30],
    [11, 22, 60],
  ]);
});

test("held values are drawn as stairs, angles without jumps, and rivals with them", () => {
  const held = { time: [0, 1, 2], values: [359, 1, 3], between: "hold" };
  const drawn = curves({ method: "limits", wraps_at: 360, system: held, model: held, rivals: { other: held } });
  assert.deepEqual(drawn.system, { x: [0, 1, 1, 2, 2], y: [359, 359, 361, 361, 363] });
  assert.deepEqual(drawn.rivals, [{ id: "other", line: drawn.system }]);
});

test("what is cached of long curves follows every edit", () => {
  const rows = (late) => Array.from({ length: 6000 }, (_, time) => `${time},${Math.sin((time - late) / 300)}`);
  const edits = [
    {},
    { limits: { max_error: 0.5 } },
    { limits: { max_error: 0.1 } },
    { method: "tube", tolerance: 0.1 },
    { method: "tube", tolerance: 0.2 },
    { method: "envelope" },
    { window: [0, 3000] },
    { rivals: { other: { file: "system", column: "y" } } },
  ];
  const answers = (edit) => {
    const [system, model] = ["system", "model"].map((file) => ({ file, column: "y" }));
    evaluate({ method: "limits", system, model, ...edit });
    return ["node", "curves", "mismatch", "errors"].map((query) => ask({ ask: query }));
  };
  // Other bytes make another file, of which nothing is known yet.
  const reload = (turn) => {
    engine.putText("system", `t,y\n${rows(0).join("\n")}${"\n".repeat(turn)}`);
    engine.putText("model", `t,y\n${rows(40).join("\n")}`);
  };
  reload(0);
  const cached = edits.map(answers);
  for (const [turn, edit] of edits.entries()) {
    reload(turn + 1);
    assert.deepEqual(cached[turn], answers(edit), JSON.stringify(edit));
  }
});

test("a form that follows the catalog leaves no field unused", () => {
  const values = { tolerance: 1, margin: 1, score: 1 };
  for (const { id, takes, fields } of CATALOG.methods) {
    const given = fields.map((field) => [field.name, field.required ? values[field.name] : field.default]);
    const data = takes === "none" ? {} : { system: [1, 2, 4], model: [1, 2, 4] };
    const { problems } = evaluate({ method: id, ...data, ...Object.fromEntries(given) });
    const complaints = problems.filter(({ code, severity }) => severity === "error" || code === "unused_field");
    assert.deepEqual(complaints, [], id);
  }
});

test("odd curves give no crash, and no number that is not finite", () => {
  const random = new Random(Number(process.env.SEED ?? 1));
  const pick = (...choices) => choices[random.below(choices.length)];
  const assertFinite = (value, path, plan) => {
    if (typeof value === "number") assert.ok(Number.isFinite(value), `${path} is ${value} for ${JSON.stringify(plan)}`);
    if (typeof value === "string") assert.doesNotMatch(value, /NaN(?!, infinity)|\binf\b/, JSON.stringify(plan));
    for (const [key, inner] of Object.entries(typeof value === "object" ? (value ?? {}) : {}))
      assertFinite(inner, `${path}/${key}`, plan);
  };
  for (let round = 0; round < Number(process.env.ROUNDS ?? 300); round++) {
    const [length, size, isTimed] = [pick(0, 1, 2, 5, 24), pick(1, 1, 0, 1e-300, 1e150), pick(true, true, false)];
    const run = () => {
      const values = Array.from({ length }, () => pick(null, 0, 1, 1, 2, -3, 5, 7, random.uniform()));
      const scaled = values.map((value) => value && value * size);
      let time = 0;
      const between = pick("linear", "linear", "hold", "hold_back");
      return isTimed ? { time: values.map(() => (time += pick(1, 1, 1, 1, 0, 9))), values: scaled, between } : scaled;
    };
    const series = () => pick(run, run, () => ({ runs: [run(), run(), run()] }))();
    const { id, takes, fields } = pick(...CATALOG.methods.filter((method) => method.takes !== "none"));
    const settings = {
      margin: 1,
      tolerance: pick(0, 1, { of_value: 0.1 }),
      time_tolerance: pick(null, 2),
      uncertainty: { data: pick(0, 0.1, { of_value: 0.1 }), input: pick(null, null, run()) },
    };
    const node = { method: id, system: series(), model: series(), rivals: { rival: series() } };
    for (const { name } of fields) node[name] = settings[name];
    if (takes === "series") {
      node.limits = { [pick(...CATALOG.metrics).id]: 1 };
      node.criterion = pick(null, pick(...CATALOG.criteria).id);
      node.wraps_at = pick(null, null, 4);
      node.window = pick(null, [2, 12]);
      node.resample = isTimed ? pick(null, null, { period: 3, by: pick("mean", "sum", "max") }) : null;
    }
    assertFinite(evaluate(node), "report", node);
    for (const query of ["space", "node", "curves", "spectra", "mismatch", "errors", "taylor"]) {
      let answer;
      try {
        answer = ask({ ask: query });
      } catch (problem) {
        assert.equal(problem.code, "no_answer", `${query}: ${problem.message} for ${JSON.stringify(node)}`);
      }
      assertFinite(answer, query, node);
    }
  }
});
