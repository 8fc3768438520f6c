// The marks in the user's own message, and the menu that corrects one.

import { element, on } from "./dom.js";
import { conversation } from "./store.js";

const marked = new WeakMap();

function isSound(mark) {
  return [mark?.start, mark?.end].every(Number.isInteger) && Array.isArray(mark.choices) && mark.choices.every(Array.isArray);
}

/** The server counts characters, where a string's own index counts UTF-16 units. */
export function markedText(text, marks) {
  const letters = [...text];
  const nodes = [];
  let place = 0;
  for (const mark of (Array.isArray(marks) ? marks : []).filter(isSound)) {
    if (mark.start < place) continue;
    const node = element("mark", { className: mark.status, title: mark.title }, letters.slice(mark.start, mark.end).join(""));
    if (mark.choices.length) Object.assign(node, { tabIndex: 0, role: "button", ariaHasPopup: "true" });
    marked.set(node, mark);
    nodes.push(letters.slice(place, mark.start).join(""), node);
    place = mark.end;
  }
  return [...nodes, letters.slice(place).join("")];
}

/** A mark whose value the drive no longer holds, or that is of another position, corrects nothing. */
export function refreshMarks() {
  const { drive = {}, position = null } = conversation.state ?? {};
  for (const node of document.querySelectorAll(".message mark")) {
    const mark = marked.get(node);
    const isReplaced = Object.entries(mark.held ?? {}).some(([name, value]) => drive[name] !== value);
    const isPast = isReplaced || (mark.position ?? 0) !== (position ?? 0);
    node.classList.toggle("past", isPast);
    if (mark.choices.length) Object.assign(node, { tabIndex: isPast ? -1 : 0, ariaDisabled: String(isPast) });
  }
}

const closeMenu = () => document.querySelector(".mark-menu")?.remove();

function openMenu(node) {
  const mark = marked.get(node);
  closeMenu();
  if (node.matches(".past")) return;
  const buttons = mark.choices.map(([title, message]) => {
    const button = element("button", { type: "button" }, title);
    button.dataset.say = message;
    return button;
  });
  const heading = element("p", {}, `«${node.textContent}». ${mark.title}. Исправить:`);
  const menu = element("div", { className: "mark-menu", role: "group", ariaLabel: "Исправить" }, heading, ...buttons);
  menu.addEventListener("keydown", ({ key }) => key === "Escape" && (closeMenu(), node.focus()));
  node.closest(".message").append(menu);
  buttons[0].focus();
  menu.scrollIntoView({ block: "nearest" });
}

export function startMarks() {
  document.addEventListener("click", ({ target }) => {
    const node = target.closest?.('.message mark[role="button"]');
    if (node) openMenu(node);
    else closeMenu();
  });
  on("keydown", '.message mark[role="button"]', (node, event) => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    openMenu(node);
  });
}
