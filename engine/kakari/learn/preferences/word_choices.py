"""The choices among rival words that the engine would face on a labelled sentence, with the answers."""

from __future__ import annotations

from collections.abc import Sequence

from kakari.core.dictionary.lexemes import Lexeme
from kakari.core.words.asides import aside_spans, blank_out
from kakari.core.words.choosing import Rival, rivals_at
from kakari.core.words.finder import WordFinder
from kakari.core.words.lattice import Step
from kakari.learn.lexicon.usage import are_fragments
from kakari.learn.preferences.choices import Choices
from kakari.learn.preferences.gold_choices import Aligned
from kakari.learn.preferences.shapes import shapes
from kakari.readers.treebanks import LabelledSentence, ink_offsets
from kakari.text.folding import fold_with_offsets

WORD = shapes("""
extra_cost, extra_cost reach source script, extra_cost reach pos cheapest.pos, lemma subpos, surface reading
surface subpos, surface reading before.pos, surface reading before.surface, surface reading after.surface
surface reading after.pos, surface reading before.category, surface subpos before.subpos before.form
surface subpos after.subpos, lemma pos before.particle, lemma pos marked.group
lemma has.object before.surface, pos form has.object after.subpos, subpos form before.surface
subpos form after.surface, subpos source after.surface, subpos source before.surface
pos form after.lemma after.pos, subpos before.subpos after.subpos, hint before.pos before.script
hint after.pos after.script, subpos source after.hint, subpos source before.hint before.subpos
reach source script length subpos, reach source script length after.source after.script after.length
reach source length cheapest.source cheapest.length cheapest.script
reach source pos cheapest.hint cheapest.subpos, reach source script after.surface
reach script category after.category after.script
source after.script after.subpos after.length cheapest.length, conjugation cheapest.conjugation reach
pos source form before.subpos after.pos, pos source cheapest.pos cheapest.form after.subpos
subpos reading category, subpos script length category, subpos reach before2.category
surface reading extra_cost before.source, subpos after.subpos after.source, subpos reading after.conjugation
subpos reading before.reading, subpos before.subpos before2.subpos, subpos after.subpos before.particle
subpos before.form, subpos before.subpos before.script
""")


def _agreement(word: Lexeme, gold: Lexeme) -> tuple[bool, ...]:
    """How far a word of the right length is the right word. The corpora write several readings as a/b."""
    return (
        word.pos == gold.pos,
        word.lemma == gold.lemma or not gold.conjugation,
        word.reading in gold.reading.split("/"),
        word.subpos == gold.subpos,
    )


class WordChoices:
    def __init__(self, finder: WordFinder) -> None:
        self._finder = finder
        self._word = Choices("word")
        self.choices = (self._word,)

    def add(self, aligned: Aligned) -> None:
        """Follow the gold words through the lattice. Where it lacks one, its cheapest word is passed over."""
        gold = aligned.gold
        folded, offsets = fold_with_offsets(blank_out(gold.text, aside_spans(gold.text)))
        if offsets or "words" not in gold.labels:
            return
        lattice, chooser = self._finder.lattice, self._finder.chooser
        lattice.build(folded)
        ink, words = ink_offsets(gold.text), _by_start(gold)
        before: list[Step] = []
        place = lattice.next_start(0)
        while place < len(folded):
            rivals = rivals_at(lattice, place, before, chooser.most_extra_cost)
            step, wanted = rivals[0].step, words.get(ink[place])
            agreements = {
                rival: _agreement(rival.step.word.lexeme, wanted)
                for rival in rivals
                if wanted and rival.step.end == place + len(wanted.surface)
            }
            if agreements and not _lexicon_knows_better(rivals, words, ink[place]):
                right = max(agreements, key=agreements.__getitem__)
                step = right.step
                # A rival that agrees just as well is no wrong answer.
                options = [
                    each for each in rivals if each is right or agreements.get(each) != agreements[right]
                ]
                if len(options) > 1:
                    chooser.choose(lattice, before, rivals, True)
                    self._word.add(
                        [each.attributes.keys() for each in options if each.attributes],
                        options.index(right),
                        [-chooser.cost_weight * each.extra_cost for each in options],
                    )
            before.append(step)
            place = lattice.next_start(step.end)


def _lexicon_knows_better(rivals: Sequence[Rival], words: dict[int, Lexeme], start: int) -> bool:
    """Whether the corpus has two fragments here that the lexicon has as one word."""
    first, second = words.get(start), words.get(start + 1)
    whole = any(each.step.word.source == "lexicon" and len(each.step.word.surface) == 2 for each in rivals)
    return bool(whole and first and second and are_fragments(first, second))


def _by_start(gold: LabelledSentence) -> dict[int, Lexeme]:
    words = {}
    for unit in gold.bunsetsu:
        offset = unit.start
        for word in unit.words:
            words[offset] = word
            offset += len("".join(word.surface.split()))
    return words
