// Small helpers. Users' text reaches the page only as text nodes, through `element` or `textContent`.

export const byId = (id) => document.getElementById(id);

export function element(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children.filter(Boolean));
  return node;
}

/** Listens for the whole page, so that it holds for markup that arrives later. */
export function on(type, selector, handler) {
  document.addEventListener(type, (event) => {
    const target = event.target.closest?.(selector);
    if (target) handler(target, event);
  });
}

/** Shows the text in the node, or hides the node if there is none. */
export function say(node, text) {
  node.textContent = text;
  node.hidden = !text;
}

let toastTimer;
export function toast(text) {
  byId("toast").textContent = text;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => (byId("toast").textContent = ""), 1800 + 45 * text.length);
}

export async function copy(text, done) {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    // A plant's server is often reached over plain HTTP, where there is no clipboard API.
    const focused = document.activeElement;
    const field = element("textarea", { value: text, className: "offstage" });
    document.body.append(field);
    field.select();
    const isCopied = document.execCommand("copy");
    field.remove();
    focused?.focus();
    if (!isCopied) return toast("Браузер не дал скопировать. Выделите текст и скопируйте вручную.");
  }
  toast(done);
}

export function save(blob, name) {
  const link = element("a", { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Brings a pane to the front where they do not all fit. */
export function showPane(name) {
  const isPhone = matchMedia("(max-width: 759px)").matches;
  if (name === "board" && !isPhone) return;
  document.body.dataset.pane = name;
  for (const tab of document.querySelectorAll(".pane-tabs button")) {
    tab.setAttribute("aria-pressed", tab.dataset.paneTab === name);
  }
}
