/** The entry of dist/simcred.js. */
import "../style/index.css";
import "../views/views.css";
import "./embed.css";
import { PlanElement } from "./element.ts";

customElements.define("simcred-plan", PlanElement);
