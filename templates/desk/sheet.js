// The composer's live sheet.
import { clearErrors, element, fetchReply, showError } from "./forms.js";

const pane = document.getElementById("sheet");
let draw = 0;
let isBusy = false;
let needsUpdate = false;

/** The field for a setting, or else the nearest thing that holds it. */
function placeOf(setting) {
  for (let keys = setting.split("."); keys.length; keys.pop()) {
    const name = CSS.escape(keys.join("."));
    const place = document.querySelector(`[data-setting="${name}"], [data-place="${name}"]`);
    if (place) return place;
  }
  return null;
}

function show(reply) {
  const messages = pane.querySelector(".sheet-messages");
  clearErrors(document, ".sheet-error");
  messages.replaceChildren(...(reply.warnings ?? []).map((text) => element("p", { className: "notice alert", textContent: text })));
  if (reply.error) {
    showError(messages, reply.error);
    const place = reply.field && placeOf(reply.field);
    if (place) showError(place, reply.brief).classList.add("sheet-error");
  }
  pane.classList.toggle("outdated", !reply.pages);
  if (!reply.pages) return;
  const pages = pane.querySelector(".pages");
  const images = [...pages.querySelectorAll("img")];
  const count = reply.pages.length;
  images.splice(count).forEach((image) => image.remove());
  reply.pages.forEach((src, n) => {
    (images[n] ?? pages.appendChild(element("img", { alt: `Page ${n + 1} of a sample sheet` }))).src = src;
  });
  pane.querySelector("[data-summary]").textContent = count ? `The sheet has ${count} page${count > 1 ? "s" : ""} and ${reply.points} points. These numbers are an example.` : "";
}

async function update() {
  needsUpdate = true;
  if (isBusy) return;
  isBusy = true;
  pane.ariaBusy = "true";
  while (needsUpdate) {
    needsUpdate = false;
    const exam = pane.querySelector("[name=kind]").value === "exam" ? "1" : "";
    show(await fetchReply(`${pane.dataset.sheet}?draw=${draw}&exam=${exam}`));
  }
  isBusy = false;
  pane.ariaBusy = null;
}

if (pane) {
  document.addEventListener("refreshed", update);
  document.addEventListener("input", ({ target }) => {
    if (target.id === "title") document.querySelector("[data-title]").textContent = target.value || target.placeholder;
  });
  pane.querySelector("[name=kind]").addEventListener("change", update);
  pane.querySelector("[data-other-numbers]").addEventListener("click", () => update(++draw));
  update();
}
