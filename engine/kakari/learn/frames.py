"""Case frames from raw text, after Kawahara, Kaji and Kurohashi (2000).

The text is parsed, and the reliable relations are counted: a noun with a case marker and no topic particle,
on the nearest predicate, in the active voice. The が and に of a potential or a desiderative (英語が話せる,
水が飲みたい) are left out, since they may stand for other cases. A light verb gets a frame for each
component that often stands next to it, and any other predicate one frame. A case seen less than 2·√mf times
is dropped, where mf is the count of the frame's most frequent case.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from math import sqrt

from kakari.core.bunsetsu import BunsetsuRecord
from kakari.core.cases.clauses import Clause
from kakari.core.cases.frame_matching import Component
from kakari.core.dictionary.records import WordRecord
from kakari.learn.counting.counts import Key, KeyFinder
from kakari.pipeline import Pipeline
from kakari_dsl.attributes import CASES
from kakari_dsl.statements import ClassName, Example, Frame, Slot, Term, Word
from kakari_kb import KnowledgeBase, open_kb

_VERSION = "4"
# These are too many to list, and all alike to a predicate, so the class in a setting stands for them.
_BY_CLASS = {"数詞": "class.number", "人名": "class.person"}
_GENERAL = "1"

Cases = defaultdict[str, Counter[str]]


@dataclass(frozen=True)
class Pruning:
    least_count: int = 6
    least_anchor_count: int = 60
    most_examples: int = 60


@dataclass(frozen=True)
class RelationMapper:
    """Yields (predicate, adjacent component, case, noun); the second is empty but for a light verb."""

    kb: str | None
    kb_digest: str

    @property
    def fingerprint(self) -> str:
        return f"{_VERSION} {self.kb_digest}"

    def start(self) -> KeyFinder:
        return _Collector(open_kb(self.kb)).relations


def _is_word(word: WordRecord) -> bool:
    """What the dictionary does not know is often a scrap, unless it is a loanword or a numeral."""
    return word.known or word.script == "katakana" or word.subpos == "数詞"


class _Collector:
    def __init__(self, kb: KnowledgeBase) -> None:
        self._pipeline = Pipeline(kb)
        self._light_verbs = frozenset(kb.setting("frame.light_verbs"))
        self._classes = {
            subpos: f"<{name}>" for subpos, key in _BY_CLASS.items() for name in kb.setting(key)[:1]
        }

    def relations(self, sentences: Sequence[str]) -> Iterator[Key]:
        for structure in filter(None, map(self._pipeline.dependencies, sentences)):
            last_predicate = -1
            for clause in self._pipeline.clauses.clauses(structure):
                features = clause.bunsetsu.features
                # A component that passes over another predicate may have been attached wrongly.
                components = [
                    each
                    for each in clause.components
                    if each.marked
                    and each.place < clause.place
                    and not (features.stative and each.cases[0] in features.slot_cases)
                    and each.bunsetsu.particle == each.bunsetsu.marker
                    and each.place >= last_predicate
                ]
                last_predicate = clause.end
                bunsetsu = clause.bunsetsu
                if components and self._shows_its_frame(bunsetsu):
                    anchor = self._anchor(clause, components[0])
                    yield from (
                        (bunsetsu.predicate_name(), anchor, each.cases[0], self._noun(each.bunsetsu))
                        for each in components
                    )

    def _shows_its_frame(self, bunsetsu: BunsetsuRecord) -> bool:
        """Whether the predicate is a word, and its cases are those of its plain, active form."""
        head = bunsetsu.head_word
        if not bunsetsu.predicate or bunsetsu.features.last_voice != "active" or not _is_word(head):
            return False
        # In 部屋を明るくする the object belongs to する, not to the adjective.
        if bunsetsu.kind != "verb" and "change" in bunsetsu.features.modality:
            return False
        if head.pos in ("動詞", "形容詞") and not bunsetsu.nominal:
            return True
        # A suffix on its own, or a lone kana, is what is left of a word that was cut wrongly.
        stem = bunsetsu.predicate_name().removesuffix("する").removesuffix("だ")
        if len(stem) == 1 and (
            head.script != "kanji" or bunsetsu.kind == "verb" or head.lexeme.hint == "漢字読み：音"
        ):
            return False
        # So is a noun in hiragana, or one that the dictionary took for a verb.
        if bunsetsu.nominal and (
            head.conjugation or (head.script == "hiragana" and head.subpos == "普通名詞")
        ):
            return False
        if head.pos == "接尾辞" and not head.conjugation and stem == head.surface:
            return False
        numeral = any(word.subpos == "数詞" for word in bunsetsu.words[: bunsetsu.head + 1])
        return not numeral and not (bunsetsu.kind == "verb" and head.subpos in ("形式名詞", "副詞的名詞"))

    def _anchor(self, clause: Clause, nearest: Component) -> str:
        light = clause.bunsetsu.predicate_name() in self._light_verbs and nearest.place == clause.place - 1
        noun = self._noun(nearest.bunsetsu) if light else ""
        return noun and f"{nearest.cases[0]} {noun}"

    def _noun(self, bunsetsu: BunsetsuRecord) -> str:
        """The key of the example that a component makes, or "" where it only counts towards its case."""
        head = bunsetsu.head_word
        if bunsetsu.kind != "noun" or not _is_word(head):
            return ""
        return (
            self._classes.get(head.subpos, bunsetsu.lemma)
            if head.known or head.subpos == "数詞"
            else bunsetsu.lemma
        )


def _term(key: str) -> Term:
    return ClassName(key[1:-1]) if key.startswith("<") else Word(key)


def _slots(cases: Cases, anchor_case: str, pruning: Pruning) -> tuple[Slot, ...]:
    totals = {case: round(nouns.total()) for case, nouns in cases.items()}
    most = max(totals.values())
    slots = []
    for case in sorted(cases, key=lambda case: (CASES.index(case) if case in CASES else len(CASES), case)):
        if totals[case] < 2 * sqrt(most):
            continue
        room = min(pruning.most_examples, round(2.5 * sqrt(totals[case])))
        ranked = sorted(((-max(1, round(count)), noun) for noun, count in cases[case].items() if noun))[:room]
        if examples := tuple(Example(_term(noun), -count) for count, noun in ranked):
            optional = case != anchor_case and 2 * totals[case] < most
            slots.append(Slot((case,), examples, optional, count=totals[case]))
    return tuple(slots)


def build_frames(counts: Iterable[tuple[Key, float]], pruning: Pruning) -> Iterator[Frame]:
    """The frames of each predicate in turn, from counts in sorted order."""
    for predicate, rows in groupby(counts, lambda row: row[0][0]):
        senses: defaultdict[str, Cases] = defaultdict(lambda: defaultdict(Counter))
        for (_, anchor, case, noun), count in rows:
            # Balanced counts are fractions, which a Counter adds up as well as whole numbers.
            senses[anchor][case][noun] += count  # type: ignore[assignment]
        general = senses.pop("", defaultdict(Counter))
        frames = []
        for anchor, cases in senses.items():
            case, _, noun = anchor.partition(" ")
            if cases[case][noun] >= pruning.least_anchor_count and not noun.startswith("<"):
                frames.append(Frame(Word(predicate), noun + case, _slots(cases, case, pruning)))
            else:
                for case, nouns in cases.items():
                    general[case].update(nouns)
        if general and max(nouns.total() for nouns in general.values()) >= pruning.least_count:
            frames.insert(0, Frame(Word(predicate), _GENERAL, _slots(general, "", pruning)))
        yield from (frame for frame in frames if frame.slots)


def file_name(frame: Frame) -> str:
    """Frames are filed by the block of code points that they begin in, so re-learning moves none."""
    return f"frames-{ord(frame.predicate.text[0]) >> 9 << 9:04x}.kkr"
