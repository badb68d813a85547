// Every page works without this. It adds checks without a reload, readings as you type,
// local times, and practice progress, which never leaves the browser.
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
async function send(fields, failure) {
  const update = await ask(fields).catch(() => null);
  if (update?.getElementById("receipt")) return update;
  $("#receipt").replaceChildren(element("p", { className: "notice alert", textContent: failure }));
  return null;
}

const valueOf = (form, name) => form.elements[name].value.trim();

async function showReading(form, input) {
  const value = valueOf(form, input.name);
  const fields = { action: "read", code: form.elements.code?.value ?? "", [input.name]: value };
  const update = await ask(fields).catch(() => null);
  const isCurrent = value === valueOf(form, input.name) && input.closest(".edited");
  if (isCurrent && update?.querySelector(".reading")) show(update);
}

function readWhileTyping(form) {
  const timers = {};
  form.addEventListener("input", ({ target }) => {
    target.closest(".part").classList.add("edited");
    $(`#reading-${target.name}`).replaceChildren();
    clearTimeout(timers[target.name]);
    if (target.type === "text" && target.value.trim()) {
      timers[target.name] = setTimeout(() => showReading(form, target), 400);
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

// A problem begun but not solved, else a new one from the least practised topic, else the
// problem that has been solved least often. Of equals, the easiest.
function suggest(place, lead) {
  const { root } = place.dataset;
  const problems = JSON.parse(place.dataset.problems);
  if (!problems.length) return;
  const record = remembered().problems;
  const solved = ([id]) => record[id]?.solved ?? 0;
  const share = ([, , topic]) => {
    const own = problems.filter((problem) => problem[2] === topic);
    return own.filter(solved).length / own.length;
  };
  const isNew = ([id]) => !record[id];
  const [id, title] = [...problems].sort(
    (a, b) => solved(a) - solved(b) || isNew(a) - isNew(b) || share(a) - share(b),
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
  suggest($("#suggestion"), Object.keys(record).length ? "Try next: " : "Start with: ");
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
  suggest(next, "All correct. Try next: ");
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
  // Feedback that arrived between press and release would move a button from under the pointer.
  let isPressed = false;
  addEventListener("pointerdown", () => (isPressed = true));
  for (const end of ["pointerup", "pointercancel"]) addEventListener(end, () => (isPressed = false));
  form.addEventListener("change", function checkSoon() {
    if (isPressed) setTimeout(checkSoon, 100);
    else check("check");
  });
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
  const status = $(".status", part);
  const input = $("input", part);
  const { value, locked } = status.dataset;
  part.classList.remove("edited");
  if (input.type === "radio") {
    for (const option of $$("[type=radio]", part)) option.checked = option.value === value;
    $("fieldset", part).disabled = locked !== undefined;
  } else {
    input.value = value;
    input.readOnly = locked !== undefined;
  }
}

function homeworkPage(form) {
  let isSending = false;
  readWhileTyping(form);
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (isSending) return;
    isSending = true;
    $("#receipt").replaceChildren(element("p", { className: "notice", textContent: "Sending…" }));
    const sent = new FormData(form);
    const update = await send(
      sent,
      "The site did not answer, so this may not be stored. Hand in again: " +
        "the same answer never uses a second attempt.",
    );
    isSending = false;
    if (!update) return;
    show(update);
    if (update.querySelector(".status")) settledParts(form, sent).forEach(settle);
    $("#receipt").scrollIntoView({ block: "nearest" });
  });
  addEventListener("beforeunload", (event) => {
    const isUnsent = (part) => valueOf(form, $("input", part).name) !== $(".status", part).dataset.value;
    if ($$(".edited", form).some(isUnsent)) event.preventDefault();
  });
}

function lecturerPage() {
  setInterval(async () => {
    if (document.hidden || !$("#live").checked) return;
    const update = await ask().catch(() => null);
    if (update) show(update);
  }, 10000);
  $("#live").closest("label").hidden = false;
}

polish();
for (const event of ["resize", "change", "toggle"]) addEventListener(event, polish, true);
if ($("#suggestion")) frontPage();
if ($("#practice")) practicePage($("#practice"));
if ($("#homework")) homeworkPage($("#homework"));
if ($("#live")) lecturerPage();
