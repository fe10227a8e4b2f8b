import { tryMap } from "typemold";
import type { Order } from "./order";

function add(parent: Element, tag: string, textContent = "", className = ""): Element {
  return parent.appendChild(Object.assign(document.createElement(tag), { textContent, className }));
}

for (const url of ["/order.json", "/bad-order.json"]) {
  const result = tryMap<Order>(await (await fetch(url)).json());

  add(document.body, "h2", url);
  if (result.ok) {
    add(document.body, "p", result.value.summary(), "summary");
  } else {
    const list = add(document.body, "ul", "", "issues");
    for (const { path, message } of result.issues) add(list, "li", `${path.join(".")}: ${message}`);
  }
}
