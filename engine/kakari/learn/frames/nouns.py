"""What the thesaurus and the general frames say about the fillers of slots."""

from __future__ import annotations

from functools import lru_cache

from kakari.core.dictionary.classes import WordClasses
from kakari.learn.frames.uses import TOPIC, Filler, Use
from kakari_dsl.statements import ClassName, Slot, Word
from kakari_kb import KnowledgeBase

# The frames of this predicate hold the deep cases that need no particular sense.
ANY_PREDICATE = Word("*")
GOVERNED_CASES = ("ガ", "ヲ", "ニ", "ヘ", "ト")
# Classes below this depth are clusters, which change whenever the thesaurus is learned again.
_NAMED_DEPTH = 3
_CLASS_SETTINGS = {
    "number": "class.number",
    "person": "class.person",
    "place": "class.place",
    "organisation": "class.organisation",
}
_LONGEST_SCRAP = 2
_REMEMBERED = 1 << 16

ClassPath = tuple[str, ...]


class Nouns:
    """A noun's key is its lemma, or a class in angle brackets."""

    def __init__(self, kb: KnowledgeBase) -> None:
        self.thesaurus, self._classes = kb.thesaurus, WordClasses(kb)
        self._class_keys = {
            kind: f"<{name}>"
            for kind, setting in _CLASS_SETTINGS.items()
            for name in kb.setting(setting)[:1]
            if name in kb.thesaurus
        }
        general = [entry.statement for entry in kb.frames(ANY_PREDICATE.key)]
        slots = [slot for frame in general for slot in frame.slots]
        self.adjuncts = [slot for frame in general if frame.sense == "any" for slot in frame.slots]
        self.agent = next((slot for slot in slots if slot.role == "agent" and "ガ" in slot.cases), None)
        self._agents = _classes_in([self.agent] if self.agent else [])
        self._times = _classes_in([slot for slot in slots if "時間" in slot.cases])
        self.paths_of_key = lru_cache(_REMEMBERED)(self._paths_of_key)
        self.paths = lru_cache(_REMEMBERED)(self._paths)
        self.is_time = lru_cache(_REMEMBERED)(self._is_time)

    def _paths_of_key(self, key: str) -> tuple[ClassPath, ...]:
        paths = self._classes.meaning_of(key).paths if key else ()
        return tuple(dict.fromkeys(path[:_NAMED_DEPTH] for path in paths))

    def key(self, filler: Filler) -> str:
        """Numerals and personal names are too many to list, and all alike to a predicate."""
        if filler.kind == "person" or (filler.kind == "number" and not filler.noun):
            return self._class_keys.get(filler.kind, "")
        return filler.noun

    def _paths(self, filler: Filler) -> tuple[ClassPath, ...]:
        """The noun's places in the thesaurus, the main one first."""
        return (
            self.paths_of_key(filler.compound)
            or self.paths_of_key(self.key(filler))
            or self.paths_of_key(self._class_keys.get(filler.kind, ""))
        )

    def _is_time(self, filler: Filler) -> bool:
        return filler.kind == "time" or self._is_in(filler, self._times)

    def takes_time(self, slot: Slot) -> bool:
        return any(not self._times.isdisjoint(self.thesaurus.path(name)) for name in _classes_in([slot]))

    def is_adverbial(self, filler: Filler) -> bool:
        """Such a noun (ために, 三月に) goes with any predicate, and says nothing about its frames."""
        return filler.kind == "adverbial" or (filler.case not in ("ガ", "ヲ") and self.is_time(filler))

    def is_scrap(self, filler: Filler) -> bool:
        """One or two kana (す, こ, ほん) are mostly the rest of a word that was cut wrongly."""
        return filler.kind != "formal" and not filler.compound and is_short_kana(filler.noun)

    def active_fillers(self, use: Use) -> list[Filler]:
        """The fillers in the cases of the active voice, without those whose case is in doubt.

        A topic is the subject if it can act and the object is given. In the passive, a subject that cannot
        act is the object, and one that can may be an honoured or a suffering person.
        """
        cases = {filler.case for filler in use.fillers}
        fillers = []
        for filler in use.fillers:
            case = filler.case
            if use.voice == "passive" and case in ("ガ", TOPIC):
                case = "" if "ヲ" in cases or case == TOPIC or self.can_act(filler) else "ヲ"
            elif use.voice == "passive" and case in ("ニ", "ニヨッテ") and self.can_act(filler):
                case = ""
            elif case == TOPIC:
                case = "ガ" if "ヲ" in cases and "ガ" not in cases and self.can_act(filler) else ""
            if case:
                fillers.append(filler._replace(case=case))
        return fillers

    def can_act(self, filler: Filler) -> bool:
        return self._is_in(filler, self._agents)

    def _is_in(self, filler: Filler, classes: frozenset[str]) -> bool:
        return any(not classes.isdisjoint(path) for path in self.paths(filler)[:1])


def _classes_in(slots: list[Slot]) -> frozenset[str]:
    return frozenset(term.name for slot in slots for term, _ in slot.examples if isinstance(term, ClassName))


def is_short_kana(text: str, longest: int = _LONGEST_SCRAP) -> bool:
    return 0 < len(text) <= longest and all("ぁ" <= char <= "ゖ" for char in text)
