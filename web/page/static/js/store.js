// The conversation in the browser's own storage. It holds words and inputs; results are always computed again.

const NAME = "mufta.conversation";
const VERSION = 1;
const MOST_MESSAGES = 200;

/** A browser may forbid storage or run out of it; the page then works until a reload. */
export function attempt(action) {
  try {
    return action();
  } catch {
    return null;
  }
}

const blank = () => ({ version: VERSION, messages: [], state: null, link: "", draft: "" });

function isReadable(saved) {
  const isText = (value) => typeof value === "string";
  const isMessage = (each) =>
    ["user", "assistant", "note"].includes(each?.role) && [each.text, each.brief ?? "", each.link ?? ""].every(isText);
  return (
    saved?.version === VERSION &&
    [saved.link, saved.draft].every(isText) &&
    Array.isArray(saved.messages) &&
    saved.messages.every(isMessage)
  );
}

function load() {
  const text = attempt(() => localStorage.getItem(NAME));
  if (!text) return blank();
  const saved = attempt(() => JSON.parse(text));
  if (isReadable(saved)) return saved;
  // Kept aside, for the version that wrote it.
  attempt(() => localStorage.setItem(`${NAME}.unread`, text));
  const note = "Сохранённый диалог повреждён или записан другой версией программы, поэтому начат новый.";
  return { ...blank(), messages: [{ role: "note", text: note }] };
}

export const conversation = load();

export function keep() {
  const kept = { ...conversation, messages: conversation.messages.slice(-MOST_MESSAGES) };
  attempt(() => localStorage.setItem(NAME, JSON.stringify(kept)));
}

export function forget() {
  Object.assign(conversation, blank());
  keep();
}
