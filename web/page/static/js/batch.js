// A spreadsheet of drives: the upload, its progress, and the first rows of the result.

import { request } from "./api.js";
import { byId, element, save, say } from "./dom.js";

const TONES = { ok: "pass", pass: "pass", none: "fail", fail: "fail", error: "fail" };
let running = null;
let result = null;

async function* lines(response) {
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (;;) {
    const { value, done } = await reader.read().catch(() => ({ done: true }));
    if (done) return;
    const whole = value.split("\n");
    whole[0] = rest + whole[0];
    rest = whole.pop();
    yield* whole.filter(Boolean).map((line) => JSON.parse(line));
  }
}

const badge = (status, text) => element("span", { className: `badge ${TONES[status] ?? "warn"}` }, text);

function previewRow({ row, label, status, status_word, order_code, name, remarks, error }) {
  const coupling = order_code ?? name;
  const details = [...(remarks ?? []), error].filter(Boolean).map((each) => element("small", {}, each));
  return element(
    "tr",
    {},
    element("td", { className: "num" }, String(row)),
    element("td", {}, label),
    element("td", {}, badge(status, status_word)),
    element("td", {}, coupling && element("b", {}, coupling), /^\d/.test(coupling) && ` ${name}`, ...details),
  );
}

function showResult({ summary, preview, filename, media_type, content_base64 }) {
  const bytes = Uint8Array.from(atob(content_base64), (char) => char.charCodeAt(0));
  result = [new Blob([bytes], { type: media_type }), filename];
  const counts = summary.counts.filter((each) => each.count);
  // The columns have a list of their own here.
  const notes = summary.notes.filter((each) => !/^(Столбцы:|Не поняты)/.test(each));
  const column = ({ title, meaning }) =>
    element("div", {}, element("dt", {}, title), element("dd", {}, meaning ?? element("span", { className: "warn" }, "не понят, оставлен как есть")));
  byId("batch-name").textContent = filename;
  byId("batch-counts").replaceChildren(...counts.map((each) => badge(each.status, `${each.word}: ${each.count}`)));
  byId("batch-notes").replaceChildren(...notes.map((each) => element("li", {}, each)));
  byId("batch-rows").replaceChildren(...preview.map(previewRow));
  byId("batch-columns").replaceChildren(...summary.columns.map(column));
  say(byId("batch-rest"), summary.rows > preview.length ? `Показаны первые ${preview.length} из ${summary.rows}; все строки в файле.` : "");
  byId("batch-result").hidden = false;
  byId("batch-run").hidden = byId("batch-help").hidden = true;
  byId("batch-result").focus({ preventScroll: true });
  byId("batch-result").firstElementChild.scrollIntoView({ block: "nearest" });
}

async function process(file, signal) {
  // A server that refuses a body half-way breaks the connection, and the browser then shows no reason.
  const { limit, refusal } = byId("batch-file").dataset;
  if (file.size > limit) throw new Error(refusal);
  const response = await request(`/api/v1/batch?progress=true&name=${encodeURIComponent(file.name)}`, file, signal);
  for await (const line of lines(response)) {
    if (line.error) throw new Error(line.error);
    if (line.summary) return showResult(line);
    if (!line.total) continue;
    Object.assign(byId("batch-progress"), { max: line.total, value: line.done });
    byId("batch-stage").textContent = `${file.name}: ${line.done} из ${line.total}`;
  }
  throw new Error("Связь оборвалась до конца расчёта. Загрузите файл ещё раз.");
}

async function upload(file) {
  if (!file) return;
  running?.abort();
  const run = (running = new AbortController());
  say(byId("batch-error"), "");
  byId("batch-stage").textContent = `${file.name}: чтение`;
  byId("batch-progress").removeAttribute("value");
  byId("batch-run").hidden = false;
  byId("batch-result").hidden = true;
  try {
    await process(file, run.signal);
  } catch (error) {
    if (!run.signal.aborted) say(byId("batch-error"), error.message);
  }
  if (run !== running) return;
  byId("batch-run").hidden = true;
  byId("batch-help").hidden = !byId("batch-result").hidden;
}

function saveSample() {
  const rows = [...byId("batch-example").rows].map((row) => [...row.cells].map((cell) => cell.textContent).join(";"));
  save(new Blob([`\ufeff${rows.join("\r\n")}\r\n`], { type: "text/csv" }), "приводы.csv");
}

export function startBatch() {
  const [page, drop, picker] = [byId("page-batch"), byId("drop"), byId("batch-file")];
  picker.addEventListener("change", () => {
    upload(picker.files[0]);
    // So that the same file, mended, can be picked again.
    picker.value = "";
  });
  page.addEventListener("dragover", (event) => {
    event.preventDefault();
    drop.classList.add("over");
  });
  page.addEventListener("dragleave", () => drop.classList.remove("over"));
  page.addEventListener("drop", (event) => {
    event.preventDefault();
    drop.classList.remove("over");
    upload(event.dataTransfer.files[0]);
  });
  byId("batch-stop").addEventListener("click", () => running.abort());
  byId("batch-save").addEventListener("click", () => save(...result));
  byId("batch-sample").addEventListener("click", saveSample);
}
