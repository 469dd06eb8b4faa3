"""A treebank in any format, as one file or a folder of them. The content tells the format."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice, pairwise
from pathlib import Path

from kakari.readers.treebanks.cabocha import CHUNK, parse_cabocha
from kakari.readers.treebanks.conllu import WORD_LINE, parse_conllu
from kakari.readers.treebanks.knp import UNIT, parse_knp, read_word
from kakari.readers.treebanks.labelled import CorpusError, LabelledSentence
from kakari_dsl.files import EncodingError, numbered, read_lines

LINES_JUDGED = 200
_SENTENCES_JUDGED = 200
_SUFFIXES = {".knp", ".cabocha", ".conllu"}
_FORMATS = "KNP, CaboCha or CoNLL-U format"

_Parser = Callable[[Iterable[tuple[int, str]], str], Iterator[LabelledSentence]]


def _parser_for(start: Sequence[str]) -> _Parser | None:
    for before, line in pairwise(["", *filter(str.strip, start)]):
        if UNIT.match(before) and read_word(line):
            return parse_knp
        if CHUNK.match(before) and "\t" in line.strip():
            return parse_cabocha
        if line.startswith("1\t") and WORD_LINE.match(line.rstrip()):
            return parse_conllu
    return None


def is_corpus(lines: Iterable[str]) -> bool:
    """Whether a file that begins with these lines is a treebank, and not plain text or a table."""
    return _parser_for(list(islice(lines, LINES_JUDGED))) is not None


def parse_corpus(lines: Iterable[str], name: str) -> Iterator[LabelledSentence]:
    """A file whose first sentences have no case does not label cases. Likewise coordination, but in KNP."""
    rest = iter(lines)
    start = list(islice(rest, LINES_JUDGED))
    parser = _parser_for(start) or parse_knp
    sentences = parser(numbered(chain(start, rest)), name)
    first = list(islice(sentences, _SENTENCES_JUDGED))
    lacking = set()
    if not any(phrase.relations for each in first for phrase in each.phrases):
        lacking.add("cases")
    if parser is not parse_knp and not any(unit.link == "P" for each in first for unit in each.bunsetsu):
        lacking.add("coordination")
    for sentence in chain(first, sentences):
        if lacking:
            sentence.labels -= lacking
        yield sentence


def _files_of(path: Path) -> list[Path]:
    """Those in a folder and its subfolders, in the order of their names, but for the hidden ones."""
    if not path.is_dir():
        return [path]
    visible = (
        each for each in path.rglob("*") if not any(part[0] == "." for part in each.relative_to(path).parts)
    )
    return sorted(each for each in visible if each.is_file())


def corpus_size(path: Path) -> int:
    """The bytes that `read_corpus` counts its progress up to."""
    return sum(each.stat().st_size for each in _files_of(path))


def _is_treebank_file(path: Path, encoding: str | None) -> bool:
    """A folder also holds licences, lists of ids and pictures."""
    try:
        return bool(_SUFFIXES.intersection(map(str.lower, path.suffixes))) or is_corpus(
            read_lines(path, encoding)
        )
    except EncodingError:
        return False


def read_corpus(
    path: Path, encoding: str | None = None, progress: Callable[[int], None] | None = None
) -> Iterator[LabelledSentence]:
    """The sentences that have bunsetsu. `progress` gets the stored bytes read so far."""
    is_folder, empty, before = path.is_dir(), True, 0

    def advance(done: int) -> None:
        if progress:
            progress(before + done)

    for file in _files_of(path):
        if not is_folder or _is_treebank_file(file, encoding):
            for sentence in parse_corpus(read_lines(file, encoding, progress=advance), str(file)):
                if sentence.bunsetsu:
                    empty = False
                    yield sentence
                elif sentence.text:
                    raise CorpusError(
                        f"{sentence.place}: the sentence has no bunsetsu marks (BunsetuBILabel in the last "
                        "column), so its links cannot be compared with Kakari's"
                    )
        if is_folder:
            before += file.stat().st_size
            advance(0)
    if empty:
        raise CorpusError(f"{path}: no sentence in {_FORMATS} was found")
