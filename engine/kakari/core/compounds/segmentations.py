"""The other ways in which the dictionary can cut the kanji of a term into words.

Kobayashi et al. (1994) keep only those with the fewest content words, which is `compound.fewest_words`.
No prefix may end the term, and no suffix begin it.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

from kakari.core.dictionary.entries import dictionary
from kakari.core.dictionary.lexemes import Lexeme
from kakari.core.dictionary.records import Token, WordRecords
from kakari.core.dictionary.word_kinds import is_bound, role

# A longer text is no term, and keeps the dictionary's first choice.
_LONGEST = 100


def _is_open(token: Token) -> bool:
    """Numerals stay as they are, and so do an author's words."""
    word = token.lexeme
    plain = len(word.surface) == token.end - token.start
    return word.script == "kanji" and plain and not word.authored and word.subpos != "数詞"


def _may_stand(word: Lexeme, first: bool, last: bool) -> bool:
    if role(word) == "prefix":
        return not last
    if role(word) == "suffix":
        return not first
    return word.pos == "名詞" or (word.pos, word.form) == ("形容詞", "語幹")


def _choices(records: WordRecords, tokens: Sequence[Token]) -> Iterator[tuple[Token, int]]:
    """The cheapest word for each span, with its cost in the dictionary. The first choice's words are free."""
    yield from ((token, 0) for token in tokens)
    seen = {(token.start, token.end) for token in tokens}
    for is_open, run in groupby(tokens, _is_open):
        own = list(run)
        if not is_open:
            continue
        characters = {
            offset: char for token in own for offset, char in enumerate(token.word.surface, token.start)
        }
        text = "".join(characters.get(offset, " ") for offset in range(own[0].start, own[-1].end))
        words = [
            (own[0].start + start, own[0].start + end, entry)
            for start, end in dictionary().spans(text)
            for entry in dictionary().spelled(text[start:end])
        ]
        for start, end, word in sorted(words, key=lambda each: each[2].cost):
            if (start, end) not in seen and _may_stand(
                word.lexeme, start == tokens[0].start, end == tokens[-1].end
            ):
                seen.add((start, end))
                yield Token(records.of(word.lexeme), start, end), word.cost


def rivals(
    records: WordRecords, tokens: Sequence[Token], wanted: int, fewest_words: bool
) -> list[list[Token]]:
    """Up to `wanted` segmentations other than `tokens`: by fewest content words, then by dictionary cost."""
    if not wanted or tokens[-1].end - tokens[0].start > _LONGEST:
        return []
    past_space = {token.end: later.start for token, later in pairwise(tokens)}
    paths: defaultdict[int, list[tuple[int, int, list[Token]]]] = defaultdict(list)
    paths[tokens[0].start].append((0, 0, []))

    def best(offset: int) -> list[tuple[int, int, list[Token]]]:
        paths[offset] = sorted(paths[offset], key=lambda path: path[:2])[: wanted + 1]
        return paths[offset]

    for token, cost in sorted(_choices(records, tokens), key=lambda choice: (choice[0].start, choice[0].end)):
        counts = not is_bound(token.lexeme)
        paths[past_space.get(token.end, token.end)] += [
            (words + counts, total + cost, [*before, token]) for words, total, before in best(token.start)
        ]
    complete = best(tokens[-1].end)
    kept = [path for words, _, path in complete if words == complete[0][0] or not fewest_words]
    return [path for path in kept if path != list(tokens)][:wanted]
