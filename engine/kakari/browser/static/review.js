// Verdicts by mouse and keyboard. A card changes only once the server has the verdict on disk.

import { write } from "./writing.js";

const cards = document.querySelector("#cards");
const undoButton = document.querySelector("#undo");
const saved = document.querySelector("#saved");
const MOST_UNDONE = 200;
// Each tab can undo its own verdicts, also on a later page.
const undoable = JSON.parse(sessionStorage.getItem("undoable") ?? "[]");
// One request at a time, in the order of the keys, however fast they come.
let pending = Promise.resolve();

const cardOf = (id) => cards.querySelector(`[data-id="${id}"]`);
const current = () => cards.querySelector(".current");
const unsaved = () => cards.querySelector("[role=alert]:not([hidden])");
const judgementOf = ({ dataset: { outcome, note, edit } }) => ({ outcome, note, edit });

function choose(card, scroll = true) {
  current()?.classList.remove("current");
  card.classList.add("current");
  if (!scroll) return;
  card.focus({ preventScroll: true });
  card.scrollIntoView({ block: "nearest" });
}

function recount(from, to) {
  for (const [state, change] of [[from, -1], [to, +1]]) {
    const counter = document.querySelector(`[data-count=${state}]`);
    if (!counter) return;
    counter.textContent = (Number(counter.textContent.replaceAll(",", "")) + change).toLocaleString("en");
    if (state === "open") document.querySelector("progress").value -= change;
  }
}

function redraw(id, html) {
  const card = document.createRange().createContextualFragment(html).querySelector(".card");
  const old = cardOf(id);
  if (!old) return cards.prepend(card);
  recount(old.dataset.state, card.dataset.state);
  const [wasCurrent, focused] = [old === current(), old.contains(document.activeElement) && document.activeElement];
  // What is being typed must outlive the answer to an earlier key.
  const typing = old.querySelector("form:not([hidden])");
  if (typing) card.querySelector(`[data-field=${typing.dataset.field}]`)?.replaceWith(typing);
  old.replaceWith(card);
  if (wasCurrent) choose(card, false);
  if (focused) (focused.isConnected ? focused : card).focus({ preventScroll: true });
}

async function post(id, seen, judgement, form) {
  const answer = await write("verdict", { id, seen, ...judgement });
  if (form && !answer.error) form.hidden = true;
  if (answer.card) redraw(id, answer.card);
  const notice = cardOf(id)?.querySelector("[role=alert]");
  // The choice of card stays, since the next key may be on its way already.
  if (answer.error && notice) {
    Object.assign(notice, { textContent: answer.error, hidden: false });
    if (cardOf(id) === current()) notice.scrollIntoView({ block: "nearest" });
  }
  saved.textContent = unsaved() ? "Not all was saved: see the red message." : (answer.error ?? "Saved to verdicts.kkr.");
  saved.classList.toggle("wrong", Boolean(unsaved() || answer.error));
  return answer;
}

function remember() {
  undoable.splice(0, undoable.length - MOST_UNDONE);
  undoButton.disabled = !undoable.length;
  try {
    sessionStorage.setItem("undoable", JSON.stringify(undoable));
  } catch {
    // The storage is full, so undoing reaches back only as far as this page.
  }
}

function give({ dataset: { id } }, change, form) {
  pending = pending.then(async () => {
    const before = judgementOf(cardOf(id));
    const seenBefore = cardOf(id).dataset.seen;
    const { error } = await post(id, seenBefore, { ...before, ...change }, form);
    const { seen, state } = cardOf(id).dataset;
    if (error || seen === seenBefore) return;
    undoable.push({ id, before, seen, state, queue: cards.dataset.queue });
    remember();
  });
}

function undo() {
  pending = pending.then(async () => {
    const last = undoable.at(-1);
    if (!last) return;
    const onEarlierPage = !cardOf(last.id) && last.queue === cards.dataset.queue;
    const answer = await post(last.id, last.seen, last.before);
    if (!answer.card) return;
    undoable.pop();
    remember();
    choose(cardOf(last.id));
    if (answer.error) return;
    if (onEarlierPage) recount(last.state, cardOf(last.id).dataset.state);
    if (!unsaved()) saved.textContent = "Undone.";
  });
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
    give(card, { outcome: action, edit: "" });
    if (byKey) next(card);
  } else if (action === "withdraw") give(card, { outcome: "", note: "", edit: "" });
  else {
    for (const form of card.querySelectorAll("form")) form.hidden = form.dataset.field !== action;
    if (action === "cancel") card.querySelector("[role=alert]").hidden = true;
    (card.querySelector("form:not([hidden]) textarea") ?? card).focus();
  }
}

function onKey(event) {
  const card = current();
  // While an input method is converting, Enter and Escape are its own.
  if (event.isComposing || !card) return;
  if (event.target.matches(".card textarea")) {
    if (event.key === "Escape") act(card, "cancel");
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) event.target.form.requestSubmit();
    return;
  }
  if (event.target.matches("input, select") || event.ctrlKey || event.metaKey || event.altKey) return;
  const action = { a: "accept", r: "reject", e: "edit", n: "note" }[event.key];
  if (event.key === "j") next(card);
  else if (event.key === "k") choose(card.previousElementSibling ?? card);
  else if (event.repeat || !undoButton) return;
  else if (event.key === "u") undo();
  else if (action) act(card, action, true);
  else return;
  event.preventDefault();
}

document.querySelector("#filters")?.addEventListener("change", (event) => {
  if (event.target.matches("select")) event.currentTarget.requestSubmit();
});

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
    give(form.closest(".card"), { [form.dataset.field]: form.querySelector("textarea").value }, form);
  });
  undoButton?.addEventListener("click", undo);
  if (undoButton) remember();
}
