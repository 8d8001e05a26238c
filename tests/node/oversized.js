// Plans at or past a limit. Run with a name, it evaluates that plan and prints the outcome.
import { fileURLToPath } from "node:url";

const many = (length, item) => Array.from({ length }, (_, index) => item(index));
const one = (study, text) => ({ simcred: 1, files: { f: { text } }, studies: [{ id: "s", ...study }] });
const table = (text) => one({ kind: "welch", system: { file: "f", column: 1 }, model: [1, 2] }, text);
const ontology = (text) => one({ kind: "ontology", system: { file: "f" }, model: { classes: { A: [] } } }, text);
const game = (plays, transitions) => {
  const automaton = {
    initial: "A",
    variables: { q: 0 },
    transitions: transitions.map((rest) => ({ from: "A", to: "A", ...rest })),
  };
  return one({ kind: "fidelity", plays, system: automaton, model: automaton });
};
const classChain = (depth) => {
  const classes = Object.fromEntries(many(depth, (index) => [`c${index}`, index ? [`c${index - 1}`] : []]));
  return one({ kind: "ontology", system: { classes }, model: { classes } });
};
const LOOP = { initial: "A", transitions: [{ from: "A", label: "t", to: "A" }] };
const played = (name, text, system, more) => ({
  simcred: 1,
  files: { [name]: { text } },
  studies: [{ id: "s", kind: "fidelity", system, model: LOOP, ...more }],
});
const net = (lines, plays = 5) => played("f.net", lines.join("\n"), { file: "f.net" }, { plays });
const log = (rows) => played("f.csv", `case,activity\n${rows.join("\n")}`, { log: "f.csv" });
const marked = (places) => many(places, (index) => `pl p${index} (1)`);
const audit = (names, times, patterns = ["*"]) =>
  one(
    {
      kind: "audit",
      conditions: [{ id: "c", type: "or" }],
      variables: patterns.map((name) => ({ name, condition: "c", technique: "single" })),
      values: { system: { file: "f" }, model: { file: "f" } },
    },
    `time,${names.join(",")}\n${many(times, (time) => `${time}${",1".repeat(names.length)}\n`).join("")}`,
  );
const curves = (node, text) => one({ kind: "credibility", nodes: [{ id: "y", ...node }] }, text);
const limited = (node, text) => curves({ method: "limits", limits: { rmse: 1 }, ...node }, text);
const LINE = { time: [0, 1, 2], values: [1, 2, 3] };
const held = (end) => ({ time: [0, 0.5, end], values: [1, 2, 3], between: "hold" });
const RDF = '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:a="urn:a#">';

/** Each is the plan, its verdict, and what the report must say. */
export const OVERSIZED = {
  "too many studies": [() => ({ simcred: 1, studies: many(1e5, () => ({})) }), "error", /limit of 1,000 studies/],
  "a deeply nested plan": [() => `{"simcred":1,"notes":${"[".repeat(1e6)}`, "error", /64 levels/],
  "too many columns": [() => table(`${"1,".repeat(2e5)}1\n`.repeat(3)), "error", /100,000 columns/],
  "entities that multiply": [
    () =>
      ontology(
        `<!DOCTYPE r [<!ENTITY e0 "x">${many(30, (level) => `<!ENTITY e${level + 1} "&e${level};&e${level};&e${level};">`).join("")}]>${RDF}<a:b rdf:about="&e30;"/></rdf:RDF>`,
      ),
    "error",
    /too_large/,
  ],
  "deeply nested XML": [() => ontology(RDF + "<a:b><a:c>".repeat(1e5)), "error", /too_large/],
  "deeply nested functional syntax": [
    () => ontology(`Ontology(SubClassOf(<urn:a> ${"ObjectComplementOf(".repeat(1e5)}`),
    "error",
    /too_large/,
  ],
  "too many classes": [() => ontology(`Root\n${many(6e5, (index) => `  c${index}\n`).join("")}`), "error", /500,000/],
  "a chain of 100,000 classes": [() => classChain(1e5), "error", /10,000/],
  "a chain of 5,000 classes": [() => classChain(5000), "passed", /"agreement":1/],
  "a chain of 100,000 nodes": [
    () =>
      one({
        kind: "credibility",
        nodes: many(1e5, (index) => ({ id: `n${index}`, method: "expert", score: 0.1 })),
        links: many(1e5 - 1, (index) => ({ from: `n${index}`, to: `n${index + 1}`, type: "derive" })),
      }),
    "failed",
    /"origins":\["n99999"\]/,
  ],
  "too many nodes": [() => one({ kind: "credibility", nodes: many(200_001, () => ({ id: "n" })) }), "error", /200,000/],
  "a deeply nested guard": [
    () => game(1, [{ label: "a", guard: `${"(".repeat(5000)}q${")".repeat(5000)} < 1` }]),
    "error",
    /100/,
  ],
  "a billion plays": [() => game(1e9, [{ label: "a" }]), "undecided", /truncated/],
  "positions without end": [
    () =>
      game(
        1e5,
        [1, 2, 3].map((step) => ({ label: `a${step}`, action: `q = q + ${step}` })),
      ),
    "undecided",
    /truncated/,
  ],
  "too many points for an ISO rating": [
    () => curves({ method: "iso_18571", system: many(50_001, Math.sin), model: many(50_001, Math.cos) }),
    "error",
    /limit of 50,000 points/,
  ],
  "too many values of runs": [
    () =>
      curves({
        method: "envelope",
        system: { time: many(20_001, Number), values: many(20_001, Math.sin) },
        model: { runs: many(1000, (run) => ({ time: [0, 20_001], values: [run, 0] })) },
      }),
    "error",
    /limit of 20,000,000 values/,
  ],
  "too many runs": [
    () =>
      limited(
        { system: LINE, model: { file: "f", column: "y", runs: "run" } },
        `run,t,y\n${many(100_001, (run) => `${run},0,1\n`).join("")}`,
      ),
    "error",
    /100,000 runs/,
  ],
  "30,000 runs that each have a scale": [
    () => limited({ system: LINE, model: { runs: many(3e4, (run) => ({ ...LINE, scale: 1 + run / 1e6 })) } }),
    "passed",
    /more steps/,
  ],
  "too many periods": [
    () => limited({ system: held(2e7), model: LINE, resample: { period: 1 } }),
    "error",
    /10,000,000 periods/,
  ],
  "too many periods over all runs": [
    () => limited({ system: LINE, model: { runs: many(200, () => held(1e6)) }, resample: { period: 1 } }),
    "error",
    /10,000,000 periods/,
  ],
  "too many fields in JSON": [
    () => table(JSON.stringify(Object.fromEntries(many(100_010, (index) => [`f${index}`, 1])))),
    "error",
    /100,000 different fields/,
  ],
  "too many cells in JSON": [
    () => table(JSON.stringify(many(10_100, (index) => ({ [`f${index}`]: 1 })))),
    "error",
    /100,000,000 cells/,
  ],
  "too many places": [() => net(["tr t p0 -> p0", ...marked(1e5 + 1)]), "error", /100,000 places/],
  "a transition over 100,000 places": [
    () => {
      const all = many(1e5, (index) => `p${index}`).join(" ");
      return net([`tr t ${all} -> ${all}`, ...marked(1e5)]);
    },
    "passed",
    /without end/,
  ],
  "too many clocks": [
    () => net([...marked(1), ...many(1001, (index) => `tr t${index} : t [1,3] p0 -> p0`)]),
    "error",
    /1,000 transitions enabled/,
  ],
  "state classes without end": [
    () => net([...marked(40), ...many(40, (index) => `tr t${index} : t [1,${3 + index}] p${index} -> p${index}`)], 50),
    "undecided",
    /16,000,000 values/,
  ],
  "tokens without end": [() => net(["tr t p0 -> p0*2000M", ...marked(1)]), "undecided", /tokens in one place/],
  "too many activities": [() => log(many(1e5 + 1, (index) => `c${index},a${index}`)), "error", /100,000 different/],
  "too long a case": [() => log(many(1e5 + 1, () => "c,t")), "undecided", /first 100,000/],
  "too many audited nodes": [
    () =>
      audit(
        many(1000, (index) => `v${index}`),
        1001,
      ),
    "error",
    /1,000,000 nodes/,
  ],
  "long names at many times": [() => audit(["v".repeat(1e5)], 1001), "error", /100,000,000 bytes/],
  "too many patterns": [
    () =>
      audit(
        ["v"],
        1,
        many(1001, (index) => `v${index}*`),
      ),
    "error",
    /1,000 names/,
  ],
  "too many behaviors": [
    () => ({ simcred: 1, confidence: { behaviors: many(10_001, (index) => ({ id: `b${index}` })) } }),
    "error",
    /at most 10,000/,
  ],
  "too many techniques": [
    () => ({
      simcred: 1,
      confidence: { techniques: { data: Object.fromEntries(many(101, (index) => [`t${index}`, 1])) } },
    }),
    "error",
    /100 techniques/,
  ],
  "an interval past the largest number": [
    () => one({ kind: "welch", system: [1e308, -1e308], model: [1e308, 0] }),
    "error",
    /too_large/,
  ],
  "a fit of huge values": [
    () => one({ kind: "fit", sample: [1, 2, 3, 4, 2e300], distribution: { name: "auto" } }),
    "error",
    /beyond 1e300/,
  ],
};

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { evaluate } = await import("../../dist/index.js");
  console.log(JSON.stringify(await evaluate(OVERSIZED[process.argv[2]][0]())));
}
