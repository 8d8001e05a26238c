import { LitElement, type nothing, type TemplateResult } from "lit";

/** Whatever a template can show. A string is always shown as text. */
export type View = TemplateResult | typeof nothing | string | undefined | readonly View[];

/** An element with no shadow root of its own, so that one style sheet serves the page and the embedded element. */
export class LightElement extends LitElement {
  protected override createRenderRoot(): HTMLElement {
    return this;
  }
}
