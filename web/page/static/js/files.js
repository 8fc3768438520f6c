// Notes and drawings to download, and what the user puts into their title block.

import { request } from "./api.js";
import { byId, on, save } from "./dom.js";
import { attempt } from "./store.js";

const NAME = "mufta.stamp";
const VERSION = 1;
const form = byId("stamp-form");
const saved = attempt(() => JSON.parse(localStorage.getItem(NAME)));
let isFramed = saved?.version === VERSION && saved.frame === true;

const fields = () => Object.fromEntries(new FormData(form));

function keep() {
  attempt(() => localStorage.setItem(NAME, JSON.stringify({ version: VERSION, frame: isFramed, fields: fields() })));
}

/** Every card has the tick, and they are all one. */
export function showFrame() {
  for (const tick of document.querySelectorAll("[data-frame]")) tick.checked = isFramed;
}

async function download(path, query) {
  const response = await request(path, query);
  const name = /filename="([^"]+)"/.exec(response.headers.get("Content-Disposition"))?.[1];
  save(await response.blob(), name ?? `mufta.${query.format}`);
}

export function saveNote(button) {
  const { format } = button.dataset;
  const { note_designation: designation, drawing_designation: _, ...names } = fields();
  const { author, checker } = names;
  const stamp = isFramed && format !== "html" ? { frame: true, designation, ...names } : { author, checker };
  return download("/api/v1/report", { ...JSON.parse(button.parentElement.dataset.report), ...stamp, format });
}

export function saveDrawing(button) {
  const { drawing_designation: designation, note_designation: _, ...names } = fields();
  const format = button.dataset.drawing;
  return download("/api/v1/draw", { ...JSON.parse(button.parentElement.dataset.draw), designation, ...names, format });
}

export function startStamp() {
  for (const input of form.querySelectorAll("input")) {
    const text = saved?.version === VERSION && saved.fields?.[input.name];
    if (typeof text === "string") input.value = text;
  }
  form.addEventListener("input", keep);
  on("click", "[data-stamp]", () => byId("stamp-dialog").showModal());
  on("change", "[data-frame]", (tick) => {
    isFramed = tick.checked;
    showFrame();
    keep();
  });
}
