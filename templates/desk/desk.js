// What every page of the desk does: forms, dropped files, long work and searches.
import { remindersOfOtherPages, restoreEntries } from "./drafts.js";
import { base, clearErrors, element, enqueue, filter, handleReply, post, showFailure, watchJob, whenSaved } from "./forms.js";
import { isScan, uploadScans } from "./scans.js";
import "./fields.js";
import "./grid.js";
import "./review.js";
import "./sheet.js";

/** `container` is the form or the message that holds the button, and shows any error. */
function send(container, address, values) {
  container.ariaBusy = "true";
  clearErrors(container);
  whenSaved();
  enqueue(async () => {
    const reply = await post(address, values);
    const handled = handleReply(reply, container).finally(() => (container.ariaBusy = null));
    if (!reply.job) await handled; // The desk stays in use during long work.
  });
}

document.addEventListener("submit", (event) => {
  const form = event.target;
  if (!form.matches("[data-post]")) return;
  event.preventDefault();
  const question = (form.querySelector("[data-confirm]:checked") ?? form).dataset.confirm;
  if (form.ariaBusy || (question && !confirm(question))) return;
  const address = form.querySelector("[data-address]")?.value ?? form.dataset.post;
  send(form, address, new URLSearchParams(new FormData(form, event.submitter)));
});

// A file dropped anywhere goes to the page's drop zone for its kind, rather than replacing the page.
function dropZone(file) {
  const scans = document.querySelector("[data-scans]");
  return scans && file && isScan(scans, file) ? scans : (document.querySelector("[data-drop]:not([data-scans])") ?? scans);
}

function highlightDropZones(isOn) {
  for (const zone of document.querySelectorAll("[data-drop]")) zone.classList.toggle("drag-over", isOn);
}

async function upload(zone, files) {
  if (zone.matches("[data-scans]")) return uploadScans(zone, files);
  clearErrors(zone.parentElement);
  zone.ariaBusy = "true";
  const replies = [];
  for (const file of files) replies.push(await post(`${zone.dataset.drop}?file=${encodeURIComponent(file.name)}`, file));
  zone.ariaBusy = null;
  zone.querySelector("input").value = "";
  const lastAccepted = replies.findLast((reply) => !reply.error);
  if (lastAccepted) await handleReply(lastAccepted, zone.parentElement);
  for (const reply of replies) if (reply.error) showFailure(reply, dropZone().parentElement);
}

document.addEventListener("dragover", (event) => {
  if (!event.dataTransfer.types.includes("Files")) return;
  event.preventDefault();
  highlightDropZones(true);
});
document.addEventListener("dragleave", () => highlightDropZones(false));
document.addEventListener("drop", (event) => {
  const files = [...event.dataTransfer.files];
  if (!files.length) return;
  event.preventDefault();
  highlightDropZones(false);
  const zone = dropZone(files[0]);
  if (zone) upload(zone, zone.querySelector("[multiple]") ? files : files.slice(0, 1));
});

document.addEventListener("change", ({ target }) => {
  if (target.type === "file") upload(target.closest("[data-drop]"), [...target.files]);
  target.closest("[data-reload]")?.submit();
});

document.addEventListener("input", ({ target }) => {
  if (target.matches("[data-filter]")) filter();
  if (target.matches("[data-below]")) {
    for (const box of document.querySelectorAll("[data-percent]")) {
      box.checked = Number(box.dataset.percent) < Number(target.value);
    }
  }
});

document.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && event.target.matches("[data-filter], [data-below]")) event.preventDefault();
});

document.addEventListener("click", (event) => {
  event.target.closest("[data-dismiss]")?.parentElement.remove();
  if (event.target.closest("#job button")) post(`${base}job/stop`, new URLSearchParams());
  if (event.target.matches("[data-tick-all]")) for (const box of document.querySelectorAll("[data-percent]")) box.checked = true;
  const button = event.target.closest("[data-action]");
  const message = button?.closest(".message, .error");
  if (message && !message.ariaBusy) send(message, button.dataset.action, new URLSearchParams());
  // The next page must show what was typed on this one.
  const link = event.target.closest("a[href]:not([target])");
  if (link && !event.ctrlKey && !event.metaKey && !event.shiftKey) {
    event.preventDefault();
    whenSaved().then(() => location.assign(link.href));
  }
});

function showReminders() {
  for (const { url, text, discard } of remindersOfOtherPages()) {
    const reminder = element("div", { className: "message action", role: "alert" });
    const discardButton = element("button", { type: "button", className: "quiet", textContent: "Discard it" });
    discardButton.addEventListener("click", () => {
      if (!confirm("Discard what you typed there?")) return;
      discard();
      reminder.remove();
    });
    reminder.append(element("p", { textContent: text }), element("a", { className: "button", href: url, textContent: "Open that page to save it" }), discardButton);
    document.querySelector("main").prepend(reminder);
  }
}

if ("busy" in document.documentElement.dataset) watchJob(document.querySelector("main"));
restoreEntries();
showReminders();
filter();
