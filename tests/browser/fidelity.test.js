import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import {
  assertSound,
  click,
  downloaded,
  dropAndAccept,
  enter,
  goTo,
  openPage,
  PHONE,
  paste,
  settled,
  textOf,
} from "./harness.js";

const BUFFER = JSON.parse(readFileSync(new URL("../../examples/buffer/plan.json", import.meta.url), "utf8"));

const lead = (page) => textOf(page, ".lead");
const story = (page) => textOf(page, ".fidelity-story");

function automaton(...rows) {
  const transitions = rows.map(([from, label, time, to]) => ({ from, label, time, to }));
  return { initial: rows[0][0], transitions };
}

async function openStudy(study, look, files) {
  const plan = { simcred: 1, files, studies: [{ ...study, id: "game", title: "Game", kind: "fidelity" }] };
  const page = await openPage({ plan, ...look });
  await goTo(page, "Game");
  return page;
}

/** A Mealy machine as LearnLib writes it: a lock that opens after so many pushes in a row. */
function lock(pushes) {
  const edges = Array.from({ length: pushes }, (_, state) => [
    `s${state} -> s${(state + 1) % pushes} [label="push / ${state + 1 === pushes ? "open" : "shut"}"];`,
    `s${state} -> s0 [label="reset / ok"];`,
  ]);
  return `digraph g {\n__start0 [label="" shape="none"];\n${edges.flat().join("\n")}\n__start0 -> s0;\n}\n`;
}

test("two dropped automata show their five-play counterexample", async () => {
  const page = await openPage();
  await dropAndAccept(page, { "lock-real.dot": lock(5), "lock-model.dot": lock(20) });
  assert.match(await lead(page), /Failed.*loses at play 5/is);
  assert.match(await story(page), /“push\/open”, and the model has no answer. For that input it has “push\/shut”/);
  assert.equal(await page.locator(".fidelity-replay tbody tr").count(), 5);
  await assertSound(page);
  const { bytes } = await downloaded(page, () => click(page, "Save the system as .aut"));
  assert.match(String(bytes), /^des \(0,10,5\)\n\(0,"push\/shut",1\)/);
});

test("a newcomer types two automata, sees why the model loses, and mends it", async () => {
  const page = await openPage({ plan: { simcred: 1 }, dark: true });
  await click(page, /Add a study|Add study/);
  await click(page, /Fidelity game/);
  await paste(page, "From of system transition 1", "idle\tcoin\t1\tpaid\npaid\ttea\t4\tidle\npaid\trefund\t1\tidle");
  await paste(page, "From of model transition 1", "idle\tcoin\t1\tpaid\npaid\ttea\t5\tidle");
  assert.match(await lead(page), /after coin, it has no answer to "refund"/);
  assert.match(await story(page), /It could only take “tea”/);

  await click(page, "Add model transition");
  assert.equal(await page.locator(".field-problem").count(), 0);
  for (const [column, text] of Object.entries({
    From: "paid",
    Label: "refund",
    Time: "1",
    To: "idle",
    Guard: "1 = 1",
  })) {
    await enter(page, `${column} of model transition 3`, text);
  }
  assert.match(await textOf(page, ".grid .field-problem"), /character 3.*write ==/);
  await enter(page, "Guard of model transition 3", "");
  assert.match(await lead(page), /Passed.*the fidelity is 95%/is);
  await enter(page, "Time of model transition 2", "4..8");
  assert.match(await lead(page), /the fidelity is 87.5%.*at most 20/s);
  await assertSound(page);
});

test("a bar replays one of its runs on both drawings", async () => {
  const page = await openStudy(BUFFER.studies[0]);
  assert.match(await textOf(page, ".facts"), /25,877,378/);
  await page.locator(".fidelity-targets rect").nth(2).click();
  await settled(page);
  assert.equal(await textOf(page, ".fidelity-replay h2"), "A run with final timing error 3");
  await click(page, "Forward one play");
  assert.match(await story(page), /^Play 2 of 26/);
  assert.equal(await page.locator(".fidelity-pair .edge.highlighted .line").count(), 2);
  await page.getByLabel("Play shown").press("End");
  await settled(page);
  assert.match(await story(page), /^Play 26 of 26.*error is now 3\./);
  await assertSound(page);
});

test("playing by hand beats a model that chooses too early, and labels stay text", async () => {
  const markup = "<img src=x onerror=alert(1)>";
  const system = automaton(["A", "ask", 1, markup], [markup, "yes", 1, "C"], [markup, markup, 1, "C"]);
  const model = automaton(["A", "ask", 1, "B"], ["A", "ask", 2, "D"], ["B", "yes", 1, "C"], ["D", markup, 1, "C"]);
  const page = await openStudy({ system, model, plays: 4 }, { viewport: PHONE });
  await click(page, "Play by hand");
  await click(page, /^ask.*wins in 2/);
  await click(page, /^yes/);
  assert.match(await textOf(page, ".fidelity-choices"), /the model matched it all/);
  await click(page, "Take back a move");
  await click(page, /wins in 1/);
  assert.ok((await story(page)).includes(`“${markup}” in 1, and the model has no answer`));
  assert.equal(await page.locator("main img").count(), 0);
  await assertSound(page);
});

test("a long game shows progress and can be cancelled", async () => {
  const study = structuredClone(BUFFER.studies[0]);
  study.model.transitions[0].time = [3, 4];
  const page = await openStudy(study);
  await page.getByLabel("Plays", { exact: true }).fill("1000000000");
  await page.locator(".toast.working", { hasText: "Playing every run" }).waitFor({ state: "attached" });
  await page.getByRole("button", { name: "Cancel", includeHidden: true }).dispatchEvent("click");
  await settled(page);
  assert.match(await textOf(page, ".status"), /cancelled/);
  await enter(page, "Plays", 12);
  assert.match(await lead(page), /Passed/i);
});

test("a huge automaton is drawn in part, and an unclear start is asked for", async () => {
  const text = lock(5000).replace("__start0 -> s0;", "");
  const study = { system: { file: "lock.dot" }, model: { file: "lock.dot", initial: "s0" }, plays: 6 };
  const page = await openStudy(study, {}, { "lock.dot": { text } });
  assert.match(await textOf(page, ".problems"), /Choose the initial state/);
  await enter(page, "System initial state", "s0");
  assert.match(await lead(page), /Passed/i);
  assert.match(await textOf(page, ".fidelity-pair"), /only the transitions from s0/);
});

const example = (name) => readFileSync(new URL(`../../examples/repair-shop/${name}`, import.meta.url), "utf8");

test("a dropped log and net name the first case that does not fit, and replay it beside its rows", async () => {
  const log = example("repairs.csv");
  const rows = log.split("\n").map((row) => row.split(","));
  const repairs = (name) =>
    rows.flatMap(([id, activity], index) => (id === name && activity === "repair" ? [index + 1] : []));
  const reworked = [...new Set(rows.map(([id]) => id))].filter((name) => repairs(name).length > 1);
  const [name, line] = [reworked[0], repairs(reworked[0])[1]];

  const page = await openPage();
  await dropAndAccept(page, { "repair.net": example("repair.net"), "repairs.csv": log });
  assert.match(
    await lead(page),
    new RegExp(`Failed.*${reworked.length} of 60 cases.*case "${name}": on line ${line} `, "is"),
  );
  assert.match(await story(page), new RegExp(`^Line ${line}: “repair”.*It could only take “return”`));
  assert.match(await textOf(page, ".fidelity-replay tr.selected"), /repair.*cannot follow/s);
  await click(page, "Back one event");
  assert.match(await page.locator(".fidelity-replay .node.highlighted").first().textContent(), /tested/);
  await click(page, /^Fit$/);
  await page.getByRole("group", { name: "Cases that fit" }).locator("td button").first().click();
  await settled(page);
  assert.match(await textOf(page, ".fidelity-replay h2"), /^Case R\d+ fits$/);
  await assertSound(page);
});

test("a log's columns, unit and foreign activities are settled without JSON", async () => {
  const text = "who,what,at\nx,ask,2024-01-01 10:00\nx,note,2024-01-01 10:01\nx,reply,2024-01-01 10:12\n";
  const model = automaton(["A", "ask", 0, "B"], ["B", "reply", [5, 10], "A"]);
  const page = await openStudy(
    { system: { file: "desk.csv" }, model, max_error: 1 },
    { viewport: PHONE },
    { "desk.csv": { text } },
  );
  await click(page, "Read it as an event log");
  for (const [label, column] of [
    ["Log's case", "who"],
    ["Log's activity", "what"],
  ]) {
    await page.locator(".remedies").getByLabel(label).selectOption(column);
    await settled(page);
  }
  await click(page, "Hide “note”");
  await page.getByLabel("Model's times are in").first().selectOption("min");
  await settled(page);
  assert.match(await lead(page), /Failed.*can reach 2 min, over the ±1 min allowed/is);
  assert.match(await story(page), /comes after 12 min, and the model allows 5 to 10 min/);
  await page.getByText(/^Weights, hidden steps/).click();
  await enter(page, "Timing weights", "reply = 0.5");
  assert.match(await lead(page), /Passed.*weighted timing error is at most 1 min/is);
  await assertSound(page);
});

test("a misfit that only a net's times cause says so", async () => {
  const files = {
    "log.csv": { text: "case,activity\nx,slow\n" },
    "race.net": { text: "tr fast [1,2] p -> q\ntr slow [3,4] p -> q\npl p (1)\n" },
  };
  const page = await openStudy({ system: { log: "log.csv" }, model: { file: "race.net" } }, {}, files);
  assert.match(await textOf(page, ".fidelity-replay"), /The tokens for “slow” are there/);
});

test("a net of one token is copied into an automaton, which names the slow step and counts its cases", async () => {
  const rows = (name, weld) => `${name},start,0\n${name},weld,${weld}\n${name},paint,${weld + 7}\n`;
  const net = "tr start idle -> a\ntr weld [10,30] a -> b\ntr scrap [5,20] a -> idle\ntr never ]20,40] a -> b\n";
  const files = {
    "log.csv": { text: `case,activity,time\n${rows("x", 15)}${rows("y", 95)}${rows("z", 20)}` },
    "line.net": { text: `${net}tr paint [3,6] b -> idle\npl idle (1)\n` },
  };
  const page = await openStudy({ system: { log: "log.csv" }, model: { file: "line.net" }, max_error: 10 }, {}, files);
  await click(page, "Copy the net into an automaton, and compare its times");
  assert.match(
    await lead(page),
    /Failed.*but 1 not in time.*For "weld" the model can take 20 s where the system takes 95 s/is,
  );
  assert.match(await textOf(page, ".fidelity-share"), /2 fit\s+1 out of time/);
  assert.equal(await textOf(page, ".fidelity-replay h2"), "Case y fits in order, but not in time");
  assert.match(await story(page), /“weld” comes after 95 s, and the model allows 10 to 20 s/);
  assert.equal(await page.locator('[data-path^="/studies/0/model/transitions/"][data-path$="/label"]').count(), 4);
  await click(page, "Edit the system ↓");
  await page.locator('[data-path="/studies/0/system/log"]:focus').waitFor();
  await assertSound(page);
});

test("a log timed by a spreadsheet's dates asks for their unit", async () => {
  const page = await openPage();
  await dropAndAccept(page, {
    "log.csv": "case,activity,time\nx,a,45355.25\nx,b,45355.5\n",
    "model.csv": "from,label,to,time\np,a,q,0\nq,b,p,0..30\n",
  });
  assert.match(await lead(page), /Undecided.*look like a spreadsheet's dates/is);
  await assertSound(page);
  assert.equal(await page.getByText("Take as time").count(), 0);
  await enter(page, "Logged times are in", "days");
  assert.match(await lead(page), /Failed.*30 s where the system takes 21,?600 s/is);
  await goTo(page, "log.csv");
  assert.match(await textOf(page), /used by/);
});

test("a net with a second token is not offered as an automaton", async () => {
  const files = {
    "log.csv": { text: "case,activity,time\nx,a,0\nx,b,1\n" },
    "two.net": { text: "tr a [1,2] p -> q\ntr b [1,4] r -> q\npl p (1)\npl r (1)\n" },
  };
  const page = await openStudy({ system: { log: "log.csv" }, model: { file: "two.net" } }, {}, files);
  assert.match(await lead(page), /Undecided.*no times were compared/is);
  assert.equal(await page.getByText("Copy the net").count(), 0);
});

test("a later loss is one click away, and accepting states are told apart", async () => {
  const ring = (accepting) =>
    `digraph { ${accepting} [shape=doublecircle]; __start0 -> a; edge [label=x]; a -> b -> c -> d -> a }`;
  const study = { system: { file: "s.dot" }, model: { file: "m.dot" }, plays: 1 };
  const page = await openStudy(study, {}, { "s.dot": { text: ring("d") }, "m.dot": { text: ring("c, d") } });
  await click(page, "Play 2 moves");
  assert.match(await lead(page), /Failed.*the system's state does not accept, and the model's accepts/is);
  assert.match(await story(page), /The model would be in c, which accepts/);
});
