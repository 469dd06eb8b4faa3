"""Finding the `template` statements that match the words of a compound."""

from __future__ import annotations

from typing import Any

import cython

from kakari.compile.templates import TemplateMatch, Templates
from kakari.core.compounds.parts import Parts
from kakari.core.dictionary.classes import Placement
from kakari.core.dictionary.records import WordRecord, WordRecords
from kakari.core.dictionary.word_kinds import kinds
from kakari_dsl.statements import Template
from kakari_kb import KnowledgeBase

_MOST_MASKS = 10_000


@cython.final
@cython.cclass
class TemplateFinder:
    _templates: Any
    _bits: dict[str, int]
    _beginnings: set[str]
    # The masks that words get from their classes, and from their kinds.
    _of_classes: dict[Placement, int]
    _of_kinds: dict[tuple[str, str, str, bool], int]
    # For the joined masks of a compound's words, the mask of the templates that find all their parts in it.
    _possible: dict[int, int]
    _words: WordRecords
    _parts: Parts

    def __init__(self, kb: KnowledgeBase, words: WordRecords, parts: Parts) -> None:
        self._templates, self._words, self._parts = Templates(kb.entries(Template)), words, parts
        self._bits, self._beginnings = self._templates.bits, self._templates.beginnings
        self._of_classes, self._of_kinds, self._possible = {}, {}, {}

    @cython.ccall
    def matches(
        self, words: list[WordRecord], first: cython.int, stop: cython.int
    ) -> tuple[TemplateMatch, ...]:
        """The matches among the words from `first` to before `stop`."""
        if not self._bits:
            return ()
        masks = [self._mask_of(words[place]) if place >= first else 0 for place in range(stop)]
        longer = []
        for start in range(first, stop - 1):
            text, end = words[start].surface, start + 1
            if _echoes(words[start], words[end]):
                masks[end] |= self._bits.get("echo", 0)
            # An author who writes 研究所 need not know that the dictionary makes two words of it.
            while text in self._beginnings and end < stop:
                text, end = text + words[end].surface, end + 1
                if text in self._bits:
                    longer.append((start, end, self._bits[text]))
        present: int = 0
        for mask in masks:
            present |= mask
        for _, _, mask in longer:
            present |= mask
        if present not in self._possible:
            if len(self._possible) > _MOST_MASKS:
                self._possible = {}
            self._possible[present] = sum([sum(bits) for _, bits, _ in self._templates.possible(present)])
        possible = self._possible[present]
        if not possible:
            return ()
        # Without the other templates' bits, far more compounds look like one that was matched before.
        masks = [mask & possible for mask in masks]
        found: tuple[TemplateMatch, ...] = self._templates.matches(tuple(masks), tuple(longer))
        return found

    @cython.cfunc
    def _mask_of(self, word: WordRecord) -> int:
        part = self._parts.of(word)
        if part.templates is None:
            placement, kind = self._words.placement(word), (word.script, word.pos, part.subpos, part.bound)
            if placement not in self._of_classes:
                self._of_classes[placement] = self._templates.mask_of(placement.keys)
            # Only a part of a name has kinds that these four do not tell.
            mask: int | None = None if part.name_part else self._of_kinds.get(kind)
            if mask is None:
                mask = self._templates.mask_of(kinds(word.lexeme))
                if not part.name_part:
                    self._of_kinds[kind] = mask
            for name in word.lexeme.names:
                mask |= self._bits.get(name, 0)
            part.templates = mask | self._of_classes[placement]
        return part.templates or 0


@cython.cfunc
def _echoes(before: WordRecord, word: WordRecord) -> bool:
    one, other = before.surface, word.surface
    if not (len(one) == len(other) == 2 and (one[0] == other[0]) != (one[1] == other[1])):
        return False
    return before.script == word.script == "kanji" and before.subpos == word.subpos != "数詞"
