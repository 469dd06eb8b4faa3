// The tree of classes unfolds in place. The classes below one are fetched when it is first opened.

async function unfold({ target: branch }) {
  if (!branch.open || !branch.dataset.branches || branch.querySelector(".tree")) return;
  const answer = await fetch(branch.dataset.branches).catch(() => null);
  // The class's own page says what is wrong.
  if (!answer?.ok) return branch.querySelector("a").click();
  const html = await answer.text();
  if (!branch.querySelector(".tree")) branch.insertAdjacentHTML("beforeend", html);
}

// This event does not bubble.
document.addEventListener("toggle", unfold, true);
