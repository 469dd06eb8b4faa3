"""Treebanks in KNP format: the Kyoto corpora in their present and older layouts, and KNP's own output."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache

from kakari.core.dictionary.lexemes import Lexeme
from kakari.readers.juman import SENTENCE_ID, juman_word, read_morpheme
from kakari.readers.treebanks.labelled import ALL_LABELS, CorpusError, LabelledSentence

UNIT = re.compile(r"([*+]) (?:\d+ )?(-?\d+)([DPAI])(?: |$)")
_RELATION = re.compile(r'<rel type="([^"]+)"[^>]*? sid="([^"]*)" (?:id|tag)="(\d+)"')
# Each argument in KNP's tags is case/flag/word/, and then these. U and E flag none within the text.
_ARGUMENTS = {
    "<述語項構造:": re.compile(r"[:;]([^:;/]+)/[CNOD]/[^;]+?/0/(\d+)/-?\d+(?=;|$)"),  # distance/phrase/entity
    "<格解析結果:": re.compile(r"[:;]([^:;/]+)/[CNOD]/[^;]+?/(\d+)/0/[^;/]*(?=;|$)"),  # phrase/distance/id
}
_PARTS_OF_SPEECH = re.compile("[^ ]*[詞辞]|特殊|未定義語")
# Comments, errors, another reading of the morpheme above, and synonyms.
_REMARKS = ("#", ";;", "@ ", "!")


@lru_cache(maxsize=100_000)
def read_word(line: str) -> tuple[str, Lexeme, bool] | None:
    """The text and lexeme of a morpheme line, and whether it is in the layout of the Kyoto Corpus 4.0.

    That has no numbers, and * for a lemma that is spelled as the word: 太郎 たろう * 名詞 人名 * *.
    """
    if morpheme := read_morpheme(line):
        return *morpheme, False
    text, *fields = line.rstrip(" \t").split(" ")
    if len(fields) != 6 or not _PARTS_OF_SPEECH.fullmatch(fields[2]):
        return None
    return text, juman_word(text, fields[0], text if fields[1] == "*" else fields[1], fields[2:]), True


def parse_knp(lines: Iterable[tuple[int, str]], name: str) -> Iterator[LabelledSentence]:
    """The parenthesised fragments that the corpora store as sentences are left out."""
    sentence, is_fragment, is_old = LabelledSentence(f"{name}:1"), False, False
    phrase_lines: list[str] = []
    for number, line in lines:
        if line.rstrip() == "EOS":
            if not is_fragment:
                yield _finished(sentence, phrase_lines, is_old)
            sentence, is_fragment, phrase_lines = LabelledSentence(f"{name}:{number + 1}"), False, []
        elif found := SENTENCE_ID.match(line):
            sentence.id, is_fragment = found[1], "括弧始:" in line
        elif (unit := UNIT.match(line)) and unit[1] == "*":
            sentence.add_bunsetsu(int(unit[2]), unit[3])
        elif unit:
            if not sentence.bunsetsu:
                raise CorpusError(f"{name}:{number}: a basic phrase (+) stands before any bunsetsu (*)")
            sentence.add_phrase(int(unit[2]), unit[3])
            phrase_lines.append(line)
        elif sentence.bunsetsu and (word := read_word(line)):
            sentence.add_word(word[0], word[1])
            is_old = word[2]
        elif line.strip() and not line.startswith(_REMARKS):
            raise CorpusError(
                f"{name}:{number}: {line[:40]!r} is not a bunsetsu, phrase or morpheme in KNP format"
            )
    if sentence.bunsetsu:
        raise CorpusError(f"{sentence.place}: the last sentence has no EOS; is the file cut short?")


def _finished(sentence: LabelledSentence, phrase_lines: list[str], is_old: bool) -> LabelledSentence:
    """Where a sentence has <rel> tags, those are the labels, and KNP's own tags are only its guesses."""
    is_annotated = any("<rel " in line for line in phrase_lines)
    for phrase, line in zip(sentence.phrases, phrase_lines, strict=True):
        if is_annotated:
            relations = _RELATION.findall(line)
            phrase.relations = [
                (kind, int(target)) for kind, within, target in relations if within == sentence.id
            ]
        else:
            phrase.relations = _analysed_cases(line)
    if not sentence.phrases:
        # Without basic phrases it is the older Kyoto layout, or else another parser's output.
        sentence.labels = ALL_LABELS - ({"phrases", "cases"} if is_old else {"phrases", "cases", "words"})
    return sentence


def _analysed_cases(line: str) -> list[tuple[str, int]]:
    for opening, argument in _ARGUMENTS.items():
        if opening in line:
            tag = line.partition(opening)[2].partition("><")[0].rstrip().removesuffix(">")
            return [(case, int(target)) for case, target in argument.findall(tag)]
    return []
