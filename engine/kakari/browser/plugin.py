"""The hooks by which Datasette serves our pages. Slow work is done in threads, to hold up no other page."""

from __future__ import annotations

import asyncio
import json
import traceback
from collections.abc import Awaitable, Callable, Iterator
from contextlib import nullcontext
from typing import Any
from urllib.parse import parse_qsl

import pluggy
from datasette import Request, Response
from datasette.app import Datasette
from datasette.utils.asgi import AsgiStream, AsgiWriter, Base400
from datasette.views.base import DatasetteError
from markupsafe import Markup

from kakari.browser import markup
from kakari.browser.guard import OWN_PAGE_POLICY, App, Message, Receive, Send, guarded
from kakari.browser.pages import browse, corrections, hits, label, review, trying
from kakari.browser.review import word_lists
from kakari.browser.review.refusals import LONGEST_NOTE, READ_ONLY, StaleVerdictError
from kakari.browser.site import Context, NotFoundError, Site
from kakari.browser.spreadsheets import with_safe_csv
from kakari.browser.wording import findings, messages
from kakari.browser.wording.language import accepted_language, current_language, speaking, worded
from kakari_dsl import statements as st
from kakari_dsl.errors import KakariError
from kakari_dsl.languages import locale_language
from kakari_dsl.syntax.tokens import write_class, write_term

# The same as `datasette.hookimpl`, but with types.
hookimpl = pluggy.HookimplMarker("datasette")
View = Callable[[Datasette, Request], Awaitable[Response]]
Write = Callable[[Datasette, Request, dict[str, str]], Awaitable[Response]]
_PAGES = {
    "search": browse.search,
    "hits": hits.corpus_hits,
    "class": browse.semantic_class,
    "branches": browse.branches,
    "predicate": browse.predicate,
    "statement": review.statement,
    "review": review.review,
    "label": label.label,
    "try": trying.try_sentence,
    "theme": trying.unfolded_theme,
    "cuts": trying.decisions_of_bunsetsu,
    "why": trying.decisions_of_bunsetsu,
}
_HEADERS = {"cache-control": "no-store", "content-security-policy": OWN_PAGE_POLICY}


def _site(datasette: Datasette) -> Site:
    site: Site = datasette.kakari_site
    return site


async def _render(
    datasette: Datasette, request: Request, name: str, context: Context, status: int
) -> Response:
    html = await datasette.render_template(f"kakari/{name}.html", context, request)
    return Response.html(html, status, dict(_HEADERS))


def _refused(
    message: KakariError | str, status: int = 400, headers: dict[str, str] | None = None
) -> Response:
    stale = {"stale": True} if isinstance(message, StaleVerdictError) else {}
    return Response.json({"error": worded(message), **stale}, status, headers)


def _page(name: str, make_context: Callable[[Site, Request], Context]) -> View:
    async def view(datasette: Datasette, request: Request) -> Response:
        try:
            context = await asyncio.to_thread(make_context, _site(datasette), request)
        except KakariError as error:
            status = 404 if isinstance(error, NotFoundError) else 400
            return await _render(datasette, request, "refusal", {"message": worded(error)}, status)
        return await _render(datasette, request, name, context, 400 if "error" in context else 200)

    return view


async def _sign_in(datasette: Datasette, request: Request) -> Response:
    response = Response.redirect("/", headers=dict(_HEADERS))
    if _site(datasette).reviewer.sign_in(request, response):
        return response
    message = "This link does not sign you in. Use the one that `kakari serve` printed when it last started."
    return await _render(datasette, request, "refusal", {"message": worded(message)}, 403)


def _writing(write: Write) -> View:
    """Every change to a knowledge base comes through here."""

    async def view(datasette: Datasette, request: Request) -> Response:
        if request.method != "POST":
            return _refused("Nothing was saved: a change is sent by POST.", 405, {"allow": "POST"})
        if refusal := _site(datasette).reviewer.refusal(request):
            return _refused(refusal, 403)
        try:
            form = dict(
                parse_qsl(
                    (await request.post_body()).decode(),
                    keep_blank_values=True,
                    errors="strict",
                    max_num_fields=20,
                )
            )
        except ValueError:
            return _refused("Nothing was saved: this is not a form in UTF-8.")
        return await write(datasette, request, form)

    return view


async def _save_verdict(datasette: Datasette, request: Request, form: dict[str, str]) -> Response:
    context, fault = await asyncio.to_thread(review.verdict, _site(datasette), form)
    stale = isinstance(fault, StaleVerdictError)
    answer = {"error": worded(fault)} if fault else {}
    # After any other fault the card stays as it is, with what the reviewer typed.
    if context["card"] and (stale or not fault):
        answer["card"] = await datasette.render_template("kakari/card.html", context, request)
    return Response.json(answer, 409 if stale else 400 if fault else 200)


def _answered_with(save: Callable[[Site, dict[str, str]], Context | None]) -> Write:
    """The answer is what `save` returns, or its error, as JSON."""

    async def write(datasette: Datasette, request: Request, form: dict[str, str]) -> Response:
        try:
            return Response.json(await asyncio.to_thread(save, _site(datasette), form) or {})
        except KakariError as error:
            return _refused(error)

    return write


def _stream(name: str, make_contexts: Callable[[Site, Request], Iterator[Context]]) -> View:
    """For long work: a line of JSON for each piece of HTML, as soon as it is ready."""

    async def view(datasette: Datasette, request: Request) -> AsgiStream:
        async def stream(writer: AsgiWriter) -> None:
            await request.post_body()
            reader_gone = asyncio.ensure_future(request.receive())
            contexts = make_contexts(_site(datasette), request)
            try:
                while not reader_gone.done() and (context := await asyncio.to_thread(next, contexts, None)):
                    html = await datasette.render_template(f"kakari/{name}.html", context, request)
                    await writer.write(json.dumps({"html": html}) + "\n")
            except KakariError as error:
                await writer.write(json.dumps({"error": worded(error)}) + "\n")
            finally:
                reader_gone.cancel()

        return AsgiStream(stream, headers=dict(_HEADERS), content_type="application/x-ndjson")

    return view


async def _fix(datasette: Datasette, request: Request) -> Response | AsgiStream:
    """GET proposes. POST saves one proposal."""
    view = (
        _stream("proposal", corrections.proposals)
        if request.method == "GET"
        else _writing(_answered_with(corrections.save))
    )
    return await view(datasette, request)


def _move_word(site: Site, form: dict[str, str]) -> Context:
    return {"lines": word_lists.change(site.workspace, form)}


async def _word(datasette: Datasette, request: Request) -> Response:
    """GET lists the places to which a word may be moved. POST strikes it out, moves it, or puts it back."""
    if request.method != "GET":
        return await _writing(_answered_with(_move_word))(datasette, request)

    def places() -> list[str]:
        return word_lists.destinations(
            _site(datasette).workspace.current().kb, request.args.get("from") or ""
        )

    try:
        return Response.json({"places": await asyncio.to_thread(places)}, headers=dict(_HEADERS))
    except KakariError as error:
        return _refused(error)


@hookimpl
def register_routes() -> list[tuple[str, View]]:
    return [
        (r"^/$", _page("home", browse.home)),
        *((rf"^/-/kakari/{name}$", _page(name, make_context)) for name, make_context in _PAGES.items()),
        (r"^/-/kakari/sign-in$", _sign_in),
        (r"^/-/kakari/verdict$", _writing(_save_verdict)),
        (r"^/-/kakari/effect$", _stream("effect", review.effect)),
        (r"^/-/kakari/ordering$", _stream("ordering", review.ordering)),
        (r"^/-/kakari/fix$", _fix),
        (r"^/-/kakari/word$", _word),
        (r"^/-/kakari/labels$", _writing(_answered_with(label.save))),
        (r"^/-/kakari/searching$", _stream("searching", hits.progress)),
    ]


@hookimpl
def skip_csrf(scope: Message) -> bool:
    """Our own check is stricter: see `guard`."""
    return scope["path"] in map(markup.page_url, ("verdict", "fix", "word", "labels"))


@hookimpl
async def handle_exception(datasette: Datasette, request: Request, exception: Exception) -> Response:
    if isinstance(exception, DatasetteError):
        status, message = exception.status, exception.message
        message = Markup(message).striptags() if exception.message_is_html else message
    elif isinstance(exception, Base400):
        status, message = (
            exception.status,
            "There is no such page." if str(exception) == "404" else str(exception),
        )
    else:
        traceback.print_exception(exception)
        status, message = 500, "This is a fault in Kakari. The terminal of `kakari serve` has the details."
    if request.method != "GET" or request.path.endswith(".json"):
        return Response.json({"ok": False, "error": worded(message)}, status)
    return await _render(datasette, request, "refusal", {"message": worded(message)}, status)


def _in_readers_language(app: App, datasette: Datasette) -> App:
    async def answer(scope: Message, receive: Receive, send: Send) -> None:
        header = dict(scope.get("headers", ())).get(b"accept-language", b"").decode("latin-1")
        with speaking(datasette.kakari_language or accepted_language(header) or locale_language()):
            await app(scope, receive, send)

    return answer


@hookimpl
def asgi_wrapper(datasette: Datasette) -> Callable[[App], App]:
    def wrap(app: App) -> App:
        async def with_fresh_tables(scope: Message, receive: Receive, send: Send) -> None:
            if scope.get("path", "").startswith(f"/{markup.DATABASE}"):
                try:
                    await asyncio.to_thread(_site(datasette).with_tables)
                except KakariError as error:
                    await Response.text(worded(error), status=500).asgi_send(send)
                    return
            await app(scope, receive, send)

        async def before_other_work(scope: Message, receive: Receive, send: Send) -> None:
            # The report on the ordering of a queue waits for that work, and so must not pause it.
            is_urgent = scope["type"] == "http" and scope["path"] != markup.page_url("ordering")
            with _site(datasette).harms.giving_way() if is_urgent else nullcontext():
                await with_fresh_tables(scope, receive, send)

        return _in_readers_language(guarded(with_safe_csv(before_other_work)), datasette)

    return wrap


@hookimpl
def prepare_jinja2_environment(env: Any, datasette: Datasette) -> None:
    env.globals.update(
        site=_site(datasette),
        page_url=markup.page_url,
        link=markup.link,
        has_hits_page=hits.has_hits_page,
        unthemed_reasons=trying.unthemed_reasons,
        unthemed_notes=trying.unthemed_notes,
        gist=trying.gist,
        is_about_runner_up=trying.is_about_runner_up,
        canned_queries=datasette.metadata("databases")[markup.DATABASE]["queries"],
        slot_examples=word_lists.slot_examples,
        statement_members=word_lists.statement_members,
        read_only=READ_ONLY,
        longest_note=LONGEST_NOTE,
        # These are not filters, since Jinja applies a filter to a constant only once, in one language.
        language=current_language,
        say=messages.say,
        name_of=messages.name,
        worded=worded,
        worded_metadata=messages.worded_metadata,
        script_messages=messages.script_messages,
        option_name=findings.option_name,
    )
    env.filters.update(
        dsl=markup.dsl,
        abridged=markup.abridged,
        describe=messages.describe,
        finding=findings.finding,
        term_link=markup.term_link,
        percent=markup.percent,
        as_class=write_class,
        as_term=write_term,
        kind=lambda statement: st.KINDS[type(statement)],
        svg=findings.drawing,
        thousands="{:,}".format,
    )


@hookimpl
def render_cell(value: object, column: str, table: str | None) -> Markup | None:
    """Statements are shown as they are written, and names lead to our pages and not to a bare row."""
    if isinstance(value, dict) and (column == "parent" or column.endswith("class")):
        value = value["value"]
    if not isinstance(value, str):
        return None
    if column == "text" and table != "conditions":
        return markup.dsl(markup.abridged(value))
    if column in ("id", "target"):
        return markup.link(value, "statement", id=value)
    if column == "parent" or column.endswith("class"):
        return markup.link(write_class(value), "class", name=value)
    if column == "predicate":
        return markup.link(value, "predicate", word=value)
    if column.endswith("word"):
        return markup.link(value, "search", q=value)
    return None
