// The grid for paper answers. One input moves from cell to cell, so a large class stays light.
import { element, inTurn, post } from "./forms.js";

const grid = document.getElementById("grid");
const finder = document.getElementById("find");
const input = element("input", { autocomplete: "off", spellcheck: false, maxLength: 200 });
const stored = new WeakMap();
const PAUSE_MS = 1500;
let cell = null;
let timer = 0;

const headOf = (of) => grid.tHead.rows[0].cells[of.cellIndex];
const isOpen = (of) => of?.tagName === "TD" && !of.classList.contains("unasked");

function save(target, value) {
  inTurn(async () => {
    if (value === stored.get(target) && !target.classList.contains("unsaved")) return target.classList.remove("waiting");
    const part = headOf(target).dataset.part;
    const values = { id: target.parentElement.dataset.id, part, value, was: stored.get(target) };
    const reply = await post(grid.dataset.cell, new URLSearchParams(values));
    const remark = reply.error ?? reply.doubt;
    if (!reply.error) stored.set(target, reply.value);
    target.className = reply.error ? "unsaved" : reply.doubt ? "doubtful" : "saved";
    target.title = remark ?? "";
    const status = document.getElementById("read");
    status.className = target.className;
    status.textContent = reply.error ? `${part} is not saved. ${remark}` : `${part} is saved${remark ? `, but cannot be read. ${remark}` : reply.reading ? `: ${reply.reading}` : "."}`;
  });
}

function commit() {
  clearTimeout(timer);
  if (cell) save(cell, input.value.trim());
}

function leave() {
  if (!cell) return;
  commit();
  const left = cell;
  cell = null;
  left.textContent = input.value.trim();
}

function enter(target) {
  if (!target || target === cell) return;
  leave();
  if (!stored.has(target)) stored.set(target, target.textContent);
  const head = headOf(target);
  const owner = target.parentElement.cells[0].textContent;
  input.value = target.textContent;
  input.ariaLabel = `${owner}, ${head.textContent}`;
  document.getElementById("asked").textContent = [head.dataset.part, head.title].filter(Boolean).join(": ");
  target.replaceChildren(input);
  cell = target;
  input.focus({ preventScroll: true });
  input.select();
  target.scrollIntoView({ block: "nearest", inline: "nearest" });
}

function along(from, step) {
  let found = from;
  do found = step > 0 ? found.nextElementSibling : found.previousElementSibling;
  while (found && !isOpen(found));
  return found;
}

function rowBeside(row, step) {
  do row = step > 0 ? row.nextElementSibling : row.previousElementSibling;
  while (row?.hidden);
  return row;
}

function across(from, step) {
  let row = from.parentElement;
  do row = rowBeside(row, step);
  while (row && !isOpen(row.cells[from.cellIndex]));
  return row?.cells[from.cellIndex];
}

function toFinder() {
  finder.focus();
  finder.select();
}

/** Past a row's end: the next row, or the search box if that is how this script was found. */
function onward(step) {
  const beside = along(cell, step);
  const row = finder.value ? null : rowBeside(cell.parentElement, step);
  const open = [...(row?.cells ?? [])].filter(isOpen);
  const target = beside ?? open.at(step > 0 ? 0 : -1);
  target ? enter(target) : toFinder();
}

function onKey(event) {
  if (event.isComposing) return;
  const { key, shiftKey } = event;
  const { selectionStart: start, selectionEnd: end, value } = input;
  if (key === "Enter" || key === "Tab") onward(shiftKey ? -1 : 1);
  else if (key === "ArrowDown" || key === "ArrowUp") enter(across(cell, key === "ArrowDown" ? 1 : -1));
  else if (key === "ArrowRight" && !shiftKey && end === value.length) enter(along(cell, 1));
  else if (key === "ArrowLeft" && !shiftKey && start === 0) enter(along(cell, -1));
  else if (key === "Escape") toFinder();
  else return;
  event.preventDefault();
}

/** A block copied from a spreadsheet fills the cells from here on. */
function onPaste(event) {
  const text = event.clipboardData.getData("text").replace(/\r?\n$/, "");
  if (!/[\t\n]/.test(text)) return;
  event.preventDefault();
  const column = cell.cellIndex;
  let row = cell.parentElement;
  for (const line of text.split(/\r?\n/)) {
    line.split("\t").forEach((value, n) => {
      if (!isOpen(row?.cells[column + n])) return;
      enter(row.cells[column + n]);
      input.value = value;
    });
    row &&= rowBeside(row, 1);
  }
  commit();
}

if (grid) {
  grid.addEventListener("mousedown", (event) => {
    if (!isOpen(event.target)) return;
    event.preventDefault();
    enter(event.target);
  });
  finder.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" && event.key !== "ArrowDown") return;
    event.preventDefault();
    enter(grid.querySelector("tbody tr:not([hidden]) td:not(.unasked)"));
  });
  finder.addEventListener("focus", leave);
  input.addEventListener("keydown", onKey);
  input.addEventListener("paste", onPaste);
  input.addEventListener("change", commit);
  input.addEventListener("input", () => {
    cell.className = "waiting";
    clearTimeout(timer);
    timer = setTimeout(commit, PAUSE_MS);
  });
  document.addEventListener("flush", commit);
  addEventListener("beforeunload", (event) => grid.querySelector(".waiting, .unsaved") && event.preventDefault());
  finder.focus();
}
