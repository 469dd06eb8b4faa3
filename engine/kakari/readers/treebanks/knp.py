"""Reading a labelled corpus in KNP format."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from pathlib import Path

from kakari.core.dictionary.lexemes import Lexeme
from kakari.readers.juman import read_morpheme
from kakari.readers.treebanks.labelled import CorpusError, LabelledSentence, Unit
from kakari_dsl.files import read_lines

LINES_JUDGED = 20
_UNIT = re.compile(r"([*+]) (?:\d+ )?(-?\d+)([DPAI])(?: |$)")
_RELATION = re.compile(r'<rel type="([^"]+)"[^>]*? sid="([^"]*)" id="(\d+)"')


def is_corpus(lines: Iterable[str]) -> bool:
    """Whether a file that begins with these lines is in KNP format, and not plain text or a table."""
    return any(line.startswith("* ") and _UNIT.match(line) for line in islice(lines, LINES_JUDGED))


def read_corpus(
    path: Path, encoding: str | None = None, progress: Callable[[int], None] | None = None
) -> Iterator[LabelledSentence]:
    """The sentences of a file, without the parenthesised fragments that it stores as sentences."""
    empty = True
    for sentence in parse_corpus(read_lines(path, encoding, progress=progress), str(path)):
        if sentence.bunsetsu:
            empty = False
            yield sentence
    if empty:
        raise CorpusError(f"{path}: no sentence in KNP format was found")


def parse_corpus(lines: Iterable[str], name: str) -> Iterator[LabelledSentence]:
    sentence, fragment, offset = LabelledSentence(f"{name}:1"), False, 0
    known: dict[str, tuple[str, Lexeme] | None] = {}
    for number, line in enumerate(lines, 1):
        if line.rstrip() == "EOS":
            if not fragment:
                yield sentence
            sentence, fragment, offset = LabelledSentence(f"{name}:{number + 1}"), False, 0
        elif line.startswith("# S-ID:"):
            sentence.id, fragment = line.split()[1].removeprefix("S-ID:"), "括弧始:" in line
        elif unit := _UNIT.match(line):
            if unit[1] == "+" and not sentence.bunsetsu:
                raise CorpusError(f"{name}:{number}: a basic phrase (+) stands before any bunsetsu (*)")
            _open_unit(sentence, unit, offset)
        elif sentence.bunsetsu and (
            morpheme := known.get(line) or known.setdefault(line, read_morpheme(line))
        ):
            sentence.text += morpheme[0]
            offset += len("".join(morpheme[0].split()))
            for open_unit in sentence.bunsetsu[-1:] + sentence.phrases[-1:]:
                open_unit.words.append(morpheme[1])
                open_unit.end = offset
        elif line.strip() and not line.startswith("#"):
            raise CorpusError(
                f"{name}:{number}: {line[:40]!r} is not a bunsetsu, phrase or morpheme in KNP format"
            )
    if sentence.bunsetsu:
        raise CorpusError(f"{sentence.place}: the last sentence has no EOS; is the file cut short?")


def _open_unit(sentence: LabelledSentence, found: re.Match[str], offset: int) -> None:
    unit = Unit(int(found[2]), found[3], offset, offset)
    if found[1] == "*":
        unit.phrases = range(len(sentence.phrases), len(sentence.phrases))
        sentence.bunsetsu.append(unit)
        return
    relations = _RELATION.findall(found.string)
    unit.relations = [(kind, int(target)) for kind, within, target in relations if within == sentence.id]
    sentence.phrases.append(unit)
    sentence.bunsetsu[-1].phrases = range(sentence.bunsetsu[-1].phrases.start, len(sentence.phrases))
