"""The labelled sentences in `sentences/`.

They were written for this test and are model-labelled: a language model wrote them and their labels, by the
conventions of the Kyoto corpora. No person has checked them, and nothing may be learned from them.

A line is a sentence, with spaces between its bunsetsu. A bunsetsu modifies the next unless it says otherwise:

    彼は>読む     its head is the later bunsetsu that begins with 読む
    肉と&         it is coordinated with the next (a P link); 肉と&魚 names the conjunct
    彼は>読む:ガ  it is a topic, and the ガ of its head
    書いた^ヲ     the noun that it modifies is its ヲ
"""

import re
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple

_BUNSETSU = re.compile(r"([^>&:^]+)(?:([>&])([^>&:^]*))?(?::([^>&:^]+))?(?:\^([^>&:^]+))?")


class Labelled(NamedTuple):
    """A bunsetsu. The last has the head -1, and a case that is not labelled is None."""

    text: str
    start: int
    end: int
    head: int
    coordinated: bool
    topic_case: str | None
    clause_case: str | None


def read_sentence(line):
    matches = [_BUNSETSU.fullmatch(each) for each in line.split()]
    if not all(matches):
        raise ValueError(f"a bunsetsu is badly written in: {line}")
    texts = [match[1] for match in matches]
    starts = list(accumulate(map(len, texts), initial=0))
    sentence = []
    for place, (text, link, name, topic_case, clause_case) in enumerate(match.groups() for match in matches):
        head = place + 1 if place + 1 < len(texts) else -1
        if name:
            named = [later for later in range(place + 1, len(texts)) if texts[later].startswith(name)]
            if len(named) != 1:
                raise ValueError(f"{name} names {len(named)} later bunsetsu in: {line}")
            head = named[0]
        sentence.append(
            Labelled(text, *starts[place : place + 2], head, link == "&", topic_case, clause_case)
        )
    for place, each in enumerate(sentence[:-1]):
        if any(inner.head > each.head for inner in sentence[place + 1 : each.head]):
            raise ValueError(f"the link from {each.text} crosses another in: {line}")
    return sentence


def read_sentences():
    files = sorted((Path(__file__).parent / "sentences").glob("*.txt"))
    lines = [line for file in files for line in file.read_text(encoding="utf-8").splitlines()]
    return [read_sentence(line) for line in lines if line and not line.startswith("#")]
