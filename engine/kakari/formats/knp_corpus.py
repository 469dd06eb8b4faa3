"""Reading a labelled corpus in KNP format."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import accumulate, islice
from pathlib import Path

from kakari.core.dictionary.lexemes import Lexeme
from kakari.formats.juman import read_morpheme
from kakari_dsl.errors import KakariError
from kakari_dsl.files import read_lines

LINES_JUDGED = 20
_UNIT = re.compile(r"([*+]) (?:\d+ )?(-?\d+)([DPAI])(?: |$)")
_RELATION = re.compile(r'<rel type="([^"]+)"[^>]*? sid="([^"]*)" id="(\d+)"')


class CorpusError(KakariError):
    """A file is not a corpus in KNP format."""


@dataclass(slots=True)
class Unit:
    """A bunsetsu or a basic phrase. Offsets count characters other than white space: see `ink_offsets`.

    A bunsetsu has `phrases`, a range of the sentence's. A phrase has `relations`: a type and a phrase.
    """

    head: int
    link: str
    start: int
    end: int
    words: list[Lexeme] = field(default_factory=list)
    phrases: range = range(0)
    relations: list[tuple[str, int]] = field(default_factory=list)

    def overlaps(self, start: int, end: int) -> bool:
        return self.start < end and start < self.end


@dataclass(slots=True)
class LabelledSentence:
    """`place` is the file and line, for messages."""

    place: str
    id: str = ""
    text: str = ""
    bunsetsu: list[Unit] = field(default_factory=list)
    phrases: list[Unit] = field(default_factory=list)

    def relations(self, predicate: tuple[int, int], argument: tuple[int, int]) -> set[str]:
        """The types by which a phrase within the first span takes one within the second."""
        return {
            kind
            for phrase in self.phrases
            if phrase.overlaps(*predicate)
            for kind, target in phrase.relations
            if target < len(self.phrases) and self.phrases[target].overlaps(*argument)
        }

    def fault(self) -> str | None:
        """Why the bunsetsu are not a tree of uncrossed links to the right, if they are not."""
        heads = [unit.head for unit in self.bunsetsu]
        if any(not place < head < len(heads) for place, head in enumerate(heads[:-1])):
            return "a bunsetsu has no head to its right"
        if any(max(heads[place:head]) > head for place, head in enumerate(heads[:-1])):
            return "links cross"
        return None


def ink_offsets(text: str) -> list[int]:
    """For each offset into the text, the number of characters before it that are not white space."""
    return list(accumulate((not char.isspace() for char in text), initial=0))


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
