"""The words of a sentence that meet conditions."""

from __future__ import annotations

from array import array
from collections.abc import Iterator

from kakari.core.analysis import Analysis
from kakari.core.dictionary.records import Token, WordRecord
from kakari.core.scoring.attributes import Attributes
from kakari.core.scoring.decisions import Decisions
from kakari.core.words.asides import aside_spans, blank_out
from kakari.core.words.choosing import Rival, WordChooser, rivals_at
from kakari.core.words.lattice import Step
from kakari.core.words.tokens import TokenizedText
from kakari.pipeline import Pipeline
from kakari.search.conditions import Conditions
from kakari.search.hits import Hit, over_rival
from kakari.text.folding import fold_with_offsets
from kakari_dsl.attributes import ATTRIBUTES
from kakari_dsl.attributes.words import RIVAL
from kakari_kb import KnowledgeBase

_OWN = len(RIVAL)
_AFTER, _AFTER2 = (list(ATTRIBUTES["word"]).index(f"{prefix}.word") for prefix in ("after", "after2"))
_NO_WORD = array("Q", [0] * _OWN)


def word_label(word: WordRecord) -> str:
    lemma = f", {word.lemma}" if word.lemma != word.surface else ""
    return f"{word.surface} ({word.fine_pos}{lemma})"


def _as_rival(token: Token, start: int) -> Rival:
    """The lattice's first node stands for what would follow it."""
    return Rival(Step(start, start + len(token.word.surface), 0, 0, token.word, None), 0)


def _attributes(rival: Rival) -> Attributes:
    assert rival.attributes is not None
    return rival.attributes


class WordMatcher:
    """The lattice is built again only if the query is about the words that lost."""

    def __init__(self, pipeline: Pipeline, conditions: Conditions) -> None:
        self._conditions, self._lattice = conditions, pipeline.words.lattice
        self._most_extra_cost = pipeline.words.chooser.most_extra_cost
        # A chooser that has no statement to weigh does nothing but give the rivals their attributes.
        empty = KnowledgeBase()
        self._describer = WordChooser(empty, Decisions(empty), pipeline.records)
        self._needs_rivals = conditions.of_any_option or conditions.asks("cheapest.", "extra_cost", "reach")
        self._looks_ahead = conditions.asks("after.", "after2.")
        # A sentence can have a hit only if it holds one of the spellings of each of these conditions.
        self._spellings = [
            each.values
            for each in conditions.tested
            if each.attribute.endswith("surface") and each.values and not each.negated
        ]

    def __call__(self, analysis: Analysis) -> Iterator[Hit]:
        conditions, tokens = self._conditions, analysis.tokenized.tokens
        if self._spellings:
            folded = fold_with_offsets(analysis.tokenized.text)[0]
            if not all(any(term.key in folded for term in terms) for terms in self._spellings):
                return
        contests = self._contests(analysis.tokenized)
        before: list[Step] = []
        options: list[list[Rival]] = []
        for token in tokens:
            won, rivals = contests.get(token.start) or (_as_rival(token, token.start), [])
            lost = [each for each in rivals if each is not won] if conditions.of_any_option else []
            # The first is taken for the cheapest, and a word that stands alone is not described.
            described = rivals if lost and len(lost) < len(rivals) else [*(lost or rivals[:1] or [won]), won]
            self._describer.choose(self._lattice, before, described, True)
            before.append(won.step)
            options.append([won, *lost])
        if self._looks_ahead:
            self._set_words_after([_attributes(own[0]) for own in options])
        for token, own in zip(tokens, options, strict=True):
            for rival in own:
                if conditions.holding(option := _attributes(rival)):
                    hit = Hit(((token.start, token.end),), word_label(token.word), conditions.values(option))
                    yield hit if rival is own[0] else over_rival(hit, word_label(rival.step.word))
                    break

    @staticmethod
    def _set_words_after(chosen: list[Attributes]) -> None:
        """The parser sees the words that would follow at the least cost. A search sees those that do."""
        rows = [*(option.keys() for option in chosen), _NO_WORD, _NO_WORD]
        for place, option in enumerate(chosen):
            row = rows[place]
            row[_AFTER : _AFTER + _OWN] = rows[place + 1][:_OWN]
            row[_AFTER2 : _AFTER2 + _OWN] = rows[place + 2][:_OWN]
            option.load(row.tolist())

    def _contests(self, tokenized: TokenizedText) -> dict[int, tuple[Rival, list[Rival]]]:
        """By the start of each token, the word that won and the dictionary's words there, cheapest first."""
        lattice = self._lattice
        if not self._needs_rivals:
            lattice.build("。")
            return {}
        folded, offsets = fold_with_offsets(blank_out(tokenized.text, aside_spans(tokenized.text)))
        lattice.build(folded)
        tokens = {token.start: token for token in tokenized.tokens}
        contests = {}
        before: list[Step] = []
        place = lattice.next_start(0)
        while place < len(folded):
            rivals = rivals_at(lattice, place, before, self._most_extra_cost)
            step = rivals[0].step
            if token := tokens.get(offsets[place] if offsets else place):
                identity = token.word.identity
                for won in rivals:
                    if won.step.word.identity == identity:
                        step = won.step
                        break
                else:
                    # An author's word, a number with its reading, or a word of another program's.
                    won = _as_rival(token, place)
                    step = next((each.step for each in rivals if each.step.end == won.step.end), step)
                contests[token.start] = won, rivals
            before.append(step)
            place = lattice.next_start(step.end)
        return contests
