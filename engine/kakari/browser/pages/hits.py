"""The page on which the served corpus is searched, as `kakari search` does."""

from __future__ import annotations

import threading
from collections.abc import Iterator
from concurrent.futures import Future, wait
from dataclasses import dataclass, field
from functools import lru_cache

from datasette import Request

from kakari.browser.site import (
    LONGEST_DRAFT,
    SECONDS_BETWEEN_REPORTS,
    Context,
    Site,
    number_argument,
    text_argument,
)
from kakari.browser.wording.language import worded
from kakari.browser.wording.messages import name
from kakari.browser.workspace import Snapshot
from kakari.core.analysis import Analysis
from kakari.core.sentences.splitter import Cut
from kakari.pipeline import BATCH_SIZE, Pipeline
from kakari.search.hits import Hit
from kakari.search.queries import EXAMPLE, Query, can_be_searched, read_query
from kakari.search.searcher import Searcher, SearchTotals
from kakari.text.batches import batches
from kakari_dsl import statements as st
from kakari_dsl.attributes import ATTRIBUTES
from kakari_dsl.errors import KakariError

PAGE_SIZE = 100
# Each search makes a pipeline of its own, so only one runs at a time.
_SEARCHING = threading.Lock()


@dataclass(slots=True)
class Results:
    """Each hit comes after the index of its sentence. They grow until the search is `finished`."""

    query: Query
    hits: list[tuple[int, Hit]] = field(default_factory=list)
    tally: SearchTotals = field(default_factory=SearchTotals)
    finished: Future[None] = field(default_factory=Future)


@lru_cache(maxsize=2)
def _search(snapshot: Snapshot, corpus: tuple[str, ...], text: str, count_by: str) -> Results:
    """Start the search. The last results are kept, for their further pages."""
    results = Results(read_query(text, snapshot.kb, [count_by] if count_by else []))

    def work() -> None:
        try:
            with _SEARCHING:
                _fill(results, corpus)
        except Exception as error:
            results.finished.set_exception(error)
        else:
            results.finished.set_result(None)

    # Not an executor's thread, for which Ctrl-C would have to wait.
    threading.Thread(target=work, daemon=True).start()
    return results


def _fill(results: Results, corpus: tuple[str, ...]) -> None:
    pipeline, explain = Pipeline(results.query.kb), results.query.needs_explanations
    searcher = Searcher(results.query, pipeline)
    with searcher.reading:
        started = ((Analysis(pipeline.read(each, explain), explain), Cut(each)) for each in corpus)
        for batch in batches(started, BATCH_SIZE):
            for found in searcher.search(batch):
                results.hits.extend((results.tally.sentences, hit) for hit in found)
                results.tally.add(found)


def _asked(site: Site, request: Request) -> Results | None:
    text, count_by = text_argument(request, "q", LONGEST_DRAFT), text_argument(request, "by")
    return _search(site.workspace.current(), site.corpus, text, count_by) if text and site.corpus else None


def progress(site: Site, request: Request) -> Iterator[Context]:
    """How far the search is, again and again until it is finished."""
    results = _asked(site, request)
    while results and wait([results.finished], SECONDS_BETWEEN_REPORTS).not_done:
        yield {"searched": results.tally.sentences}


def _doubt(text: str) -> str:
    """It is a diagnostic's code, message and advice."""
    code, _, rest = text.partition(" ")
    message, _, advice = f"{rest} ".partition(". ")
    return f"{code} {worded(message)}{name('.')} {worded(advice.strip())}"


def corpus_hits(site: Site, request: Request) -> Context:
    # A fault is shown beside what was typed, so that none of it is lost.
    context: Context = {each: request.args.get(each) or "" for each in ("q", "by", "value")}
    context["example"] = EXAMPLE
    try:
        count_by, start = text_argument(request, "by"), number_argument(request, "from") or 0
        if (results := _asked(site, request)) is None:
            return context
        if len(site.corpus) > BATCH_SIZE and not results.finished.done():
            return context | {"searched": results.tally.sentences}
        results.finished.result()
    except KakariError as error:
        return context | {"error": error}
    query, hits = results.query, results.hits
    if count_by and "value" in request.args:
        # A value is never empty in an address, so it has a mark before it.
        hits = [each for each in hits if each[1].values == (context["value"].removeprefix("="),)]
    elif count_by:
        context["counts"] = results.tally.commonest()[start : start + PAGE_SIZE]
    total = len(results.tally.counts if "counts" in context else hits)
    return context | {
        "tally": results.tally,
        "entry": query.entry,
        "attributes": list(ATTRIBUTES[query.preference.decision]) if query.preference else [],
        "doubts": [] if results.hits else [*map(_doubt, query.doubts())],
        "hits": hits[start : start + PAGE_SIZE],
        "following": start + PAGE_SIZE if start + PAGE_SIZE < total else None,
    }


def has_hits_page(statement: st.Statement) -> bool:
    """The served corpus is cut into sentences already, so no statement on their ends applies in it."""
    ends_sentences = isinstance(statement, st.Preference) and statement.decision == "sentence_end"
    return can_be_searched(statement) and not ends_sentences
