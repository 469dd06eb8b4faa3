"""A sentence as one self-contained SVG: arcs and cases above the bunsetsu, compound brackets below."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from html import escape
from typing import Protocol

from kakari.units.bunsetsu import Bunsetsu
from kakari.units.captions import caption, printable
from kakari.units.predicate import Predicate
from kakari_dsl.statements import Tree
from kakari_dsl.syntax.tokens import display_width

_FONTS = "'Noto Sans CJK JP', 'Hiragino Sans', 'Yu Gothic', sans-serif"
_INK, _FAINT, _ARC = "#1b2430", "#5b6776", "#66758a"
_CASE, _PARALLEL, _BRACKET = "#1d5fa8", "#b4530a", "#2b7a5b"
_TEXT_SIZE, _SMALL_SIZE = 18, 11
_MARGIN, _GAP, _PADDING = 12, 10, 10
_BOX_HEIGHT, _NARROWEST_BOX = 36, 56
_ARC_STEP, _BRACKET_STEP, _CAPTION_STEP = 24, 7, 15
# XML has no way to write these.
_NOT_XML = re.compile("[\ud800-\udfff\ufffe\uffff]")


class Drawable(Protocol):
    """What is drawn of a `Sentence`, which cannot be named here because it draws itself."""

    @property
    def text(self) -> str: ...
    @property
    def bunsetsu(self) -> tuple[Bunsetsu, ...]: ...
    @property
    def predicates(self) -> tuple[Predicate, ...]: ...
    def content_of(self, place: int) -> int: ...


@dataclass(frozen=True, slots=True)
class _Box:
    """`brackets` are spans of `text`, each with its height in the compound's tree."""

    text: str
    left: float
    width: float
    captions: tuple[str, ...]
    brackets: tuple[tuple[int, int, int], ...]

    @property
    def middle(self) -> float:
        return self.left + self.width / 2

    def x_of(self, offset: int) -> float:
        return self.middle - _width(self.text) / 2 + _width(self.text[:offset])

    @property
    def bracket_room(self) -> int:
        return _BRACKET_STEP * max((height for _, _, height in self.brackets), default=0)


def draw(sentence: Drawable) -> str:
    """It has no style sheet, script or id, so any number of them can stand in one page.

    The groups for a bunsetsu and for its arc have its index in `data-bunsetsu`.
    """
    boxes = _boxes(sentence)
    levels = _levels(sentence)
    top = _MARGIN + (max(levels, default=0) + 0.5) * _ARC_STEP
    below = max((box.bracket_room + _CAPTION_STEP * len(box.captions) for box in boxes), default=0)
    width = (boxes[-1].left + boxes[-1].width if boxes else _MARGIN) + _MARGIN
    height = top + _BOX_HEIGHT + below + _MARGIN
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:g}" height="{height:g}" '
        f'viewBox="0 0 {width:g} {height:g}" lang="ja" role="img" aria-label="{_text(sentence.text)}" '
        f'font-family="{_FONTS}" text-anchor="middle">',
        '<rect width="100%" height="100%" rx="6" fill="#fff"/>',
        *_arcs(sentence, boxes, levels, top),
        *(_draw_box(place, box, top) for place, box in enumerate(boxes)),
        "</svg>",
    ]
    return "".join(parts)


def _text(text: str) -> str:
    return escape(_NOT_XML.sub("\ufffd", printable(text)))


def _width(text: str, size: int = _TEXT_SIZE) -> float:
    """Latin letters are a little wider than half a kanji."""
    narrow = sum(character.isascii() for character in text)
    return round((display_width(text) + 0.15 * narrow) * size / 2, 1)


def _boxes(sentence: Drawable) -> list[_Box]:
    captions: list[dict[str, None]] = [{} for _ in sentence.bunsetsu]
    for predicate in sentence.predicates:
        if said := caption(predicate, sentence.bunsetsu[predicate.bunsetsu].text):
            captions[predicate.bunsetsu][said] = None
        for argument in predicate.arguments:
            if argument.role:
                captions[argument.bunsetsu][argument.role] = None
    boxes, left = [], _MARGIN
    for bunsetsu, own in zip(sentence.bunsetsu, captions, strict=True):
        text = " ".join(printable(bunsetsu.text).split())
        widths = [_NARROWEST_BOX, _width(text) + 2 * _PADDING, *(_width(each, _SMALL_SIZE) for each in own)]
        boxes.append(_Box(text, left, round(max(widths)), tuple(own), _brackets(bunsetsu, text)))
        left += round(max(widths)) + _GAP
    return boxes


def _brackets(bunsetsu: Bunsetsu, text: str) -> tuple[tuple[int, int, int], ...]:
    found = []

    def span(tree: Tree, after: int) -> tuple[int, int, int]:
        if isinstance(tree, str):
            start = max(text.find(tree, after), after)
            return start, start + len(tree), 0
        branches: list[tuple[int, int, int]] = []
        for branch in tree:
            branches.append(span(branch, branches[-1][1] if branches else after))
        found.append((branches[0][0], branches[-1][1], 1 + max(height for _, _, height in branches)))
        return found[-1]

    if bunsetsu.bracketing:
        span(bunsetsu.bracketing, 0)
    return tuple(found)


def _levels(sentence: Drawable) -> list[int]:
    """How high each arc runs: one level above all that it spans."""
    levels = [0] * len(sentence.bunsetsu)
    for place, bunsetsu in reversed(list(enumerate(sentence.bunsetsu))):
        if bunsetsu.head > place:
            levels[place] = 1 + max(levels[place + 1 : bunsetsu.head], default=0)
    return levels


def _labels(sentence: Drawable) -> dict[int, tuple[str, str]]:
    """For each arc that has one, its label and what that means."""
    bunsetsu, labels = sentence.bunsetsu, {}
    for predicate in sentence.predicates:
        for argument in predicate.arguments:
            meaning = (
                f"{bunsetsu[argument.bunsetsu].text.strip()} is the {argument.case} of {predicate.lemma}"
            )
            if argument.bunsetsu > predicate.bunsetsu:
                # The link to a modified noun leaves from the predicate's last bunsetsu.
                last = predicate.bunsetsu
                while bunsetsu[last + 1].auxiliary and last + 1 < argument.bunsetsu:
                    last += 1
                labels[last] = f"({argument.case})", meaning
            elif sentence.content_of(bunsetsu[argument.bunsetsu].head) == predicate.bunsetsu:
                labels[argument.bunsetsu] = argument.case, meaning
    return labels | {
        place: ("並列", "coordination") for place, each in enumerate(bunsetsu) if each.link == "P"
    }


def _arcs(sentence: Drawable, boxes: list[_Box], levels: list[int], top: float) -> Iterator[str]:
    labels = _labels(sentence)
    for place, bunsetsu in enumerate(sentence.bunsetsu):
        if bunsetsu.head <= place:
            continue
        # Arcs leave a box right of its middle and meet left of it, so that the two never overlap.
        start, end = boxes[place].middle + 6, boxes[bunsetsu.head].middle - 8
        y = top - levels[place] * _ARC_STEP
        tip = f"{end - 4:g},{top - 8:g} {end + 4:g},{top - 8:g} {end:g},{top:g}"
        colour = _PARALLEL if bunsetsu.link == "P" else _ARC
        yield (
            f'<g data-bunsetsu="{place}" class="arc"><path fill="none" stroke="{colour}" stroke-width="1.4" '
            f'd="M{start:g} {top:g}V{y + 10:g}q0 -10 10 -10H{end - 10:g}q10 0 10 10V{top - 6:g}"/>'
            f'<polygon fill="{colour}" points="{tip}"/>'
        )
        if place in labels:
            label, meaning = labels[place]
            width = _width(label, _SMALL_SIZE) + 10
            # Near its start, where the eye is; but a short arc has room only in its middle.
            x = min(start + 12 + width / 2, (start + end) / 2)
            yield (
                f'<title>{_text(meaning)}</title><rect x="{x - width / 2:g}" y="{y - 9:g}" width="{width:g}" '
                f'height="18" rx="9" fill="{_PARALLEL if bunsetsu.link == "P" else _CASE}"/>'
                f'<text x="{x:g}" y="{y + 4:g}" font-size="{_SMALL_SIZE}" font-weight="700" fill="#fff">'
                f"{_text(label)}</text>"
            )
        yield "</g>"


def _draw_box(place: int, box: _Box, top: float) -> str:
    bottom = top + _BOX_HEIGHT
    parts = [
        f'<g data-bunsetsu="{place}" class="bunsetsu"><rect x="{box.left:g}" y="{top:g}" '
        f'width="{box.width:g}" height="{_BOX_HEIGHT}" rx="6" fill="#f3f6fa" stroke="#ccd5e0"/>'
        # A fixed length keeps the brackets under their words, whatever font the viewer has.
        f'<text x="{box.middle:g}" y="{top + 24.5:g}" font-size="{_TEXT_SIZE}" fill="{_INK}" '
        f'textLength="{_width(box.text):g}" lengthAdjust="spacingAndGlyphs">{_text(box.text)}</text>'
    ]
    for start, end, height in box.brackets:
        y = bottom + height * _BRACKET_STEP - 4
        parts.append(
            f'<path class="bracket" fill="none" stroke="{_BRACKET}" stroke-width="1.4" '
            f'd="M{box.x_of(start) + 2:g} {y:g}v4H{box.x_of(end) - 2:g}v-4"/>'
        )
    for row, line in enumerate(box.captions, 1):
        parts.append(
            f'<text x="{box.middle:g}" y="{bottom + box.bracket_room + row * _CAPTION_STEP:g}" '
            f'font-size="{_SMALL_SIZE}" fill="{_FAINT}">{_text(line)}</text>'
        )
    return "".join([*parts, "</g>"])
