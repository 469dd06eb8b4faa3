"""SRT and WebVTT subtitles: a passage for each thing that is said, with its start time for an id."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import webvtt
from webvtt.errors import MalformedCaptionError, MalformedFileError

from kakari.readers.markup import MarkedText
from kakari.readers.passages import Passage
from kakari_dsl.files import FileError

_ARROW = "-->"
_TWO_TIMES = re.compile(r"\d+:\d\d[\d:,.]*[,.]\d{3}\W+\d+:\d\d[\d:,.]*$")
_NOT_A_CUE = ("WEBVTT", "NOTE", "STYLE", "REGION")
_WORD_TIME = re.compile(r"<[\d:.]+>")
_POSITION = re.compile(r"\{\\[^{}]*\}")
# A dash, a voice's tag or a name in parentheses at the start of a line brings in another speaker.
_SPEAKER = re.compile(r"(?P<dash>[-‐－]\s*(?!\d))|<v[ .]|[(（][^()（）]+[)）]\s*\S")
# A sentence that goes on in the next cue ends in one of these, or in a comma.
_CARRY_ON = "→➡⇒―⸺"
_FINAL_MARKS = tuple("。．.！!？?」』）)♪")


class _Cue(NamedTuple):
    start: str
    lines: list[tuple[int, str]]


def read_subtitles(lines: Iterable[str], name: str, unwrap: bool) -> Iterator[Passage]:
    """The lines of a cue are joined. With `unwrap`, so are cues, up to one that ends in a final mark."""
    tidied = _tidied(lines)
    # Automatic captions, which time each word, show every line again as it scrolls up.
    scrolls = any(map(_WORD_TIME.search, tidied))
    text, last_line = MarkedText(), ""
    for cue in _cues(tidied, name):
        if isinstance(cue, Passage):
            text.end_block()
            text.passages.append(cue)
            continue
        for number, line in cue.lines:
            line = _POSITION.sub("", _WORD_TIME.sub("", line).replace("<c>", "").replace("</c>", ""))
            if scrolls and line == last_line:
                continue
            last_line = line
            if speaker := _SPEAKER.match(line):
                text.end_block()
                line = line.removeprefix(speaker["dash"] or "")
            elif text.current.text.rstrip().endswith("。") and "「" not in text.current.text:
                text.end_block()
            if not text.current.text:
                text.own_id = cue.start
            text.start_line(number)
            text.add_html(line)
        said = text.current.text.rstrip()
        if said.endswith(tuple(_CARRY_ON)):
            text.current.text = said.rstrip(_CARRY_ON)
        elif not unwrap or said.endswith(_FINAL_MARKS):
            text.break_line()
    text.end_block()
    return iter(text.passages)


def _tidied(lines: Iterable[str]) -> list[str]:
    tidied: list[str] = []
    for line in lines:
        bare = line.strip()
        if not bare and line and tidied and _ARROW in tidied[-1]:
            # An empty line would end the cue before its text.
            bare = " "
        elif _ARROW not in bare and _TWO_TIMES.match(bare):
            # So that a damaged timing is known for one, and is not taken for the text of the cue before.
            bare += _ARROW
        tidied.append(bare)
    return tidied


def _cues(lines: Sequence[str], name: str) -> Iterator[_Cue | Passage]:
    """The library gives no line numbers, and drops a damaged cue in silence. So each is found in the file."""
    timings = [place for place, line in enumerate(lines) if _ARROW in line]
    start = next((place for place, line in enumerate(lines) if line), 0)
    is_webvtt = bool(lines) and lines[start].startswith("WEBVTT")
    if not is_webvtt and timings:
        start = max(timings[0] - 1, 0)
    try:
        captions = webvtt.from_buffer(lines[start:], format="vtt" if is_webvtt else "srt").captions
    except MalformedFileError:
        cause = "these are not subtitles: SRT begins with a cue's number and times, and WebVTT with WEBVTT"
        raise FileError(name, cause, start + 1) from None
    except MalformedCaptionError as error:
        raise FileError(name, f"a cue's time cannot be read: {error}") from None
    done = 0
    for caption in captions:
        if not (said := [line for line in caption.lines if line.strip()]):
            continue
        place = lines.index(said[0], next(each for each in range(done, len(lines)) if _ARROW in lines[each]))
        yield from _text_outside_cues(lines, done, place)
        numbered = []
        for line in said:
            place = done = lines.index(line, place) + 1
            numbered.append((place, line))
        yield _Cue(caption.start, numbered)
    yield from _text_outside_cues(lines, done, len(lines))


def _text_outside_cues(lines: Sequence[str], start: int, end: int) -> Iterator[Passage]:
    """Japanese that is neither a comment nor the name of a cue."""
    in_comment = False
    for place in range(start, end):
        line = lines[place]
        in_comment = bool(line) and _ARROW not in line and (in_comment or line.startswith(_NOT_A_CUE))
        names_cue = place + 1 < len(lines) and _ARROW in lines[place + 1]
        if not (line.isascii() or in_comment or names_cue or _ARROW in line):
            fault = (
                f"{line[:20]!r} is in no cue; it needs a line such as 00:00:01,000 --> 00:00:02,000 above it"
            )
            yield Passage(place + 1, "", fault=fault)
