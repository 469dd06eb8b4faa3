"""Where a run of katakana might be cut. The dictionary takes a run that it does not know for one word."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property, lru_cache

from kakari.analysis.compounds.parts import Words
from kakari.text.lexemes import Lexeme
from kakari.text.morphemes import tag
from kakari_dsl.spelling import fold
from kakari_dsl.statements import ClassDeclaration
from kakari_kb import KnowledgeBase

_SHORTEST, _LONGEST = 4, 40
_NEVER_FIRST = frozenset("ーァィゥェォッャュョヮンヽヾ")
# A piece of two letters is often a chance match, and one that no class lists is a guess.
_SHORT_COST, _GUESS_COST, _LETTER_COST = 2.0, 1.5, 0.3
# A short run asks about a few words. Past this many, reading all the classes at once is cheaper.
_FEW_WORDS = 20


@lru_cache(maxsize=5_000)
def loanword(surface: str) -> Lexeme:
    """The dictionary's noun of this spelling, or else an unknown one."""
    found = tag(surface)
    if len(found) == 1 and found[0].pos == "名詞":
        return found[0]
    return Lexeme(surface, "名詞", "普通名詞", lemma=surface, known=False)


def may_be_cut(word: Lexeme) -> bool:
    return not word.known and word.script == "katakana" and _SHORTEST <= len(word.surface) <= _LONGEST


class Loanwords:
    """Proposes cuts by the words that the classes list. `phrase_boundary` decides which are made."""

    def __init__(self, kb: KnowledgeBase) -> None:
        self._kb = kb
        self._asked = 0
        self.pieces = lru_cache(maxsize=5_000)(self._pieces)

    @cached_property
    def _all_listed(self) -> frozenset[str]:
        members = (
            word.text for entry in self._kb.entries(ClassDeclaration) for word in entry.statement.members
        )
        return frozenset(fold(text) for text in members if "ァ" <= text[:1] <= "ヿ" or "ｦ" <= text[:1] <= "ﾝ")

    def is_listed(self, text: str) -> bool:
        return bool(self._kb.thesaurus.classes_of(text))

    def _pieces(self, word: Lexeme) -> Words:
        self._asked += 1
        is_listed = self.is_listed if self._asked <= _FEW_WORDS else self._all_listed.__contains__
        # The classes list compounds too, so a long piece may itself be made of listed ones.
        pieces = [
            inner
            for piece in _cheapest(word.surface, is_listed, guess=True)
            for inner in (_cheapest(piece, is_listed, guess=False) if len(piece) > _SHORTEST else (piece,))
        ]
        return tuple(map(loanword, pieces)) if len(pieces) > 1 else (word,)


def _cheapest(text: str, is_listed: Callable[[str], bool], guess: bool) -> tuple[str, ...]:
    """The best cutting into two or more pieces, if any. With `guess`, every other piece may be unlisted."""
    size = len(text)
    cuts = [place for place in range(2, size - 1) if text[place] not in _NEVER_FIRST]
    # For each place that has been reached: the cost, the pieces, and whether a guess may come next.
    best: dict[int, tuple[float, tuple[str, ...], bool]] = {0: (0.0, (), guess)}
    for end in (*cuts, size):
        ways = []
        for start, (cost, before, may_guess) in best.items():
            if 2 <= end - start < size:
                piece = text[start:end]
                if is_listed(piece):
                    ways.append((cost + (1 if end - start > 2 else _SHORT_COST), (*before, piece), guess))
                elif may_guess:
                    ways.append((cost + _GUESS_COST + _LETTER_COST * (end - start), (*before, piece), False))
        if ways:
            best[end] = min(ways)
    return best[size][1] if size in best else (text,)
