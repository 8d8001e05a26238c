/** The manual, inside the page. */
import manual from "built:help";
import { html, nothing } from "lit";
import { unsafeHTML } from "lit/directives/unsafe-html.js";
import type { Session } from "../state/session.ts";
import type { View } from "../widgets/element.ts";
import "./help.css";

const LICENSES = { topic: "licenses", title: "Licenses", html: "<h1>Licenses</h1>" };

export function helpPage(session: Session, topic: string): View {
  const pages = [...manual, LICENSES];
  const shown = pages.find((page) => page.topic === topic) ?? pages[0];
  const follow = (event: Event): void => {
    const link = (event.target as Element).closest<HTMLElement>("[data-topic]");
    if (link?.dataset.topic) session.go({ page: "help", topic: link.dataset.topic });
  };
  // The HTML is our own manual's, made at build time. No user's text is in it.
  return html`<div class="help" @click=${follow}>
    <nav aria-label="Help topics">
      ${pages.map((page) => html`<button class="rail-item" data-topic=${page.topic} aria-current=${page === shown ? "page" : nothing}>${page.title}</button>`)}
    </nav>
    <article class="prose">
      ${unsafeHTML(shown?.html)}
      ${shown === LICENSES ? html`<p>This is simcred ${VERSION}.</p><pre>${document.querySelector("#notices")?.textContent}</pre>` : nothing}
    </article>
  </div>`;
}
