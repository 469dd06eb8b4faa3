// The one way in which a page changes the knowledge base. The answer has an `error` unless it was saved.

import { say } from "./messages.js";

export async function write(page, fields) {
  const headers = { "x-csrftoken": document.querySelector("meta[name=csrf-token]").content };
  try {
    const response = await fetch(`/-/kakari/${page}`, { method: "POST", headers, body: new URLSearchParams(fields) });
    const isJson = response.headers.get("content-type")?.includes("json");
    return isJson ? await response.json() : { error: await response.text() };
  } catch {
    return { error: say("The server did not answer, so this may not be saved. Is `kakari serve` still running?") };
  }
}
