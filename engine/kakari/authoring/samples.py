"""The sentences on which a change is tried: plain text, or a labelled corpus in KNP format."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

from kakari.readers.treebanks import LINES_JUDGED, LabelledSentence, is_corpus, parse_corpus
from kakari.text.folding import MAX_SENTENCE_LENGTH
from kakari_dsl.errors import KakariError
from kakari_dsl.files import numbered, read_lines


class Sample(NamedTuple):
    text: str
    gold: LabelledSentence | None = None


def read_samples(
    path: Path,
    encoding: str | None = None,
    progress: Callable[[int], None] | None = None,
    *,
    split: Callable[[str], Iterable[str]] | None = None,
) -> Iterator[Sample]:
    """The sentences of a file. `split` cuts a line of plain text into its sentences.

    Without it, each line is one sample of any length, for a caller that compares where two KBs end them.
    """
    lines = read_lines(path, encoding, progress=progress)
    start = list(islice(lines, LINES_JUDGED))
    is_labelled = is_corpus(start)
    if is_labelled:
        labelled = parse_corpus(chain(start, lines), str(path))
        placed = ((each.place, Sample(each.text, each)) for each in labelled if each.bunsetsu)
    else:
        in_order = numbered(chain(start, lines))
        placed = (
            (f"{path}:{number}", Sample(text))
            for number, line in in_order
            for text in (split(line) if split else [line])
        )
    empty = True
    for place, sample in placed:
        if len(sample.text) > MAX_SENTENCE_LENGTH and (is_labelled or split):
            raise KakariError(
                f"{place}: the sentence is longer than {MAX_SENTENCE_LENGTH:,} characters; split it"
            )
        if sample.text.strip():
            empty = False
            yield sample
    if empty:
        raise KakariError(f"{path}: there is no sentence in it")
