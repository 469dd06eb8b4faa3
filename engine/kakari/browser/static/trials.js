// Long work on the review pages: what rejecting each statement would do, and putting the queue in order.

import { follow } from "./streams.js";

// The places whose trial is of the knowledge base as it is now.
let fresh = new WeakSet();
let running = false;

function isNear(place) {
  const { top, bottom } = place.getBoundingClientRect();
  return bottom > 0 && top < 1.5 * innerHeight;
}

// One at a time, the current card first, and only for cards in view: each costs the server up to seconds.
export async function tryCards() {
  if (running) return;
  const places = [".current", ".card"].flatMap((card) => [...document.querySelectorAll(`${card} [data-effect]`)]);
  const place = places.find((each) => !fresh.has(each) && (isNear(each) || each.closest(".current")));
  if (!place) return;
  running = true;
  fresh.add(place);
  await follow(place.dataset.effect, place).catch(() => place.replaceChildren());
  running = false;
  tryCards();
}

// A rejection or an edit changes what the others do.
export function tryAgain() {
  fresh = new WeakSet();
  tryCards();
}

// A card that has been judged keeps the trial that it was judged by.
export function keepTrial(old, card) {
  const [was, now] = [old, card].map((each) => each.querySelector(".trial"));
  if (!was || !now) return;
  if (now.dataset.effect) was.dataset.effect = now.dataset.effect;
  else delete was.dataset.effect;
  now.replaceWith(was);
}

const ordering = document.querySelector("#ordering");
if (ordering) {
  // The cards must not move under somebody who has begun to work on them.
  let begun = false;
  for (const event of ["keydown", "pointerdown", "wheel"]) addEventListener(event, () => (begun = true));
  const start = new URL(location);
  start.searchParams.delete("from");
  follow(ordering.dataset.ordering, ordering).then(() => {
    const link = ordering.querySelector("[data-reorder]");
    if (link) link.href = start;
    if (link && !begun) location.replace(start);
  }, () => ordering.remove());
}
addEventListener("scroll", tryCards, { passive: true });
