"""Conditions, slots and settings that name a value which the analysis never gives."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cache, cached_property
from typing import Any

from kakari_dsl import statements as st
from kakari_dsl.attributes import ATTRIBUTES, CASES, Attribute
from kakari_dsl.attributes.closed_sets import BROAD_TAGS, FINE_TAGS, FORMS, MARKERS, PARTICLES, closed_set
from kakari_dsl.attributes.parts_of_speech import resolve, to_hiragana
from kakari_dsl.attributes.sentences import COMPOUND_CASES
from kakari_dsl.spelling import fold
from kakari_dsl.syntax.diagnostics import Code, Problem, near_miss
from kakari_dsl.syntax.tokens import write_class
from kakari_kb.checks.findings import Finding
from kakari_kb.model.knowledge_base import KnowledgeBase
from kakari_kb.model.layers import Entry

_KATAKANA = {code: code + 0x60 for code in range(ord("ぁ"), ord("ゖ") + 1)}
# These meanings of an ending have attributes of their own, and are no modalities.
_NO_MODALITY = {"negated": "negated", "past": "past"} | dict.fromkeys(
    ("passive", "causative", "resultative"), "voice"
)
_CLASS_LEVELS = {"category": 1, "group": 2, "subgroup": 3}
_CLASS_SETTINGS = ("class.number", "class.person", "class.place", "class.organisation")
_MOST_OFFERED = 4


class Vocabulary:
    """The closed sets of values, with what one knowledge base adds to them."""

    def __init__(self, kb: KnowledgeBase) -> None:
        self._kb = kb.with_base()

    @cached_property
    def _endings(self) -> list[st.Ending]:
        return [entry.statement for entry in self._kb.entries(st.Ending)]

    @cached_property
    def meanings(self) -> list[str]:
        return list(dict.fromkeys(meaning for ending in self._endings for meaning in ending.meanings))

    @cached_property
    def _spellings(self) -> list[str]:
        return list(dict.fromkeys(spelling for ending in self._endings for spelling in ending.spellings()))

    @cached_property
    def cases(self) -> list[str]:
        """The cases that a slot may have."""
        markers = (marker.partition("/") for marker in self._kb.setting("case.compound_markers"))
        named = ((name or marker).translate(_KATAKANA) for marker, _, name in markers)
        return list(dict.fromkeys((*CASES, *COMPOUND_CASES, *named)))

    def values(self, attribute: Attribute) -> Sequence[str]:
        """All that the attribute can have, or none if it may have any."""
        if attribute.kind == "label":
            return attribute.values
        name = attribute.name.rpartition(".")[2]
        if name == "modality":
            return [meaning for meaning in self.meanings if meaning not in _NO_MODALITY]
        if attribute.name in ("meaning", "earlier"):
            return self.meanings
        if attribute.name == "ending":
            return self._spellings
        return closed_set(name) if attribute.kind == "text" else ()

    def declares_particle(self, word: st.Word) -> bool:
        """Or a variant, of which only the dictionary knows whether it is one."""
        records = (
            each for layer in self._kb.layers for each in layer.store.records(st.WordDeclaration, word.key)
        )
        return any(record[0].standard or resolve(record[0]).pos == "助詞" for record in records)


def _advice(value: str, known: Sequence[str]) -> str:
    """The value in the other kana, or the values that contain it, or else the closest."""
    other_kana = [each for each in known if to_hiragana(each) == to_hiragana(value)]
    containing = sorted((each for each in known if len(value) > 1 and value in each), key=len)
    if offered := other_kana or containing[:_MOST_OFFERED]:
        return f"Did you mean {' or '.join(offered)}?"
    return near_miss(value, known)


def _value_fix(attribute: Attribute, value: str, known: Sequence[str]) -> str:
    prefix, dot, name = attribute.name.rpartition(".")
    if name == "pos" and value in FINE_TAGS:
        return f"That is a fine part of speech. Write: {prefix}{dot}subpos = {value}"
    if name == "subpos" and value in BROAD_TAGS:
        return (
            f"That is a broad part of speech. List its fine ones, or ask {prefix}{dot}pos where there is one."
        )
    if name == "marker" and value in PARTICLES:
        return f"That is no case particle. Write: {prefix}{dot}particle = {value}"
    if name == "modality" and value in _NO_MODALITY:
        return f"Ask {prefix}{dot}{_NO_MODALITY[value]} instead."
    return _advice(value, known) or "The editor completes the values that it can have."


def _word_fix(vocabulary: Vocabulary, attribute: Attribute, word: st.Word) -> str | None:
    """The likely fix if the attribute never has this value, or else None."""
    name = attribute.name.rpartition(".")[2]
    if known := vocabulary.values(attribute):
        if word.text in known or word.key in map(fold, known):
            return None
        if name == "particle" and vocabulary.declares_particle(word):
            return None
        return _value_fix(attribute, word.text, known)
    if attribute.kind != "text":
        return None
    if word.reading:
        return "It is compared with no reading. Leave that out, or ask an attribute that ends in .word."
    if name in ("last_char", "closer") and len(word.key) != 1:
        return "It is a single character."
    # These are open sets, but what looks like the name of a case or of a tag is never the text itself.
    if name in ("ending", "tail", "others") and word.text in CASES and to_hiragana(word.text) in MARKERS:
        return _advice(word.text, MARKERS)
    if name == "ending" and word.text.endswith(("形", "詞", "辞")) and word.text not in FORMS + FINE_TAGS:
        return _advice(word.text, FORMS + FINE_TAGS)
    return None


def _class_fix(kb: KnowledgeBase, attribute: Attribute, name: str) -> str | None:
    prefix, dot, last = attribute.name.rpartition(".")
    path, level = kb.thesaurus.path(name), _CLASS_LEVELS.get(last, 0)
    if attribute.kind != "class" or not level or 0 < len(path) <= level:
        return None
    instead = f"{attribute.name} = {write_class(path[level - 1])}, or " if path else ""
    return f"It is a class of level {level}. Write {instead}{prefix}{dot}word = {write_class(name)}"


def impossible_values(kb: KnowledgeBase, entries: Sequence[Entry[Any]]) -> Iterator[Finding]:
    vocabulary = Vocabulary(kb)

    @cache
    def in_condition(decision: str, condition: st.Condition, learned: bool) -> list[Problem]:
        attribute, problems = ATTRIBUTES[decision][condition.attribute], []
        for value in condition.values:
            if isinstance(value, st.Word):
                written, fix = value.text, _word_fix(vocabulary, attribute, value)
            else:
                # A learned weight on a class that has since moved is for its learner to mend.
                written, fix = (
                    write_class(value.name),
                    None if learned else _class_fix(kb, attribute, value.name),
                )
            if fix is not None:
                problems.append(
                    Problem(Code.IMPOSSIBLE_VALUE, f"{attribute.name} is never {written}", fix, written)
                )
        return problems

    for entry in entries:
        problems: Iterable[Problem] = ()
        match statement := entry.statement:
            case st.Preference(decision=decision, conditions=conditions):
                problems = [each for one in conditions for each in in_condition(decision, one, entry.learned)]
                problems += _given_cases(statement)
            case st.Frame(slots=slots):
                problems = _impossible_cases(vocabulary, (case for slot in slots for case in slot.cases))
            case st.Amendment(action="add", cases=cases):
                problems = _impossible_cases(vocabulary, cases)
            case st.Setting():
                problems = _impossible_settings(kb, vocabulary, statement)
        yield from (Finding(entry, problem) for problem in problems)


def _given_cases(preference: st.Preference) -> Iterator[Problem]:
    for condition in preference.conditions if preference.force == "prefer" else ():
        for value in condition.values if condition.attribute == "case" and not condition.negated else ():
            if value.key in COMPOUND_CASES:
                message = f"{value.key} is given by its marker, and never weighed"
                yield Problem(Code.IMPOSSIBLE_VALUE, message, "Use require or forbid.", value.key)


def _impossible_cases(vocabulary: Vocabulary, cases: Iterable[str]) -> Iterator[Problem]:
    for case in cases:
        if case not in vocabulary.cases:
            fix = (
                _advice(fold(case), vocabulary.cases)
                or f"The cases are {', '.join(CASES)}, and compound ones."
            )
            yield Problem(Code.IMPOSSIBLE_CASE, f"no argument has the case {case}", fix, case)


def _impossible_settings(kb: KnowledgeBase, vocabulary: Vocabulary, setting: st.Setting) -> Iterator[Problem]:
    for value in setting.values:
        if setting.name in _CLASS_SETTINGS and value not in kb.thesaurus:
            fix = f"{kb.thesaurus.near_misses(value.strip('<>'))} Here a class is named without < and >."
            yield Problem(Code.IMPOSSIBLE_VALUE, f"no class is named {value}", fix.strip(), value)
        elif setting.name == "voice.stative_modalities" and value not in vocabulary.meanings:
            fix = _advice(value, vocabulary.meanings)
            yield Problem(Code.IMPOSSIBLE_VALUE, f"no ending has the meaning {value}", fix, value)
