// What every page of the desk does: forms, dropped files, long work and filters.
import { base, filter, follow, inTurn, post, showError, clearErrors, watchJob, whenSaved } from "./forms.js";
import "./fields.js";
import "./grid.js";
import "./sheet.js";

document.addEventListener("submit", (event) => {
  const form = event.target;
  if (!form.matches("[data-post]")) return;
  event.preventDefault();
  const question = (form.querySelector("[data-confirm]:checked") ?? form).dataset.confirm;
  if (form.ariaBusy || (question && !confirm(question))) return;
  const values = new URLSearchParams(new FormData(form, event.submitter));
  const address = form.querySelector("[data-address]")?.value ?? form.dataset.post;
  form.ariaBusy = "true";
  clearErrors(form);
  whenSaved();
  inTurn(async () => {
    const reply = await post(address, values);
    const followed = follow(reply, form).finally(() => (form.ariaBusy = null));
    if (!reply.job) await followed; // The desk stays in use during long work.
  });
});

async function upload(zone, files) {
  const home = zone.parentElement;
  clearErrors(home);
  zone.ariaBusy = "true";
  let last = null;
  const faults = [];
  for (const file of files) {
    const reply = await post(`${zone.dataset.drop}?file=${encodeURIComponent(file.name)}`, file);
    if (reply.error) faults.push(reply.error);
    else last = reply;
  }
  zone.ariaBusy = null;
  zone.querySelector("input").value = "";
  if (last) await follow(last, home);
  if (faults.length) showError(document.querySelector("[data-drop]").parentElement, faults.join("\n"));
}

// A file dropped anywhere goes to the page's one zone, rather than replacing the page.
const zone = () => document.querySelector("[data-drop]");
document.addEventListener("dragover", (event) => {
  if (!event.dataTransfer.types.includes("Files")) return;
  event.preventDefault();
  zone()?.classList.add("over");
});
document.addEventListener("dragleave", () => zone()?.classList.remove("over"));
document.addEventListener("drop", (event) => {
  const files = [...event.dataTransfer.files];
  if (!files.length) return;
  event.preventDefault();
  if (!zone()) return;
  zone().classList.remove("over");
  upload(zone(), zone().querySelector("[multiple]") ? files : files.slice(0, 1));
});

document.addEventListener("change", ({ target }) => {
  if (target.type === "file") upload(zone(), [...target.files]);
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
  // The next page must show what was typed on this one.
  const link = event.target.closest("a[href]:not([target])");
  if (link && !event.ctrlKey && !event.metaKey && !event.shiftKey) {
    event.preventDefault();
    whenSaved().then(() => location.assign(link.href));
  }
});

if ("busy" in document.documentElement.dataset) watchJob(document.querySelector("main"));
filter();
