// The catalog browser. Its place and its filters are in the address.

import { ask } from "./api.js";
import { byId, element } from "./dom.js";

const TYPING_MS = 400;
const filters = byId("catalog-filters");
let latest = 0;

export async function showCatalog(address, isTyping = false) {
  const fields = Object.fromEntries([...address].filter(([name]) => !["v", "page"].includes(name)));
  const turn = ++latest;
  if (!isTyping) for (const input of filters.elements) input.value = fields[input.name] ?? "";
  const show = await ask("/page/catalog", { fields }).then(
    ({ html }) => (node) => (node.innerHTML = html),
    (error) => (node) => {
      const retry = element("button", { type: "button", onclick: () => showCatalog(address) }, "Повторить");
      node.replaceChildren(element("p", { className: "callout fail", role: "alert" }, error.message), retry);
    },
  );
  if (turn !== latest) return;
  const hadFocus = byId("catalog").contains(document.activeElement);
  show(byId("catalog"));
  byId("catalog-search").hidden = "family" in fields;
  byId("page-catalog").scrollTop = 0;
  if (hadFocus) byId("catalog").focus({ preventScroll: true });
}

export function startCatalog() {
  let timer;
  filters.addEventListener("submit", (event) => event.preventDefault());
  filters.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      if (byId("page-catalog").hidden) return;
      const typed = [...new FormData(filters)].filter(([, text]) => text.trim());
      const address = new URLSearchParams([["v", "1"], ["page", "catalog"], ...typed]);
      history.replaceState(null, "", `#${address}`);
      showCatalog(address, true);
    }, TYPING_MS);
  });
}
