// The conversation's log and the box to write in.

import { byId, element, on, say, showPane } from "./dom.js";
import { markedText, refreshMarks, startMarks } from "./marks.js";
import { conversation, keep } from "./store.js";

const log = byId("log");
const box = byId("message");
let isWaiting = false;

/** A formula's `T_р` gets a real subscript. */
function withSubscripts(line) {
  const pieces = line.split(/(?<=(?:^|\P{L})[A-Za-zα-ω])_([\p{L}\d]+)/u);
  return pieces.map((piece, place) => (place % 2 ? element("sub", {}, piece) : piece));
}

/** A reply is plain text: paragraphs between empty lines, and lines that start with a bullet or a verdict's sign. */
function paragraphs(text, headline) {
  return text.split(/\n{2,}/).map((paragraph) => {
    const lines = paragraph.split("\n").map((line) => {
      const isHeadline = line === headline && line.length <= 100;
      const sign = /^[•✓✗!?] /.test(line) ? line[0] : "";
      if (sign) return element("p", { className: "item" }, element("span", {}, sign), ...withSubscripts(line.slice(2)));
      return element("p", { className: isHeadline ? "headline" : "" }, ...withSubscripts(line));
    });
    return element("div", { className: /\S\?(\s|$)/.test(paragraph) ? "paragraph question" : "paragraph" }, ...lines);
  });
}

function suggestionNodes(suggestions) {
  const buttons = suggestions.map((text) => {
    const button = element("button", { type: "button" }, text);
    button.dataset.say = text;
    return button;
  });
  return element("div", { className: "suggestions", role: "group", ariaLabel: "Можно спросить" }, ...buttons);
}

/** A stored answer may have no `headline`; its result's is then the first line. */
function answerNodes({ text, brief = text, link, engine, suggestions, headline = link && brief.split("\n")[0] }) {
  const body = element("div", {}, ...paragraphs(brief, headline));
  const footer = element("footer", {}, link && element("a", { href: `#${link}` }, "Показать результат"));
  if (brief !== text) {
    const whole = element("button", { type: "button", className: "link" }, "Весь ответ текстом");
    whole.addEventListener("click", () => {
      const isWhole = body.classList.toggle("whole");
      body.replaceChildren(...paragraphs(isWhole ? text : brief, headline));
      whole.textContent = isWhole ? "Свернуть" : "Весь ответ текстом";
    });
    footer.append(whole);
  }
  if (engine === "llm") footer.append(element("small", {}, "с языковой моделью"));
  return [body, footer.hasChildNodes() && footer, Array.isArray(suggestions) && suggestionNodes(suggestions)];
}

function messageNode(message) {
  const content = message.role === "assistant" ? answerNodes(message) : [element("p", {}, ...markedText(message.text, message.marks))];
  return element("div", { className: `message ${message.role}` }, ...content);
}

/** To the last thing that the user said, so that a long answer is read from its start. */
export function scrollToLatest() {
  const last = log.lastElementChild;
  const start = last?.matches(".assistant") ? (last.previousElementSibling ?? last) : last;
  byId("chat-scroll").scrollTop = start ? start.offsetTop - 8 : 0;
}

function append(...nodes) {
  log.append(...nodes);
  const hasBegun = log.querySelector(".user") !== null;
  byId("examples").hidden = hasBegun;
  box.placeholder = hasBegun ? "Уточните привод или спросите" : "Опишите привод";
  refreshMarks();
  scrollToLatest();
}

export function showConversation() {
  log.replaceChildren();
  append(...conversation.messages.map(messageNode));
  say(byId("chat-error"), "");
  setDraft(conversation.draft);
}

function add(message) {
  conversation.messages.push(message);
  append(messageNode(message));
  keep();
}

/** A note takes the place of one of its own kind just before it. */
export function note(kind, text, more = {}) {
  if (conversation.messages.at(-1)?.kind === kind) {
    conversation.messages.pop();
    [...log.querySelectorAll(".note")].at(-1)?.remove();
  }
  add({ role: "note", kind, text, ...more });
}

export function noteChanges(latest) {
  if (!Object.keys(latest).length) return;
  const last = conversation.messages.at(-1);
  const changes = { ...(last?.kind === "edit" ? last.changes : {}), ...latest };
  note("edit", ["Изменено в форме", ...Object.values(changes)].join("\n"), { changes });
}

function setDraft(text) {
  if (box.value !== text) box.value = text;
  box.style.height = "auto";
  if (text && box.scrollHeight) box.style.height = `${box.scrollHeight}px`;
}

/** `exchange` sends the text and resolves to its marks and the answer's message. Until then the text stays the stored draft. */
async function send(text, exchange) {
  if (isWaiting || !text.trim()) return;
  if ([...text].length > box.dataset.limit) {
    const advice = "Оставьте описание одного привода; для списка есть раздел «Таблица».";
    return say(byId("chat-error"), `Сообщение длиннее ${box.dataset.limit} символов. ${advice}`);
  }
  const said = { role: "user", text: text.trim() };
  const dots = element("div", { className: "message waiting", ariaLabel: "Считаю" }, ...[1, 2, 3].map(() => element("i")));
  const shown = [messageNode(said), dots];
  isWaiting = true;
  byId("send").setAttribute("aria-busy", true);
  say(byId("chat-error"), "");
  if (box.value === text) setDraft("");
  append(...shown);
  try {
    const { marks, answer } = await exchange(said.text);
    shown.forEach((node) => node.remove());
    conversation.draft = box.value;
    add({ ...said, marks });
    add(answer);
  } catch (error) {
    shown.forEach((node) => node.remove());
    append();
    setDraft((conversation.draft = [text, box.value].filter(Boolean).join("\n")));
    keep();
    say(byId("chat-error"), `${error.message} Сообщение не потеряно: отправьте его ещё раз.`);
  } finally {
    isWaiting = false;
    byId("send").removeAttribute("aria-busy");
  }
}

export function startChat(exchange) {
  byId("composer").addEventListener("submit", (event) => {
    event.preventDefault();
    send(box.value, exchange);
  });
  box.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
    event.preventDefault();
    send(box.value, exchange);
  });
  box.addEventListener("input", () => {
    setDraft((conversation.draft = box.value));
    keep();
  });
  on("click", ".examples button", (button) => {
    send(button.dataset.example, exchange);
    if (matchMedia("(pointer: fine)").matches) box.focus();
  });
  on("click", "[data-say]", (button) => {
    send(button.dataset.say, exchange);
    // The button goes with its answer, and the keyboard's focus must not go with it.
    if (matchMedia("(pointer: fine)").matches) box.focus();
  });
  startMarks();
  on("click", ".message footer a", () => showPane("board"));
  showConversation();
}
