"""The uses of predicates in raw text, after Kawahara, Kaji and Kurohashi (2000).

The text is parsed, and each predicate is counted together with its reliable components: those with a case
marker or は that pass over no other predicate. The counts hold words alone, and no semantic classes.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from kakari.core.bunsetsu import BunsetsuRecord
from kakari.core.cases.clauses import Clause
from kakari.core.cases.frame_matching import Component
from kakari.core.dictionary.records import WordRecord
from kakari.learn.counting.counts import Key, KeyFinder
from kakari.pipeline import Pipeline
from kakari_kb import KnowledgeBase, open_kb

_VERSION = "5"
TOPIC = "は"
_REPRESENTATIVE = re.compile(r"代表表記:([^/ ]+)/([^ ]+)")
_KINDS_OF_NOUN = {
    "人名": "person",
    "地名": "place",
    "組織名": "organisation",
    "時相名詞": "time",
    "副詞的名詞": "adverbial",
    "形式名詞": "formal",
    "名詞形態指示詞": "formal",
}
_LONGEST_COMPOUND = 5


class Filler(NamedTuple):
    """A component of a use. `case` is a surface case, or `TOPIC`.

    `noun` is the lemma of its head word, and `compound` the whole noun where that is only a suffix or one
    kanji (可能性). `kind` is "clause", "scrap", "number", "suffix", a value of `_KINDS_OF_NOUN`, or "".
    """

    case: str
    noun: str
    compound: str = ""
    kind: str = ""


class Use(NamedTuple):
    """A predicate with its components, the nearest first.

    `predicate` is the dictionary's representative spelling (掛ける), and `spelling` the text's (かける).
    `kind` is "verb", "adjective" or "copula". `voice` is "active" or "passive".
    """

    predicate: str
    spelling: str
    reading: str
    kind: str
    voice: str
    fillers: tuple[Filler, ...]

    def key(self) -> Key:
        return (*self[:5], *(field for filler in self.fillers for field in filler))

    @classmethod
    def from_key(cls, key: Key) -> Use:
        fillers = tuple(Filler(*key[start : start + 4]) for start in range(5, len(key), 4))
        return cls(key[0], key[1], key[2], key[3], key[4], fillers)


@dataclass(frozen=True)
class UseMapper:
    """Yields the key of each use. A verb is passed over in `compound_particles`, such as にかけて."""

    kb: str | None
    kb_digest: str
    compound_particles: tuple[str, ...] = ()

    @property
    def fingerprint(self) -> str:
        return f"{_VERSION} {self.kb_digest} {' '.join(self.compound_particles)}"

    def start(self) -> KeyFinder:
        collector = UseCollector(open_kb(self.kb), self.compound_particles)
        return lambda sentences: (use.key() for sentence in sentences for use in collector.uses(sentence))


class UseCollector:
    def __init__(self, kb: KnowledgeBase, compound_particles: Sequence[str]) -> None:
        self._pipeline = Pipeline(kb)
        self._compound_particles = frozenset(compound_particles)

    def uses(self, sentence: str) -> Iterator[Use]:
        structure = self._pipeline.dependencies(sentence)
        last_predicate = -1
        for clause in self._pipeline.clauses.clauses(structure) if structure else ():
            # A component that passes over another predicate may have been attached wrongly.
            components = [each for each in clause.components if last_predicate <= each.place < clause.place]
            last_predicate = clause.end
            bunsetsu = clause.bunsetsu
            if components and _shows_its_frame(bunsetsu) and not self._is_particle(clause, components[0]):
                fillers = tuple(_filler_of(each) for each in components if _is_reliable(each, bunsetsu))
                if fillers:
                    yield Use(*_names_of(bunsetsu), bunsetsu.kind, bunsetsu.features.last_voice, fillers)

    def _is_particle(self, clause: Clause, nearest: Component) -> bool:
        verb = clause.bunsetsu
        return (
            nearest.place == clause.place - 1
            and nearest.bunsetsu.marker + verb.stem in self._compound_particles
            and not any(word.inflects for word in verb.words[verb.head + 1 :])
        )


def _is_word(word: WordRecord) -> bool:
    """What the dictionary does not know is often a scrap, unless it is a loanword or a numeral."""
    return word.known or word.script == "katakana" or word.subpos == "数詞"


def _shows_its_frame(bunsetsu: BunsetsuRecord) -> bool:
    """Whether the predicate is a word, and its cases are those of its active or its passive form."""
    head, features = bunsetsu.head_word, bunsetsu.features
    if not bunsetsu.predicate or not _is_word(head):
        return False
    if features.last_voice not in ("active", "passive") or "causative" in features.voice:
        return False
    # In 部屋を明るくする the object belongs to する, not to the adjective.
    if bunsetsu.kind != "verb" and "change" in features.modality:
        return False
    if head.pos in ("動詞", "形容詞") and not bunsetsu.nominal:
        return True
    # A suffix on its own, or a lone kana, is what is left of a word that was cut wrongly.
    stem = bunsetsu.predicate_name().removesuffix("する").removesuffix("だ")
    if len(stem) == 1 and (head.conjugation or (head.script == "hiragana" and head.subpos == "普通名詞")):
        return False
    if head.pos == "接尾辞" and not head.conjugation and stem == head.surface:
        return False
    numeral = any(word.subpos == "数詞" for word in bunsetsu.words[: bunsetsu.head + 1])
    return not numeral and not (bunsetsu.kind == "verb" and head.subpos in ("形式名詞", "副詞的名詞"))


def _is_reliable(component: Component, predicate: BunsetsuRecord) -> bool:
    """The が and に of a potential or a desiderative (水が飲みたい) may stand for other cases."""
    features, noun = predicate.features, component.bunsetsu
    if not component.marked:
        return noun.tail == TOPIC and noun.kind == "noun" and not features.stative
    # Having something done (教えてもらう) moves the doer to に.
    if (features.stative or "benefit" in features.modality) and component.cases[0] in ("ガ", "ニ"):
        return False
    return noun.particle == noun.marker or noun.tail in ("には", "にも")


def _names_of(predicate: BunsetsuRecord) -> tuple[str, str, str]:
    """Its representative spelling, its name in the text, and its reading or how that begins."""
    name, head = predicate.predicate_name(), predicate.head_word
    if head.inflects and name == head.lemma and (found := _REPRESENTATIVE.search(head.lexeme.semantics)):
        return found[1], name, found[2]
    words = [word for word in predicate.words[: predicate.head + 1] if name.startswith(word.surface)]
    first = words[0] if words else head
    return name, name, name if first.script == "hiragana" else first.lexeme.reading or name


def _filler_of(component: Component) -> Filler:
    noun, head = component.bunsetsu, component.bunsetsu.head_word
    case = component.cases[0] if component.marked else TOPIC
    if noun.kind != "noun":
        return Filler(case, "", "", "clause")
    if not _is_word(head):
        return Filler(case, "", "", "scrap")
    if any(word.subpos == "数詞" for word in noun.words[max(0, noun.head - 1) : noun.head + 1]):
        return Filler(case, "" if head.subpos == "数詞" else noun.lemma, "", "number")
    kind = "suffix" if head.pos == "接尾辞" else _KINDS_OF_NOUN.get(noun.subpos, "") if head.known else ""
    bound = (kind == "suffix" or len(head.surface) == 1) and noun.stem != head.surface
    if not bound:
        return Filler(case, noun.lemma, "", kind)
    return Filler(case, noun.lemma, noun.stem if len(noun.stem) <= _LONGEST_COMPOUND else "", kind)
