// Typing that the desk has not saved yet. The browser keeps it, so it outlives a restart of the desk.
const DRAFTS_FORMAT = 1;
const { base, course } = document.documentElement.dataset;
const prefix = `exgen draft ${DRAFTS_FORMAT} ${course} `;
// Without the secret in the address, which is new each time the desk starts.
const thisPage = location.pathname.slice(base.length) + location.search;

/** A browser may be set to refuse storage. Typing is then lost with the tab, and nothing else is. */
function withStorage(use) {
  try {
    return use(localStorage);
  } catch (error) {
    if (!(error instanceof DOMException)) throw error;
  }
}

const storageKey = (name) => prefix + JSON.stringify([thisPage, name]);

/** `was` is the saved value that the typing replaces. A `reminder` is shown on the other pages. */
export function keepDraft(name, { value, was, reminder = "" }) {
  withStorage((storage) => storage.setItem(storageKey(name), JSON.stringify({ page: thisPage, name, value, was, reminder })));
}

export function forgetDraft(name) {
  withStorage((storage) => storage.removeItem(storageKey(name)));
}

export function readDraft(name) {
  return JSON.parse(withStorage((storage) => storage.getItem(storageKey(name))) ?? "null");
}

function allDrafts() {
  const keys = withStorage((storage) => Object.keys(storage).filter((key) => key.startsWith(prefix))) ?? [];
  return keys.map((key) => ({ ...JSON.parse(localStorage.getItem(key)), key }));
}

export const draftsOfThisPage = () => allDrafts().filter((draft) => draft.page === thisPage);

/** For each other page that has unsaved typing: its address, its reminder, and how to discard it. */
export function remindersOfOtherPages() {
  const drafts = allDrafts().filter((draft) => draft.reminder && draft.page !== thisPage);
  return [...new Map(drafts.map((draft) => [draft.page, draft.reminder]))].map(([page, text]) => ({
    url: base + page,
    text,
    discard: () => drafts.filter((draft) => draft.page === page).forEach((draft) => localStorage.removeItem(draft.key)),
  }));
}

// Forms that are sent with a button.

const controlsIn = (container) => [...container.querySelectorAll("form[data-post] :is(input:not([type=hidden], [type=file]), select, textarea)")];
const isText = (control) => control.type === "text" || control.type === "textarea";

/** What a form is about, such as one student's part. Its place on the page may change. */
export function formName(form) {
  const hidden = [...form.querySelectorAll("[type=hidden]:not([name=was])")].map((input) => input.value);
  return JSON.stringify([form.dataset.post.slice(base.length), ...hidden]);
}

const controlName = (control) => `${formName(control.form)} ${control.name || control.id} ${control.type === "checkbox" ? control.value : ""}`;

function isChanged(control) {
  if (control.type === "checkbox") return control.checked !== control.defaultChecked;
  if (control.tagName !== "SELECT") return control.value !== control.defaultValue;
  return control.selectedIndex !== Math.max(0, [...control.options].findIndex((option) => option.defaultSelected));
}

/** Copies unsent entries into a newer copy of the page. Returns the copy of the focused control. */
export function copyEntries(from, to, sentForm) {
  const copies = new Map(controlsIn(to).map((control) => [controlName(control), control]));
  let focused = null;
  for (const control of controlsIn(from)) {
    const copy = copies.get(controlName(control));
    if (!copy || formName(control.form) === sentForm) continue;
    if (isChanged(control)) Object.assign(copy, control.type === "checkbox" ? { checked: control.checked } : { value: control.value });
    if (control !== document.activeElement) continue;
    if (isText(control)) copy.setSelectionRange(control.selectionStart, control.selectionEnd);
    focused = copy;
  }
  return focused;
}

export function forgetEntries(form) {
  controlsIn(form).forEach((control) => forgetDraft(controlName(control)));
}

export function restoreEntries() {
  if (!draftsOfThisPage().length) return;
  for (const control of controlsIn(document).filter(isText)) {
    const draft = readDraft(controlName(control));
    if (!draft || draft.was !== control.defaultValue) continue;
    control.value = draft.value;
    control.classList.add("restored");
    control.title = "You typed this earlier, but it is not saved yet.";
    control.closest("details")?.setAttribute("open", "");
  }
}

document.addEventListener("input", ({ target }) => {
  if (!isText(target) || !target.form?.matches("[data-post]")) return;
  if (isChanged(target)) keepDraft(controlName(target), { value: target.value, was: target.defaultValue });
  else forgetDraft(controlName(target));
});
