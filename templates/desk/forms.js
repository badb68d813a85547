// Sending requests to the desk, and showing its replies.
import { copyEntries, forgetEntries, formName } from "./drafts.js";

export const base = document.documentElement.dataset.base;
const NOT_RUNNING = "hosted" in document.documentElement.dataset
  ? "The server cannot be reached. Try again in a moment. This browser keeps what you have typed."
  : "The desk is not running. Start it again, and go on in the tab that opens. This browser keeps what you have typed.";
const POLL_MS = 250;

let queue = Promise.resolve();
/** Requests go one at a time, since each carries the revision that the last one made. */
export function enqueue(task) {
  return (queue = queue.then(task).catch(reportError));
}

/** Sends whatever is still being typed, and waits for it. */
export function whenSaved() {
  document.dispatchEvent(new Event("flush"));
  return queue;
}
document.addEventListener("visibilitychange", whenSaved);

/** A reply is `unreachable` if the desk has stopped, has a new address, or refuses this person. */
export async function fetchReply(address, options) {
  try {
    const response = await fetch(address, options);
    const isRefusal = response.headers.get("content-type")?.startsWith("text/plain");
    return isRefusal ? { error: await response.text(), unreachable: true } : await response.json();
  } catch {
    return { error: NOT_RUNNING, unreachable: true };
  }
}

export function post(address, body) {
  const isForm = body instanceof URLSearchParams;
  if (isForm) {
    body.set("revision", document.querySelector("[data-revision]")?.dataset.revision ?? "");
    body.set("zone", Intl.DateTimeFormat().resolvedOptions().timeZone);
  }
  return fetchReply(address, { method: "POST", body, keepalive: isForm && `${body}`.length < 30_000 });
}

export function element(tag, properties) {
  return Object.assign(document.createElement(tag), properties);
}

export function clearErrors(container, selector = ".error.shown") {
  for (const error of container.querySelectorAll(selector)) {
    const input = document.querySelector(`[aria-describedby="${error.id}"]`);
    input?.removeAttribute("aria-invalid");
    input?.removeAttribute("aria-describedby");
    error.remove();
  }
}

function messageButton({ label, url, is_action: isAction }) {
  if (!isAction) return element("a", { className: "button", href: url, textContent: label });
  const button = element("button", { type: "button", textContent: label });
  button.dataset.action = url;
  return button;
}

let errorCount = 0;
export function showError(container, text, { input, stale, buttons = [] } = {}) {
  const error = element("p", { className: "error shown", role: "alert", id: `error-${++errorCount}`, textContent: text });
  const offered = buttons.filter(({ url }) => url !== location.pathname).map(messageButton);
  if (stale) offered.push(messageButton({ label: "Reload", url: location.pathname + location.search }));
  if (offered.length) error.appendChild(element("span", { className: "actions" })).append(...offered);
  input?.setAttribute("aria-invalid", "true");
  input?.setAttribute("aria-describedby", error.id);
  container.matches("main") ? container.prepend(error) : container.append(error);
  for (let details = container.closest("details"); details; details = details.parentElement.closest("details")) details.open = true;
  return error;
}

export function showFailure(reply, container) {
  const input = reply.field ? container.querySelector(`[name="${CSS.escape(reply.field)}"]:not([type=hidden])`) : null;
  const place = container.isConnected ? (input?.closest(".field") ?? container) : document.querySelector("main");
  showError(place, input ? reply.brief : reply.error, { ...reply, input }).scrollIntoView({ block: "nearest" });
  input?.focus();
}

/** Does what a reply asks. An error goes beside its field in `container`, the form that was sent. */
export async function handleReply(reply, container) {
  if (reply.error) return showFailure(reply, container);
  forgetEntries(container);
  if (reply.go) location.assign(reply.go);
  else if (reply.job) await watchJob(container);
  else if (reply.refresh) await refresh({ sent: container });
  else if (reply.closed) {
    const card = element("main", { className: "card empty" });
    card.append(element("h1", { textContent: "The desk is closed" }), "You can close this tab.");
    document.body.replaceChildren(card);
  }
}

export async function watchJob(container) {
  const panel = document.getElementById("job");
  const bar = panel.querySelector("progress");
  const address = `${base}job?${new URLSearchParams({ assignment: document.documentElement.dataset.assignment })}`;
  let job;
  while ((job = await fetchReply(address)).is_running) {
    panel.hidden = false;
    panel.querySelector("b").textContent = job.label;
    panel.querySelector(".note").textContent = job.total ? `${job.stage}: ${job.done} of ${job.total}` : "Starting";
    if (job.total) Object.assign(bar, { max: job.total, value: job.done });
    else bar.removeAttribute("value");
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
  const wasStartedHere = !container.matches("main");
  if (job.error) showFailure(job, container);
  else if (wasStartedHere && job.go && job.go !== location.pathname) return location.assign(job.go);
  else if (!document.querySelector("#grid") && (wasStartedHere || !document.querySelector("[data-document]"))) await refresh({ sent: container });
  else if (wasStartedHere) return whenSaved().then(() => location.reload());
  panel.hidden = true;
}

async function fetchMain() {
  try {
    const html = await (await fetch(location.href)).text();
    return new DOMParser().parseFromString(html, "text/html").querySelector("main");
  } catch {
    return null;
  }
}

/**
 * Shows the page as it is now, or only its `[data-live]` parts. Open sections, searches, the focus
 * and the entries of every form but the one that was `sent` stay as they are.
 */
export async function refresh({ liveOnly = () => false, sent = null } = {}) {
  const fresh = await fetchMain();
  const main = document.querySelector("main");
  if (!fresh) return showError(main, NOT_RUNNING);
  const copyOf = (node) => (node.id ? fresh.querySelector(`[id="${CSS.escape(node.id)}"]`) : null);
  const focusedId = document.activeElement.id;
  let focused = null;
  for (const details of main.querySelectorAll("details")) copyOf(details)?.toggleAttribute("open", details.open);
  for (const input of main.querySelectorAll("[data-filter]")) if (copyOf(input)) copyOf(input).value = input.value;
  if (liveOnly()) {
    for (const part of main.querySelectorAll("[data-live]")) part.replaceWith(copyOf(part) ?? part);
  } else {
    focused = copyEntries(main, fresh, sent?.matches("form") ? formName(sent) : "");
    for (const kept of main.querySelectorAll("[data-keep]")) copyOf(kept)?.replaceWith(kept);
    main.replaceChildren(...fresh.childNodes);
    if (!focused) main.querySelector("[data-new] .message")?.scrollIntoView({ block: "nearest" });
  }
  if (!focused?.isConnected) focused = document.getElementById(sent?.dataset.nextFocus ?? focusedId);
  focused?.focus({ preventScroll: true });
  document.dispatchEvent(new Event("refreshed"));
  filter();
}

export const withoutAccents = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

export function filter() {
  const inputs = [...document.querySelectorAll("[data-filter]")];
  if (!inputs.length) return;
  const words = withoutAccents(inputs.map((input) => input.value).join(" ")).split(/\s+/).filter(Boolean);
  for (const row of document.querySelectorAll(inputs[0].dataset.filter)) {
    const text = words.length ? withoutAccents((row.dataset.id ? row.cells[0] : row).textContent) : "";
    row.hidden = !words.every((word) => text.includes(word));
  }
}
