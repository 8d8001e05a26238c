/** The page's only plain script. The workbench is packed, which keeps the file small enough to mail; the CSP knows it by its hash. */
import { unpack } from "../core/unpack.ts";

unpack(document.querySelector("#workbench")?.textContent ?? "")
  .text()
  .then(
    (text) => document.body.append(Object.assign(document.createElement("script"), { id: "unpacked", text })),
    () => document.body.append("This copy of simcred is damaged. Fetch the file again."),
  );
