import { confidenceEditor } from "../confidence/index.ts";
import { fileView } from "../files/index.ts";
import { fileNames, studiesOf } from "../state/doc.ts";
import type { Session } from "../state/session.ts";
import type { View } from "../widgets/element.ts";
import { guarded } from "./guarded.ts";
import { overviewPage } from "./overview.ts";
import { studyPage } from "./study.ts";

/** The part of the plan that the route names; the overview if that part is gone, as after an undo. */
export function planPage(session: Session, actions?: View): View {
  const { route, doc, mode } = session;
  if (route.page === "study" && route.index < studiesOf(doc.plan).length)
    return studyPage(session, route.index, actions);
  if (route.page === "file" && mode === "edit" && fileNames(doc).includes(route.name))
    return guarded(() => fileView(session, route.name));
  if (route.page === "confidence" && mode === "edit") return guarded(() => confidenceEditor(session, actions));
  return overviewPage(session);
}
