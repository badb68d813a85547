// Every page works without this. It adds checks without a reload, readings as you type, local
// times, a countdown, and drafts, which never leave the browser. practice.js builds on it.
"use strict";

const $ = (selector, within = document) => within.querySelector(selector);
const $$ = (selector, within = document) => [...within.querySelectorAll(selector)];
const element = (tag, properties) => Object.assign(document.createElement(tag), properties);

const ROOT = new URL($(".brand").href).pathname;
const LANGUAGE = document.documentElement.lang;

// Sentences come with the page, from exgen/site/web/script_sentences.py.

const SENTENCES = JSON.parse($("meta[name=sentences]").content);

// A sentence's text, with each of its arguments in place. An argument may be an element.
const pieces = (id, values = {}) =>
  SENTENCES[id].split(/\{(\w+)\}/).map((piece, at) => (at % 2 ? values[piece] : piece));

const say = (id, values) => pieces(id, values).join("");

function paragraph(id, values) {
  const line = element("p");
  line.append(...pieces(id, values));
  return line;
}

// Courses on one server share a browser's storage, so each key ends with the course's path.
// A key without one is from an earlier release, and serves until the course has its own.

function stored(name, storage = "localStorage") {
  try {
    return JSON.parse(window[storage].getItem(`${name}:${ROOT}`) ?? window[storage].getItem(name));
  } catch {
    return null;
  }
}

function store(name, value, storage = "localStorage") {
  try {
    window[storage].setItem(`${name}:${ROOT}`, JSON.stringify(value));
  } catch {
    // Private browsing may refuse storage. The pages work without it.
  }
}

function polish() {
  for (const time of $$("time")) {
    time.textContent = new Date(time.dateTime).toLocaleString(LANGUAGE === "en" ? "en-GB" : LANGUAGE, {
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

// A form has other controls too, such as the one that enlarges a figure.
function onEdit(form, handle) {
  form.addEventListener("input", ({ target }) => target.name && handle(target.closest(".part"), target));
}

function readWhileTyping(form) {
  const timers = {};
  onEdit(form, (part, input) => {
    part.classList.add("edited");
    $(`#reading-${input.name}`).replaceChildren();
    clearTimeout(timers[input.name]);
    if (input.type === "text" && input.value.trim()) {
      timers[input.name] = setTimeout(showReading, 400, form, input, sendings);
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
  const found = stored(DRAFTS);
  return found?.format === 1 && Array.isArray(found.forms) ? found.forms : [];
}

// A tab is marked for its own question, and a row of the term's list for any of its questions.
function showDrafts() {
  const kept = new Map(drafts());
  const mark = (place, names) => {
    $(".draft", place)?.remove();
    if (!names.some((name) => kept.has(name))) return;
    place.append(element("span", { className: "draft", textContent: say("draft") }));
  };
  for (const place of $$("[data-drafts]")) {
    const names = place.dataset.drafts.split(" ");
    if (!$(".tabs", place)) mark(place, names);
    $$(".tabs a", place).forEach((tab, at) => mark(tab, [names[at]]));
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
  store(DRAFTS, { format: 1, forms: [...forms].slice(-MOST_DRAFTS) });
  showDrafts();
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
    if (valueOf(form, $("input", part).name) === typed && $(".verdict", part)) return false;
    fill(part, typed);
    part.classList.add("edited");
    return true;
  });
  onEdit(form, (part) => keepDrafts(form, [part]));
  return restored;
}

// Help

async function openHint(form, button) {
  const update = await ask({ code: form.elements.code.value, hint: button.value }).catch(() => null);
  const hints = button.closest(".hints");
  const fresh = update?.getElementById(hints.id);
  if (!fresh) {
    const textContent = update?.getElementById("receipt")?.textContent.trim() || say("no-reply");
    $(".alert", hints)?.remove();
    return hints.append(element("p", { className: "notice alert", role: "alert", textContent }));
  }
  hints.replaceChildren(...fresh.childNodes);
  polish();
  $$(".hint", hints).at(-1)?.focus();
}

function keepQuestionInReach(question, answers) {
  const copies = $$(".picture", question).concat($$(".statement, :scope > .note", question));
  const panel = element("div", { tabIndex: 0 });
  panel.append(...copies.map((each) => each.cloneNode(true)));
  const peek = element("details", { className: "peek" });
  peek.append(element("summary", { textContent: say("figure-and-data") }), panel);
  peek.addEventListener("keydown", ({ key }) => key === "Escape" && (peek.open = false));
  answers.prepend(peek);
}

// A private link is kept only for this tab and those that it opens: the computer may be shared.
const HOMEWORK = "exgen-homework";

function linkBackToHomework() {
  if ($("#homework, #term")) return store(HOMEWORK, location.pathname + location.search, "sessionStorage");
  const href = stored(HOMEWORK, "sessionStorage");
  const isPractice = /^($|p\/|notes\/)/.test(location.pathname.slice(ROOT.length));
  if (!href || !isPractice) return;
  const line = element("p", { className: "back" });
  line.append(element("a", { href, textContent: say("back-to-homework") }));
  $("main").prepend(line);
}

function tutorPage(form) {
  readWhileTyping(form);
  if (form.dataset.draft) restoreDrafts(form);
  // A diagram has many boxes, and the wrong one may be far down.
  const wrong = $("#boxes .diagram .part:has(.wrong, .mistake, .fault)", form);
  addEventListener("load", () => wrong?.scrollIntoView({ block: "end" }));
  // A link to a box opens the table that holds it, and puts the cursor there.
  form.addEventListener("click", (event) => {
    const box = document.getElementById(event.target.closest("a[href^='#box-']")?.hash.slice(1));
    if (!box) return;
    event.preventDefault();
    box.closest("details")?.setAttribute("open", "");
    box.focus({ preventScroll: true });
    box.scrollIntoView({ block: "center" });
  });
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
    if (!event.target.matches("input[name]")) return;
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
  let isLeaving = false; // For the steps, from which the student comes back to their draft.
  let isOpen = Boolean($("#hand-in"));
  readWhileTyping(form);
  moveOnWithEnter(form);
  for (const part of restoreDrafts(form)) {
    if ($("[type=text]", part)) showReading(form, $("input", part));
  }
  keepDrafts(form, parts);
  for (const part of isOpen ? parts : []) {
    const textContent = say("hand-in-only", { letter: nameOf(part) });
    part.append(element("button", { className: "only", value: nameOf(part), textContent }));
  }
  onEdit(form, (part) => {
    part.classList.toggle("edited", isUnsent(part));
    if (isOpen && !isSending) $("#receipt").replaceChildren();
  });
  form.addEventListener("submit", async (event) => {
    isLeaving = Boolean(event.submitter && "leaves" in event.submitter.dataset);
    if (isLeaving) return;
    event.preventDefault();
    if (event.submitter?.name === "hint") return openHint(form, event.submitter);
    if (isSending) return;
    isSending = true;
    $("#receipt").replaceChildren(element("p", { className: "notice", textContent: say("sending") }));
    const sent = new FormData(form);
    const only = event.submitter?.value;
    const held = parts.filter((part) => only && nameOf(part) !== only && isUnsent(part));
    for (const part of held) sent.delete(nameOf(part));
    const update = await send(sent, say("not-stored"));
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
    if (isOpen && !isLeaving && $$(".edited:not(:has([data-locked]))", form).some(isUnsent)) event.preventDefault();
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
    if (left < 0) return void (place.textContent = say("time-is-up"));
    const sentence = hours ? "hours-left" : minutes < 10 ? "seconds-left" : "minutes-left";
    place.textContent = say(sentence, { hours, minutes, seconds: left % 60 });
    setTimeout(tick, 1000);
  })();
}

// Languages

// A cookie has the choice now. In the address, it would undo a later choice.
function dropLanguageFromAddress() {
  const address = new URL(location);
  if (!address.searchParams.has("language")) return;
  address.searchParams.delete("language");
  history.replaceState(null, "", address);
}

// The draft comes back by itself, so the form need not be sent, and the page can be reloaded.
function switchLanguage(event) {
  const { target: form, submitter } = event;
  if (!submitter?.closest(".languages") || !form.matches("#homework, #practice")) return;
  keepDrafts(form, []);
  if (!stored(DRAFTS)) return;
  event.preventDefault();
  location.replace(submitter.formAction);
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

function startPage() {
  dropLanguageFromAddress();
  addEventListener("submit", switchLanguage);
  polish();
  for (const event of ["resize", "change", "toggle"]) addEventListener(event, polish, true);
  document.documentElement.style.setProperty("--unsent", JSON.stringify(say("unsent")));
  if ($(".question") && $(".answers")) keepQuestionInReach($(".question"), $(".answers"));
  linkBackToHomework();
  showDrafts();
  $$("#steps, #mistake").forEach(tutorPage);
  if ($("#homework")) homeworkPage($("#homework"));
  $$(".countdown").forEach(countDown);
  if ($("#live")) lecturerPage();
}

// On a slow connection, this script may arrive while the button is being pressed.
isPressed = Boolean($("#hand-in:active"));
if (isPressed) released().then(startPage);
else startPage();
