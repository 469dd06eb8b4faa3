"""Which words the lexicon takes.

The corpora's conventions decide what a word is. Where they have a string, it is taken if they usually leave
it whole. Where they do not, it is taken unless it is plainly made of words that are known already, since
they cut such compounds: 損害 + 金, ビジネス + ホテル, 飛び + 込む.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cache

from kakari.core.dictionary.entries import dictionary
from kakari.core.dictionary.lexemes import Lexeme, script_of
from kakari.learn.lexicon.jmdict import Headword
from kakari.learn.lexicon.usage import WordUsage
from kakari_dsl.attributes.parts_of_speech import resolve
from kakari_dsl.spelling import fold
from kakari_dsl.statements import WordDeclaration, problems

_LEAST_DOCUMENTS = 2
_LONGEST = 12
_NUMERALS = "〇一二三四五六七八九十百千万何数"
_GRAMMATICAL = ("助詞", "助動詞", "判定詞")
_MIMETIC = ("副詞", "サ変名詞", "ナ形容詞")
# The forms in which a verb is a part of a compound or a phrase.
_FREE_FORMS = ("基本形", "基本連用形", "タ系連用テ形", "タ形")

_AFTER_IRREALIS = ("れる", "られる", "せる", "させる", "される", "せられる", "ない", "れない")


@cache
def _entries(spelling: str) -> list[Lexeme]:
    return dictionary().lexemes(spelling)


def _has_reading(entry: Lexeme) -> bool:
    """The dictionary's automatically acquired entries repeat their kanji as their reading."""
    return script_of(entry.reading) == "hiragana"


class Lexicon:
    def __init__(self, usage: WordUsage) -> None:
        self._usage = usage
        self._taken: dict[str, list[WordDeclaration]] = {}

    def take_from_corpora(self) -> None:
        """Their words that the dictionary lacks, or lacks in that reading or part of speech."""
        for declaration in self._usage.words(_LEAST_DOCUMENTS):
            word, reading = resolve(declaration), declaration.word.reading
            # As a noun or a suffix, a lone kana would be found within every word that is spelled in kana.
            if (
                len(word.lemma) == 1
                and script_of(word.lemma) == "hiragana"
                and word.pos in ("名詞", "接尾辞")
            ):
                continue
            entries = [each for each in _entries(word.lemma) if each.lemma == word.lemma]
            alike = [each for each in entries if each.pos == word.pos]
            if any(not reading or each.reading == reading for each in alike):
                continue
            # The dictionary's verbs make their nouns without an entry.
            derived = not alike and any(
                (each.pos, each.form) == ("動詞", "基本連用形") and reading in ("", each.reading)
                for each in _entries(word.lemma)
            )
            if not (derived and len(word.lemma) > 1) and (
                entries or not self._usage.is_usually_cut(word.lemma)
            ):
                self._take(declaration)

    def take_from_jmdict(self, headwords: Iterable[Headword]) -> None:
        for headword in sorted(headwords, key=_precedence):
            declaration = headword.declaration
            if any(problems(declaration)) or (lemma := resolve(declaration).lemma) in self._taken:
                continue
            spelling = fold(declaration.word.text)
            if entries := _entries(lemma) or _entries(spelling):
                self._add_reading(declaration, [each for each in entries if each.lemma == lemma])
            elif spelling not in self._taken and self._is_word(headword, lemma):
                self._take(declaration)

    def _add_reading(self, declaration: WordDeclaration, entries: list[Lexeme]) -> None:
        if entries and declaration.word.reading and not any(map(_has_reading, entries)):
            pos = entries[0].subpos or entries[0].pos
            self._take(replace(declaration, pos=pos, conjugation=entries[0].conjugation))

    def _is_word(self, headword: Headword, lemma: str) -> bool:
        text = fold(headword.declaration.word.text)
        # 二十 is read はたち only as an age, and as a word it would hide the number.
        if all(character in _NUMERALS for character in text):
            return False
        if self._usage.whole[lemma] or self._usage.cut[lemma] > 2:
            return len(text) > 1 and not self._usage.is_usually_cut(lemma)
        if not 1 < len(text) <= _LONGEST or not text.replace("ー", "").isalpha() or text[0] in _NUMERALS:
            return False
        if _is_inflection(headword, text):
            return False
        script, marked = script_of(text), headword.common or headword.technical or headword.informal
        if script == "latin":
            return False
        if script == "hiragana":
            # A short or rare word in hiragana would mostly be found by accident.
            wanted = len(text) > 3 and (headword.common or headword.informal)
            # Nearly any row of kana can be cut into words, but a mimetic word is not made of them.
            mimetic = headword.informal and headword.declaration.pos in _MIMETIC
            return (
                wanted
                and not any(map(_is_grammatical, (text[-1:], text[-2:])))
                and (mimetic or not self._is_compound(text))
            )
        if script == "katakana":
            whole = headword.one_in_english or not self._is_compound(text)
            return whole and (len(text) > 3 or (marked and len(text) > 2))
        if len(text) == 2:
            return script == "kanji" or script_of(text[0]) == "kanji"
        return _is_lexicalised(headword, text) or not self._is_compound(text)

    def _is_compound(self, text: str) -> bool:
        """Whether it can be cut into known words, of which not all are single characters."""
        # For each length, the longest piece on a way to there.
        longest = {0: 0}
        for end in range(1, len(text) + 1):
            for start in [start for start in longest if start < end and (start, end) != (0, len(text))]:
                if self._is_piece(text[start:end]):
                    longest[end] = max(longest.get(end, 0), longest[start], end - start)
        return longest.get(len(text), 0) > 1 or (len(text) in longest and script_of(text) != "kanji")

    def _is_piece(self, piece: str) -> bool:
        if len(piece) == 1 and script_of(piece) != "kanji":
            return _is_grammatical(piece) or any(each.pos == "接頭辞" for each in _entries(piece))
        return piece in self._taken or any(
            each.form in _FREE_FORMS or each.pos != "動詞" for each in _entries(piece)
        )

    def _take(self, declaration: WordDeclaration) -> None:
        """In its shortest form: without what the reader of the statement would infer."""
        if declaration.pos == "普通名詞":
            declaration = replace(declaration, pos="名詞")
        if resolve(shorter := replace(declaration, conjugation="")) == resolve(declaration):
            declaration = shorter
        if not any(problems(declaration)):
            own = self._taken.setdefault(resolve(declaration).lemma, [])
            if not any(
                (each.word, resolve(each).pos) == (declaration.word, resolve(declaration).pos) for each in own
            ):
                own.append(declaration)

    def __iter__(self) -> Iterator[WordDeclaration]:
        """By spelling, and of one spelling the likeliest first, which wins a tie."""
        for lemma in sorted(self._taken):
            yield from self._taken[lemma]


def _precedence(headword: Headword) -> tuple[int, bool, bool, bool]:
    """The shortest go first, since they may be parts of longer ones. Of one spelling, the likeliest does."""
    size = len(headword.declaration.word.text)
    return size, not headword.common, not headword.technical, not headword.one_in_english


def _is_grammatical(text: str) -> bool:
    return any(each.pos in _GRAMMATICAL for each in _entries(text))


def _is_inflection(headword: Headword, text: str) -> bool:
    """A verb's regular passive, causative or negative (待たせる). As a word it would hide its ending."""
    stems = (text.removesuffix(ending) for ending in _AFTER_IRREALIS if text.endswith(ending))
    return bool(resolve(headword.declaration).conjugation) and any(
        (each.pos, each.form) == ("動詞", "未然形") for stem in stems for each in _entries(stem)
    )


def _is_lexicalised(headword: Headword, text: str) -> bool:
    """A noun of a verb and one kanji, such as 入れ子 or 焼き鳥, which the corpora leave whole."""
    if resolve(headword.declaration).pos != "名詞" or len(text) > 4:
        return False
    halves = ((text[:-1], text[-1]), (text[1:], text[0]))
    return any(
        script_of(kanji) == "kanji"
        and script_of(verb) == "mixed"
        and any((each.pos, each.form) == ("動詞", "基本連用形") for each in _entries(verb))
        for verb, kanji in halves
    )
