"""The options of the decision `word` at one place, and their attributes."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from kakari.analysis.preferences import Values, absent
from kakari.analysis.tables import Encoder
from kakari.analysis.word_classes import WordClasses
from kakari.analysis.words.lattice import EDGE, Lattice, Step
from kakari.analysis.words.nodes import Node
from kakari.analysis.words.unknown import as_names
from kakari.text.lexemes import REMEMBERED_WORDS, Lexeme
from kakari_dsl.attributes.words import CONTEXT, EXTRA_COSTS, LENGTHS, RIVAL

# Only the cheapest few words compete, unless an author's statement asks for another.
MOST_RIVALS = 6
MOST_EXTRA_COST = 12_000
_COST_STEPS = (0, 1_000, 2_500, 4_500, 7_000, 10_000)
_LENGTH_STEPS = (1, 2, 3, 4, 6, 9)
# How many words back `before.particle` looks.
_PARTICLE_REACH = 5
_encode_word, _encode_context = Encoder(len(RIVAL)), Encoder(len(CONTEXT))


class Option(NamedTuple):
    """A word, and how much more than the cheapest way the cheapest way through it costs.

    `bonus` is what it gains for being an author's word.
    """

    step: Step
    extra_cost: int
    bonus: float = 0.0


class Described(NamedTuple):
    """Attributes, and the same encoded for the tables of preferences."""

    values: Values
    code: bytes


_NO_WORD = Described(absent(RIVAL), _encode_word(absent(RIVAL)))


def right_id(before: Sequence[Step]) -> int:
    return before[-1].node.right if before else EDGE


def options_at(lattice: Lattice, place: int, before: Sequence[Step], every: bool = False) -> list[Option]:
    """The likely words at a place, or `every` word there, the cheapest first.

    Of entries that differ only in their inflected form, the cheapest stands for all.
    """
    nodes, costs = lattice.nodes[place], lattice.costs(place, right_id(before))
    least = min(costs)
    options: dict[tuple[str, ...], Option] = {}
    for number in sorted(range(len(nodes)), key=costs.__getitem__):
        extra_cost = costs[number] - least
        if not every and (extra_cost > MOST_EXTRA_COST or len(options) == MOST_RIVALS):
            break
        step = lattice.step(place, nodes[number])
        word = step.lexeme
        key = (word.surface, word.lemma, word.reading, word.pos, word.subpos, word.form if every else "")
        if key not in options:
            options[key] = Option(step, extra_cost)
    found = list(options.values())
    # Any guess could be a name, but offering them all would crowd out the real rivals.
    for step, extra_cost, _ in found[: None if every else 1]:
        found += [Option(lattice.step(place, name), extra_cost) for name in as_names(step.node)]
    return found


class WordAttributes:
    def __init__(self, classes: WordClasses) -> None:
        self._classes = classes
        self._described = lru_cache(maxsize=2 * REMEMBERED_WORDS)(self._describe)

    def _describe(self, word: Lexeme, source: str) -> Described:
        meaning = self._classes.of(word) if word.nominal else None
        values = (
            meaning.names if meaning else word.names,
            word.surface,
            word.lemma,
            word.reading,
            word.pos,
            word.subpos or word.pos,
            word.form,
            word.script,
            LENGTHS[bisect_left(_LENGTH_STEPS, len(word.surface))],
            word.hint,
            meaning.levels[0] if meaning else "",
            source,
        )
        return Described(values, _encode_word(values))

    def of(self, step: Step | None) -> Described:
        """The attributes of `RIVAL`."""
        return self._described(step.lexeme, step.node.source) if step else _NO_WORD

    def describe(
        self, lattice: Lattice, before: Sequence[Step], options: Sequence[Option]
    ) -> list[Described]:
        """The attributes of the decision `word` for each option."""
        earlier = [self.of(before[-back] if len(before) >= back else None) for back in (2, 1)]
        first_choice = options[0].step
        cheapest, particle = self.of(first_choice), self._particle(before)
        described = []
        for step, extra_cost, _ in options:
            after = lattice.cheapest_after(step)
            later = self.of(after), self.of(after and lattice.cheapest_after(after))
            context = (
                *particle,
                EXTRA_COSTS[bisect_left(_COST_STEPS, extra_cost)],
                _reach(step.node, first_choice.node),
            )
            parts = (self.of(step), *earlier, *later, cheapest, Described(context, _encode_context(context)))
            values, codes = zip(*parts, strict=True)
            described.append(Described(sum(values, ()), b"".join(codes)))
        return described

    def _particle(self, before: Sequence[Step]) -> tuple[str, str]:
        """The attributes `before.particle` and `marked.group`."""
        for place in range(len(before) - 1, max(0, len(before) - 1 - _PARTICLE_REACH), -1):
            if before[place].lexeme.pos == "助詞":
                marked = before[place - 1].lexeme
                return before[place].lexeme.surface, self._classes.of(marked).levels[
                    1
                ] if marked.nominal else ""
        return "", ""


def _reach(node: Node, first_choice: Node) -> str:
    return (
        "same" if node.size == first_choice.size else "longer" if node.size > first_choice.size else "shorter"
    )
