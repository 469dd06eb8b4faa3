"""Reading labelled corpora."""

from kakari.readers.treebanks.knp import LINES_JUDGED, is_corpus, parse_corpus, read_corpus
from kakari.readers.treebanks.labelled import CorpusError, LabelledSentence, Unit, ink_offsets

__all__ = [
    "LINES_JUDGED",
    "CorpusError",
    "LabelledSentence",
    "Unit",
    "ink_offsets",
    "is_corpus",
    "parse_corpus",
    "read_corpus",
]
