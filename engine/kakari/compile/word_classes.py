"""The semantic classes of a word."""

from __future__ import annotations

from functools import lru_cache
from operator import itemgetter
from sys import intern
from typing import NamedTuple

from kakari.text.lexemes import REMEMBERED_WORDS, Lexeme
from kakari_kb import KnowledgeBase

_BY_PART_OF_SPEECH = {
    "数詞": "class.number",
    "人名": "class.person",
    "地名": "class.place",
    "組織名": "class.organisation",
}
_LEVELS = 3


class Meaning(NamedTuple):
    """Where a word stands in the thesaurus.

    `paths` run from a top class down, the main class's first. `names` holds every key by which a statement
    may name the word, its classes' too. `levels` are the keys of the main path's first three classes; a
    short path repeats its last.
    """

    names: tuple[str, ...]
    paths: tuple[tuple[str, ...], ...]
    levels: tuple[str, ...]


class WordClasses:
    def __init__(self, kb: KnowledgeBase) -> None:
        self._thesaurus = kb.thesaurus
        self._fallback = {
            subpos: tuple(name for name in kb.setting(setting) if name in kb.thesaurus)
            for subpos, setting in _BY_PART_OF_SPEECH.items()
        }
        self._placed = lru_cache(maxsize=10_000)(self._place)
        self.paths_of = lru_cache(maxsize=25_000)(self._paths_of)
        self.of_key = lru_cache(maxsize=REMEMBERED_WORDS)(self._of_key)

    def _paths_of(self, key: str) -> tuple[tuple[str, ...], ...]:
        """The paths of a word or a class as a statement writes it."""
        if key.startswith("<"):
            return (self._thesaurus.path(key[1:-1]),)
        return self._of_key(key).paths

    def of_compound(self, head: Lexeme, of_head: Meaning, spelling: str) -> Meaning:
        """The meaning of a compound, which is its head's unless a class lists it whole."""
        if self._thesaurus.listings(spelling):
            return self._meaning((spelling, *head.names), ())
        return Meaning((spelling, *of_head.names), of_head.paths, of_head.levels)

    def of(self, lexeme: Lexeme) -> Meaning:
        # The dictionary guesses that an unknown word is a name; only numerals are guessed reliably.
        trusted = lexeme.known or lexeme.subpos == "数詞"
        meaning = self._meaning(lexeme.names, self._fallback.get(lexeme.subpos, ()) if trusted else ())
        if meaning.paths or not lexeme.last_part:
            return meaning
        names, paths, levels = self.of(lexeme.last_part)
        return Meaning((*lexeme.names, *[name for name in names if name.startswith("<")]), paths, levels)

    def _of_key(self, key: str) -> Meaning:
        """The meaning of a word as a statement writes it."""
        return self._meaning(tuple(dict.fromkeys((key, key.partition("/")[0]))), ())

    def _meaning(self, names: tuple[str, ...], fallback: tuple[str, ...]) -> Meaning:
        found = [listed for name in names for listed in self._thesaurus.listings(name)]
        found.sort(key=itemgetter(1))
        keys, paths, levels = self._placed(tuple(dict.fromkeys([listed[0] for listed in found])) or fallback)
        return Meaning(names + keys, paths, levels)

    def _place(self, classes: tuple[str, ...]) -> Meaning:
        """What all the words in just these classes share."""
        paths = tuple(map(self._thesaurus.path, classes))
        keys = ("<*>", *dict.fromkeys(intern(f"<{name}>") for path in paths for name in path))
        main = [intern(f"<{name}>") for name in paths[0][:_LEVELS]] if paths else [""]
        return Meaning(keys, paths, (*main, *main[-1:] * (_LEVELS - len(main))))
