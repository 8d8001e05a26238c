import "./confidence.css";

export { confidenceEditor } from "./editor/index.ts";
export { overview } from "./overview/index.ts";
