"use strict";

const state = document.getElementById("state");
const watching = state.textContent;

async function reloadIfChanged() {
  try {
    const version = await (await fetch("version")).text();
    if (version !== document.documentElement.dataset.version) {
      location.reload();
      return;
    }
    if (state.textContent !== watching) state.textContent = watching;
  } catch {
    state.textContent = "The preview has stopped";
  }
  setTimeout(reloadIfChanged, 400);
}

for (const select of document.querySelectorAll("select")) {
  select.addEventListener("change", () => select.form.submit());
}

document.addEventListener("keydown", (event) => {
  const rel = { ArrowLeft: "prev", ArrowRight: "next" }[event.key];
  const isPlain = event.target === document.body && !event.altKey && !event.metaKey;
  if (rel && isPlain) document.querySelector(`a[rel=${rel}]`)?.click();
});

reloadIfChanged();
