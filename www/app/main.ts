/** The entry of dist/simcred.html. */
import "../style/index.css";
import "../views/views.css";
import "./app.css";
import "./app.ts";
