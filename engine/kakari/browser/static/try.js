// Show the decisions of the bunsetsu that is clicked, and fetch and save the proposals for a correction.

import { say } from "./messages.js";
import { answers } from "./streams.js";
import { write } from "./writing.js";

const drawing = document.querySelector("#drawing");
const proposals = document.querySelector("#proposals");
const list = document.querySelector("#bunsetsu");

function select(place) {
  for (const panel of document.querySelectorAll("[data-why]")) panel.hidden = panel.dataset.why !== place;
  explain(document.querySelector(`[data-why="${place}"] [data-unexplained]`));
  for (const button of list.children) button.ariaPressed = button.dataset.bunsetsu === place;
  for (const group of drawing.querySelectorAll("[data-bunsetsu]")) {
    group.classList.toggle("selected", group.dataset.bunsetsu === place);
  }
}

// Only sideways, and only inside its own box: the page must stay where the reader has put it.
function reveal(box, element) {
  const [outer, inner] = [box.getBoundingClientRect(), element.getBoundingClientRect()];
  if (inner.left < outer.left || inner.right > outer.right) box.scrollLeft += inner.left - outer.left - 24;
}

function show(place) {
  select(place);
  reveal(drawing, drawing.querySelector(`.bunsetsu[data-bunsetsu="${place}"]`));
  reveal(list, list.children[place]);
}

if (drawing) {
  const fit = document.querySelector("#fit");
  new ResizeObserver(() => {
    fit.hidden = drawing.firstElementChild.width.baseVal.value <= drawing.clientWidth;
  }).observe(drawing);
  show(list.querySelector("[aria-pressed=true]").dataset.bunsetsu);
  for (const [box, act] of [[drawing, select], [list, show]]) {
    box.addEventListener("click", (event) => {
      const place = event.target.closest("[data-bunsetsu]")?.dataset.bunsetsu;
      if (place === undefined) return;
      act(place);
      // So that Back, after following a link to a statement, returns to the same decision.
      const address = new URL(location);
      if (!address.searchParams.has("head")) address.searchParams.set("at", place);
      history.replaceState(null, "", address);
    });
  }
}

// A theme's statements, and the reasons for a bunsetsu's cuts, are fetched when they are first unfolded.
async function unfold(folded) {
  if (!folded.open || !folded.dataset.statements) return;
  if (await fill(folded.lastElementChild, folded.dataset.statements)) delete folded.dataset.statements;
}

// So are the decisions of a long sentence's other bunsetsu, when one is first selected.
async function explain(empty) {
  if (empty && (await fill(empty, empty.dataset.unexplained))) delete empty.dataset.unexplained;
}

async function fill(box, address) {
  // The sentence and the draft are too long to stand in each of the page's many addresses.
  const { text, draft } = document.querySelector("#trial").elements;
  const asked = new URLSearchParams({ text: text.defaultValue, draft: draft.defaultValue });
  const answer = await fetch(`${address}&${asked}`).catch(() => null);
  const found = new DOMParser().parseFromString((await answer?.text()) ?? "", "text/html");
  const shown = answer?.ok ? found.body.firstElementChild : found.querySelector("#refusal");
  box.replaceChildren(shown ?? say("The server did not answer. Is `kakari serve` still running?"));
  return answer?.ok;
}

// This event does not bubble.
document.addEventListener("toggle", (event) => unfold(event.target), true);
document.querySelectorAll("[data-statements]").forEach(unfold);

function report(message) {
  const notice = document.querySelector("#correction [role=alert]");
  Object.assign(notice, { textContent: message, hidden: false });
  notice.scrollIntoView({ block: "nearest" });
}

// Each line of the answer is one proposal, sent as soon as it has been tried.
async function fetchProposals() {
  try {
    const address = `/-/kakari/fix?${new URLSearchParams({ test: proposals.dataset.test })}`;
    for await (const { html, error } of answers(address)) {
      if (error) report(error);
      else proposals.insertAdjacentHTML("beforeend", html);
    }
  } catch {
    report(say("The server did not answer. Is `kakari serve` still running?"));
  }
  document.querySelector("#trying").hidden = true;
}

async function save(event) {
  const button = event.target.closest("[data-save]");
  if (!button) return;
  event.preventDefault();
  button.disabled = true;
  const { error } = await write("fix", { test: proposals.dataset.test, statements: button.dataset.save });
  button.disabled = false;
  if (error) report(error);
  else location.reload();
}

if (proposals) {
  proposals.addEventListener("click", save);
  fetchProposals();
}
