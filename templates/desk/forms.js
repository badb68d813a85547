// Talking to the desk, and showing what it says.
export const base = document.documentElement.dataset.base;
const GONE = "The desk is not running. Start it again.";
const POLL_MS = 250;

let queue = Promise.resolve();
/** Requests go one at a time, since each carries the revision that the last one made. */
export function inTurn(task) {
  return (queue = queue.then(task).catch(reportError));
}

/** Sends whatever is still being typed, and waits for it. */
export function whenSaved() {
  document.dispatchEvent(new Event("flush"));
  return queue;
}
document.addEventListener("visibilitychange", whenSaved);

export async function ask(address, options) {
  try {
    const response = await fetch(address, options);
    return response.status === 403 ? { error: await response.text() } : await response.json();
  } catch {
    return { error: GONE };
  }
}

export function post(address, body) {
  const isForm = body instanceof URLSearchParams;
  if (isForm) {
    body.set("revision", document.querySelector("[data-revision]")?.dataset.revision ?? "");
    body.set("zone", Intl.DateTimeFormat().resolvedOptions().timeZone);
  }
  return ask(address, { method: "POST", body, keepalive: isForm && `${body}`.length < 30_000 });
}

export function element(tag, properties) {
  return Object.assign(document.createElement(tag), properties);
}

export function clearErrors(home, selector = ".error.shown") {
  for (const error of home.querySelectorAll(selector)) {
    const input = document.querySelector(`[aria-describedby="${error.id}"]`);
    input?.removeAttribute("aria-invalid");
    input?.removeAttribute("aria-describedby");
    error.remove();
  }
}

let errors = 0;
export function showError(home, text, { input, stale } = {}) {
  const error = element("p", { className: "error shown", role: "alert", id: `error-${++errors}`, textContent: text });
  if (stale) error.append(" ", element("a", { href: location.href, textContent: "Reload" }));
  input?.setAttribute("aria-invalid", "true");
  input?.setAttribute("aria-describedby", error.id);
  home.matches("main") ? home.prepend(error) : home.append(error);
  for (let fold = home.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
  return error;
}

function fail(reply, home) {
  const input = reply.field && home.querySelector(`[name="${CSS.escape(reply.field)}"]:not([type=hidden])`);
  const place = input?.closest(".field") ?? (home.isConnected ? home : document.querySelector("main"));
  showError(place, input ? reply.brief : reply.error, { input, stale: reply.stale }).scrollIntoView({ block: "nearest" });
  input?.focus?.();
}

/** Does what a reply asks. An error goes beside its field in `home`. */
export async function follow(reply, home) {
  if (reply.error) fail(reply, home);
  else if (reply.go) location.assign(reply.go);
  else if (reply.job) await watchJob(home);
  else if (reply.refresh) {
    await refresh();
    if (home.dataset.then) document.getElementById(home.dataset.then)?.focus();
  } else if (reply.closed) {
    const card = element("main", { className: "card empty" });
    card.append(element("h1", { textContent: "The desk is closed" }), "Everything is saved. You can close this tab.");
    document.body.replaceChildren(card);
  }
}

export async function watchJob(home) {
  const panel = document.getElementById("job");
  const bar = panel.querySelector("progress");
  let job;
  while ((job = await ask(`${base}job`)).is_running) {
    panel.hidden = false;
    panel.querySelector("b").textContent = job.label;
    panel.querySelector(".note").textContent = job.total ? `${job.stage}: ${job.done} of ${job.total}` : "Starting";
    if (job.total) Object.assign(bar, { max: job.total, value: job.done });
    else bar.removeAttribute("value");
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
  const isOwn = !home.matches("main");
  if (job.error) fail(job, home);
  else if (isOwn && job.go) return location.assign(job.go);
  else if (isOwn || !document.querySelector("[data-document], #grid")) await refresh();
  panel.hidden = true;
}

/** Shows the page afresh, keeping folds, filters and focus; or only its `[data-live]` parts. */
export async function refresh(liveOnly = () => false) {
  const html = await (await fetch(location.href)).text();
  const fresh = new DOMParser().parseFromString(html, "text/html").querySelector("main");
  const main = document.querySelector("main");
  const twin = (node) => node.id && fresh.querySelector(`[id="${CSS.escape(node.id)}"]`);
  const focused = document.activeElement.id;
  for (const fold of main.querySelectorAll("details")) twin(fold)?.toggleAttribute("open", fold.open);
  for (const input of main.querySelectorAll("[data-filter]")) if (twin(input)) twin(input).value = input.value;
  if (liveOnly()) {
    for (const part of main.querySelectorAll("[data-live]")) part.replaceWith(twin(part) ?? part);
  } else {
    for (const kept of main.querySelectorAll("[data-keep]")) twin(kept)?.replaceWith(kept);
    main.replaceChildren(...fresh.childNodes);
    main.querySelector("#notice.banner")?.scrollIntoView({ block: "nearest" });
  }
  document.dispatchEvent(new Event("edited"));
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
  filter();
}

const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

export function filter() {
  const inputs = [...document.querySelectorAll("[data-filter]")];
  if (!inputs.length) return;
  const words = folded(inputs.map((input) => input.value).join(" ")).split(/\s+/).filter(Boolean);
  for (const row of document.querySelectorAll(inputs[0].dataset.filter)) {
    const text = words.length ? folded((row.dataset.id ? row.cells[0] : row).textContent) : "";
    row.hidden = !words.every((word) => text.includes(word));
  }
}
