/** Runs the experiment against the clock, and draws it. */
import { html, render } from "lit";
import { HISTORY, waitChart } from "./chart.ts";
import { Experiment, INTERVAL_SECONDS, RULES, type Step } from "./experiment.ts";

const STEP_MS = 700;
const FAILURE_AT = 8 * INTERVAL_SECONDS;
/** With fewer, the line would grow without end. */
const FEWEST_SERVERS = 4;
const MOST_SERVERS = 6;

function run(experiment: Experiment, place: HTMLElement): void {
  const { system } = experiment;
  const steps: Step[] = [];
  let paused = false;
  let remodeledAt = 0;

  function advance(): void {
    if (experiment.now === FAILURE_AT && system.servers > FEWEST_SERVERS) system.loseServer();
    steps.push(experiment.step());
    if (steps.length > HISTORY) steps.shift();
    draw();
  }

  function button(label: string, enabled: boolean, act: () => void, look = "") {
    const click = () => {
      act();
      draw();
    };
    return html`<button class=${look} ?disabled=${!enabled} @click=${click}>${label}</button>`;
  }

  function remodel(): void {
    experiment.remodel();
    remodeledAt = experiment.now;
  }

  function togglePause(): void {
    paused = !paused;
  }

  function draw(): void {
    const last = steps.at(-1);
    if (!last) return;
    const { verdict, summary } = last.audit;
    const justRemodeled = remodeledAt === experiment.now;
    const headline = { passed: "✓ The model holds", failed: "✕ Remodel", undecided: "? Undecided", error: "! Error" };
    const page = html`
      <div class="controls">
        ${button(paused ? "Run" : "Pause", true, togglePause)}
        ${button("Lose a server", system.servers > FEWEST_SERVERS, () => system.loseServer())}
        ${button("Add a server", system.servers < MOST_SERVERS, () => system.addServer())}
        ${button("Remodel", last.audit.remodel && !justRemodeled, remodel, "primary")}
        <span>Servers: ${system.servers} in the system, ${experiment.modelServers} in the model</span>
      </div>
      <section class="verdict ${justRemodeled ? "" : verdict}">
        <h2 aria-live="polite">${justRemodeled ? "Remodeled" : headline[verdict]}</h2>
        <p>${justRemodeled ? "The next audit will test the new model's predictions." : summary}</p>
      </section>
      ${waitChart(steps, experiment.forecast, place.clientWidth)} ${nodeTable(last)}`;
    render(page, place);
  }

  advance();
  setInterval(() => paused || advance(), STEP_MS);
}

function nodeTable({ audit, observed, predicted }: Step) {
  const shown = (value?: number | null) => (value == null ? "none" : Number(value.toPrecision(3)));
  const rows = audit.nodes.map(
    ({ id, lower, upper, deviates, reason }) => html`<tr class=${deviates ? "failed" : ""}>
      <th scope="row">${id}</th>
      <td>${shown(observed.get(id))}</td>
      <td>${shown(predicted.get(id))}</td>
      <td>${lower == null ? "none" : `${shown(lower)} to ${shown(upper)}`}</td>
      <td>${reason ? "✕ null node" : deviates ? "✕ deviates" : "✓ within"}</td>
    </tr>`,
  );
  return html`<table>
    <caption>The audit at ${audit.time} s: weight ${audit.total_weight}, threshold ${RULES.threshold}</caption>
    <thead><tr><th>Variable</th><th>System</th><th>Model</th><th>Band</th><th>Result</th></tr></thead>
    <tbody>${rows}</tbody>
  </table>`;
}

const place = document.getElementById("experiment") as HTMLElement;
Experiment.start().then(
  (experiment) => run(experiment, place),
  (error) => render(html`<p role="alert">The auditor could not start: ${error.message}</p>`, place),
);
