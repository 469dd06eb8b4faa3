"""From a compound's structure, which is shared by all its occurrences, to offsets in one sentence."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal, NamedTuple

from kakari.analysis.compounds.grouping import Grouping, WordTree
from kakari.analysis.compounds.parts import Words
from kakari.analysis.results import BasePhrase
from kakari.text.morphemes import Token
from kakari_dsl.spelling import fold
from kakari_dsl.statements import Tree

_QUOTES = ("括弧始", "括弧終")


class Layout(NamedTuple):
    """`phrases` has each basic phrase's next word, head and link, for all but the last.

    `bracketing` is `tree` in the words' own spelling, which together is `spelling`. If `cut`, some of
    the words are pieces of a morpheme.
    """

    words: Words
    phrases: tuple[tuple[int, int, Literal["D", "P"]], ...]
    tree: WordTree
    spelling: str
    bracketing: Tree
    cut: bool


def lay_out(words: Words, starts: Sequence[int], grouping: Grouping, cut: bool) -> Layout:
    surfaces = [word.surface for word in words]
    heads, coordinated = grouping.heads, grouping.coordinated
    return Layout(
        words,
        tuple(
            [
                (stop, heads[place], "P" if place in coordinated else "D")
                for place, stop in enumerate(starts[1:])
            ]
        ),
        grouping.tree,
        "".join(surfaces),
        spell(grouping.tree, words, surfaces),
        cut,
    )


def spell(tree: WordTree, words: Words, texts: Sequence[str]) -> Tree:
    """The tree with each word as its text. Quotation marks are left out, since they come in pairs."""
    if isinstance(tree, int):
        return "" if words[tree].subpos in _QUOTES else texts[tree]
    branches = tuple([text for branch in tree if (text := spell(branch, words, texts))])
    return branches if len(branches) > 1 else branches[0] if branches else ""


def cut_tokens(text: str, tokens: Sequence[Token], words: Words) -> list[Token]:
    """The tokens, with those that the compound has cut replaced by their pieces."""
    result: list[Token] = []
    for token in tokens:
        if len(result) >= len(words) or words[len(result)].surface == token.lexeme.surface:
            result.append(token)
            continue
        start, size = token.start, 0
        while size < len(token.lexeme.surface):
            word = words[len(result)]
            size += len(word.surface)
            # A half-width or decomposed kana may be two characters of the text.
            end = token.end
            while size < len(token.lexeme.surface) and len(fold(text[token.start : end])) > size:
                end -= 1
            result.append(Token(word, start, end))
            start = end
    return result


def place_compound(
    layout: Layout | None, text: str, tokens: Sequence[Token], begin: int, end: int
) -> tuple[Sequence[Token], tuple[BasePhrase, ...], Tree | None]:
    """The tokens, basic phrases and bracketing of the bunsetsu from `begin` to `end`."""
    if layout is None:
        return tokens, (BasePhrase(begin, end),), None
    words = layout.words
    if layout.cut:
        tokens = cut_tokens(text, tokens, words)
    phrases = []
    for stop, head, link in layout.phrases:
        phrases.append(BasePhrase(begin, begin := tokens[stop].start, head, link))
    bracketing = layout.bracketing
    if text[tokens[0].start : tokens[len(words) - 1].end] != layout.spelling:
        bracketing = spell(layout.tree, words, [text[start:finish] for _, start, finish in tokens])
    return tokens, (*phrases, BasePhrase(begin, end)), None if isinstance(bracketing, str) else bracketing
