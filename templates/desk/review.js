// Checking the readings of scanned boxes from the keyboard. Each is saved as it is confirmed.
import { forgetDraft, keepDraft, readDraft } from "./drafts.js";
import { enqueue, post, whenSaved } from "./forms.js";

const FRAME_MM = 3;
const PICTURES_AHEAD = 12;
const REMINDER = "Some readings that you checked were not saved.";

const cards = () => [...document.querySelectorAll(".reading-card")];
const inputOf = (card) => card.querySelector("input");
const draftName = (card) => `reading ${card.dataset.page} ${card.dataset.part}`;
const anyIn = (state) => document.querySelector(`.reading-card[data-state="${state}"]`);

function show(card, state, text = "") {
  card.dataset.state = state;
  card.querySelector("[data-reason]").textContent = text;
  inputOf(card).ariaInvalid = state === "failed" ? "true" : null;
  const saved = document.getElementById("saved");
  saved.textContent = saved.dataset.state = anyIn("failed") ? "Not saved" : anyIn("saving") ? "Saving" : "Saved";
}

function showName(card) {
  const name = card.querySelector("[data-name]");
  const options = name ? [...document.getElementById("class-ids").options] : [];
  const option = options.find(({ value }) => value === inputOf(card).value.trim());
  if (options.length) name.textContent = option?.text ?? (inputOf(card).value ? "Nobody has this id." : "");
}

function save(card) {
  const input = inputOf(card);
  const text = input.value;
  const wasWarned = card.dataset.state === "doubtful";
  keepDraft(draftName(card), { value: text, was: input.defaultValue, reminder: REMINDER });
  show(card, "saving");
  enqueue(async () => {
    const { page, part, id } = card.dataset;
    const reply = await post(card.parentElement.dataset.confirmUrl, new URLSearchParams({ page, part, id, text, was: input.defaultValue }));
    if (!reply.unreachable) forgetDraft(draftName(card));
    if (reply.error) return show(card, "failed", reply.error);
    const isUnchanged = input.value === text;
    input.defaultValue = reply.text;
    document.getElementById("left").textContent = reply.left;
    if (isUnchanged) show(card, reply.warning && !wasWarned ? "doubtful" : "checked", reply.warning);
  });
}

/** To the next box. After the last: back to one that needs another look, or on to the next screen. */
async function moveOn(card) {
  const isQueue = "queue" in card.parentElement.dataset;
  const isDone = (each) => isQueue && ["checked", "saving"].includes(each.dataset.state);
  const next = cards().slice(cards().indexOf(card) + 1).find((each) => !isDone(each));
  if (next) return inputOf(next).focus();
  await whenSaved();
  const open = anyIn("failed") ?? anyIn("edited") ?? anyIn("doubtful");
  const link = document.getElementById("go-on");
  if (open) {
    inputOf(open).focus();
    inputOf(open).select();
  } else if (isQueue) location.assign(link.href);
  else link.focus();
}

function showWholePage(card) {
  const dialog = document.getElementById("whole-page");
  const [x, y, width, height] = card.dataset.rect.split(" ").map(Number);
  const frame = dialog.querySelector("rect");
  const place = { x: x - FRAME_MM, y: y - FRAME_MM, width: width + 2 * FRAME_MM, height: height + 2 * FRAME_MM };
  for (const [name, value] of Object.entries(place)) frame.setAttribute(name, value);
  dialog.querySelector("svg").setAttribute("viewBox", `0 0 ${card.dataset.size}`);
  dialog.querySelector("image").setAttribute("href", card.dataset.picture);
  for (const input of dialog.querySelectorAll("[name=page]")) input.value = card.dataset.page;
  inputOf(card).focus(); // The focus returns here.
  dialog.showModal();
  frame.scrollIntoView({ block: "center" });
}

document.addEventListener("keydown", (event) => {
  const input = event.target;
  const card = input.closest?.(".reading-card");
  if (!card || event.isComposing) return;
  if (event.key === "Enter") {
    event.preventDefault();
    // A key that is held down, or a picture that has not come yet, must not confirm anything.
    if (event.repeat || !card.querySelector("img").complete) return;
    save(card);
    moveOn(card);
  } else if (event.key === " " && input.selectionStart === 0) {
    // Elsewhere in the text a space is an ordinary one, as before a unit.
    event.preventDefault();
    showWholePage(card);
  }
});

document.addEventListener("focusin", ({ target }) => {
  const card = target.closest?.(".reading-card");
  if (!card) return;
  target.select();
  card.scrollIntoView({ block: "nearest" });
  const all = cards();
  for (const next of all.slice(all.indexOf(card)).slice(0, PICTURES_AHEAD)) next.querySelector("img").loading = "eager";
});

document.addEventListener("input", ({ target }) => {
  const card = target.closest(".reading-card");
  if (!card) return;
  card.dataset.state = "edited";
  card.querySelector("[data-reason]").textContent = "Press Enter to save this.";
  showName(card);
});

document.addEventListener("click", ({ target }) => {
  if (target.matches(".reading-card img")) showWholePage(target.parentElement);
  if (target.matches("#whole-page [data-close]")) target.closest("dialog").close();
});

function start() {
  for (const card of cards()) {
    const draft = readDraft(draftName(card));
    if (draft) {
      inputOf(card).value = draft.value;
      save(card);
    }
    showName(card);
  }
  document.querySelector(".reading-card input")?.focus();
}
document.addEventListener("refreshed", start);
start();
