// The results. Their markup comes from the server's templates, which escape every text.

import { ask, request } from "./api.js";
import { byId, copy, on, save, toast } from "./dom.js";
import { saveDrawing, saveNote, showFrame, startStamp } from "./files.js";
import { conversation } from "./store.js";
import { sortBy } from "./tables.js";

const board = byId("board");
const all = (selector, root = board) => [...root.querySelectorAll(selector)];
const familyOf = (node) => node.closest(".card").dataset.family;
let isRearranged = false;

/** The cards to keep unfolded through an edit; null while the user has left it to us, and we unfold the best. */
export function openedCards() {
  return isRearranged ? all('[data-unfold="card"][aria-expanded="true"]').map(familyOf) : null;
}

function selectTab(tab) {
  for (const each of tab.parentElement.children) {
    each.setAttribute("aria-selected", each === tab);
    each.tabIndex = each === tab ? 0 : -1;
  }
  for (const panel of all("[data-panel]", tab.closest(".panel"))) panel.hidden = panel.dataset.panel !== tab.dataset.tab;
}

/** Returns a function that arranges a new board as this one is. */
function arrangement() {
  const tab = board.querySelector('[role="tablist"]:not([hidden]) [aria-selected="true"]:not(:first-child)')?.dataset.tab;
  const calculations = all('[data-unfold="calculation"][aria-expanded="true"]').map(familyOf);
  const hasAssumptions = board.querySelector(".assumptions")?.open;
  const sorted = board.querySelector("[aria-sort]");
  const [column, direction] = [sorted?.cellIndex, sorted?.getAttribute("aria-sort")];
  return () => {
    all("[data-tab]").filter((each) => each.dataset.tab === tab).forEach(selectTab);
    all('[data-unfold="calculation"]').filter((each) => calculations.includes(familyOf(each))).forEach(unfoldCalculation);
    if (hasAssumptions) all(".assumptions").forEach((each) => (each.open = true));
    if (sorted) all(".comparison").forEach((table) => sortBy(table.rows[0].cells[column], direction));
  };
}

export function showBoard(html, isSameQuestion) {
  const arrange = arrangement();
  board.innerHTML = html.trim();
  showFrame();
  byId("welcome").hidden = board.hasChildNodes();
  if (isSameQuestion) arrange();
  else {
    isRearranged = false;
    byId("pane-board").scrollTop = 0;
  }
  const best = board.querySelector(".panel") && (board.querySelector("[data-panel] .title") ?? board.querySelector("h1"));
  byId("peek").hidden = !best;
  byId("peek").firstElementChild.textContent = best?.textContent ?? "";
  document.title = best ? `${best.textContent} — mufta` : "mufta — подбор муфт";
}

/** Says that the result on show is not for what the form holds. */
export function markStale(text, canRetry = false) {
  byId("stale").hidden = !text;
  byId("stale").firstElementChild.textContent = text;
  byId("retry").hidden = !canRetry;
  byId("peek").classList.toggle("stale-peek", Boolean(text));
}

/** Runs a slow action for a button once at a time, and tells of its failure. */
async function busy(button, action) {
  if (button.hasAttribute("aria-busy")) return;
  button.setAttribute("aria-busy", true);
  try {
    await action();
  } catch (error) {
    toast(error.message);
  } finally {
    button.removeAttribute("aria-busy");
  }
}

function unfoldCard(card, isOpen) {
  const [button, body] = [card.querySelector('[data-unfold="card"]'), card.querySelector(".card-body")];
  return busy(button, async () => {
    if (isOpen && !body.hasChildNodes()) {
      const wanted = { link: card.closest(".panel").dataset.link, family: card.dataset.family };
      body.innerHTML = (await ask("/page/card", wanted)).html;
      showFrame();
    }
    isRearranged = true;
    body.hidden = !isOpen;
    button.setAttribute("aria-expanded", isOpen);
  });
}

function unfoldCalculation(button) {
  const calculation = button.closest(".card-body").querySelector(".calculation");
  calculation.hidden = !calculation.hidden;
  button.setAttribute("aria-expanded", !calculation.hidden);
}

export function startBoard() {
  on("click", ".card > header", (header, { target }) => {
    const button = header.querySelector('[data-unfold="card"]');
    const isSelecting = !target.closest("button") && getSelection().toString();
    if (!button || isSelecting || target.closest("[data-copy]")) return;
    unfoldCard(header.parentElement, button.getAttribute("aria-expanded") !== "true");
  });
  on("click", '[data-unfold="calculation"]', unfoldCalculation);
  on("click", "[data-show-card]", async (button) => {
    const panel = button.closest(".panel");
    const card = all(".card", panel).find((each) => each.dataset.family === button.dataset.showCard);
    await unfoldCard(card, true);
    selectTab(panel.querySelector('[data-tab="cards"]'));
    card.querySelector('[data-unfold="card"]').focus();
    card.scrollIntoView();
  });
  on("click", "[data-tab]", selectTab);
  on("keydown", "[data-tab]", (tab, { key }) => {
    const tabs = [...tab.parentElement.children];
    const place = tabs.indexOf(tab);
    const next = { ArrowLeft: place - 1, ArrowRight: (place + 1) % tabs.length, Home: 0, End: -1 }[key];
    if (next === undefined) return;
    selectTab(tabs.at(next));
    tabs.at(next).focus();
  });
  on("click", ".drawing:not(dialog *, .samples *)", (figure) => {
    const parts = [...figure.children].filter((each) => !each.matches("button"));
    byId("enlarged").firstElementChild.replaceChildren(...parts.map((each) => each.cloneNode(true)));
    byId("enlarged").showModal();
  });
  byId("enlarged").addEventListener("click", () => byId("enlarged").close());
  on("click", "[data-copy]", (button) => copy(button.dataset.copy, button.dataset.copied ?? "Код скопирован"));
  on("click", "[data-whole]", (button) =>
    busy(button, async () => {
      const format = button.dataset.whole;
      const response = await request("/page/positions", { link: button.closest(".panel").dataset.link, format });
      save(await response.blob(), `mufta-positions.${format}`);
    }),
  );
  on("click", "[data-share]", () => copy(new URL(`/#${conversation.link}`, location).href, "Ссылка скопирована"));
  on("click", "[data-format]", (button) => busy(button, () => saveNote(button)));
  on("click", "[data-drawing]", (button) => busy(button, () => saveDrawing(button)));
  startStamp();
}
