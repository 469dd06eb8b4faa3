"""From a compound's structure, which is over its words, to the text of its sentence."""

from __future__ import annotations

from typing import Any

import cython

from kakari.core.dictionary.records import Token, WordRecord
from kakari_dsl.spelling import fold


@cython.ccall
def spell(tree: Any, text: str, tokens: list[Token]) -> Any:
    """A tree over the numbers of tokens, as a `Tree` of their texts.

    Quotation marks are left out, since they come in pairs.
    """
    if isinstance(tree, int):
        token = tokens[tree]
        return "" if token.word.subpos in ("括弧始", "括弧終") else text[token.start : token.end]
    branches = []
    for branch in tree:
        spelled = spell(branch, text, tokens)
        if spelled:
            branches.append(spelled)
    return tuple(branches) if len(branches) > 1 else branches[0] if branches else ""


@cython.ccall
def cut_tokens(text: str, tokens: list[Token], words: list[WordRecord]) -> list[Token]:
    """The tokens, with those that the compound has cut replaced by their pieces."""
    result: list[Token] = []
    for token in tokens:
        if len(result) >= len(words) or words[len(result)].surface == token.word.surface:
            result.append(token)
            continue
        start, size = token.start, 0
        while size < len(token.word.surface):
            word = words[len(result)]
            size += len(word.surface)
            # A half-width or decomposed kana may be two characters of the text.
            end = token.end
            while size < len(token.word.surface) and len(fold(text[token.start : end])) > size:
                end -= 1
            result.append(Token(word, start, end))
            start = end
    return result
