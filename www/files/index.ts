import { nothing } from "lit";
import type { Session } from "../state/session.ts";
import type { View } from "../widgets/element.ts";

export function fileView(_session: Session, _name: string): View {
  return nothing;
}
