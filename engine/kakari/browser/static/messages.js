// What the scripts say, in the page's language. See wording/messages.py for the blanks.

const table = JSON.parse(document.querySelector("meta[name=messages]").content);

export function say(template, ...blanks) {
  let next = 0;
  return (table[template] ?? template).replace(/\{(\d?)\}/g, (_, number) => blanks[number || next++]);
}
