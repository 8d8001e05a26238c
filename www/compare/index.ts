import { nothing } from "lit";
import type { PlanChoice } from "../state/open.ts";
import type { Session } from "../state/session.ts";
import type { View } from "../widgets/element.ts";

export function compareView(_session: Session, _choices: PlanChoice[]): View {
  return nothing;
}
