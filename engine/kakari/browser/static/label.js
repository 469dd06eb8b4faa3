// Correct a sentence by mouse and keyboard. The server applies the corrections, which the address holds until
// they are saved, so that neither a reload nor a restart loses them. labelling/edits.py lists them.

import { say } from "./messages.js";
import { write } from "./writing.js";

const tools = document.querySelector("#tools");
const saved = document.querySelector("#saved");
const MOST_UNDONE = 50;
// Each tab can undo what it has saved, also on a later page.
const undoable = JSON.parse(sessionStorage.getItem("labelled") ?? "[]");
let edits = JSON.parse(new URLSearchParams(location.search).get("edits") || "[]");
// The cursor stands after this many characters.
let cursor;
// One action at a time, in the order of the keys, since each depends on what the last has drawn.
let pending = Promise.resolve();
let leaving = false;

const labels = () => document.querySelector("#labels");
const rows = () => [...labels().querySelectorAll("tr[data-end]")];
const endOf = (row) => Number(row.dataset.end);
const current = () => rows().find((row) => endOf(row) >= cursor);
const character = () => labels().querySelector(`[data-offset="${cursor}"]`);
const menu = (name) => current().querySelector(`[data-edit=${name}]`);
const button = (action) => tools.querySelector(`[data-action=${action}]`);
const address = (id, some) => `/-/kakari/label?${new URLSearchParams({ id, ...(some.length && { edits: JSON.stringify(some) }) })}`;

function inTurn(action) {
  pending = pending.then(() => leaving || action()).catch(reportError);
}

function tell(message, isBad = false) {
  saved.textContent = message;
  saved.classList.toggle("wrong", isBad);
}

function moveTo(offset, scroll = true) {
  cursor = Math.min(Math.max(offset, 1), endOf(rows().at(-1)));
  for (const each of labels().querySelectorAll(".cursor, .selected")) each.classList.remove("cursor", "selected");
  character().classList.add("cursor");
  const groups = labels().querySelectorAll(`[data-bunsetsu="${rows().indexOf(current())}"]`);
  for (const each of [current(), ...groups]) each.classList.add("selected");
  const [box, drawn] = [labels().querySelector("#drawing"), [...groups].at(-1)];
  const [outer, inner] = [box, drawn].map((each) => each.getBoundingClientRect());
  if (inner.left < outer.left || inner.right > outer.right) box.scrollLeft += inner.left - outer.left - 24;
  if (scroll) current().scrollIntoView({ block: "nearest" });
}

function moveBy(step) {
  moveTo(endOf(rows()[rows().indexOf(current()) + step] ?? current()));
}

// With these corrections, and with the form of the `word` at that offset. A refusal changes nothing.
async function redraw(some, word) {
  const shown = address(labels().dataset.id, some);
  const answer = await fetch(word ? `${shown}&word=${word}` : shown).catch(() => null);
  const page = new DOMParser().parseFromString((await answer?.text()) ?? "", "text/html");
  const fresh = page.querySelector("#labels");
  if (!fresh) {
    for (const option of labels().querySelectorAll("option")) option.selected = option.defaultSelected;
    return tell(page.querySelector("#refusal")?.textContent ?? say("The server did not answer. Is `kakari serve` still running?"), true);
  }
  const { scrollLeft } = labels().querySelector("#drawing");
  // Only a reload may accept what another tab has saved in the meantime.
  fresh.dataset.seen = labels().dataset.seen;
  labels().replaceWith(fresh);
  fresh.querySelector("#drawing").scrollLeft = scrollLeft;
  edits = some;
  history.replaceState(null, "", shown);
  showState();
  moveTo(cursor, false);
  fresh.querySelector("dialog")?.showModal();
}

function showState() {
  button("undo").disabled = !edits.length && !undoable.length;
  tell(edits.length ? say("Corrections not yet saved: {}", edits.length) : "");
}

const edit = (...parts) => redraw([...edits, parts]);

function choose(name, value) {
  const [select, isHead] = [menu(name), name === "head"];
  if (select && value !== undefined && value !== select.querySelector("[selected]")?.value) {
    return edit(name, endOf(current()), isHead ? Number(value) : value);
  }
}

function step(name, by, wraps = false) {
  const { options = [], selectedIndex } = menu(name) ?? {};
  return choose(name, options[wraps ? (selectedIndex + by + options.length) % options.length : selectedIndex + by]?.value);
}

function toggleCut(kind) {
  if (cursor === endOf(rows().at(-1))) return tell(say("Put the cursor between two characters first."), true);
  return edit(kind, cursor, kind === "word" ? Boolean(character().nextElementSibling) : cursor !== endOf(current()));
}

function leaveFor(page, message) {
  leaving = true;
  undoable.splice(0, undoable.length - MOST_UNDONE);
  try {
    sessionStorage.setItem("labelled", JSON.stringify(undoable));
    sessionStorage.setItem("said", message);
  } catch {
    // The storage is full, so this cannot be undone from the next page.
  }
  location.replace(page);
}

async function save(kind, fields = {}) {
  const { id, seen, content } = labels().dataset;
  const answer = await write("labels", { id, kind, seen, content, edits: JSON.stringify(edits), ...fields });
  if (answer.error) return tell(answer.error, true);
  undoable.push({ id, kind, seen: answer.seen, restore: answer.before, edits });
  if ("restore" in fields) leaveFor(address(id, []), say("{} is removed.", answer.file));
  else leaveFor("/-/kakari/label", say("Saved to {}.", answer.file));
}

async function undo() {
  if (edits.length) return redraw(edits.slice(0, -1));
  if (!undoable.length) return;
  const { edits: unsaved, ...fields } = undoable.at(-1);
  const { error, stale } = await write("labels", fields);
  // What another tab has saved since is not undone. After any other fault, this may be tried again.
  if (error && !stale) return tell(error, true);
  undoable.pop();
  leaveFor(address(fields.id, error ? [] : unsaved), error ?? say("Undone."));
}

const ACTIONS = {
  undo,
  word: () => toggleCut("word"),
  bunsetsu: () => toggleCut("bunsetsu"),
  tags: () => redraw(edits, cursor),
  labelled: () => save("labelled"),
  tested: () => save("tested"),
  skipped: () => save("skipped"),
  withdraw: () => save(labels().dataset.kind, { restore: "" }),
};
const BUTTON_KEYS = { u: "undo", w: "word", b: "bunsetsu", e: "tags", Enter: "labelled", t: "tested", s: "skipped" };
const KEYS = {
  j: () => moveBy(1),
  k: () => moveBy(-1),
  ArrowRight: () => moveTo(cursor + 1),
  ArrowLeft: () => moveTo(cursor - 1),
  h: () => step("head", -1),
  l: () => step("head", 1),
  c: () => step("relation", 1, true),
  p: () => choose("relation", menu("relation")?.value === "P" ? "" : "P"),
  ...Object.fromEntries([..."0123456789"].map((key) => [key, () => choose("relation", menu("relation")?.options[key].value)])),
};

function onKey(event) {
  const isTaken = event.target.closest("dialog, input, select") || (event.key === "Enter" && event.target.matches("a, button"));
  if (isTaken || event.isComposing || event.ctrlKey || event.metaKey || event.altKey) return;
  const name = BUTTON_KEYS[event.key];
  const action = name ? !event.repeat && button(name) && ACTIONS[name] : labels() && KEYS[event.key];
  if (!action) return;
  event.preventDefault();
  inTurn(action);
}

function onClick({ target, shiftKey, clientX }) {
  const action = target.closest("[data-action]");
  const place = target.closest("[data-bunsetsu]")?.dataset.bunsetsu;
  const row = place ? rows()[place] : target.closest("#rows tbody tr");
  if (action) {
    // Or Enter would press it again.
    action.blur();
    inTurn(ACTIONS[action.dataset.action]);
  } else if (target.matches("#tagging [type=button]")) target.closest("dialog").close();
  else if (target.dataset.offset) {
    const { left, width } = target.getBoundingClientRect();
    const isBefore = clientX < left + width / 2 && target !== row.querySelector("[data-offset]");
    inTurn(() => moveTo(Number(target.dataset.offset) - isBefore, false));
  } else if (place && shiftKey) inTurn(() => endOf(row) > endOf(current()) && choose("head", row.dataset.end));
  else if (row) inTurn(() => moveTo(endOf(row), false));
}

function onChange({ target }) {
  const { value, form, dataset } = target;
  if (target.name === "tags") [form.elements.lemma.value, form.elements.reading.value] = JSON.parse(value);
  if (!dataset.edit) return;
  const end = endOf(target.closest("tr"));
  const parts = {
    head: ["head", end, Number(value)],
    relation: ["relation", end, value],
    case: ["case", end, Number(dataset.argument), value],
    argument: ["case", end, Number(value), "ガ"],
  }[dataset.edit];
  inTurn(() => edit(...parts));
}

function onSubmit({ target }) {
  const dialog = target.closest("#tagging");
  if (!dialog) return;
  const { tags, lemma, reading } = target.elements;
  inTurn(() => edit("tags", Number(dialog.dataset.end), lemma.value, reading.value, ...JSON.parse(tags.value).slice(2)));
}

if (tools) {
  if (labels()) {
    const certainty = (row) => Number(row.dataset.confidence ?? 1);
    moveTo(endOf(rows().reduce((least, row) => (certainty(row) < certainty(least) ? row : least))), false);
    history.replaceState(null, "", address(labels().dataset.id, edits));
  }
  showState();
  tell(sessionStorage.getItem("said") ?? saved.textContent);
  sessionStorage.removeItem("said");
  for (const [name, listener] of Object.entries({ keydown: onKey, click: onClick, change: onChange, submit: onSubmit })) {
    document.addEventListener(name, listener);
  }
  // On a slow link, the reader may have chosen before this script came.
  for (const option of document.querySelectorAll("#rows :checked:not([selected], [value=''])")) onChange({ target: option.parentElement });
}
