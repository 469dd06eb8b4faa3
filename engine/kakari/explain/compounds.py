"""The decisions behind a compound's structure."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import accumulate
from typing import Any

from kakari.core.compounds.brackets import BREACH, CompoundLinks
from kakari.core.compounds.grouping import BracketChoice, Subtree, assemble, parallel_edges
from kakari.core.compounds.placing import cut_tokens, spell
from kakari.core.compounds.structure import CompoundStructure
from kakari.core.compounds.trees import REACH
from kakari.core.dictionary.records import Token
from kakari.explain.gaps import SPLIT_OR_JOIN
from kakari.explain.leads import Account
from kakari.explain.reasons import difference, explain_yes_or_no, reason
from kakari.explain.themes import MEANING
from kakari.units import Decision, Reason, written
from kakari_dsl.statements import Tree
from kakari_kb import Entry

Link = tuple[int, int]
ASSOCIATION = "The association of the words"


def collocation_reasons(
    links: CompoundLinks, pairs: Iterable[Link], weight: float, sign: int, option: str
) -> Iterator[Reason]:
    """The collocations behind an option's links. `sign` is 1 for the winner and -1 for the runner-up."""
    bracketer = links.bracketer
    for source, target in pairs:
        if bonus := links.bonuses.get((source, target)):
            yield reason(bonus.entry, sign * bonus.weight, option)
        if weight:
            strength, *keys = bracketer.association.strongest(*links.meanings(source, target))
            if entry := bracketer.collocations.entry(*keys):
                yield reason(entry, sign * weight * strength, option)


def enter_bonuses(account: Account, links: CompoundLinks, pairs: Iterable[Link], side: int) -> None:
    """Enter what hand-written collocations gave the links of the winner (1) or the runner-up (-1)."""
    for bonus in filter(None, map(links.bonuses.get, pairs)):
        account.statement(bonus.entry, bonus.weight, side)


def association(links: CompoundLinks, pairs: Iterable[Link]) -> float:
    return sum(links.association(*pair) for pair in pairs)


class CompoundExplainer:
    """Explains a structure that was found in tracing, and so has at least two trees at each choice."""

    def __init__(self, found: CompoundStructure, text: str, tokens: list[Token]) -> None:
        assert found.links
        self._found, self._links = found, found.links
        self._text = text
        self._tokens = cut_tokens(text, tokens, found.stem.words)
        self._texts = [text[token.start : token.end] for token in self._tokens]

    def spell(self, subtree: Subtree) -> Tree:
        tree: Tree = spell(subtree.tree, self._text, self._tokens)
        return tree

    def _about(self, start: int, stop: int) -> tuple[int, int, str]:
        begin, end = self._tokens[start].start, self._tokens[stop - 1].end
        return begin, end, self._text[begin:end]

    def decisions(self) -> list[Decision]:
        return [*self._boundaries(), *self._templates(), *map(self._bracket, self._found.grouping.choices)]

    def _boundaries(self) -> Iterator[Decision]:
        found = self._found
        offsets = list(accumulate([len(word.surface) for word in found.stem.words], initial=0))
        # A coordination's own boundaries are explained by its template.
        taken = {offsets[place] for match in found.matches for place, _ in parallel_edges(match.groups[0])}
        for gap in found.gaps:
            if gap.offset in taken:
                continue
            place = bisect_left(offsets, gap.offset)
            if offsets[place] == gap.offset:
                start, end, _ = self._about(place - 1, place + 1)
                subject = f"{self._texts[place - 1]}|{self._texts[place]}"
            else:
                start, end, _ = self._about(place - 1, place)
                word, within = found.stem.words[place - 1].surface, gap.offset - offsets[place - 1]
                subject = f"{word[:within]}|{word[within:]}"
            if gap.answer is None:
                winner, runner_up = SPLIT_OR_JOIN if gap.split else SPLIT_OR_JOIN[::-1]
                note = "No statement speaks, so a basic phrase is a content word with its affixes."
                yield Decision("phrase_boundary", start, end, subject, winner, runner_up, notes=(note,))
            else:
                yield explain_yes_or_no(gap.answer, "phrase_boundary", (start, end), subject, SPLIT_OR_JOIN)

    def _templates(self) -> Iterator[Decision]:
        for entry, groups in self._found.matches:
            start, stop = groups[0][:2]
            winner = written(self.spell(self._found.grouping.subtrees[start, stop]))
            decision = Decision("template", *self._about(start, stop), winner)
            yield replace(decision, reasons=(reason(entry),), used=frozenset([entry.id]))

    def _bracket(self, choice: BracketChoice) -> Decision:
        links = self._links
        bracketer, best, second = links.bracketer, *choice.ranked[:2]
        winner, runner_up = (written(self.spell(assemble(choice.row, each.heads))) for each in (best, second))
        ours, theirs = choice.links(best), choice.links(second)
        won = [one for one, other in zip(ours, theirs, strict=True) if one != other]
        lost = [other for one, other in zip(ours, theirs, strict=True) if one != other]
        binding = [
            entry
            for source, _ in ours
            for each in links.constraints.get(source, ())
            for entry in each.entries
        ]
        reasons = [
            *map(reason, binding),
            *collocation_reasons(links, won, bracketer.association_weight, 1, winner),
            *collocation_reasons(links, lost, bracketer.association_weight, -1, runner_up),
            *difference(self._preferences(won), self._preferences(lost), (winner, runner_up)),
            *map(reason, self._counts([*won, *lost]) if bracketer.preferences.has_learned else ()),
            *map(reason, self._hand_written(choice)),
        ]
        unique: dict[str, Reason] = {}
        for each in reasons:
            unique.setdefault(each.id, each)
        lead = best.score - second.score
        tied = lead < 1e-9 or not reasons
        margin = round(lead, 2) if lead < BREACH / 2 else None
        return Decision(
            "bracket",
            *self._about(choice.row[0].start, choice.row[-1].stop),
            winner,
            runner_up,
            margin,
            tuple(unique.values()),
            ("No statement tells the two apart, so the nearer head is taken.",) if tied else (),
            frozenset([*unique, *[entry.id for entry in self._preferences([*ours[:-1], *lost])]]),
            () if margin is None else self._account(won, lost, (winner, runner_up)).themes(margin),
        )

    def _account(self, won: list[Link], lost: list[Link], options: tuple[str, str]) -> Account:
        links = self._links
        account = Account(options).preferences(self._preferences(won), self._preferences(lost))
        enter_bonuses(account, links, won, 1)
        enter_bonuses(account, links, lost, -1)
        if weight := links.bracketer.association_weight:
            account.amount(
                MEANING, ASSOCIATION, weight * (association(links, won) - association(links, lost))
            )
        return account

    def _preferences(self, pairs: Iterable[Link]) -> list[Entry[Any]]:
        applied = self._links.applied or {}
        return [entry for pair in pairs for entry in applied.get(pair, ())]

    def _counts(self, pairs: Iterable[Link]) -> Iterator[Entry[Any]]:
        """The word pairs whose counts the preferences ask about."""
        links = self._links
        for source, target in pairs:
            left, right = links.phrases[source].tail.surface, links.phrases[target].core.surface
            if entry := links.bracketer.collocations.entry(left, right):
                yield entry

    def _hand_written(self, choice: BracketChoice) -> Iterator[Entry[Any]]:
        """An author's statement may have ruled out a tree that is now not even second."""
        links, phrases = self._links, choice.phrases
        for place, source in enumerate(phrases[:-1]):
            for pair in [
                (source, phrases[other]) for other in range(place + 1, min(len(phrases), place + REACH + 1))
            ]:
                if bonus := links.bonuses.get(pair):
                    yield bonus.entry
                if place < len(phrases) - 2:
                    yield from (entry for entry in self._preferences([pair]) if not entry.learned)
