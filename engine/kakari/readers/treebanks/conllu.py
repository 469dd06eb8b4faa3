"""Treebanks in CoNLL-U whose MISC column marks the bunsetsu, as in the Japanese UD treebanks and GiNZA."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, chain
from typing import NamedTuple

from kakari.readers.treebanks.foreign_words import foreign_word
from kakari.readers.treebanks.labelled import CorpusError, LabelledSentence

WORD_LINE = re.compile(r"\d+(?:\t[^\t]+){5}\t(?:\d+|_)(?:\t[^\t]+){3}$")
# A multiword token, or an empty node.
_OTHER_LINE = re.compile(r"\d+[-.]\d+\t")
_COMMENT = re.compile(r"#\s*(sent_id|text)\s*= ?(.*)")


class _Word(NamedTuple):
    """`head` indexes the sentence's words, and is -1 for the root. `mark` is B where a bunsetsu begins."""

    form: str
    lemma: str
    pos: str
    head: int
    relation: str
    mark: str
    misc: dict[str, str]


def parse_conllu(lines: Iterable[tuple[int, str]], name: str) -> Iterator[LabelledSentence]:
    """A sentence without bunsetsu marks has its text, and no bunsetsu."""
    words: list[_Word] = []
    comments: dict[str, str] = {}
    first = 0
    for number, line in chain(lines, [(0, "")]):
        if not line.strip():
            if words:
                yield _sentence(words, comments, f"{name}:{first}")
            words, comments, first = [], {}, 0
            continue
        first = first or number
        if WORD_LINE.match(line.rstrip()):
            if int(line.partition("\t")[0]) != len(words) + 1:
                raise CorpusError(f"{name}:{number}: word {len(words) + 1} or an empty line should come here")
            words.append(_word(line.rstrip().split("\t")))
        elif comment := _COMMENT.match(line):
            comments[comment[1]] = comment[2].strip()
        elif not (line.startswith("#") or _OTHER_LINE.match(line)):
            raise CorpusError(f"{name}:{number}: {line[:40]!r} is not a word with the ten columns of CoNLL-U")


def _word(columns: Sequence[str]) -> _Word:
    _, form, lemma, upos, xpos, _, head, relation, _, rest = columns
    misc = {key: value for key, _, value in (each.partition("=") for each in rest.split("|"))}
    pos = upos if xpos.isascii() else re.split("[-,]", xpos)[0]
    mark = misc.get("BunsetuBILabel") or misc.get("BunsetsuBILabel", "") if head != "_" else ""
    return _Word(form, lemma, pos, int(head) - 1 if head != "_" else -1, relation, mark, misc)


def _sentence(words: Sequence[_Word], comments: dict[str, str], place: str) -> LabelledSentence:
    if any(word.head >= len(words) for word in words):
        raise CorpusError(f"{place}: a word's head is beyond the end of the sentence; is the file cut short?")
    sentence = LabelledSentence(place, comments.get("sent_id", ""), labels=frozenset({"coordination"}))
    if any(word.mark for word in words):
        owners = list(accumulate((word.mark == "B" for word in words[1:]), initial=0))
        links = _links(words, owners)
        for word, owner in zip(words, owners, strict=True):
            if owner == len(sentence.bunsetsu):
                sentence.add_bunsetsu(*links[owner])
            sentence.add_word(word.form, foreign_word(word.form, word.pos, word.lemma))
    spaced = "".join(word.form + " " * (word.misc.get("SpaceAfter") != "No") for word in words).rstrip()
    stated = comments.get("text", "")
    sentence.text = stated if "".join(stated.split()) == "".join(spaced.split()) else spaced
    return sentence


def _links(words: Sequence[_Word], owners: Sequence[int]) -> list[tuple[int, str]]:
    """Each bunsetsu's head and kind of link. `owners` has the bunsetsu of each word.

    UD hangs auxiliaries, fixed expressions and some conjuncts from a word on their left. Among bunsetsu the
    later one is the head, and takes over the link of the earlier.
    """
    leaving: dict[int, _Word] = {}
    for word, owner in zip(words, owners, strict=True):
        is_leaving = word.head < 0 or owners[word.head] != owner
        if is_leaving and (owner not in leaving or (word.relation != "punct" and leaving[owner].head >= 0)):
            leaving[owner] = word
    links = [(-1, "D")] * (owners[-1] + 1)
    taken_over_by: dict[int, int] = {}
    for owner, word in leaving.items():
        stated = word.misc.get("BunsetuHead", "")
        head = int(stated) if stated.isdecimal() else owners[word.head] if word.head >= 0 else -1
        kind = "P" if word.misc.get("Link") == "P" or word.relation.startswith("conj") else "D"
        if 0 <= head < owner:
            earlier = head
            while earlier in taken_over_by:
                earlier = taken_over_by[earlier]
            links[owner], links[earlier] = links[earlier], (owner, kind)
            taken_over_by[earlier] = owner
        else:
            links[owner] = head, kind
    return links
