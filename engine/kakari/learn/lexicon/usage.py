"""How labelled corpora cut and tag words."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from kakari.core.dictionary.lexemes import Lexeme
from kakari.readers.treebanks import LabelledSentence
from kakari_dsl.attributes.parts_of_speech import ENDINGS, NAMES, to_hiragana
from kakari_dsl.statements import Word, WordDeclaration

_MOST_PIECES = 4
_NOUNS = ("普通名詞", "サ変名詞")
# A sentence's id is that of its document, and then this.
_SENTENCE_NUMBER = re.compile(r"(?:-\d{1,3})+$")


def are_fragments(first: Lexeme, second: Lexeme) -> bool:
    """Whether two words are lone kanji, and neither is an affix, a numeral or a name: 石 + 仏, 当 + 院.

    Such a cut is no convention. It shows only that the annotators' dictionary lacked the word.
    """
    lone = all(len(each.surface) == 1 and each.script == "kanji" for each in (first, second))
    return lone and second.subpos in _NOUNS and (first.subpos in _NOUNS or first.pos == "連体詞")


class WordUsage:
    """`whole` and `cut` count how often a lemma was one word, and how often it was several."""

    def __init__(self, corpus: Iterable[LabelledSentence]) -> None:
        self.whole: Counter[str] = Counter()
        self.cut: Counter[str] = Counter()
        self._documents: defaultdict[WordDeclaration, set[str]] = defaultdict(set)
        for sentence in (each for each in corpus if "words" in each.labels):
            words = [word for unit in sentence.bunsetsu for word in unit.words]
            for last, word in enumerate(words):
                self.whole[word.lemma] += 1
                for first in range(max(0, last + 1 - _MOST_PIECES), last):
                    if not (first == last - 1 and are_fragments(words[first], word)):
                        self.cut["".join(each.surface for each in words[first:last]) + word.lemma] += 1
                if declaration := _declaration(word):
                    self._documents[declaration].add(_SENTENCE_NUMBER.sub("", sentence.id) or sentence.place)

    def is_usually_cut(self, lemma: str) -> bool:
        return self.cut[lemma] > self.whole[lemma]

    def words(self, least_documents: int) -> Iterator[WordDeclaration]:
        """Those of so many documents, the most widespread first."""
        for declaration, documents in sorted(self._documents.items(), key=lambda item: -len(item[1])):
            if len(documents) >= least_documents:
                yield declaration


def _declaration(word: Lexeme) -> WordDeclaration | None:
    """None for a word that cannot be declared, and for numerals and marks, which need no entry."""
    pos = word.subpos or word.pos
    if pos not in NAMES or word.pos == "特殊" or pos == "数詞" or (word.conjugation not in ("", *ENDINGS)):
        return None
    # The corpora write several readings as a/b, and repeat the spelling where they give none.
    reading = to_hiragana(word.reading.partition("/")[0])
    if word.conjugation:
        stem = word.lemma.removesuffix(ENDINGS[word.conjugation])
        if not word.surface.startswith(stem):
            return None
        reading = reading.removesuffix(word.surface[len(stem) :]) + ENDINGS[word.conjugation]
    text = word.lemma if word.conjugation else word.surface
    is_kana = all("ぁ" <= character <= "ゖ" or character == "ー" for character in reading)
    return WordDeclaration(
        Word(text, reading if is_kana and reading != to_hiragana(text) else ""), pos, word.conjugation
    )
