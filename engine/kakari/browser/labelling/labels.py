"""One sentence's words, bunsetsu, heads and cases, while a person corrects them.

A bunsetsu is named by the offset at which it ends, which a cut elsewhere does not change. A correction
touches only what it must, and nothing is analysed again, so what has been checked stays as it was.
"""

from __future__ import annotations

from bisect import bisect_left
from dataclasses import dataclass, field
from itertools import accumulate, pairwise
from typing import Literal, NamedTuple

from kakari.units import Argument, Bunsetsu, Morpheme, Predicate, Sentence
from kakari.units.morpheme import WordForm
from kakari_dsl.attributes import CASES
from kakari_dsl.attributes.parts_of_speech import to_hiragana
from kakari_dsl.spelling import fold

COORDINATION = "P"
_ROOT = 0
_CASE_OF_PARTICLE = {to_hiragana(case): case for case in CASES}
_FUNCTION_WORDS = ("助詞", "助動詞", "判定詞", "接尾辞", "特殊")


class LabelledWord(NamedTuple):
    text: str
    lemma: str
    reading: str
    pos: str
    subpos: str = ""
    conjugation: str = ""
    form: str = ""


class LabelledLink(NamedTuple):
    head: int
    link: Literal["D", "P"] = "D"


@dataclass(slots=True)
class Labels:
    """`links` are those of the bunsetsu, and `inner` those of the basic phrases that end no bunsetsu.

    `cases` are by predicate and argument. `retagged` are the ends of the words whose tags a person gave.
    """

    words: list[LabelledWord]
    links: dict[int, LabelledLink]
    inner: dict[int, LabelledLink]
    cases: dict[tuple[int, int], str]
    retagged: set[int] = field(default_factory=set)

    @classmethod
    def of(cls, sentence: Sentence) -> Labels:
        bunsetsu = sentence.bunsetsu
        return cls(
            [
                LabelledWord(
                    word.text, word.lemma, word.reading, word.pos, word.subpos, word.conjugation, word.form
                )
                for each in bunsetsu
                for word in each.morphemes
            ],
            {
                each.end: LabelledLink(bunsetsu[each.head].end if each.head >= 0 else _ROOT, each.link)
                for each in bunsetsu
            },
            {
                phrase.end: LabelledLink(each.phrases[phrase.head].end, phrase.link)
                for each in bunsetsu
                for phrase in each.phrases[:-1]
            },
            {
                (bunsetsu[predicate.bunsetsu].end, bunsetsu[argument.bunsetsu].end): argument.case
                for predicate in sentence.predicates
                for argument in predicate.arguments
            },
        )

    @property
    def text(self) -> str:
        return "".join(word.text for word in self.words)

    @property
    def ends(self) -> list[int]:
        return sorted(self.links)

    @property
    def word_ends(self) -> list[int]:
        return list(accumulate(len(word.text) for word in self.words))

    def start_of(self, end: int) -> int:
        return max((each for each in self.links if each < end), default=0)

    def end_after(self, offset: int) -> int:
        return min(each for each in self.links if each > offset)

    def words_of(self, end: int) -> list[LabelledWord]:
        ends = self.word_ends
        return self.words[bisect_left(ends, self.start_of(end) + 1) : bisect_left(ends, end) + 1]

    def has_crossing_links(self) -> bool:
        links = self.links.items()
        return any(end < other < own.head < theirs.head for end, own in links for other, theirs in links)

    def is_predicate(self, end: int) -> bool:
        has_arguments = any(predicate == end for predicate, _ in self.cases)
        return has_arguments or any(word.conjugation for word in self.words_of(end))

    def _unpunctuated(self, end: int) -> list[LabelledWord]:
        words = self.words_of(end)
        return [word for word in words if word.pos != "特殊"] or words

    def linked_pair(self, end: int) -> tuple[int, int]:
        """The predicate and the argument that a link joins. A clause comes before its noun."""
        head = self.links[end].head
        if (head, end) in self.cases or head == _ROOT:
            return head, end
        modifies_noun = (
            self._unpunctuated(end)[-1].conjugation and not self._unpunctuated(head)[0].conjugation
        )
        return (end, head) if modifies_noun or (end, head) in self.cases else (head, end)

    def relation(self, end: int) -> str:
        """COORDINATION, the case along the link, or ""."""
        return COORDINATION if self.links[end].link == "P" else self.cases.get(self.linked_pair(end), "")

    def unlinked_cases(self) -> dict[tuple[int, int], str]:
        """Those that no `relation` shows: of shared and omitted arguments, and of conjuncts."""
        shown = {self.linked_pair(end) for end, own in self.links.items() if own.link == "D"}
        return {pair: case for pair, case in sorted(self.cases.items()) if pair not in shown}

    def set_case(self, predicate: int, argument: int, case: str) -> None:
        self.cases.pop((predicate, argument), None)
        if case:
            self.cases[predicate, argument] = case

    def set_relation(self, end: int, relation: str) -> None:
        self.set_case(*self.linked_pair(end), "" if relation == COORDINATION else relation)
        self.links[end] = self.links[end]._replace(link="P" if relation == COORDINATION else "D")

    def set_head(self, end: int, head: int) -> None:
        """The case goes along if the new head can take it. A case particle supplies one that is missing."""
        was_predicate = self.linked_pair(end)[0] == end
        case = self.cases.pop(self.linked_pair(end), "")
        self.links[end] = self.links[end]._replace(head=head)
        predicate, argument = self.linked_pair(end)
        if was_predicate != (predicate == end):
            case = ""
        if not case and (last := self._unpunctuated(end)[-1]).subpos == "格助詞":
            case = _CASE_OF_PARTICLE.get(last.text, "")
        if case and self.links[end].link == "D" and self.is_predicate(predicate):
            self.cases.setdefault((predicate, argument), case)

    def cut_bunsetsu(self, offset: int) -> None:
        """At the end of a word. The first part depends on the second, which keeps the links of the whole."""
        end = self.end_after(offset)
        self.links[offset] = self.inner.pop(offset, LabelledLink(end))._replace(head=end)
        self.set_head(offset, end)

    def join_bunsetsu(self, offset: int) -> None:
        """The whole has the link of the second part, and the dependents and arguments of both."""
        end = self.end_after(offset)
        self.cases.pop(self.linked_pair(offset), None)
        if self.words_of(end)[0].pos not in _FUNCTION_WORDS and self.words_of(offset)[-1].pos != "接頭辞":
            self.inner[offset] = self.links[offset]._replace(head=end)
        del self.links[offset]
        self.links = {
            each: own._replace(head=end) if own.head == offset else own for each, own in self.links.items()
        }
        for predicate, argument in [pair for pair in self.cases if offset in pair]:
            moved = (end, argument) if predicate == offset else (predicate, end)
            case = self.cases.pop((predicate, argument))
            if moved != (end, end):
                self.cases.setdefault(moved, case)

    def as_sentence(self) -> Sentence:
        """As much of one as a drawing and a test need."""
        ends, text = self.ends, self.text
        bunsetsu, places = [], {end: place for place, end in enumerate(ends)}
        for start, end in pairwise([0, *ends]):
            words, own = self.words_of(end), self.links[end]
            starts = accumulate((len(word.text) for word in words), initial=start)
            morphemes = tuple(
                Morpheme(word.text, at, WordForm(*word)) for word, at in zip(words, starts, strict=False)
            )
            bunsetsu.append(
                Bunsetsu(text[start:end], start, end, places.get(own.head, -1), own.link, morphemes, 0, ())
            )
        arguments: dict[int, list[Argument]] = {}
        for (predicate, argument), case in sorted(self.cases.items()):
            # The drawing would put the case of any later noun on the predicate's own arc.
            if argument < predicate or self.links[predicate].head == argument:
                arguments.setdefault(places[predicate], []).append(Argument(places[argument], case))
        predicates = (
            Predicate(place, fold(bunsetsu[place].text), None, tuple(own)) for place, own in arguments.items()
        )
        return Sentence(text, tuple(bunsetsu), tuple(predicates))
