// Practice, and what the browser remembers of it. None of that reaches the server.
// This runs after site.js, and uses its functions.
"use strict";

const PROGRESS = "exgen-progress";
const REVIEW_AFTER_DAYS = 3;
const WRONG_ANSWERS_IN_TROUBLE = 3;
const MOST_AIDED = 50;

// Format 2 has `units`, the `latest` problem, and for each problem:
//   solved   how many variants were solved unaided, and `last`, the latest of them
//   helped   whether one was finished with help
//   open     the address of the variant that is begun, from the problem's own
//   aided    the latest variants for which any help was opened
//   trouble  whether the latest variant went badly
//   mistake  the `text` of the latest feedback on a wrong answer, and when it is `due` again
// Format 1 had only `units`, `solved` and `last`.
function remembered() {
  const found = stored(PROGRESS);
  const isKnown = [1, 2].includes(found?.format) && found.problems;
  return { units: "", problems: {}, ...(isKnown ? found : {}), format: 2 };
}

function remember(id, change) {
  const progress = remembered();
  change((progress.problems[id] ??= { solved: 0, last: "" }));
  store(PROGRESS, { ...progress, latest: id });
}

function newNumbers(id) {
  const { units } = remembered();
  return `${ROOT}p/${id}${units ? "/" + units : ""}`;
}

function resumed(id) {
  const open = remembered().problems[id]?.open;
  return open ? `${ROOT}p/${id}/${open}` : newNumbers(id);
}

// What to try next

const problemsOf = (place) =>
  JSON.parse(place.dataset.problems).map(([id, title, topic, level]) => ({ id, title, topic, level }));

const linkTo = (href, textContent) => element("a", { href, textContent });

function suggestion(sentence, { id, title }, address = resumed(id)) {
  return paragraph(sentence, { problem: linkTo(address, title) });
}

// The next problem in teaching order of those solved least often. One that is begun comes first.
function nextProblem(problems, after) {
  const records = remembered().problems;
  const solved = ({ id }) => records[id]?.solved ?? 0;
  const isNew = ({ id }) => !records[id];
  const next = problems.findIndex(({ id }) => id === after) + 1;
  return [...problems.slice(next), ...problems.slice(0, next)].sort(
    (a, b) => solved(a) - solved(b) || isNew(a) - isNew(b),
  )[0];
}

// The hardest of the topic's easier problems, an unsolved one if there is any; else its note.
function easier(place, hard) {
  const records = remembered().problems;
  const isSolved = ({ id }) => Boolean(records[id]?.solved);
  const [problem] = problemsOf(place)
    .filter(({ topic, level }) => topic === hard.topic && level < hard.level)
    .sort((a, b) => isSolved(a) - isSolved(b) || b.level - a.level);
  if (problem) return [suggestion("easier", problem)];
  const note = JSON.parse(place.dataset.notes)[hard.topic];
  return note ? [paragraph("read-note", { note: linkTo(`${ROOT}notes/${hard.topic}`, note) })] : [];
}

// The mistake that has waited longest.
function review(problems) {
  const records = remembered().problems;
  const due = ({ id }) => records[id]?.mistake?.due ?? Infinity;
  const [problem] = problems.filter((each) => due(each) <= Date.now()).sort((a, b) => due(a) - due(b));
  if (!problem) return [];
  const line = suggestion("review", problem, newNumbers(problem.id));
  line.append(element("small", { textContent: records[problem.id].mistake.text }));
  return [line];
}

function suggestOnFrontPage(place) {
  const { problems: records, latest = Object.keys(records).at(-1) } = remembered();
  const problems = problemsOf(place);
  if (!problems.length) return;
  const last = problems.find(({ id }) => id === latest);
  const record = records[last?.id] ?? {};
  const next = record.open
    ? suggestion("go-on", last)
    : suggestion(latest ? "try-next" : "start-with", nextProblem(problems, latest));
  place.replaceChildren(...review(problems), next, ...(record.trouble ? easier(place, last) : []));
}

function frontPage() {
  const records = remembered().problems;
  for (const topic of $$(".topic")) {
    const cards = $$("[data-id]", topic);
    for (const card of cards) {
      const record = records[card.dataset.id];
      card.href = resumed(card.dataset.id);
      if (!record) continue;
      const states = [record.solved ? "solved" : record.helped && "helped", record.open && "begun"];
      for (const state of states.some(Boolean) ? states.filter(Boolean) : ["begun"]) {
        card.append(element("small", { className: state, textContent: say(state) }));
      }
    }
    const solved = $$(".solved", topic).length;
    $(".tally", topic).append(
      element("progress", { value: solved, max: cards.length, ariaHidden: "true" }),
      say("tally", { solved, total: cards.length }),
    );
  }
  suggestOnFrontPage($("#suggestion"));
}

// Recording what happens to a variant

function recordAid({ problem, variant }) {
  remember(problem, (record) => {
    record.aided = [...new Set([...(record.aided ?? []), variant])].slice(-MOST_AIDED);
    record.open = variant;
  });
}

function recordMistake(form) {
  const verdict = $(".verdict.mistake", form) ?? $(".verdict.wrong", form);
  if (!verdict) return;
  const text = $("span", verdict)?.textContent ?? "";
  const due = Date.now() + REVIEW_AFTER_DAYS * 24 * 3600 * 1000;
  remember(form.dataset.problem, (record) => {
    record.mistake = { text: text || (record.mistake?.text ?? ""), due };
  });
}

// A variant counts once. Returns whether it was solved unaided.
function recordAllCorrect({ problem, variant }) {
  const isUnaided = !remembered().problems[problem]?.aided?.includes(variant);
  remember(problem, (record) => {
    delete record.open;
    delete record.trouble;
    if (!isUnaided) return void (record.helped = true);
    if (record.last !== variant) record.solved += 1;
    if (record.last !== variant && record.mistake?.due <= Date.now()) delete record.mistake;
    record.last = variant;
  });
  return isUnaided;
}

function recordSolutionSeen(data) {
  const wasSolved = remembered().problems[data.problem]?.last === data.variant;
  recordAid(data);
  remember(data.problem, (record) => {
    delete record.open;
    if (!wasSolved) Object.assign(record, { helped: true, trouble: true });
  });
}

// The pages

function practicePage(form) {
  const { problem: id, variant } = form.dataset;
  const place = $("#next");
  const problems = problemsOf(place);
  const problem = problems.find((each) => each.id === id);
  const wrongAnswers = new Set();
  let latest = 0;

  function recordCheck() {
    const parts = $$(".part", form);
    for (const part of parts.filter((each) => $(".verdict:is(.wrong, .mistake)", each))) {
      const { name } = $("input", part);
      wrongAnswers.add(`${name} ${valueOf(form, name)}`);
    }
    const hasSeen = Boolean($(".solution"));
    const isRight = $$(".verdict.correct", form).length === parts.length;
    recordMistake(form);
    if (isRight) {
      const isUnaided = recordAllCorrect(form.dataset);
      if (!problem) return;
      if (!isUnaided) return place.replaceChildren(suggestion("correct-with-help", problem, $("#new-numbers").href));
      return place.replaceChildren(suggestion("all-correct", nextProblem(problems, id)), ...review(problems));
    }
    const isInTrouble = hasSeen || wrongAnswers.size >= WRONG_ANSWERS_IN_TROUBLE;
    if (!hasSeen) remember(id, (record) => Object.assign(record, { open: variant }, isInTrouble && { trouble: true }));
    place.replaceChildren(...(isInTrouble && problem ? easier(place, problem) : []));
  }

  async function check(action) {
    const turn = ++latest;
    const sent = new FormData(form);
    sent.set("action", action);
    const update = await send(sent, say("no-reply"));
    if (!update || (turn !== latest && action === "check")) return;
    await released();
    show(update);
    if (!update.querySelector(".status")) return;
    for (const part of settledParts(form, sent)) part.classList.remove("edited");
    if (action === "solution") recordSolutionSeen(form.dataset);
    recordCheck();
    if (action === "solution") {
      $("#solution").focus({ preventScroll: true });
      $("#solution").scrollIntoView();
    }
  }

  readWhileTyping(form);
  if (restoreDrafts(form).length) check("check");
  form.addEventListener("input", ({ target }) => {
    if (target.closest(".part") && !$(".solution")) remember(id, (record) => (record.open = variant));
  });
  form.addEventListener("change", ({ target }) => target.name && released().then(() => check("check")));
  form.addEventListener("submit", (event) => {
    const { submitter } = event;
    if (submitter && "leaves" in submitter.dataset) return;
    event.preventDefault();
    if (submitter?.name !== "hint") return void check(submitter?.value ?? "check");
    recordAid(form.dataset);
    openHint(form, submitter);
  });
  for (const link of $$("[data-units]")) {
    link.addEventListener("click", () => store(PROGRESS, { ...remembered(), units: link.dataset.units }));
  }
}

function stepsPage(form) {
  const { problem, variant } = form.dataset;
  recordAid(form.dataset);
  recordMistake(form);
  remember(problem, (record) => {
    record.open = variant.split("?")[0] + location.search + "#last";
    if (!("finished" in form.dataset)) return;
    delete record.open;
    record.helped = true;
  });
}

if ($("#suggestion")) frontPage();
if ($("#practice")) practicePage($("#practice"));
if ($("#steps")) stepsPage($("#steps"));
if ($("#mistake")) {
  recordAid($("#mistake").dataset);
  recordMistake($("#mistake"));
}
