// The grid for paper answers. One input moves from cell to cell, so a large class stays fast.
import { draftsOfThisPage, forgetDraft, keepDraft } from "./drafts.js";
import { element, enqueue, filter, post, showError, withoutAccents } from "./forms.js";

const grid = document.getElementById("grid");
const search = document.getElementById("find");
const undoButton = document.getElementById("undo");
const input = element("input", { autocomplete: "off", spellcheck: false, maxLength: 200 });
const savedValues = new WeakMap();
/** For Undo: each cell that was changed, with the text that it had. */
const changes = [];
const PAUSE_MS = 1500;
let activeCell = null;
let textOnEntry = "";
let timer = 0;

const headingOf = (cell) => grid.tHead.rows[0].cells[cell.cellIndex];
const studentOf = (row) => row.cells[0].textContent;
const isEditable = (cell) => cell?.tagName === "TD" && !cell.classList.contains("unasked");
const textOf = (cell) => (cell === activeCell ? input.value.trim() : cell.textContent);
const draftName = (cell) => JSON.stringify([cell.parentElement.dataset.id, headingOf(cell).dataset.part]);

function showStatus(text, className) {
  Object.assign(document.getElementById("read"), { textContent: text, className });
}

function updateDraft(cell) {
  const [value, was] = [textOf(cell), savedValues.get(cell)];
  const reminder = `Some answers that you typed for ${document.querySelector("h1").textContent} are not saved yet.`;
  value === was ? forgetDraft(draftName(cell)) : keepDraft(draftName(cell), { value, was, reminder });
}

function outcomeText(cell, reply, was) {
  const what = `${studentOf(cell.parentElement)}: ${headingOf(cell).dataset.part}`;
  if (reply.error) return `${what} is not saved. ${reply.error}`;
  if (reply.unreadable) return `${what} is saved, but cannot be read. ${reply.unreadable}`;
  const saved = reply.reading ? `${what} is saved as ${reply.reading}.` : `${what} is saved.`;
  return was ? `${saved} Before, it was “${was}”.` : saved;
}

function save(cell) {
  const value = textOf(cell);
  updateDraft(cell);
  enqueue(async () => {
    const was = savedValues.get(cell);
    if (value === was) return cell.classList.remove("waiting", "unsaved");
    const values = { id: cell.parentElement.dataset.id, part: headingOf(cell).dataset.part, value, was };
    const reply = await post(grid.dataset.cell, new URLSearchParams(values));
    if (!reply.error) savedValues.set(cell, reply.value);
    if (!reply.error && textOf(cell) === value) forgetDraft(draftName(cell));
    else updateDraft(cell);
    cell.className = reply.error ? "unsaved" : reply.unreadable ? "unreadable" : "saved";
    cell.title = reply.error ?? reply.unreadable ?? "";
    // A question about which student is meant matters more than an answer that was saved.
    if (reply.error || !search.ariaInvalid) showStatus(outcomeText(cell, reply, was), cell.className);
  });
}

function saveActiveCell() {
  clearTimeout(timer);
  if (activeCell) save(activeCell);
}

function noteChange() {
  if (activeCell && textOf(activeCell) !== textOnEntry) changes.push([activeCell, textOnEntry]);
  undoButton.disabled = !changes.length;
}

function leaveCell() {
  if (!activeCell) return;
  saveActiveCell();
  noteChange();
  const cell = activeCell;
  activeCell = null;
  cell.textContent = input.value.trim();
}

function enterCell(cell) {
  if (!cell || cell === activeCell) return;
  leaveCell();
  if (!savedValues.has(cell)) savedValues.set(cell, cell.textContent);
  const heading = headingOf(cell);
  input.value = textOnEntry = cell.textContent;
  input.ariaLabel = `${studentOf(cell.parentElement)}, ${heading.textContent}`;
  document.getElementById("asked").textContent = [heading.dataset.part, heading.title].filter(Boolean).join(": ");
  cell.replaceChildren(input);
  activeCell = cell;
  search.ariaInvalid = null;
  input.focus({ preventScroll: true });
  input.select();
  cell.scrollIntoView({ block: "nearest", inline: "nearest" });
}

function undo() {
  leaveCell();
  if (!changes.length) return;
  const [cell, text] = changes.pop();
  search.value = "";
  filter();
  enterCell(cell);
  input.value = textOnEntry = text;
  saveActiveCell();
  undoButton.disabled = !changes.length;
}

/** `step` is 1 for the next and -1 for the previous, here and below. */
function cellInSameRow(from, step) {
  let cell = from;
  do cell = step > 0 ? cell.nextElementSibling : cell.previousElementSibling;
  while (cell && !isEditable(cell));
  return cell;
}

function visibleRowAfter(row, step) {
  do row = step > 0 ? row.nextElementSibling : row.previousElementSibling;
  while (row?.hidden);
  return row;
}

function cellInSameColumn(from, step) {
  let row = from.parentElement;
  do row = visibleRowAfter(row, step);
  while (row && !isEditable(row.cells[from.cellIndex]));
  return row?.cells[from.cellIndex];
}

function focusSearch() {
  search.focus();
  search.select();
}

/** Past a row's end: the next row, or the search box if that is how this student was found. */
function enterNextCell(step) {
  const row = search.value ? null : visibleRowAfter(activeCell.parentElement, step);
  const cell = cellInSameRow(activeCell, step) ?? [...(row?.cells ?? [])].filter(isEditable).at(step > 0 ? 0 : -1);
  cell ? enterCell(cell) : focusSearch();
}

function onCellKey(event) {
  if (event.isComposing) return;
  const { key, shiftKey } = event;
  const { selectionStart: start, selectionEnd: end, value } = input;
  if (key === "Enter" || key === "Tab") enterNextCell(shiftKey ? -1 : 1);
  else if (key === "ArrowDown" || key === "ArrowUp") enterCell(cellInSameColumn(activeCell, key === "ArrowDown" ? 1 : -1));
  else if (key === "ArrowRight" && !shiftKey && end === value.length) enterCell(cellInSameRow(activeCell, 1));
  else if (key === "ArrowLeft" && !shiftKey && start === 0) enterCell(cellInSameRow(activeCell, -1));
  else if (key === "Escape") focusSearch();
  else return;
  event.preventDefault();
}

/** The rows that the search shows; or only the one whose id was typed in full. */
function matchingRows() {
  const rows = [...grid.querySelectorAll("tbody tr:not([hidden])")];
  const words = withoutAccents(search.value).split(/\s+/);
  const byId = rows.filter((row) => words.includes(withoutAccents(row.dataset.id)));
  return byId.length === 1 ? byId : rows;
}

/** Why Enter must not open the first of these rows. Typing there could replace other answers. */
function reasonToAsk(rows) {
  if (!rows.length) return "No student matches this search. Press Esc to search again.";
  if (rows.length > 1) return `${rows.length} students match this search. Add the student's id, or click the right row.`;
  const hasAnswers = [...rows[0].cells].some((cell) => isEditable(cell) && cell.textContent);
  return hasAnswers ? `${studentOf(rows[0])} already has answers. To change them, press ↓ or click a cell.` : "";
}

function onSearchKey(event) {
  if (event.key !== "Enter" && event.key !== "ArrowDown") return;
  event.preventDefault();
  const rows = matchingRows();
  const reason = event.key === "Enter" || !rows.length ? reasonToAsk(rows) : "";
  if (!reason) return enterCell([...rows[0].cells].find(isEditable));
  // Somebody who types on without looking must not complete an id by accident.
  search.value = search.value.trim();
  search.ariaInvalid = "true";
  showStatus(reason, "unsaved");
}

/** A block copied from a spreadsheet fills the cells from here on. */
function onPaste(event) {
  const text = event.clipboardData.getData("text").replace(/\r?\n$/, "");
  if (!/[\t\n]/.test(text)) return;
  event.preventDefault();
  const column = activeCell.cellIndex;
  let row = activeCell.parentElement;
  for (const line of text.split(/\r?\n/)) {
    line.split("\t").forEach((value, n) => {
      if (!isEditable(row?.cells[column + n])) return;
      enterCell(row.cells[column + n]);
      input.value = value;
    });
    row &&= visibleRowAfter(row, 1);
  }
  saveActiveCell();
  undoButton.disabled = false;
}

/** Saves what was typed while the desk was not running. A version goes before its answers. */
function restoreDrafts() {
  const parts = [...grid.tHead.rows[0].cells].map((heading) => heading.dataset.part);
  const drafts = draftsOfThisPage().map((draft) => {
    const [id, part] = JSON.parse(draft.name);
    return { ...draft, id, part, column: parts.indexOf(part) };
  });
  for (const { name, id, part, column, value, was } of drafts.sort((a, b) => a.column - b.column)) {
    const row = grid.querySelector(`tr[data-id="${CSS.escape(id)}"]`);
    const cell = row?.cells[column];
    if (isEditable(cell) && cell.textContent === was) {
      savedValues.set(cell, was);
      Object.assign(cell, { textContent: value, className: "waiting" });
      save(cell);
      continue;
    }
    forgetDraft(name);
    if (cell?.textContent === value) continue;
    showError(document.querySelector("main"), `You typed “${value}” for ${row ? studentOf(row) : id}, ${part}. It was not saved, because that cell has changed since then.`);
  }
}

if (grid) {
  grid.addEventListener("mousedown", (event) => {
    if (!isEditable(event.target)) return;
    event.preventDefault();
    enterCell(event.target);
  });
  search.addEventListener("keydown", onSearchKey);
  search.addEventListener("focus", leaveCell);
  search.addEventListener("input", () => (search.ariaInvalid = null));
  undoButton.addEventListener("click", undo);
  input.addEventListener("keydown", onCellKey);
  input.addEventListener("paste", onPaste);
  input.addEventListener("change", saveActiveCell);
  input.addEventListener("input", () => {
    activeCell.className = "waiting";
    undoButton.disabled = false;
    updateDraft(activeCell);
    clearTimeout(timer);
    timer = setTimeout(saveActiveCell, PAUSE_MS);
  });
  document.addEventListener("flush", saveActiveCell);
  addEventListener("beforeunload", (event) => grid.querySelector(".waiting, .unsaved") && event.preventDefault());
  restoreDrafts();
  search.focus();
}
