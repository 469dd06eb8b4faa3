"""Finding the `template` statements that match the words of a compound."""

from __future__ import annotations

from typing import Any

import cython

from kakari.compile.templates import TemplateMatch, Templates
from kakari.core.compounds.parts import Parts
from kakari.core.dictionary.records import WordRecord, WordRecords
from kakari.core.dictionary.word_kinds import kinds
from kakari_dsl.statements import Template
from kakari_kb import KnowledgeBase


@cython.final
@cython.cclass
class TemplateFinder:
    _templates: Any
    _bits: dict[str, int]
    _beginnings: set[str]
    _words: WordRecords
    _parts: Parts

    def __init__(self, kb: KnowledgeBase, words: WordRecords, parts: Parts) -> None:
        self._templates, self._words, self._parts = Templates(kb.entries(Template)), words, parts
        self._bits, self._beginnings = self._templates.bits, self._templates.beginnings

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
        found: tuple[TemplateMatch, ...] = self._templates.matches(tuple(masks), tuple(longer))
        return found

    @cython.cfunc
    def _mask_of(self, word: WordRecord) -> int:
        part = self._parts.of(word)
        if part.templates is None:
            part.templates = self._templates.mask_of((*kinds(word.lexeme), *self._words.meaning(word).names))
        return part.templates or 0


@cython.cfunc
def _echoes(before: WordRecord, word: WordRecord) -> bool:
    one, other = before.surface, word.surface
    if not (len(one) == len(other) == 2 and (one[0] == other[0]) != (one[1] == other[1])):
        return False
    return before.script == word.script == "kanji" and before.subpos == word.subpos != "数詞"
