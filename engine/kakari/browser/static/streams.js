// Long work is answered with a line of JSON whenever there is more to show: either `html` or an `error`.

export async function* answers(address) {
  const reader = (await fetch(address)).body.pipeThrough(new TextDecoderStream()).getReader();
  for (let rest = "", chunk; !(chunk = await reader.read()).done; ) {
    const lines = (rest + chunk.value).split("\n");
    rest = lines.pop();
    yield* lines.map((line) => JSON.parse(line));
  }
}

// Each answer replaces the one before.
export async function follow(address, place) {
  for await (const { html, error } of answers(address)) {
    if (error) place.textContent = error;
    else place.innerHTML = html;
  }
}
