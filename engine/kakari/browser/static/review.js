// Verdicts by mouse and keyboard. A card changes only once the server has the verdict on disk.

import { say } from "./messages.js";
import { keepTrial, tryAgain, tryCards } from "./trials.js";
import { write } from "./writing.js";

const cards = document.querySelector("#cards");
const undoButton = document.querySelector("#undo");
const saved = document.querySelector("#saved");
const many = document.querySelector("#many");
const selectAll = document.querySelector("#select-all");
const MOST_UNDONE = 200;
// Each tab can undo its own verdicts, also on a later page.
const undoable = JSON.parse(sessionStorage.getItem("undo") ?? "[]");
// One request at a time, in the order of the keys, however fast they come.
let pending = Promise.resolve();

// Two layers may each have a statement with one id.
const subjectOf = ({ dataset: { id, layer } }) => ({ id, layer });
const cardOf = ({ id, layer }) => cards.querySelector(`[data-id="${id}"][data-layer="${CSS.escape(layer)}"]`);
const current = () => cards.querySelector(".current");
const boxOf = (card) => card.querySelector(".select input");
const selected = () => [...cards.children].filter((card) => boxOf(card)?.checked);
const unsaved = () => cards.querySelector("[role=alert]:not([hidden])");

function choose(card, scroll = true) {
  current()?.classList.remove("current");
  card.classList.add("current");
  tryCards();
  if (!scroll) return;
  card.focus({ preventScroll: true });
  card.scrollIntoView({ block: "nearest" });
}

function recount(from, to) {
  for (const [state, change] of [[from, -1], [to, +1]]) {
    const counter = document.querySelector(`[data-count=${state}]`);
    if (!counter) return;
    counter.textContent = (Number(counter.textContent.replaceAll(",", "")) + change).toLocaleString("en");
    if (["open", "changed", "disputed"].includes(state)) document.querySelector("progress").value -= change;
  }
}

function redraw(subject, html) {
  const card = document.createRange().createContextualFragment(html).querySelector(".card");
  const old = cardOf(subject);
  if (!old) return cards.prepend(card);
  recount(old.dataset.state, card.dataset.state);
  const [wasCurrent, focused] = [old === current(), old.contains(document.activeElement) && document.activeElement];
  // What is being typed must outlive the answer to an earlier key.
  const typing = old.querySelector("form:not([hidden])");
  if (typing) card.querySelector(`[data-field=${typing.dataset.field}]`)?.replaceWith(typing);
  if (boxOf(card)) boxOf(card).checked = boxOf(old).checked;
  keepTrial(old, card);
  old.replaceWith(card);
  if ([old, card].some((each) => ["rejected", "edited"].includes(each.dataset.state))) pending.then(tryAgain);
  if (wasCurrent) choose(card, false);
  if (focused) (focused.isConnected ? focused : card).focus({ preventScroll: true });
}

async function post(subject, fields, form) {
  const answer = await write("verdict", { ...subject, ...fields });
  if (form && !answer.error) form.hidden = true;
  if (answer.card) redraw(subject, answer.card);
  const notice = cardOf(subject)?.querySelector("[role=alert]");
  if (answer.error && notice) {
    Object.assign(notice, { textContent: answer.error, hidden: false });
    // The key has moved on already. The message asks for the verdict again, so the next key must be for this card.
    if (!document.activeElement.matches("textarea, input")) choose(cardOf(subject));
    if (cardOf(subject) === current()) notice.scrollIntoView({ block: "nearest" });
  }
  saved.textContent = unsaved() ? say("Not all was saved: see the red message.") : (answer.error ?? say("Saved to verdicts.kkr."));
  saved.classList.toggle("wrong", Boolean(unsaved() || answer.error));
  return answer;
}

function remember() {
  undoable.splice(0, undoable.length - MOST_UNDONE);
  undoButton.disabled = !undoable.length;
  try {
    sessionStorage.setItem("undo", JSON.stringify(undoable));
  } catch {
    // The storage is full, so undoing reaches back only as far as this page.
  }
}

// Verdicts of one `batch` are undone together.
function give(card, change, form, batch) {
  const subject = subjectOf(card);
  pending = pending.then(async () => {
    const { seen: seenBefore, content, note, written: before } = cardOf(subject).dataset;
    const { error } = await post(subject, { seen: seenBefore, content, note, ...change }, form);
    const { seen, state, written } = cardOf(subject).dataset;
    if (error || written === before) return;
    undoable.push({ subject, before, seen, state, batch, queue: cards.dataset.queue });
    remember();
  });
}

async function undoLast() {
  const last = undoable.at(-1);
  if (!last) return;
  const onEarlierPage = !cardOf(last.subject) && last.queue === cards.dataset.queue;
  const answer = await post(last.subject, { seen: last.seen, restore: last.before });
  if (!answer.card) return;
  undoable.pop();
  remember();
  choose(cardOf(last.subject));
  if (answer.error) return;
  if (onEarlierPage) recount(last.state, cardOf(last.subject).dataset.state);
  if (last.batch && last.batch === undoable.at(-1)?.batch) return undoLast();
  if (!unsaved()) saved.textContent = say("Undone.");
}

function undo() {
  pending = pending.then(undoLast);
}

function showSelection() {
  const count = selected().length;
  many.hidden = !count;
  many.querySelector("strong").textContent = count;
  selectAll.checked = count > 0 && count === cards.children.length;
}

function select(some, checked) {
  for (const box of some.map(boxOf).filter(Boolean)) box.checked = checked;
  showSelection();
}

function judgeSelected(outcome) {
  const [some, batch] = [selected(), Date.now()];
  for (const card of some) give(card, { outcome }, null, batch);
  select(some, false);
}

function next(card) {
  if (card.nextElementSibling) return choose(card.nextElementSibling);
  const nextPage = document.querySelector("#next");
  if (!nextPage) return;
  // Until that page has come, a further key must not judge this card a second time.
  card.classList.remove("current");
  pending.then(() => (unsaved() ? choose(unsaved().closest(".card")) : nextPage.click()));
}

function act(card, action, byKey) {
  if (action === "accept" || action === "reject") {
    give(card, { outcome: action });
    if (byKey) next(card);
  } else if (action === "withdraw") give(card, { outcome: "", note: "" });
  else {
    for (const form of card.querySelectorAll("form")) form.hidden = form.dataset.field !== action;
    if (action === "cancel") card.querySelector("[role=alert]").hidden = true;
    (card.querySelector("form:not([hidden]) textarea") ?? card).focus();
  }
}

function onKey(event) {
  const card = current();
  // While an input method is converting, Enter and Escape are its own.
  if (event.isComposing || !card || event.target.closest("dialog")) return;
  if (event.target.matches(".card textarea")) {
    if (event.key === "Escape") act(card, "cancel");
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) event.target.form.requestSubmit();
    return;
  }
  if (event.target.matches("input:not([type=checkbox]), select") || event.ctrlKey || event.metaKey || event.altKey) return;
  const action = { a: "accept", r: "reject", e: "edit", n: "note" }[event.key];
  if (event.key === "j") next(card);
  else if (event.key === "k") choose(card.previousElementSibling ?? card);
  else if (event.repeat || !undoButton) return;
  else if (event.key === "u") undo();
  else if (event.key === "x") select([card], !boxOf(card)?.checked);
  else if (event.key === "A") judgeSelected("accept");
  else if (event.key === "R") judgeSelected("reject");
  else if (action) act(card, action, true);
  else return;
  event.preventDefault();
}

const filters = document.querySelector("#filters");
filters?.addEventListener("change", (event) => event.target.matches("select") && filters.requestSubmit());
// On a slow link, the reader may have chosen before this script came.
if (filters?.querySelector("option[selected]:not(:checked)")) filters.requestSubmit();

if (cards) {
  if (cards.firstElementChild) choose(cards.firstElementChild, false);
  document.addEventListener("keydown", onKey);
  cards.addEventListener("click", (event) => {
    const card = event.target.closest(".card");
    const action = event.target.closest("[data-action]")?.dataset.action;
    if (card) choose(card, false);
    if (!action) return;
    event.preventDefault();
    act(card, action, false);
  });
  cards.addEventListener("submit", (event) => {
    event.preventDefault();
    const form = event.target;
    const { field } = form.dataset;
    give(form.closest(".card"), { [field]: form.querySelector("textarea").value, only: field }, form);
  });
  cards.addEventListener("change", (event) => event.target.matches(".select input") && showSelection());
  selectAll?.addEventListener("change", () => select([...cards.children], selectAll.checked));
  many?.addEventListener("click", (event) => {
    const outcome = event.target.closest("[data-outcome]")?.dataset.outcome;
    if (outcome) judgeSelected(outcome);
  });
  undoButton?.addEventListener("click", undo);
  if (undoButton) remember();
  if (many) showSelection();
}
