"""An analysis in the form of a labelled sentence, so that the two can be compared."""

from __future__ import annotations

from bisect import bisect_right
from itertools import accumulate

from kakari.core.dictionary.lexemes import Lexeme
from kakari.readers.treebanks import LabelledSentence, Unit, ink_offsets
from kakari.units import Morpheme, Sentence
from kakari_dsl.spelling import fold


def as_labelled(sentence: Sentence) -> LabelledSentence:
    """The same as reading our KNP output back would give, so that any scorer of that output agrees."""
    labelled = LabelledSentence("analysis", text=sentence.text if sentence.bunsetsu else "")
    ink = ink_offsets(sentence.text)
    # A bunsetsu's last basic phrase stands for it, as a head, a predicate and an argument.
    firsts = list(accumulate((len(each.phrases) for each in sentence.bunsetsu), initial=0))
    for place, bunsetsu in enumerate(sentence.bunsetsu):
        words = [_as_read(each) for each in bunsetsu.morphemes]
        starts = [each.start for each in bunsetsu.morphemes]
        span, own = (ink[bunsetsu.start], ink[bunsetsu.end]), range(firsts[place], firsts[place + 1])
        labelled.bunsetsu.append(Unit(bunsetsu.head, bunsetsu.link, *span, words, own))
        for phrase in bunsetsu.phrases:
            head, link = firsts[place] + phrase.head, phrase.link
            if phrase.head < 0:
                head, link = firsts[bunsetsu.head + 1] - 1, bunsetsu.link
            within = words[bisect_right(starts, phrase.start - 1) : bisect_right(starts, phrase.end - 1)]
            labelled.phrases.append(Unit(head, link, ink[phrase.start], ink[phrase.end], within))
    for predicate in sentence.predicates:
        relations = [(each.case, firsts[each.bunsetsu + 1] - 1) for each in predicate.arguments]
        labelled.phrases[firsts[predicate.bunsetsu + 1] - 1].relations = relations
    return labelled


def _as_read(word: Morpheme) -> Lexeme:
    tags = word.pos, word.subpos, word.conjugation, word.form
    return Lexeme(fold(word.text), *tags, fold(word.lemma), word.reading or word.text)
