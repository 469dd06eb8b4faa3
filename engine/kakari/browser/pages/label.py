"""The page that goes through the corpus, least certain first, and saves a person's corrections."""

from __future__ import annotations

from bisect import bisect_left
from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

from datasette import Request

from kakari.analyzer import Analyzer
from kakari.browser.labelling.edits import LONGEST_TAG, apply_edits, choices
from kakari.browser.labelling.expectations import tests_of
from kakari.browser.labelling.folder import SUFFIXES, LabelFolder, digest, file_name, sentence_id
from kakari.browser.labelling.knp import read_knp, write_knp
from kakari.browser.labelling.labels import Labels
from kakari.browser.pages.trying import explained
from kakari.browser.review.refusals import READ_ONLY, RefusedError, StaleVerdictError
from kakari.browser.site import Context, NotFoundError, Site, number_argument, text_argument
from kakari.browser.wording.language import current_language
from kakari.units import Decision, Sentence
from kakari_dsl.attributes import CASES
from kakari_dsl.errors import KakariError
from kakari_dsl.statements import Expectation, statement_id
from kakari_dsl.syntax.formatting import format_file
from kakari_dsl.syntax.parsing import parse

_LISTED, _A_PAGE = 5, 50
_CORRECTED_HERE = ("word", "boundary", "attach", "coordinate", "case", "omitted")


class BunsetsuRow(NamedTuple):
    """A bunsetsu. `doubt` is the least certain decision about it, unless it has been cut otherwise since."""

    start: int
    end: int
    doubt: Decision | None
    is_changed: bool


def _text_of(site: Site, id: str) -> str:
    if id not in site.label_queue:
        raise NotFoundError("The corpus has no such sentence. The server may have been started with another.")
    return site.label_queue[id]


def _labels(site: Site, analyzer: Analyzer, id: str, edits: str) -> Labels:
    """Those that are saved, or else the analysis, with the edits."""
    text = _text_of(site, id)
    if saved := site.labelled and site.labelled.read(id, "labelled"):
        labels = read_knp(saved, file_name(id, "labelled"))
    else:
        labels = Labels.of(explained(analyzer, text, current_language(), False))
    apply_edits(labels, edits, analyzer._pipeline)
    return labels


def _rows(labels: Labels, analysis: Sentence) -> list[BunsetsuRow]:
    def about(some: Labels, end: int) -> object:
        cases = {pair: case for pair, case in some.unlinked_cases().items() if pair[0] == end}
        words = [word._replace(reading=word.reading or word.text) for word in some.words_of(end)]
        return words, some.links[end], some.relation(end), cases

    rows, before = [], Labels.of(analysis)
    decisions = {(each.start, each.end): each.decisions for each in analysis.bunsetsu}
    for end in labels.ends:
        span = labels.start_of(end), end
        rated = (
            each
            for each in decisions.get(span, ())
            if each.kind in _CORRECTED_HERE and each.confidence is not None
        )
        doubt = min(rated, key=lambda each: each.confidence or 0, default=None)
        rows.append(
            BunsetsuRow(*span, doubt, span not in decisions or about(labels, end) != about(before, end))
        )
    return rows


def label(site: Site, request: Request) -> Context:
    snapshot, queue = site.workspace.current(), site.label_queue
    done = {id: kind for id, kind in (site.labelled.done() if site.labelled else {}).items() if id in queue}
    waiting = [id for id in queue if id not in done]
    context: Context = {"done": done, "counts": Counter(done.values()), "waiting": len(waiting), "shown": ""}
    if shown := text_argument(request, "show"):
        if shown not in SUFFIXES:
            raise KakariError(f"“show” cannot be {shown}. Use one of: {', '.join(SUFFIXES)}.")
        ids, start = [id for id in queue if done.get(id) == shown], number_argument(request, "from") or 0
        following = start + _A_PAGE if ids[start + _A_PAGE :] else None
        return context | {"shown": shown, "listed": ids[start : start + _A_PAGE], "following": following}
    if not (id := text_argument(request, "id") or next(iter(waiting), "")):
        return context
    labels = _labels(site, snapshot.analyzer, id, request.args.get("edits") or "")
    if (offset := number_argument(request, "word")) and offset <= len(labels.text):
        number = bisect_left(labels.word_ends, offset)
        listed, plain = choices(labels, number, snapshot.analyzer._pipeline)
        context["tagging"] = {
            "end": labels.word_ends[number],
            "listed": listed,
            "plain": plain,
            "longest": LONGEST_TAG,
        }
    return context | {
        "id": id,
        "labels": labels,
        "rows": _rows(labels, explained(snapshot.analyzer, queue[id], current_language(), False)),
        "cases": CASES,
        "content": digest(write_knp(labels, id)),
        "seen": site.labelled.version(id) if site.labelled else "",
        "file": file_name(id, done[id]) if id in done else None,
        "tests": site.labelled.read(id, "tested") if site.labelled else "",
        "listed": [each for each in waiting[: _LISTED + 1] if each != id][:_LISTED],
    }


def save(site: Site, form: Mapping[str, str]) -> Context:
    """Write the sentence `id` with its `edits` to the file of a `kind`, if its files are still as `seen`.

    `restore` gives the file's text instead, for undoing, and an empty one removes the file. Returns what is
    needed to undo this in its turn.
    """
    if (folder := site.labelled) is None:
        raise RefusedError(READ_ONLY)
    id, kind = form.get("id", ""), form.get("kind", "")
    _text_of(site, id)
    if kind not in SUFFIXES:
        raise KakariError(f"“kind” cannot be {kind[:20]}. Use one of: {', '.join(SUFFIXES)}.")
    with folder.changing():
        if form.get("seen") != folder.version(id):
            raise StaleVerdictError(
                "Nothing was saved, since this sentence was saved elsewhere in the meantime. Reload the page."
            )
        text = _restored(id, kind, form["restore"]) if "restore" in form else _new_text(site, folder, form)
        before = folder.read(id, kind)
        folder.write(id, kind, text)
        if text and kind != "skipped":
            folder.write(id, "skipped", "")
        return {"file": file_name(id, kind), "before": before, "seen": folder.version(id)}


def _new_text(site: Site, folder: LabelFolder, form: Mapping[str, str]) -> str:
    id, kind, snapshot = form["id"], form["kind"], site.workspace.current()
    if kind == "skipped":
        return f"{_text_of(site, id)}\n"
    labels = _labels(site, snapshot.analyzer, id, form.get("edits", ""))
    written = write_knp(labels, id)
    if form.get("content") != digest(written):
        raise RefusedError(
            "Nothing was saved, since the analysis has changed. Reload the page: your corrections are kept."
        )
    if kind == "labelled":
        return written
    if not (tests := tests_of(labels, snapshot.analyzer)):
        raise RefusedError("Nothing differs from the analysis, so there is no test to save.")
    new = [each for each in tests if not snapshot.kb.find(statement_id(each))]
    if not new:
        raise RefusedError("The knowledge base has these tests already.")
    before = folder.read(id, kind).rstrip("\n")
    return f"{before}\n" * bool(before) + format_file(new)


def _restored(id: str, kind: str, text: str) -> str:
    if not text:
        return ""
    if kind == "tested":
        statements = parse(text, "restore").statements
        texts = [each.text if isinstance(each, Expectation) else "" for each in statements]
    else:
        texts = [read_knp(text, "restore").text if kind == "labelled" else text]
    if any(sentence_id(each) != id for each in texts):
        raise RefusedError("Only what was saved of this sentence can be restored.")
    return text
