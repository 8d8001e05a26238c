import { nothing } from "lit";
import type { Session } from "../state/session.ts";
import type { View } from "../widgets/element.ts";

export function overview(_session: Session): View {
  return nothing;
}

export function confidenceEditor(_session: Session): View {
  return nothing;
}
