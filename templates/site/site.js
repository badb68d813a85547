// Every page works without this. It adds checks without a reload, readings as you type,
// local times, a countdown, and drafts and practice progress, which never leave the browser.
"use strict";

const $ = (selector, within = document) => within.querySelector(selector);
const $$ = (selector, within = document) => [...within.querySelectorAll(selector)];
const element = (tag, properties) => Object.assign(document.createElement(tag), properties);

function polish() {
  for (const time of $$("time")) {
    time.textContent = new Date(time.dateTime).toLocaleString("en-GB", {
      weekday: "short", day: "numeric", month: "short", year: "numeric",
      hour: "2-digit", minute: "2-digit", timeZoneName: "short",
    });
  }
  // Only what really scrolls needs a stop for the keyboard.
  for (const area of $$(".scroll")) {
    if (area.scrollWidth > area.clientWidth) area.tabIndex = 0;
    else area.removeAttribute("tabindex");
  }
}

// Talking to the server

async function ask(fields) {
  const response = await fetch(location.pathname + location.search, {
    method: fields ? "POST" : "GET",
    body: fields && new URLSearchParams(fields),
    headers: { "X-Update": "1" },
    signal: AbortSignal.timeout?.(30000),
  });
  return new DOMParser().parseFromString(await response.text(), "text/html");
}

// Elements keep their identity, so that screen readers announce what changes in them.
function show(update) {
  for (const fresh of $$("[id]", update)) {
    const old = document.getElementById(fresh.id);
    if (!old) continue;
    if (old.innerHTML !== fresh.innerHTML) old.replaceChildren(...fresh.childNodes);
    old.toggleAttribute("data-locked", fresh.hasAttribute("data-locked"));
    if ("value" in fresh.dataset) old.dataset.value = fresh.dataset.value;
  }
  polish();
}

// The reply, or null after saying why there is none.
let sendings = 0;

async function send(fields, failure) {
  sendings += 1;
  const update = await ask(fields).catch(() => null);
  if (update?.getElementById("receipt")) return update;
  $("#receipt").replaceChildren(element("p", { className: "notice alert", textContent: failure }));
  return null;
}

const valueOf = (form, name) => form.elements[name].value.trim();

// Text that arrived between press and release would move a button from under the pointer.
let isPressed = false;
addEventListener("pointerdown", ({ button }) => (isPressed = button === 0));
for (const end of ["pointerup", "pointercancel"]) addEventListener(end, () => (isPressed = false));

async function released() {
  while (isPressed) await new Promise((resume) => setTimeout(resume, 100));
}

// A reading that arrives late must not replace what a check or a hand-in has said since.
async function showReading(form, input, sendingsBefore = sendings) {
  const value = valueOf(form, input.name);
  const fields = { action: "read", code: form.elements.code?.value ?? "", [input.name]: value };
  const update = await ask(fields).catch(() => null);
  await released();
  const isCurrent = value === valueOf(form, input.name) && input.closest(".edited");
  if (isCurrent && sendings === sendingsBefore && update?.querySelector(".reading")) show(update);
}

function readWhileTyping(form) {
  const timers = {};
  form.addEventListener("input", ({ target }) => {
    target.closest(".part").classList.add("edited");
    $(`#reading-${target.name}`).replaceChildren();
    clearTimeout(timers[target.name]);
    if (target.type === "text" && target.value.trim()) {
      timers[target.name] = setTimeout(showReading, 400, form, target, sendings);
    }
  });
}

// The parts that have not been edited again since `sent` left.
function settledParts(form, sent) {
  return $$(".part", form).filter((part) => {
    const { name } = $("input", part);
    return valueOf(form, name) === (sent.get(name) ?? "").trim() || $(":disabled", part);
  });
}

// Drafts

const DRAFTS = "exgen-drafts";
const MOST_DRAFTS = 200;

function drafts() {
  try {
    const stored = JSON.parse(localStorage.getItem(DRAFTS));
    return stored?.format === 1 && Array.isArray(stored.forms) ? stored.forms : [];
  } catch {
    return [];
  }
}

const handedIn = (part) => $(".status", part).dataset.value ?? "";

// Each entry is kept with the answer that it was to replace. Only the parts given are touched,
// so two tabs do not wipe each other's.
function keepDrafts(form, parts) {
  const forms = new Map(drafts());
  const entries = forms.get(form.dataset.draft) ?? {};
  for (const part of parts) {
    const { name } = $("input", part);
    const typed = valueOf(form, name);
    if (typed && typed !== handedIn(part)) entries[name] = [typed, handedIn(part)];
    else delete entries[name];
  }
  forms.delete(form.dataset.draft);
  if (Object.keys(entries).length) forms.set(form.dataset.draft, entries);
  try {
    localStorage.setItem(DRAFTS, JSON.stringify({ format: 1, forms: [...forms].slice(-MOST_DRAFTS) }));
  } catch {
    // Private browsing may refuse storage. Leaving the page is still warned of.
  }
}

function fill(part, value) {
  const options = $$("[type=radio]", part);
  for (const option of options) option.checked = option.value === value;
  if (!options.length) $("input", part).value = value;
}

// A draft gives way to an answer handed in since, as from another device.
function restoreDrafts(form) {
  const entries = new Map(drafts()).get(form.dataset.draft) ?? {};
  const restored = $$(".part", form).filter((part) => {
    const [typed, replacing] = entries[$("input", part).name] ?? [];
    if (!typed || replacing !== handedIn(part)) return false;
    fill(part, typed);
    part.classList.add("edited");
    return true;
  });
  form.addEventListener("input", ({ target }) => keepDrafts(form, [target.closest(".part")]));
  return restored;
}

// Progress in practice

function remembered() {
  const blank = { format: 1, units: "", problems: {} };
  try {
    const stored = JSON.parse(localStorage.getItem("exgen-progress"));
    return stored?.format === 1 && stored.problems ? stored : blank;
  } catch {
    return blank;
  }
}

function remember(change) {
  const progress = remembered();
  change(progress);
  try {
    localStorage.setItem("exgen-progress", JSON.stringify(progress));
  } catch {
    // Private browsing may refuse storage. Practice goes on without progress.
  }
}

function address(root, id) {
  const { units } = remembered();
  return `${root}p/${id}${units ? "/" + units : ""}`;
}

// A problem begun but not solved, else the next new one in teaching order, else the problem that
// has been solved least often.
function suggest(place, lead, after) {
  const { root } = place.dataset;
  const problems = JSON.parse(place.dataset.problems);
  if (!problems.length) return;
  const record = remembered().problems;
  const solved = ([id]) => record[id]?.solved ?? 0;
  const isNew = ([id]) => !record[id];
  const next = problems.findIndex(([id]) => id === after) + 1;
  const [id, title] = [...problems.slice(next), ...problems.slice(0, next)].sort(
    (a, b) => solved(a) - solved(b) || isNew(a) - isNew(b),
  )[0];
  place.replaceChildren(lead, element("a", { href: address(root, id), textContent: title }));
}

function frontPage() {
  const record = remembered().problems;
  for (const topic of $$(".topic")) {
    const cards = $$("[data-id]", topic);
    for (const card of cards) {
      const { id } = card.dataset;
      card.href = address("./", id);
      if (!record[id]) continue;
      const [className, textContent] = record[id].solved ? ["solved", "✓ Solved"] : ["", "Begun"];
      card.append(element("small", { className, textContent }));
    }
    const value = $$(".solved", topic).length;
    $(".tally", topic).append(
      element("progress", { value, max: cards.length, ariaHidden: "true" }),
      `${value} of ${cards.length} solved`,
    );
  }
  const last = Object.keys(record).at(-1);
  suggest($("#suggestion"), last ? "Try next: " : "Start with: ", last);
}

// A variant counts as solved once, and not after its solution has been seen.
function recordCheck(form) {
  const { problem, variant } = form.dataset;
  const isRight = $$(".verdict.correct", form).length === $$(".part", form).length;
  const hasSeen = Boolean($(".solution"));
  remember(({ problems }) => {
    const record = (problems[problem] ??= { solved: 0, last: "" });
    if (isRight && !hasSeen && record.last !== variant) record.solved += 1;
    if (isRight || hasSeen) record.last = variant;
  });
  const next = $("#next");
  if (!isRight) return next.replaceChildren();
  suggest(next, "All correct. Try next: ", problem);
}

function practicePage(form) {
  let latest = 0;
  async function check(action) {
    const turn = ++latest;
    const sent = new FormData(form);
    sent.set("action", action);
    const update = await send(sent, "The site did not answer. Check your connection.");
    if (!update || (turn !== latest && action === "check")) return;
    show(update);
    if (!update.querySelector(".status")) return;
    for (const part of settledParts(form, sent)) part.classList.remove("edited");
    recordCheck(form);
    if (action === "solution") {
      $("#solution").focus({ preventScroll: true });
      $("#solution").scrollIntoView();
    }
  }
  readWhileTyping(form);
  if (restoreDrafts(form).length) check("check");
  form.addEventListener("change", () => released().then(() => check("check")));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    check(event.submitter?.value ?? "check");
  });
  for (const link of $$("[data-units]")) {
    link.addEventListener("click", () => remember((kept) => (kept.units = link.dataset.units)));
  }
}

// Homework

// The box shows the answer that counts, which another tab may have changed.
function settle(part) {
  const isLocked = "locked" in $(".status", part).dataset;
  part.classList.remove("edited");
  fill(part, handedIn(part));
  if ($("fieldset", part)) $("fieldset", part).disabled = isLocked;
  else $("input", part).readOnly = isLocked;
}

// Enter only moves on, since handing in uses attempts.
function moveOnWithEnter(form) {
  form.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.isComposing) return;
    if (event.repeat) return event.preventDefault();
    if (!event.target.matches("input")) return;
    event.preventDefault();
    const parts = $$(".part", form);
    const later = parts.slice(parts.indexOf(event.target.closest(".part")) + 1);
    const boxes = later.map((part) => $("[type=text]:read-write, :checked:enabled", part));
    (boxes.find(Boolean) ?? $("#hand-in"))?.focus();
  });
}

function homeworkPage(form) {
  const parts = $$(".part", form);
  const nameOf = (part) => $("input", part).name;
  const isUnsent = (part) => ![handedIn(part), ""].includes(valueOf(form, nameOf(part)));
  let isSending = false;
  let isOpen = Boolean($("#hand-in"));
  readWhileTyping(form);
  moveOnWithEnter(form);
  for (const part of restoreDrafts(form)) {
    if ($("[type=text]", part)) showReading(form, $("input", part));
  }
  for (const part of isOpen ? parts : []) {
    const textContent = `Hand in only (${nameOf(part)})`;
    part.append(element("button", { className: "only", value: nameOf(part), textContent }));
  }
  form.addEventListener("input", ({ target }) => {
    const part = target.closest(".part");
    part.classList.toggle("edited", isUnsent(part));
    if (isOpen && !isSending) $("#receipt").replaceChildren();
  });
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (isSending) return;
    isSending = true;
    $("#receipt").replaceChildren(element("p", { className: "notice", textContent: "Sending…" }));
    const sent = new FormData(form);
    const only = event.submitter?.value;
    const held = parts.filter((part) => only && nameOf(part) !== only && isUnsent(part));
    for (const part of held) sent.delete(nameOf(part));
    const update = await send(
      sent,
      "The site did not answer, so this may not be stored. Hand in again: " +
        "the same answer never uses a second attempt.",
    );
    isSending = false;
    if (!update) return;
    for (const part of held) update.getElementById(`reading-${nameOf(part)}`)?.remove();
    show(update);
    isOpen = !$("#receipt .closed");
    if (update.querySelector(".status")) {
      // What was refused stays in its box, and a draft.
      const isRefused = (part) => (!isOpen || $(".fault", part)) && isUnsent(part);
      const isSettled = (part) => !isRefused(part) || (isOpen && $("[data-locked]", part));
      settledParts(form, sent).filter(isSettled).forEach(settle);
      keepDrafts(form, parts);
    }
    if (!only) $("#receipt").scrollIntoView({ block: "nearest" });
  });
  addEventListener("beforeunload", (event) => {
    if (isOpen && $$(".edited:not(:has([data-locked]))", form).some(isUnsent)) event.preventDefault();
  });
}

// It runs on from the server's figure, so a clock that is set wrongly does no harm.
function countDown(place) {
  const end = Date.now() + 1000 * place.dataset.seconds;
  (function tick() {
    const left = Math.floor((end - Date.now()) / 1000);
    const [hours, minutes] = [Math.floor(left / 3600), Math.floor(left / 60) % 60];
    place.hidden = hours >= 24;
    place.classList.toggle("alert", hours < 1);
    if (left < 0) return void (place.textContent = "The deadline has passed.");
    if (hours) place.textContent = `Time left: ${hours} h ${minutes} min`;
    else place.textContent = `Time left: ${minutes} min` + (minutes < 10 ? ` ${left % 60} s` : "");
    setTimeout(tick, 1000);
  })();
}

function lecturerPage() {
  async function refresh() {
    if (document.hidden || !$("#live").checked) return;
    const update = await ask().catch(() => null);
    const isFresh = Boolean(update?.getElementById("updated"));
    document.body.classList.toggle("stale", !isFresh);
    if (isFresh) return show(update);
    const cause = update?.getElementById("receipt")?.textContent ?? "The site does not answer.";
    const textContent = `These figures are from ${$("#updated time").textContent}. ${cause}`;
    if ($("#outage").textContent === textContent) return;
    $("#outage").replaceChildren(element("p", { className: "notice alert", textContent }));
  }
  setInterval(refresh, 10000);
  document.addEventListener("visibilitychange", refresh);
  $("#live").closest("label").hidden = false;
}

polish();
for (const event of ["resize", "change", "toggle"]) addEventListener(event, polish, true);
if ($("#suggestion")) frontPage();
if ($("#practice")) practicePage($("#practice"));
if ($("#homework")) homeworkPage($("#homework"));
$$(".countdown").forEach(countDown);
if ($("#live")) lecturerPage();
