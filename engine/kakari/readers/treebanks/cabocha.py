"""Treebanks in CaboCha's lattice format, with the features of IPADIC, UniDic or JumanDic."""

from __future__ import annotations

import csv
import re
from collections.abc import Iterable, Iterator

from kakari.readers.juman import SENTENCE_ID, juman_word
from kakari.readers.treebanks.foreign_words import foreign_word
from kakari.readers.treebanks.labelled import CorpusError, LabelledSentence

# Some corpora have kinds of link of their own, such as Z for the end of a sentence.
CHUNK = re.compile(r"\* \d+ (-?\d+)([A-Z]+)(?: |$)")
_JUMANDIC_SIZE, _IPADIC_SIZE = 7, 9


def parse_cabocha(lines: Iterable[tuple[int, str]], name: str) -> Iterator[LabelledSentence]:
    sentence = LabelledSentence(f"{name}:1")
    words: list[tuple[int, str, list[str]]] = []
    links: list[tuple[int, str]] = []
    for number, line in lines:
        text, _, features = line.partition("\t")
        if line.rstrip() == "EOS":
            yield _filled(sentence, links, words)
            sentence, links, words = LabelledSentence(f"{name}:{number + 1}"), [], []
        elif chunk := CHUNK.match(line):
            links.append((int(chunk[1]), chunk[2] if chunk[2] in ("P", "A", "I") else "D"))
        elif links and text and features.strip() and not line.startswith("#!"):
            words.append((len(links) - 1, text, _features(features.strip())))
        elif found := SENTENCE_ID.match(line):
            sentence.id = found[1]
        elif line.strip() and not line.startswith("#"):
            raise CorpusError(
                f"{name}:{number}: {line[:40]!r} is not a bunsetsu or a word in CaboCha's format"
            )
    if links:
        raise CorpusError(f"{sentence.place}: the last sentence has no EOS; is the file cut short?")


def _features(columns: str) -> list[str]:
    """The first CaboCha had ChaSen's columns: reading, lemma, and part of speech. They get IPADIC's order."""
    first, *rest = columns.split("\t")
    if "," not in first and len(rest) > 1:
        return [rest[1].partition("-")[0], *["*"] * 5, rest[0], first, first]
    return next(csv.reader([first[:10_000]]))


def _filled(
    sentence: LabelledSentence, links: list[tuple[int, str]], words: list[tuple[int, str, list[str]]]
) -> LabelledSentence:
    """IPADIC gives an unknown word seven features too, but no fifth, which is JumanDic's lemma."""
    is_jumandic = all(len(each) == _JUMANDIC_SIZE for *_, each in words) and any(
        each[4] != "*" for *_, each in words
    )
    sentence.labels = frozenset({"coordination", "words"} if is_jumandic else {"coordination"})
    for place, text, features in words:
        for link in links[len(sentence.bunsetsu) : place + 1]:
            sentence.add_bunsetsu(*link)
        if is_jumandic:
            lemma, reading = (text if each == "*" else each for each in features[4:6])
            word = juman_word(text, reading, lemma, features[:4])
        else:
            lemmas = features[6:7] if len(features) <= _IPADIC_SIZE else features[7:8]
            word = foreign_word(text, features[0], "".join(lemmas).strip("*"))
        sentence.add_word(text, word)
    return sentence
