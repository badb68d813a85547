// Settings that are saved as they are changed.
import { draftsOfThisPage, forgetDraft, keepDraft } from "./drafts.js";
import { clearErrors, enqueue, post, refresh, showError } from "./forms.js";

const PAUSE_MS = 700;
const timers = new Map();
const lastSent = new WeakMap();
const savedValues = new Map();
let sending = 0;

const fieldOf = (node) => node.closest("[data-setting]");
const inputsOf = (field) => [...field.querySelectorAll("input, select, textarea")].filter((input) => fieldOf(input) === field);
const draftName = (field) => `setting ${field.dataset.setting}`;

/** As JSON, so that they can be compared. */
function valuesOf(field) {
  const values = inputsOf(field)
    .filter((input) => input.type !== "checkbox" || input.checked)
    .map((input) => ("usual" in input.dataset && input.value.trim() === input.placeholder ? "" : input.value));
  return JSON.stringify(values);
}

function showStatus(text) {
  const status = document.getElementById("saved");
  status.textContent = text;
  status.dataset.state = text;
}

function keepTyping(field) {
  const reminder = `A change to ${document.querySelector("h1").textContent} is not saved yet.`;
  keepDraft(draftName(field), { value: valuesOf(field), was: savedValues.get(draftName(field)), reminder });
}

function save(field) {
  clearTimeout(timers.get(field));
  timers.delete(field);
  const values = valuesOf(field);
  // Removing a field from the page can also send its "change".
  if (!field.isConnected || lastSent.get(field) === values) return;
  lastSent.set(field, values);
  const address = field.closest("[data-document]").dataset.document;
  sending++;
  enqueue(async () => {
    const pairs = JSON.parse(values).map((value) => ["value", value]);
    const reply = await post(address, new URLSearchParams([["setting", field.dataset.setting], ...pairs]));
    if (!reply.error) savedValues.set(draftName(field), values);
    if (reply.unreachable || valuesOf(field) !== values) keepTyping(field);
    else forgetDraft(draftName(field));
    clearErrors(field);
    field.classList.toggle("unsaved", Boolean(reply.error));
    if (reply.error) {
      lastSent.delete(field);
      showError(field, reply.brief ?? reply.error, { ...reply, input: inputsOf(field)[0] });
    } else {
      document.querySelector("[data-revision]").dataset.revision = reply.revision;
      await showSaved(field, reply);
    }
  }).then(() => {
    sending--;
    showStatus(document.querySelector(".unsaved") ? "Not saved" : timers.size || sending ? "Saving…" : "Saved");
  });
}

async function showSaved(field, reply) {
  for (const [id, value] of Object.entries(reply.filled ?? {})) {
    const input = document.getElementById(id);
    if (!value || input === document.activeElement || input.value) continue;
    input.value = value;
    savedValues.set(draftName(fieldOf(input)), valuesOf(fieldOf(input)));
  }
  const changesForm = inputsOf(field)[0].type !== "text" && field.closest("[data-redraw]");
  // Showing the whole form again would interrupt whatever else is being typed or corrected.
  await refresh({ liveOnly: () => !changesForm || timers.size || sending > 1 || document.querySelector(".unsaved") });
}

function saveSoon(field) {
  showStatus("Saving…");
  lastSent.delete(field);
  keepTyping(field);
  clearTimeout(timers.get(field));
  timers.set(field, setTimeout(() => save(field), PAUSE_MS));
}

const knownFields = new WeakSet();
/** Fills each field that is new on the page with its draft, unless it has changed meanwhile. */
function restoreDrafts() {
  const drafts = new Map(draftsOfThisPage().map((draft) => [draft.name, draft]));
  for (const field of document.querySelectorAll("[data-setting]")) {
    const draft = drafts.get(draftName(field));
    drafts.delete(draftName(field));
    if (knownFields.has(field)) continue;
    knownFields.add(field);
    savedValues.set(draftName(field), valuesOf(field));
    if (!draft) continue;
    const values = JSON.parse(draft.value);
    if (draft.was !== valuesOf(field)) {
      forgetDraft(draft.name);
      if (draft.value !== valuesOf(field)) showError(field, `You typed “${values.join(", ")}” here earlier. It was not saved, because this setting has changed since then.`);
      continue;
    }
    for (const input of inputsOf(field)) {
      if (input.type === "checkbox") input.checked = values.includes(input.value);
      else input.value = values[0];
    }
    saveSoon(field);
  }
  // These fields are gone from the page.
  for (const name of drafts.keys()) if (name.startsWith("setting ")) forgetDraft(name);
}

document.addEventListener("input", ({ target }) => {
  if (fieldOf(target)) saveSoon(fieldOf(target));
});

document.addEventListener("change", ({ target }) => {
  if (fieldOf(target)) save(fieldOf(target));
});

document.addEventListener("flush", () => [...timers.keys()].forEach(save));

addEventListener("beforeunload", (event) => {
  if (timers.size || sending || document.querySelector(".unsaved")) event.preventDefault();
});

if (document.querySelector("[data-document]")) {
  document.addEventListener("refreshed", restoreDrafts);
  restoreDrafts();
}
