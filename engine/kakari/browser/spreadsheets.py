"""CSV exports in which a knowledge base's text stays text: a spreadsheet would run `=1+1` as a formula."""

from __future__ import annotations

import re

from kakari.browser.guard import App, Message, Receive, Send
from kakari.formats.tsv import is_formula

_FIELD = re.compile(rb'"(?:[^"]|"")*+"|[^,\r\n]+')


def _as_text(field: re.Match[bytes]) -> bytes:
    quote = b'"' if field[0].startswith(b'"') else b""
    content = field[0].removeprefix(quote)
    text = content.decode(errors="replace")
    return quote + b"'" + content if is_formula(text) else field[0]


def with_safe_csv(app: App) -> App:
    """Put an apostrophe before each cell of a CSV export that begins as a formula does and is no number."""

    async def wrapped(scope: Message, receive: Receive, send: Send) -> None:
        if not scope.get("path", "").endswith(".csv"):
            return await app(scope, receive, send)
        pending, is_csv = b"", False

        async def send_rows(message: Message) -> None:
            nonlocal pending, is_csv
            if message["type"] == "http.response.start":
                # Datasette streams its CSV, and calls it plain text unless it is downloaded.
                headers = {name.lower(): value for name, value in message.get("headers", ())}
                is_csv = headers.get(b"content-type", b"").startswith((b"text/csv", b"text/plain"))
            elif is_csv:
                pending += message.get("body", b"")
                if message.get("more_body") and not (
                    pending.endswith(b"\n") and pending.count(b'"') % 2 == 0
                ):
                    return
                message, pending = {**message, "body": _FIELD.sub(_as_text, pending)}, b""
            await send(message)

        await app(scope, receive, send_rows)

    return wrapped
