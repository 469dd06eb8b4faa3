"""Who may ask, who may write, and how much they may send.

Datasette checks neither Host nor Origin, gives a plugin's routes no permission check, and skips its CSRF
check for a request without a cookie. So none of this is left to it.
"""

from __future__ import annotations

import hmac
import secrets
from collections.abc import Awaitable, Callable, MutableMapping
from dataclasses import dataclass, field
from typing import Any

from datasette import Request, Response

from kakari.browser.wording.language import worded

Message = MutableMapping[str, Any]
Receive = Callable[[], Awaitable[Message]]
Send = Callable[[Message], Awaitable[None]]
App = Callable[[Message, Receive, Send], Awaitable[None]]

LARGEST_BODY = 1_000_000
LONGEST_URL = 60_000
_LOCAL_NAMES = ("127.0.0.1", "localhost")
_ONLY_OURS = "default-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
# Datasette's own pages have inline scripts and styles. Ours have none, so none can run there.
OWN_PAGE_POLICY = f"{_ONLY_OURS}; img-src 'self' data:"
_HEADERS = {
    "content-security-policy": f"{OWN_PAGE_POLICY}; script-src 'self' 'unsafe-inline'; "
    "style-src 'self' 'unsafe-inline'",
    "x-content-type-options": "nosniff",
    "referrer-policy": "same-origin",
    "vary": "accept-language",
}


def _same(given: str, secret: str) -> bool:
    return hmac.compare_digest(given.encode(errors="replace"), secret.encode())


@dataclass(frozen=True, slots=True)
class Reviewer:
    """The secrets of one run of the server."""

    token: str = field(default_factory=lambda: secrets.token_urlsafe(24))
    csrf_token: str = field(default_factory=lambda: secrets.token_urlsafe(24))

    def sign_in(self, request: Request, response: Response) -> bool:
        if valid := _same(request.args.get("token") or "", self.token):
            response.set_cookie(_cookie_name(request), self.token, httponly=True, samesite="lax")
        return valid

    def is_signed_in(self, request: Request) -> bool:
        # Not `request.cookies`, which drops every cookie if another local server has set an odd one.
        cookies = dict(
            each.strip().partition("=")[::2] for each in request.headers.get("cookie", "").split(";")
        )
        return _same(cookies.get(_cookie_name(request), ""), self.token)

    def refusal(self, request: Request) -> str | None:
        """Why this request may not write, if it may not."""
        if not self.is_signed_in(request):
            return "Nothing was saved: open the sign-in link that `kakari serve` printed when it started."
        if not _same(request.headers.get("x-csrftoken", ""), self.csrf_token):
            return "Nothing was saved: this page is from before the server started. Reload it."
        return None


def _cookie_name(request: Request) -> str:
    """Browsers share cookies between ports, and two servers must not sign each other's reviewer out."""
    return f"kakari_reviewer_{request.host.partition(':')[2]}"


def guarded(app: App) -> App:
    async def guard(scope: Message, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await app(scope, receive, send)

        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                given = list(message.get("headers", ()))
                names = {name.decode().lower() for name, _ in given}
                added = [
                    (name.encode(), value.encode()) for name, value in _HEADERS.items() if name not in names
                ]
                message = {**message, "headers": given + added}
            await send(message)

        refusal = _refusal(Request(scope, receive))
        body = b"" if refusal else await _body(receive)
        if len(body) > LARGEST_BODY:
            refusal = 413, f"A request may have {LARGEST_BODY:,} bytes at most."
        if refusal:
            await Response.text(worded(refusal[1]), status=refusal[0]).asgi_send(send_with_headers)
            return
        unread: list[Message] = [{"type": "http.request", "body": body}]

        async def replay() -> Message:
            return unread.pop() if unread else await receive()

        await app(scope, replay, send_with_headers)

    return guard


def _refusal(request: Request) -> tuple[int, str] | None:
    # Any port will do, since a tunnel may change it. It is the name that a foreign site cannot fake.
    host = request.headers.get("host", "")
    name, _, port = host.partition(":")
    if name.lower() not in _LOCAL_NAMES or (port and not (port.isascii() and port.isdecimal())):
        return 403, f"This server answers only as {_LOCAL_NAMES[0]} or {_LOCAL_NAMES[1]}."
    # A page of another site sends no Origin for an image or a script. It may only link here.
    site, mode = (request.headers.get(f"sec-fetch-{each}") for each in ("site", "mode"))
    embedded = site in ("cross-site", "same-site") and mode != "navigate"
    if embedded or request.headers.get("origin", f"http://{host}") != f"http://{host}":
        return 403, "This server does not answer requests from other sites."
    if len(request.full_path) > LONGEST_URL:
        return 414, f"An address may have {LONGEST_URL:,} characters at most."
    return None


async def _body(receive: Receive) -> bytes:
    """All of it, or as much as shows it to be too large."""
    body = bytearray()
    while len(body) <= LARGEST_BODY:
        message = await receive()
        body += message.get("body", b"")
        if not message.get("more_body"):
            break
    return bytes(body)
