"""How common each word is, and the phrases that a class's members and a frame's examples cover."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from kakari.core.analysis import Analysis
from kakari.core.bunsetsu import BunsetsuRecord
from kakari.units import Sentence
from kakari_dsl import statements as st
from kakari_dsl.spelling import fold
from kakari_kb import Entry, Thesaurus

_PHRASES_KEPT, _WORDS_SHOWN, _WORDS_KEPT = 2, 8, 16
_WORDS_PLACED = 20_000


class Excerpt(NamedTuple):
    """The bunsetsu at `place`, between those that it is linked to."""

    sentence: str
    place: int
    before: str
    own: str
    after: str


class Covered(NamedTuple):
    """A member or an example, and how many phrases it covers. An example has the `cases` of its slot."""

    term: st.Term
    total: int
    phrases: list[Excerpt]
    cases: tuple[str, ...] = ()


def spelling(key: str) -> str:
    """A word's key without its reading."""
    return key.partition("/")[0]


def head_names(bunsetsu: BunsetsuRecord) -> set[str]:
    """The spellings under which a class may list its head word or its compound."""
    return {bunsetsu.stem, *map(spelling, bunsetsu.head_word.lexeme.names)}


def _phrase(sentence: Sentence, place: int, other: int) -> Excerpt:
    own = sentence.bunsetsu[place].text.strip()
    linked = sentence.bunsetsu[other].text.strip() if other >= 0 else ""
    gap = "…" if linked and abs(other - place) > 1 else ""
    before, after = ("", gap + linked) if other > place else (linked + gap, "")
    return Excerpt(sentence.text, place, before, own, after)


class Usage:
    def __init__(self) -> None:
        self._words: Counter[str] = Counter()
        self._word_phrases: dict[str, list[Excerpt]] = defaultdict(list)
        # By a frame's id and file, and then by the number of the slot and the key of the example.
        self._examples: dict[tuple[str, str], Counter[tuple[int, str]]] = defaultdict(Counter)
        self._example_phrases: dict[tuple[str, str, int, str], list[Excerpt]] = defaultdict(list)
        self._commonest: dict[str, list[str]] = {}

    def add(self, analysis: Analysis, sentence: Sentence) -> None:
        for place, record in enumerate(analysis.bunsetsu):
            for name in head_names(record) if record.nominal else ():
                self._words[name] += 1
                if len(kept := self._word_phrases[name]) < _PHRASES_KEPT:
                    kept.append(_phrase(sentence, place, sentence.bunsetsu[place].head))
        for structure in analysis.structures:
            for match in structure.matches[:1]:
                if not (fillings := [each for each in match.fillings if each.example]):
                    continue
                frame = match.frame.entry
                for filling in fillings:
                    self._examples[frame.id, frame.file][filling.slot, filling.example] += 1
                    kept = self._example_phrases[frame.id, frame.file, filling.slot, filling.example]
                    if len(kept) < _PHRASES_KEPT:
                        kept.append(_phrase(sentence, filling.place, structure.clause.place))

    def place_words(self, thesaurus: Thesaurus, elsewhere: Mapping[str, int]) -> None:
        """Find each class's commonest words: by the corpus, and among equals by the counts `elsewhere`."""
        words = sorted({*self._words, *elsewhere}, key=lambda w: (-self._words[w], -elsewhere.get(w, 0), w))
        for word in words[:_WORDS_PLACED]:
            for name in _classes_above(word, thesaurus):
                if len(kept := self._commonest.setdefault(name, [])) < _WORDS_KEPT:
                    kept.append(word)

    def commonest(self, name: str, thesaurus: Thesaurus, others: Iterable[str] = ()) -> list[str]:
        """Of the words that are in or below the class now. `others` fill the list up."""
        still = (word for word in self._commonest.get(name, ()) if name in _classes_above(word, thesaurus))
        return list(dict.fromkeys([*still, *others]))[:_WORDS_SHOWN]

    def members(self, members: Iterable[st.Term]) -> list[Covered]:
        """Those that head a bunsetsu of the corpus, commonest first."""
        names = {fold(each.text): each for each in members if isinstance(each, st.Word)}
        found = (
            Covered(word, self._words[name], self._word_phrases[name])
            for name, word in names.items()
            if name in self._words
        )
        return sorted(found, key=lambda each: -each.total)

    def examples(self, entry: Entry[st.Frame]) -> list[Covered]:
        """The examples that an argument in the corpus was most like, commonest first."""
        return sorted(self._covering(entry), key=lambda each: -each.total)

    def _covering(self, entry: Entry[st.Frame]) -> Iterator[Covered]:
        counts = self._examples.get((entry.id, entry.file), Counter())
        for number, slot in enumerate(entry.statement.slots):
            for term, _ in slot.examples:
                if total := counts[number, term.key]:
                    phrases = self._example_phrases[entry.id, entry.file, number, term.key]
                    yield Covered(term, total, phrases, slot.cases)


def _classes_above(word: str, thesaurus: Thesaurus) -> set[str]:
    """By its main class alone, or 島 would be among the commonest people, being a surname too."""
    return {name for own in thesaurus.classes_of(word)[:1] for name in thesaurus.path(own)}
