// The drive's form. The server says what each field holds and where the value came from.

import { byId, on, showPane } from "./dom.js";

const ORIGINS = { stated: "задано", motor: "от двигателя", name: "по марке", assumed: "принято", missing: "уточните" };
const TYPING_MS = 400;
const form = byId("drive");
const rows = [...form.querySelectorAll(".field")];
// Fields typed in since the server last took the form. Its answers must not overwrite them.
const touched = new Map();
let edits = 0;
let timer;

const controls = (row) => [...row.querySelectorAll("input, select")];

function valueOf(row) {
  const [first, ...rest] = controls(row);
  return first.type === "checkbox" ? [first, ...rest].filter((each) => each.checked).map((each) => each.value) : first.value;
}

/** The fields that were typed in, and a function to call once the server has taken them. */
export function typed() {
  const sent = edits;
  const changed = rows.filter((row) => touched.has(row.dataset.field));
  return {
    fields: Object.fromEntries(changed.map((row) => [row.dataset.field, valueOf(row)])),
    taken: () => touched.forEach((edit, name) => edit <= sent && touched.delete(name)),
  };
}

export function dropTyping() {
  clearTimeout(timer);
  touched.clear();
}

function put(row, { value = "", hint = "" }, keepsFocused) {
  const [control] = controls(row);
  if (control.type === "checkbox") {
    controls(row).forEach((each) => (each.checked = value.includes(each.value)));
    return;
  }
  if (control.options) control.options[0].textContent = hint || "—";
  else control.placeholder = hint || control.dataset.example || "";
  // «7,» on its way to «7,5» must not be tidied under the cursor.
  if (!(keepsFocused && control === document.activeElement)) control.value = value;
}

export function showFields(fields, missing, isOwnEdit) {
  for (const row of rows.filter((each) => !touched.has(each.dataset.field))) {
    const field = fields[row.dataset.field] ?? {};
    const origin = field.origin || (missing.includes(row.dataset.field) ? "missing" : "");
    if (["stated", "missing"].includes(origin) && origin !== row.dataset.origin) row.closest("details").open = true;
    put(row, field, isOwnEdit);
    row.dataset.origin = origin;
    row.dataset.note = field.note ?? "";
    row.querySelector(".origin")?.replaceChildren(ORIGINS[origin] ?? "");
  }
  for (const group of form.querySelectorAll("details")) {
    const counts = ["stated", "assumed"].map((origin) => [origin, group.querySelectorAll(`[data-origin="${origin}"]`).length]);
    const words = counts.filter(([, count]) => count).map(([origin, count]) => `${ORIGINS[origin]} ${count}`);
    group.querySelector(".count").textContent = words.join(", ");
  }
}

export function foldGroups() {
  form.querySelectorAll("details").forEach((group, place) => (group.open = place === 0));
}

export function showErrors(errors) {
  for (const row of rows) {
    const error = errors[row.dataset.field];
    row.classList.toggle("invalid", Boolean(error));
    row.querySelector(".note").textContent = error ?? row.dataset.note ?? "";
    controls(row)[0].setAttribute("aria-invalid", Boolean(error));
    if (error) row.closest("details").open = true;
  }
}

export function startForm(submit) {
  const after = (delayMs) => {
    clearTimeout(timer);
    timer = setTimeout(() => touched.size && submit(), delayMs);
  };
  form.addEventListener("input", ({ target }) => {
    touched.set(target.name, ++edits);
    // A sign alone is a number begun, not a mistake.
    if (/^[-−+,.]$/.test(target.value)) clearTimeout(timer);
    else after(target.type === "text" ? TYPING_MS : 0);
  });
  form.addEventListener("change", () => after(0));
  form.addEventListener("submit", (event) => event.preventDefault());
  on("click", "[data-focus]", (button) => {
    const control = form.elements[button.dataset.focus];
    showPane("drive");
    control.closest("details").open = true;
    control.focus();
  });
}
