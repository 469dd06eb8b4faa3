"""What binds the choice of a head: `require` and `forbid` statements, and the chain's verdicts."""

from __future__ import annotations

from typing import Any

import cython

from kakari.compile.rules import Answer, NoPhraseChain
from kakari.core.dependencies.links import LINK_LAYOUT, SentenceLinks
from kakari.core.dependencies.no_phrases import ask_chain, ask_within_phrase, is_no_modifier
from kakari.core.dependencies.open_heads import OpenHead
from kakari.core.scoring.constraints import Constraint, all_below, first_of, includes, narrow, only
from kakari.core.scoring.preferences import Preferences

# How far ahead a head is kept open for a bunsetsu that a statement binds to it. The root always is.
_BINDING_REACH = 40
# The attributes before this one are the same for every head.
OF_SOURCE = cython.declare(cython.int, LINK_LAYOUT.slot("to.word"))
# Within an ending each bunsetsu depends on the next, unless a statement of any layer binds it otherwise.
_WITHIN_ENDING = cython.declare(Constraint, Constraint(2_000_000, (), only(0)))


@cython.final
@cython.no_gc
@cython.cclass
class Binding:
    """The constraints on one sentence. Options are the ranks of the open heads."""

    _links: SentenceLinks
    _preferences: Preferences
    _chain: Any
    # The bunsetsu that a statement could bind.
    _bound: dict[int, bool]
    # For a bunsetsu, the heads (as a set of places) that one to its left needs it to leave open.
    _needed: dict[int, list[Constraint]]

    def __init__(self, links: SentenceLinks, preferences: Preferences, chain: NoPhraseChain) -> None:
        self._links, self._preferences, self._chain = links, preferences, chain
        self._bound, self._needed = {}, {}
        for source in range(links.last if preferences.binds else 0):
            links.set_source(source)
            # Most bunsetsu themselves fail every statement, and then none of their links need be looked at.
            if preferences.may_bind(links.option, OF_SOURCE):
                self._bound[source] = True
                self._look_ahead(source)

    @cython.cfunc
    def _by_statements(self, source: cython.int, targets: list[int]) -> list[Constraint]:
        """The options are numbered as the targets are listed."""
        bound: dict[int, int] = {}
        self._links.set_source(source)
        for number in range(len(targets)):
            self._links.set_target(targets[number])
            self._preferences.note_binding(self._links.option, number, bound)
        return self._preferences.constraints(bound, all_below(len(targets)))

    @cython.cfunc
    def _look_ahead(self, source: cython.int) -> None:
        """Note the heads that the bunsetsu to its right must leave open for this one."""
        last = self._links.last
        targets = [*range(source + 1, min(last, source + _BINDING_REACH)), last]
        applied: list[Constraint] = []
        allowed = narrow(all_below(len(targets)), self._by_statements(source, targets), applied)
        if applied and not includes(allowed, len(targets) - 1):
            needed = Constraint(applied[0].layer, applied[0].entries, allowed << source + 1)
            for between in range(source + 1, first_of(needed.allowed)):
                self._needed.setdefault(between, []).append(needed)

    @cython.cfunc
    def constraints(
        self, source: cython.int, heads: list[OpenHead], answers: list[Answer] | None
    ) -> list[Constraint]:
        """What the chain says of each head in turn is added to `answers`."""
        bunsetsu = self._links.bunsetsu
        constraints: list[Constraint] = []
        if self._bound and source in self._bound:
            constraints = self._by_statements(source, [head.place for head in heads])
        if bunsetsu[source].continued:
            constraints.append(_WITHIN_ENDING)
        if self._needed and source in self._needed:
            for needed in self._needed[source]:
                kept = [rank + 1 for rank in range(len(heads)) if includes(needed.allowed, heads[rank].place)]
                constraints.append(Constraint(needed.layer, needed.entries, all_below(max(kept, default=0))))
        # A run of modifiers is taken as three-word relations: the dependent, each open head, and its head.
        for rank in range(len(heads)):
            head, parent = heads[rank], heads[rank].parent
            if parent is None:
                break
            answer = ask_chain(self._chain, bunsetsu[source], bunsetsu[head.place], bunsetsu[parent.place])
            if answer is None:
                break
            if self._chain.by_structures:
                answer = ask_within_phrase(self._chain, answer, bunsetsu, source, head)
            if answers is not None:
                answers.append(answer)
            if answer.dependency == "b":
                constraints.append(Constraint(answer.layer, answer.entries, all_below(rank + 1)))
                break
            if answer.dependency == "c":
                goes_on = is_no_modifier(bunsetsu[heads[rank + 1].place])
                allowed = all_below(len(heads) if goes_on else rank + 2) & ~only(rank)
                constraints.append(Constraint(answer.layer, answer.entries, allowed))
        return constraints
