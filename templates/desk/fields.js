// Settings that are saved as they are changed.
import { clearErrors, inTurn, post, refresh, showError } from "./forms.js";

const PAUSE_MS = 700;
const timers = new Map();
const sent = new WeakMap();
let sending = 0;

const fieldOf = (node) => node.closest("[data-setting]");
const inputsOf = (field) => [...field.querySelectorAll("input, select, textarea")].filter((input) => fieldOf(input) === field);

function valuesOf(field) {
  return inputsOf(field)
    .filter((input) => input.type !== "checkbox" || input.checked)
    .map((input) => ("usual" in input.dataset && input.value.trim() === input.placeholder ? "" : input.value));
}

function say(text) {
  const status = document.getElementById("saved");
  status.textContent = text;
  status.dataset.state = text;
}

function save(field) {
  clearTimeout(timers.get(field));
  timers.delete(field);
  const values = valuesOf(field);
  if (sent.get(field) === JSON.stringify(values)) return;
  sent.set(field, JSON.stringify(values));
  const address = field.closest("[data-document]").dataset.document;
  sending++;
  inTurn(async () => {
    const pairs = values.map((value) => ["value", value]);
    const reply = await post(address, new URLSearchParams([["setting", field.dataset.setting], ...pairs]));
    clearErrors(field);
    field.classList.toggle("unsaved", Boolean(reply.error));
    if (reply.error) {
      sent.delete(field);
      showError(field, reply.brief ?? reply.error, { input: inputsOf(field)[0], stale: reply.stale });
    } else {
      document.querySelector("[data-revision]").dataset.revision = reply.revision;
      await show(field, reply);
    }
  }).then(() => {
    sending--;
    say(document.querySelector(".unsaved") ? "Not saved" : timers.size || sending ? "Saving…" : "Saved");
  });
}

async function show(field, reply) {
  for (const [id, value] of Object.entries(reply.filled ?? {})) {
    const input = document.getElementById(id);
    if (value && input !== document.activeElement && !input.value) input.value = value;
  }
  const reshapesForm = inputsOf(field)[0].type !== "text" && field.closest("[data-redraw]");
  // Redrawing the form would wipe out whatever else is being typed or mended.
  await refresh(() => !reshapesForm || timers.size || sending > 1 || document.querySelector(".unsaved"));
}

document.addEventListener("input", ({ target }) => {
  const field = fieldOf(target);
  if (!field) return;
  say("Saving…");
  sent.delete(field);
  clearTimeout(timers.get(field));
  timers.set(field, setTimeout(() => save(field), PAUSE_MS));
});

document.addEventListener("change", ({ target }) => {
  if (fieldOf(target)) save(fieldOf(target));
});

document.addEventListener("flush", () => [...timers.keys()].forEach(save));

addEventListener("beforeunload", (event) => {
  if (timers.size || sending || document.querySelector(".unsaved")) event.preventDefault();
});
