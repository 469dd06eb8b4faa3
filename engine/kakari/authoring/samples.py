"""The sentences on which a change is tried: a document, or a treebank."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from kakari.readers.documents import Corpus, read_corpus_texts
from kakari.readers.treebanks import LabelledSentence
from kakari.text.folding import MAX_SENTENCE_LENGTH
from kakari_dsl.errors import KakariError


class Sample(NamedTuple):
    text: str
    gold: LabelledSentence | None = None


def read_samples(
    corpus: Corpus | Path,
    encoding: str | None = None,
    progress: Callable[[int], None] | None = None,
    *,
    split: Callable[[str], Iterable[str]] | None = None,
) -> Iterator[Sample]:
    """The sentences of a file. `split` cuts a line of plain text into its sentences.

    Without it, each line is one sample of any length, for a caller that compares where two KBs end them.
    """
    corpus, empty = Corpus(corpus) if isinstance(corpus, Path) else corpus, True
    for place, passage, gold in read_corpus_texts(corpus, encoding, progress):
        for text in split(passage) if split and not gold else [passage]:
            if len(text) > MAX_SENTENCE_LENGTH and (gold or split):
                raise KakariError(
                    f"{place}: the sentence is longer than {MAX_SENTENCE_LENGTH:,} characters; split it"
                )
            if text.strip():
                empty = False
                yield Sample(text, gold)
    if empty:
        raise KakariError(f"{corpus}: there is no sentence in it")
