// Joins the panes. A message, an edit and a link each go to the server, and its answer redraws all three.

import { ask, startKeys } from "./api.js";
import { startBatch } from "./batch.js";
import { markStale, openedCards, showBoard, startBoard } from "./board.js";
import { showCatalog, startCatalog } from "./catalog.js";
import { note, noteChanges, scrollToLatest, showConversation, startChat } from "./chat.js";
import { byId, on, showPane, toast } from "./dom.js";
import { dropTyping, foldGroups, showErrors, showFields, startForm, typed } from "./form.js";
import { refreshMarks } from "./marks.js";
import { conversation, forget, keep } from "./store.js";
import { startTables } from "./tables.js";

const PAGES = ["select", "catalog", "batch"];
let queue = Promise.resolve();
let isDrawn = false;
let retry = null;

/** One at a time, since each request needs the state that the one before it returns. */
function inTurn(action) {
  const done = queue.then(async () => {
    byId("board").setAttribute("aria-busy", true);
    try {
      return await action();
    } finally {
      byId("board").removeAttribute("aria-busy");
    }
  });
  queue = done.catch(() => {});
  return done;
}

function showAddress() {
  const address = conversation.link ? `#${conversation.link}` : "#";
  for (const link of document.querySelectorAll('.brand, [data-page-link="select"]')) link.href = address;
  if (document.body.dataset.page === "select") history.replaceState(null, "", conversation.link ? address : "/");
}

function draw(screen, isOwnEdit = false) {
  conversation.state = screen.state;
  conversation.link = screen.link ?? conversation.link;
  keep();
  refreshMarks();
  showAddress();
  if (screen.board === null) return;
  isDrawn = true;
  if (!isOwnEdit) dropTyping();
  showFields(screen.fields, screen.missing, isOwnEdit);
  showErrors(screen.errors);
  showBoard(screen.board, isOwnEdit);
  markStale("");
}

function failed(error, again) {
  retry = again;
  markStale(`Расчёт не обновлён. ${error.message}`, true);
  if (!byId("stale").offsetParent) toast(error.message);
}

async function takeForm() {
  const { fields, taken } = typed();
  if (!Object.keys(fields).length) return;
  const screen = await ask("/page/edit", { fields, link: conversation.link, state: conversation.state, opened: openedCards() });
  if (screen.board === null) {
    showErrors(screen.errors);
    markStale(`Расчёт не обновлён. ${Object.values(screen.errors).join(" ")}`);
    return;
  }
  taken();
  draw(screen, true);
  noteChanges(screen.changes);
}

const edit = () => inTurn(takeForm).catch((error) => failed(error, edit));

function exchange(message) {
  return inTurn(async () => {
    await takeForm();
    const screen = await ask("/page/chat", { message, state: conversation.state });
    draw(screen);
    const { reply: text, brief, headline, engine, suggestions, marks } = screen;
    return { marks, answer: { role: "assistant", text, brief, headline, link: screen.link ?? "", engine, suggestions } };
  });
}

/** No link at all resumes the stored conversation, as does its own link. */
function open(wanted) {
  return inTurn(async () => {
    const link = wanted || conversation.link;
    const resume = link === conversation.link;
    if (resume && (isDrawn || !(link || conversation.state))) return showAddress();
    const wasDrawn = isDrawn;
    const screen = await ask("/page/open", { link, state: conversation.state, resume });
    draw(screen);
    if (screen.notice) note("notice", screen.notice);
    if (screen.board === null) {
      toast(screen.notice);
      open("");
    } else if (!resume) {
      const isOwn = conversation.messages.some((each) => each.link === link);
      note("link", isOwn ? "Возврат к прежнему расчёту" : "Открыт расчёт по ссылке");
      showPane("board");
      // The link that was followed may have gone with the result that held it.
      if (wasDrawn && document.activeElement === document.body) byId("pane-board").focus();
    }
  }).catch((error) => failed(error, () => open(wanted)));
}

function follow() {
  const link = location.hash.slice(1);
  const address = new URLSearchParams(link);
  const page = address.get("v") === "1" && PAGES.includes(address.get("page")) ? address.get("page") : "select";
  document.body.dataset.page = page;
  for (const name of PAGES) {
    byId(`page-${name}`).hidden = name !== page;
    const tab = document.querySelector(`[data-page-link="${name}"]`);
    if (name === page) tab.setAttribute("aria-current", "page");
    else tab.removeAttribute("aria-current");
  }
  if (page === "catalog") showCatalog(address);
  if (page === "select") {
    scrollToLatest();
    open(link);
  }
}

function restart() {
  inTurn(() => {
    // A new entry in the browser's history, so that «back» returns to the calculation that was on show.
    history.pushState(null, "", "/");
    forget();
    draw({ state: null, link: "", board: "", fields: {}, missing: [], errors: {} });
    foldGroups();
    showConversation();
    showPane("chat");
    follow();
    byId("message").focus();
  });
}

startKeys();
startTables();
startBoard();
startCatalog();
startBatch();
startForm(edit);
startChat(exchange);
showPane("chat");
on("click", "[data-pane-tab]", ({ dataset }) => {
  showPane(dataset.paneTab);
  if (dataset.paneTab === "chat") scrollToLatest();
});
byId("restart").addEventListener("click", restart);
byId("retry").addEventListener("click", () => retry());
byId("skip").addEventListener("click", () => {
  showPane("board");
  const { page } = document.body.dataset;
  byId({ select: "pane-board", catalog: "catalog", batch: "batch-file" }[page]).focus();
});
addEventListener("hashchange", follow);
follow();
