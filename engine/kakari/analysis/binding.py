"""What binds the choice of a head: `require` and `forbid` statements, and the chain's verdicts."""

from __future__ import annotations

import sys
from collections.abc import Iterator, Sequence

from kakari.analysis.chain import Answer, NoPhraseChain, is_no_modifier
from kakari.analysis.links import Links
from kakari.analysis.open_heads import Head
from kakari.analysis.preferences import Constraint, Preferences, narrow
from kakari_dsl.attributes import ATTRIBUTES

# How far ahead a head is kept open for a bunsetsu that a statement binds to it. The root always is.
_REACH = 40
# The attributes before this one are the same for every head.
_OF_SOURCE = list(ATTRIBUTES["attach"]).index("to.word")
# Within an ending each bunsetsu depends on the next, unless a statement of any layer binds it otherwise.
_WITHIN_ENDING = Constraint(sys.maxsize, (), frozenset([0]))


def chain_answers(
    chain: NoPhraseChain, links: Links, source: int, heads: Sequence[Head]
) -> Iterator[tuple[int, Answer]]:
    """Take a run of modifiers as three-word relations: the dependent, each open head, and that one's head."""
    chunks = links.chunks
    for rank, head in enumerate(heads):
        answer = head.parent and chain.ask(chunks[source], chunks[head.place], chunks[head.parent.place])
        if not answer:
            return
        yield rank, answer
        if answer.dependency == "b":
            return


class Binding:
    """The constraints on one sentence. Options are the ranks of the open heads."""

    def __init__(self, links: Links, preferences: Preferences, chain: NoPhraseChain) -> None:
        self._links = links
        self._preferences = preferences
        self._chain = chain
        self._needed: dict[int, list[Constraint]] = {}
        chunks = links.chunks
        sources = range(len(chunks) - 1) if preferences.binds else ()
        # Most bunsetsu themselves fail every statement, and then none of their links need be looked at.
        self._bound = {
            source for source in sources if preferences.may_bind(links.values(source, source + 1), _OF_SOURCE)
        }
        for source in sorted(self._bound):
            self._look_ahead(source)
        self.may_bind = [
            chunk.modifies == "noun" or chunk.continued or place in self._bound or place in self._needed
            for place, chunk in enumerate(chunks)
        ]

    def _look_ahead(self, source: int) -> None:
        """Note the heads that the bunsetsu to its right must leave open for this one."""
        last = len(self._links.chunks) - 1
        targets = {*range(source + 1, min(last, source + _REACH)), last}
        options = {target: self._links.values(source, target) for target in targets}
        allowed, applied = narrow(targets, self._preferences.constraints(options))
        if applied and last not in allowed:
            for between in range(source + 1, min(allowed)):
                self._needed.setdefault(between, []).append(applied[0]._replace(allowed=frozenset(allowed)))

    def constraints(self, source: int, heads: Sequence[Head]) -> list[Constraint]:
        links = self._links
        constraints = []
        if source in self._bound:
            options = {rank: links.values(source, head.place) for rank, head in enumerate(heads)}
            constraints = self._preferences.constraints(options)
        if links.chunks[source].continued:
            constraints.append(_WITHIN_ENDING)
        for needed in self._needed.get(source, ()):
            kept = [rank for rank, head in enumerate(heads) if head.place in needed.allowed]
            constraints.append(needed._replace(allowed=frozenset(range(kept[-1] + 1 if kept else 0))))
        for rank, answer in chain_answers(self._chain, links, source, heads):
            if answer.dependency == "b":
                constraints.append(Constraint(answer.layer, answer.entries, frozenset(range(rank + 1))))
            elif answer.dependency == "c":
                goes_on = is_no_modifier(links.chunks[heads[rank + 1].place])
                allowed = frozenset(range(len(heads) if goes_on else rank + 2)) - {rank}
                constraints.append(Constraint(answer.layer, answer.entries, allowed))
        return constraints
