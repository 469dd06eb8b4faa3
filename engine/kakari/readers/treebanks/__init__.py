"""Reading labelled corpora in KNP, CaboCha and CoNLL-U format."""

from kakari.readers.treebanks.files import LINES_JUDGED, corpus_size, is_corpus, parse_corpus, read_corpus
from kakari.readers.treebanks.labelled import CorpusError, LabelledSentence, Unit, ink_offsets

__all__ = [
    "LINES_JUDGED",
    "CorpusError",
    "LabelledSentence",
    "Unit",
    "corpus_size",
    "ink_offsets",
    "is_corpus",
    "parse_corpus",
    "read_corpus",
]
