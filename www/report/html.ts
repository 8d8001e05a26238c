/** A drawn report as one HTML file, with no script and no request. */
export function reportHtml(report: HTMLElement, title: string): string {
  const page = document.implementation.createHTMLDocument(`${title} – validation report`);
  const add = (name: string, attributes: Record<string, string>, text = ""): void => {
    const element = page.createElement(name);
    for (const [attribute, value] of Object.entries(attributes)) element.setAttribute(attribute, value);
    element.append(text);
    page.head.insertBefore(element, page.querySelector("title"));
  };
  page.documentElement.lang = "en";
  add("meta", { charset: "utf-8" });
  add("meta", {
    "http-equiv": "Content-Security-Policy",
    content: "default-src 'none'; style-src 'unsafe-inline'; img-src data:",
  });
  add("meta", { name: "viewport", content: "width=device-width, initial-scale=1" });
  add(
    "style",
    {},
    `${document.querySelector("#style")?.textContent}:root{color-scheme:light}@media screen{body{padding:32px 12px}}`,
  );
  page.body.appendChild(page.createElement("main")).append(page.importNode(report, true));
  return `<!doctype html>\n${page.documentElement.outerHTML}\n`;
}
