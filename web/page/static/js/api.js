// Requests to our own server: the access key, the sign of waiting, and failures in words.

import { byId, toast } from "./dom.js";
import { attempt } from "./store.js";

const KEY = "mufta.key";
const NEEDED = "Этот сервер отвечает только с ключом. Его выдаёт администратор.";
let key = attempt(() => sessionStorage.getItem(KEY) ?? localStorage.getItem(KEY));
let asking = null;
let pending = 0;

function keepKey(value, isRemembered) {
  key = value;
  attempt(() => {
    sessionStorage.removeItem(KEY);
    localStorage.removeItem(KEY);
    if (value) (isRemembered ? localStorage : sessionStorage).setItem(KEY, value);
  });
}

/** Resolves to whether a key was given. Requests that wait for it share one dialog. */
function askKey(cause) {
  asking ??= new Promise((resolve) => {
    const dialog = byId("key-dialog");
    byId("key-cause").textContent = cause;
    byId("key").value = dialog.returnValue = "";
    byId("key-forget").hidden = !key;
    const closed = () => {
      asking = null;
      resolve(dialog.returnValue === "given");
    };
    dialog.addEventListener("close", closed, { once: true });
    dialog.showModal();
  });
  return asking;
}

export function startKeys() {
  const dialog = byId("key-dialog");
  byId("key-open").addEventListener("click", () => askKey(key ? "Ключ задан. Его можно заменить." : NEEDED));
  byId("key-cancel").addEventListener("click", () => dialog.close());
  byId("key-forget").addEventListener("click", () => {
    keepKey(null);
    dialog.close();
    toast("Ключ забыт");
  });
  byId("key-form").addEventListener("submit", (event) => {
    event.preventDefault();
    keepKey(byId("key").value.trim(), byId("key-remember").checked);
    byId("key").value = "";
    dialog.close("given");
  });
}

async function exchange(path, body, signal) {
  const headers = body instanceof Blob ? {} : { "Content-Type": "application/json" };
  if (key) headers.Authorization = `Bearer ${key}`;
  byId("progress").hidden = !++pending;
  try {
    return await fetch(path, { method: "POST", headers, signal, body: body instanceof Blob ? body : JSON.stringify(body) });
  } catch {
    throw new Error("Нет связи с сервером.");
  } finally {
    byId("progress").hidden = !--pending;
  }
}

/** The response, if it is a success. Otherwise throws an error whose message is for the user. */
export async function request(path, body, signal) {
  let cause = "keyed" in document.body.dataset && !key ? NEEDED : "";
  for (;;) {
    if (cause && !(await askKey(cause))) throw new Error("Без ключа доступа сервер не считает.");
    const response = await exchange(path, body, signal);
    if (response.ok) return response;
    if (response.status !== 401) {
      const problem = await response.json().catch(() => null);
      const causes = problem?.errors?.map((each) => each.message).join(" ");
      throw new Error(causes || problem?.detail || `Сервер ответил ошибкой ${response.status}.`);
    }
    byId("key-open").hidden = false;
    cause = key ? "Ключ не подошёл. Проверьте его и введите ещё раз." : NEEDED;
  }
}

export async function ask(path, body, signal) {
  const response = await request(path, body, signal);
  return response.json().catch(() => {
    throw new Error("Ответ сервера оборвался.");
  });
}
