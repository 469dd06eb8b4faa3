// Strike a word out of a class or a slot, move it, or put it back. A list changes only once that is on disk.

import { say } from "./messages.js";
import { write } from "./writing.js";

const dialog = document.querySelector("#moving");
const form = dialog.querySelector("form");
const refusal = dialog.querySelector("[role=alert]");
const saved = document.querySelector("#word-saved");
// One request at a time, so that no list is drawn from an older answer.
let pending = Promise.resolve();
let moving;

// A card is drawn from its statement's own page, since the queue may no longer hold it.
async function redraw(page) {
  const fresh = new DOMParser().parseFromString(await (await fetch(page)).text(), "text/html");
  for (const lists of fresh.querySelectorAll("[data-words]")) {
    const old = document.querySelector(`[data-words="${CSS.escape(lists.dataset.words)}"]`);
    const unfolded = [...(old?.querySelectorAll("details") ?? [])].map((each) => each.open);
    lists.querySelectorAll("details").forEach((each, place) => (each.open = unfolded[place]));
    old?.replaceWith(lists);
  }
}

// The word may have gone to a frame that has a card of its own in the queue.
function pagesShowing(page, place = "") {
  const lists = document.querySelectorAll(`[data-page] [data-place^="${CSS.escape(place.split(" ")[0])} "]`);
  return new Set([page, ...[...lists].map((list) => list.closest("[data-page]").dataset.page)]);
}

function change({ word, place, page }, fields) {
  pending = pending.then(async () => {
    const { error, lines } = await write("word", { word, ...fields });
    if (error && dialog.open) return Object.assign(refusal, { textContent: error, hidden: false });
    dialog.close();
    if (!error) await Promise.all([...pagesShowing(page, fields.to)].map(redraw)).catch(() => location.reload());
    const done = lines?.length
      ? say("Saved to verdicts.kkr: {}", lines.join(", "))
      : say("Your earlier line about {} is taken back.", word);
    Object.assign(saved, { textContent: error ?? done, hidden: false });
    saved.classList.toggle("bad", Boolean(error));
    const list = `[data-place="${CSS.escape(place)}"]`;
    document.querySelector(`${list} [data-word="${CSS.escape(word)}"] button`)?.focus({ preventScroll: true });
  });
}

async function askWhere(clicked) {
  moving = clicked;
  form.reset();
  refusal.hidden = true;
  form.querySelector("strong").textContent = clicked.word;
  dialog.showModal();
  // Without the list, a place can still be typed.
  const answer = await fetch(`/-/kakari/word?${new URLSearchParams({ from: clicked.place })}`).catch(() => null);
  const { places = [] } = (await answer?.json()) ?? {};
  form.querySelector("datalist").replaceChildren(...places.map((each) => new Option("", each)));
}

document.body.classList.add("may-write");
document.addEventListener("click", (event) => {
  const button = event.target.closest("[data-change]");
  if (!button) return;
  const { place } = button.closest("[data-place]").dataset;
  const page = button.closest("[data-page]")?.dataset.page ?? location.href;
  const clicked = { word: button.closest("[data-word]").dataset.word, place, page };
  if (button.dataset.change === "move") askWhere(clicked);
  else change(clicked, button.dataset.change === "strike" ? { from: place } : { to: place });
});
form.addEventListener("submit", (event) => {
  event.preventDefault();
  change(moving, { from: moving.place, to: form.elements.to.value });
});
form.querySelector("[type=button]").addEventListener("click", () => dialog.close());
saved.addEventListener("click", () => (saved.hidden = true));
