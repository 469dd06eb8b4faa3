"""The page on which the served corpus is searched, as `kakari search` does."""

from __future__ import annotations

import threading
from dataclasses import dataclass
from functools import lru_cache

from datasette import Request

from kakari.browser.site import LONGEST_DRAFT, Context, Site, number_argument, text_argument
from kakari.browser.workspace import Snapshot
from kakari.core.analysis import Analysis
from kakari.core.sentences.splitter import Cut
from kakari.pipeline import BATCH_SIZE, Pipeline
from kakari.search.hits import Hit
from kakari.search.queries import EXAMPLE, Query, can_be_searched, read_query
from kakari.search.searcher import Searcher, Tally
from kakari.text.batches import batches
from kakari_dsl import statements as st
from kakari_dsl.attributes import ATTRIBUTES
from kakari_dsl.errors import KakariError

PAGE_SIZE = 100
# Each search makes a pipeline of its own, so only one runs at a time.
_SEARCHING = threading.Lock()


@dataclass(frozen=True, slots=True)
class Results:
    """Each hit comes after the index of its sentence."""

    query: Query
    hits: list[tuple[int, Hit]]
    tally: Tally


@lru_cache(maxsize=1)
def _search(snapshot: Snapshot, corpus: tuple[str, ...], text: str, count_by: str) -> Results:
    """The last results are kept, for their further pages."""
    query = read_query(text, snapshot.kb, [count_by] if count_by else [])
    results, pipeline, explain = Results(query, [], Tally()), Pipeline(query.kb), query.needs_explanations
    searcher = Searcher(query, pipeline)
    with searcher.reading:
        started = ((Analysis(pipeline.read(each, explain), explain), Cut(each)) for each in corpus)
        for batch in batches(started, BATCH_SIZE):
            for found in searcher.search(batch):
                results.hits.extend((results.tally.sentences, hit) for hit in found)
                results.tally.add(found)
    return results


def corpus_hits(site: Site, request: Request) -> Context:
    # A fault is shown beside what was typed, so that none of it is lost.
    context: Context = {name: request.args.get(name) or "" for name in ("q", "by", "value")}
    context["example"] = EXAMPLE
    try:
        text, count_by = text_argument(request, "q", LONGEST_DRAFT), text_argument(request, "by")
        start = number_argument(request, "from") or 0
        if not (text and site.corpus):
            return context
        with _SEARCHING:
            results = _search(site.workspace.current(), site.corpus, text, count_by)
    except KakariError as error:
        return context | {"error": str(error)}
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
        "doubts": [] if results.hits else query.doubts(),
        "hits": hits[start : start + PAGE_SIZE],
        "following": start + PAGE_SIZE if start + PAGE_SIZE < total else None,
    }


def has_hits_page(statement: st.Statement) -> bool:
    """The served corpus is cut into sentences already, so no statement on their ends applies in it."""
    ends_sentences = isinstance(statement, st.Preference) and statement.decision == "sentence_end"
    return can_be_searched(statement) and not ends_sentences
