"""Which statements have a say in each decision. A setting may select a method without the learned ones."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from functools import partial
from typing import Any

from kakari.compile.cache import RowGroup, cached_rows
from kakari.compile.preferences import PreferenceTables
from kakari_dsl.attributes import ATTRIBUTES
from kakari_dsl.attributes.omitted import OMITTED_LABELS
from kakari_dsl.attributes.sentence_ends import OF_THE_MARKS
from kakari_dsl.attributes.sentences import CASES, COMPOUND_CASES, NO_CASE
from kakari_dsl.errors import KakariError
from kakari_dsl.statements import Preference
from kakari_kb import Entry, KnowledgeBase
from kakari_kb.sqlite.cache_folder import cache_directory

CASE_LABELS = (*CASES, NO_CASE)
# The `require`, `forbid` and `prefer word` statements of authors, all taken as if they were binding.
NAMED_WORDS = "words that an author names"
# Likewise the bundled hand-written preferences that speak for a word.
FAVOURED_WORDS = "words that the grammar favours"
# And those that ask about the second word after.
WORDS_TWO_AHEAD = "words by the second word after"
WORDS_ALONE = "words apart from their neighbours"
UNMARKED_ENDS = "sentence ends without a mark"
_HIRAGANA = frozenset(map(chr, range(ord("ぁ"), ord("ゖ") + 1)))
_OF_WORDS = list(ATTRIBUTES["word"])
_OF_THE_MARKS = {attribute.name for attribute in OF_THE_MARKS}


def compile_decisions(kb: KnowledgeBase) -> dict[str, PreferenceTables]:
    find = partial(_entry_in_force, kb)
    tables = {each: PreferenceTables(each, (), _labels_of(each), find) for each in ATTRIBUTES}
    tables |= {each: PreferenceTables("word", ()) for each in (NAMED_WORDS, FAVOURED_WORDS, WORDS_TWO_AHEAD)}
    takes_learned = dict.fromkeys(ATTRIBUTES, True) | {
        "attach": kb.choice("attach.method") != "matrix",
        "case": kb.choice("case.method") == "preferences",
        "bracket": kb.choice("compound.method") == "preferences",
    }
    # A statement hides one with the same id in a lower layer.
    above: set[str] = set()
    for rank, layer in enumerate(kb.layers):
        wanted = {each: tables[each] for each in ATTRIBUTES if takes_learned[each] or not layer.learned}
        cached = cached_rows(kb, rank, _labels_of) if layer.learned else None
        if cached is not None and not any(map(_rows_look_two_ahead, cached)):
            above |= _add_rows(kb, rank, cached, wanted, above)
            continue
        entries = [
            each for each in kb.written(rank, Preference) if not (each.id in above or kb.is_rejected(each))
        ]
        above.update(entry.id for entry in entries)
        for entry in entries:
            decision = entry.statement.decision
            if decision in wanted and not _prefers_compound_case(entry.statement):
                wanted[decision].add(entry)
            if decision == "word" and not layer.learned and (entry.statement.weight > 0 or not layer.bundled):
                tables[FAVOURED_WORDS if layer.bundled else NAMED_WORDS].add(_as_binding(entry))
            if _looks_two_ahead(decision, (each.attribute for each in entry.statement.conditions)):
                tables[WORDS_TWO_AHEAD].add(_as_binding(entry))
    if not tables["attach"].has_learned and tables["coordinate"].has_learned:
        authored = [entry for entry in kb.preferences("coordinate") if not entry.learned]
        tables["coordinate"] = PreferenceTables("coordinate", authored)
    tables[WORDS_ALONE] = tables["word"].asking_only(lambda name: "." not in name.removeprefix("cheapest."))
    # Only some statements are asked between two words that have no mark between them.
    unmarked = [entry for entry in kb.preferences("sentence_end") if speaks_without_a_mark(entry.statement)]
    tables[UNMARKED_ENDS] = PreferenceTables("sentence_end", unmarked)
    return tables


def named_initials(kb: KnowledgeBase) -> frozenset[str] | None:
    """The characters with which a word can begin that an author's statement on `word` holds of.

    None if it could be any, since one of them asks for neither a spelling nor a lemma.
    """
    initials: set[str] = set()
    for rank, layer in enumerate(kb.layers):
        for entry in () if layer.learned or layer.bundled else kb.written(rank, Preference):
            if entry.statement.decision == "word":
                asked = [each for each in entry.statement.conditions if each.values and not each.negated]
                spelled = [each for each in asked if each.attribute in ("surface", "lemma")]
                if not spelled:
                    return None
                own = {term.key[:1] for term in spelled[0].values}
                # A lemma's first kana may change, as in する and した.
                initials |= own | _HIRAGANA if spelled[0].attribute == "lemma" and own & _HIRAGANA else own
    return frozenset(initials)


def _as_binding(entry: Entry[Preference]) -> Entry[Preference]:
    return entry._replace(statement=replace(entry.statement, force="require"))


def _labels_of(decision: str) -> tuple[str, ...]:
    return {"case": CASE_LABELS, "omitted": OMITTED_LABELS}.get(decision, ())


def _looks_two_ahead(decision: str, attributes: Iterable[str]) -> bool:
    return decision == "word" and any(name.startswith("after2.") for name in attributes)


def _rows_look_two_ahead(group: RowGroup) -> bool:
    decision, _, shape, _ = group
    return _looks_two_ahead(decision, (_OF_WORDS[slot] for slot in shape))


def _add_rows(
    kb: KnowledgeBase, rank: int, cached: list[RowGroup], tables: dict[str, PreferenceTables], above: set[str]
) -> set[str]:
    """Add those of a learned layer that are in force, and return their ids."""
    ids: set[str] = set()
    for decision, file, shape, rows in cached:
        file = kb.layers[rank].prefix + file
        rows = rows.without(above)
        rows = rows.without(kb.rejected_among(rows.ids, file, rank))
        if rows.ids and decision in tables:
            ids.update(rows.ids)
            tables[decision].exact[tuple(shape)].extend(rows)
            tables[decision].has_learned = True
    return ids


def _entry_in_force(kb: KnowledgeBase, id: str) -> Entry[Any]:
    entry = kb.find(id)
    while entry and kb.is_rejected(entry):
        entry = kb.find(id, entry.layer + 1)
    if entry is None:
        raise KakariError(f"{cache_directory()}: the cache does not agree with the knowledge base; delete it")
    return entry


def _prefers_compound_case(preference: Preference) -> bool:
    """Such a statement has nothing to weigh, since a compound marker's case is given."""
    return (preference.force, preference.decision) == ("prefer", "case") and any(
        each.attribute == "case"
        and not each.negated
        and all(term.key in COMPOUND_CASES for term in each.values)
        for each in preference.conditions
        if each.values
    )


def speaks_without_a_mark(preference: Preference) -> bool:
    """A `require` or `forbid` does unless it asks for a mark; a `prefer` only if it says `not mark`."""
    conditions = preference.conditions
    if preference.force == "prefer":
        return any(each.attribute == "mark" and each.negated and not each.values for each in conditions)
    return not any(each.attribute in _OF_THE_MARKS and not each.negated for each in conditions)
