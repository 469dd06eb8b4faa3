"""The pages for looking things up. Each function gives the context of the template of its name."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from datasette import Request

from kakari.browser.pages import search as searching
from kakari.browser.pages.review import unsettled
from kakari.browser.review.cards import Review, typical_words
from kakari.browser.review.word_lists import class_members
from kakari.browser.site import Context, NotFoundError, Site, number_argument, text_argument
from kakari_dsl import statements as st
from kakari_dsl.spelling import fold
from kakari_kb import Thesaurus
from kakari_kb.sqlite.tables import DETAIL_TABLES

# The kinds that people look at most are listed first.
_FIRST_KINDS: tuple[type[st.Statement], ...] = (
    st.Rule,
    st.Frame,
    st.ClassDeclaration,
    st.Template,
    st.Collocation,
    st.Relation,
    st.Preference,
    st.WordDeclaration,
    st.Split,
    st.Ending,
    st.Counter,
)
TABLE_OF_KIND = {kind.KIND: DETAIL_TABLES[kind] for kind in (*_FIRST_KINDS, *st.KINDS)}
_MEMBERS_A_PAGE = 1_000


class Branch(NamedTuple):
    """A class in the tree. Its `size` and its commonest `words` include those of the classes below it."""

    name: str
    size: int
    words: Sequence[str]
    unfolds: bool


def home(site: Site, request: Request) -> Context:
    kb = site.with_tables().kb
    rows = site.database.query("SELECT layer, kind, count(*) FROM statements GROUP BY layer, kind")
    counts = {(layer, kind): count for layer, kind, count in rows}
    verdicts = Review(site.workspace)
    states = verdicts.states()
    return {
        "kb": kb,
        "layers": kb.layers,
        "counts": counts,
        "kinds": {
            kind: table for kind, table in TABLE_OF_KIND.items() if any(row[1] == kind for row in rows)
        },
        "top_classes": kb.thesaurus.children(None),
        "reviewed": Counter(states.values()),
        "unsettled": unsettled(verdicts, states),
    }


def _paging(request: Request) -> tuple[str | None, int]:
    return text_argument(request, "kind") or None, number_argument(request, "from") or 0


def search(site: Site, request: Request) -> Context:
    kb, query = site.with_tables().kb, text_argument(request, "q")
    if not query:
        return {"query": ""}
    kind, start = _paging(request)
    word = query.strip("<>＜＞〈〉") or query
    return {
        "query": query,
        "word": word,
        "thesaurus": kb.thesaurus,
        "by_id": kb.with_base().find(query),
        "names": None if kind else searching.names_like(site.database, kb.thesaurus, word),
        "groups": searching.naming_word(site.database, word, kind, start),
        "kind": kind,
        "start": start,
    }


def _class_name(thesaurus: Thesaurus, request: Request) -> str:
    name = text_argument(request, "name", 1_000) or st.ROOT.name
    if name != st.ROOT.name and name not in thesaurus:
        raise NotFoundError(f"There is no class <{name}>. {thesaurus.near_misses(name)}")
    return name


def _branches(site: Site, thesaurus: Thesaurus, name: str) -> list[Branch]:
    sizes = Counter[str]()
    for each, count in site.database.query("SELECT class, count(*) FROM members GROUP BY class"):
        sizes.update(dict.fromkeys(thesaurus.path(each), count))
    return [
        Branch(
            child,
            sizes[child],
            site.survey.usage.commonest(child, thesaurus) or typical_words(child, thesaurus),
            bool(thesaurus.children(child)),
        )
        for child in thesaurus.children(name)
    ]


def branches(site: Site, request: Request) -> Context:
    """The part of the tree of classes that comes into view when one class is unfolded."""
    thesaurus = site.with_tables().kb.thesaurus
    return {"branches": _branches(site, thesaurus, _class_name(thesaurus, request))}


def semantic_class(site: Site, request: Request) -> Context:
    kb = site.with_tables().kb
    thesaurus = kb.thesaurus
    name = _class_name(thesaurus, request)
    kind, start = _paging(request)
    members = class_members(kb, name)
    return {
        "name": name,
        "thesaurus": thesaurus,
        "branches": _branches(site, thesaurus, name),
        "covered": site.survey.usage.members(word.term for word in members.words if word.mark != "dropped"),
        "members": members._replace(words=[] if kind else members.words[start : start + _MEMBERS_A_PAGE]),
        "member_count": len(members.words),
        "declarations": thesaurus.declarations(name),
        "groups": searching.naming_class(site.database, name, kind, start if kind else 0),
        "kind": kind,
        "start": start,
    }


def predicate(site: Site, request: Request) -> Context:
    kb, word = site.with_tables().kb, text_argument(request, "word")
    rows = site.database.query(
        "SELECT DISTINCT predicate, reading FROM frames WHERE predicate IN (?, ?)", [word, fold(word)]
    )
    if not rows:
        raise NotFoundError(f"No frame has the predicate {word}. Search for it in its dictionary form.")
    frames = []
    for key in dict.fromkeys(st.Word(text, reading or "").key for text, reading in rows):
        in_force = {(entry.id, entry.layer) for entry in kb.frames(key)}
        drops = [each for each in kb.entries(st.Amendment) if each.statement.subject.key == key]
        dropped = {each.statement.sense for each in drops if not each.statement.terms}
        for entry in kb.written_frames(key):
            lost = "dropped" if dropped & {None, entry.statement.sense} else "hidden"
            status = "active" if (entry.id, entry.layer) in in_force else lost
            frames.append((entry, "rejected" if kb.is_rejected(entry) else status))
    return {"word": word, "frames": frames, "kb": kb}
