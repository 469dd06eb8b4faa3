"""Reading a file by the format that the user named. Readers are imported when used, for a quick start."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, islice
from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO, NamedTuple, cast

from kakari.readers.hints import with_hint
from kakari.readers.juman import read_juman
from kakari.readers.passages import Passage
from kakari.readers.plain import read_plain
from kakari_dsl.files import FileError, numbered, read_lines

if TYPE_CHECKING:
    from kakari.readers.treebanks import LabelledSentence

DOCUMENT_FORMATS = ("text", "csv", "aozora", "markdown", "srt")
_TEXT_SUFFIXES = (".txt", ".csv", ".tsv", ".md", ".srt", ".vtt")

Progress = Callable[[int], None]


@dataclass(frozen=True, slots=True)
class InputFormat:
    """`kind` is juman or one of `DOCUMENT_FORMATS`. The other fields are named as their options."""

    kind: str = "text"
    column: str | None = None
    id_column: str | None = None
    unwrap: bool = False

    @property
    def is_plain(self) -> bool:
        """Whether each line is a passage."""
        return self.kind == "text" and not self.unwrap


PLAIN_TEXT = InputFormat()


@dataclass(frozen=True, slots=True)
class Corpus:
    """A document in the given format, or else a treebank, which is known by its content."""

    path: Path
    input_format: InputFormat = PLAIN_TEXT

    def __str__(self) -> str:
        return str(self.path)

    def size(self) -> int:
        from kakari.readers.treebanks import corpus_size

        return corpus_size(self.path)


class CorpusText(NamedTuple):
    """`place` is the file and line, for messages. A sentence of a treebank has its labels in `gold`."""

    place: str
    text: str
    gold: LabelledSentence | None = None


def _report(message: str) -> None:
    print(message, file=sys.stderr)


def passages_of(lines: Iterable[str], name: str, input_format: InputFormat) -> Iterator[Passage]:
    match input_format.kind:
        case "csv":
            from kakari.readers.tables import read_table

            return read_table(lines, name, input_format.column, input_format.id_column, input_format.unwrap)
        case "aozora":
            from kakari.readers.aozora import read_aozora

            return read_aozora(lines, name)
        case "markdown":
            from kakari.readers.markdown import read_markdown

            return read_markdown(lines)
        case "srt":
            from kakari.readers.subtitles import read_subtitles

            return read_subtitles(lines, name, input_format.unwrap)
        case "juman":
            return read_juman(lines)
        case "text" if input_format.unwrap:
            from kakari.readers.wrapped import unwrapped

            return unwrapped(numbered(lines))
    return read_plain(lines)


def read_document(
    source: Path | BinaryIO,
    name: str,
    input_format: InputFormat = PLAIN_TEXT,
    encoding: str | None = None,
    progress: Progress | None = None,
) -> Iterator[Passage]:
    """The passages of a file. If it is read as plain text and is plainly none, standard error gets a hint."""
    return _hinted(_lines(source, name, input_format, encoding, progress), name, input_format)


def read_corpus_texts(
    corpus: Corpus, encoding: str | None = None, progress: Progress | None = None
) -> Iterator[CorpusText]:
    """A document's passages or a treebank's sentences. One that cannot be read is reported, and skipped."""
    from kakari.readers.treebanks import LINES_JUDGED, is_corpus, parse_corpus, read_corpus

    path, input_format, name = corpus.path, corpus.input_format, str(corpus)
    if path.is_dir():
        yield from (CorpusText(each.place, each.text, each) for each in read_corpus(path, encoding, progress))
        return
    rest = _lines(path, name, input_format, encoding, progress)
    start = list(islice(rest, LINES_JUDGED))
    lines = chain(start, rest)
    if input_format.kind == "text" and is_corpus(start):
        for each in parse_corpus(lines, name):
            yield CorpusText(each.place, each.text, each if each.bunsetsu else None)
        return
    for passage in _hinted(lines, name, input_format):
        if passage.fault:
            _report(f"{name}:{passage.line}: {passage.fault}")
        for offset, text in passage.lines():
            yield CorpusText(f"{name}:{passage.line_at(offset)}", text)


def _hinted(lines: Iterable[str], name: str, input_format: InputFormat) -> Iterator[Passage]:
    if input_format.kind == "text":
        lines = with_hint(lines, name, _report, input_format.unwrap)
    return passages_of(lines, name, input_format)


def _lines(
    source: Path | BinaryIO,
    name: str,
    input_format: InputFormat,
    encoding: str | None,
    progress: Progress | None,
) -> Iterator[str]:
    """In a table, a damaged byte spoils only its row."""
    mark_damage = input_format.kind == "csv"
    if isinstance(source, Path) and _is_zip(source):
        return _zipped_lines(source, encoding, mark_damage)
    return read_lines(source, encoding, name, progress, mark_damage)


def _is_zip(path: Path) -> bool:
    """A pipe cannot be looked into twice. A file that cannot be opened is reported when it is read."""
    try:
        if not path.is_file():
            return False
        with path.open("rb") as file:
            return file.read(4) == b"PK\x03\x04"
    except OSError:
        return False


def _zipped_lines(path: Path, encoding: str | None, mark_damage: bool) -> Iterator[str]:
    """Aozora Bunko serves each work as a zip file, with its pictures."""
    import zipfile

    try:
        with zipfile.ZipFile(path) as archive:
            names = archive.namelist()
            if "[Content_Types].xml" in names or "mimetype" in names:
                raise FileError(str(path), "this is an office document or e-book; save it as CSV or as text")
            texts = [
                each for each in names if each.lower().endswith(_TEXT_SUFFIXES) and "__MACOSX" not in each
            ]
            if len(texts) != 1:
                raise FileError(str(path), f"the archive holds {len(texts)} text files, not one; unpack it")
            with archive.open(texts[0]) as member:
                yield from read_lines(cast(BinaryIO, member), encoding, str(path), None, mark_damage)
    except (zipfile.BadZipFile, RuntimeError) as error:
        raise FileError(str(path), f"the archive cannot be unpacked: {error}") from None
