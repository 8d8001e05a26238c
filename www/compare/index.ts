/** Plans side by side, to choose between competing models. */
import "./compare.css";
import { html, nothing } from "lit";
import type { PlanChoice } from "../state/open.ts";
import type { Session } from "../state/session.ts";
import type { View } from "../widgets/element.ts";
import { remark } from "../widgets/layout.ts";
import { addControls, takeDrop } from "./add.ts";
import { type Contender, contendersOf } from "./contenders.ts";
import { differences, doubts } from "./differences.ts";
import { ranking } from "./ranking.ts";
import { sideBySide } from "./table.ts";

export function compareView(session: Session, choices: PlanChoice[]): View {
  const contenders = contendersOf(session);
  return html`<div class="stack compare" @drop=${(event: DragEvent) => takeDrop(session, event)}>
    <header class="page-head">
      <div>
        <h1>Compare plans</h1>
        <p class="muted">Which of several models of one system has earned more trust?</p>
      </div>
    </header>
    ${addControls(session, choices)}
    ${contenders.length > 1 ? comparison(contenders) : remark("Add another model's plan, or drop it here with its data files. To see what a change does, keep a copy of this plan and then go on editing.")}
  </div>`;
}

function comparison(contenders: Contender[]): View {
  const unlike = differences(contenders);
  const warnings = [...unlike, ...doubts(contenders)];
  return html`
    <p class="lead" role="status">${ranking(contenders, unlike.length === 0)}</p>
    ${warnings.length > 0 ? html`<ul class="problems">${warnings.map((text) => html`<li class="warning"><strong>Warning:</strong> ${text}</li>`)}</ul>` : nothing}
    ${sideBySide(contenders)}`;
}
