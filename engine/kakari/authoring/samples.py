"""The sentences on which a change is tried: plain text, or a labelled corpus in KNP format."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

from kakari.formats.knp_corpus import LabelledSentence, parse_corpus
from kakari.text.morphemes import MAX_SENTENCE_LENGTH
from kakari.text.sentences import split_sentences
from kakari_dsl.errors import KakariError
from kakari_dsl.files import read_lines

_BUNSETSU_LINE = re.compile(r"\* (?:\d+ )?-?\d+[DPAI](?: |$)")
_LINES_JUDGED = 20


class Sample(NamedTuple):
    text: str
    gold: LabelledSentence | None = None


def read_samples(
    path: Path, encoding: str | None = None, progress: Callable[[int], None] | None = None
) -> Iterator[Sample]:
    lines = read_lines(path, encoding, progress=progress)
    start = list(islice(lines, _LINES_JUDGED))
    if any(map(_BUNSETSU_LINE.match, start)):
        labelled = parse_corpus(chain(start, lines), str(path))
        placed = ((each.place, Sample(each.text, each)) for each in labelled if each.bunsetsu)
    else:
        numbered = enumerate(chain(start, lines), 1)
        placed = (
            (f"{path}:{number}", Sample(text)) for number, line in numbered for text in split_sentences(line)
        )
    empty = True
    for place, sample in placed:
        if len(sample.text) > MAX_SENTENCE_LENGTH:
            raise KakariError(
                f"{place}: the sentence is longer than {MAX_SENTENCE_LENGTH:,} characters; split it"
            )
        if sample.text.strip():
            empty = False
            yield sample
    if empty:
        raise KakariError(f"{path}: there is no sentence in it")
