"""The decisions behind a compound's structure."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import accumulate
from typing import Any

from kakari.analysis.chunks import Chunk
from kakari.analysis.compounds.brackets import BREACH, Link, Links
from kakari.analysis.compounds.grouping import Contest, Subtree, assemble, parallel_edges
from kakari.analysis.compounds.placing import cut_tokens, spell
from kakari.analysis.compounds.structure import Compounder, Structure
from kakari.analysis.compounds.trees import candidates
from kakari.analysis.reasons import difference, explain_yes_or_no, reason
from kakari.analysis.results import Decision, Reason, written
from kakari.text.morphemes import Token
from kakari_dsl.statements import Tree
from kakari_kb import Entry

_ANSWERS = ("split", "join")


def collocation_reasons(
    links: Links, pairs: Iterable[Link], weight: float, sign: int, option: str
) -> Iterator[Reason]:
    """The collocations behind an option's links. `sign` is 1 for the winner and -1 for the runner-up."""
    bracketer = links.bracketer
    for source, target in pairs:
        if pull := links.pulls.get((source, target)):
            yield reason(pull.entry, sign * pull.weight, option)
        if weight:
            left, right = links.phrases[source].tail, links.phrases[target].core
            strength, *keys = bracketer.association.strongest(left, right)
            if entry := bracketer.collocations.entry(*keys):
                yield reason(entry, sign * weight * strength, option)


class Explanation:
    """Explains a structure that was found with at least two trees for each contest."""

    def __init__(self, compounder: Compounder, found: Structure, text: str, tokens: Sequence[Token]) -> None:
        self._cutter = compounder.cutter
        self._found = found
        self._text = text
        self._tokens = cut_tokens(text, tokens, found.stem.words)
        self._texts = [text[start:end] for _, start, end in self._tokens]

    def spell(self, subtree: Subtree) -> Tree:
        return spell(subtree.tree, self._found.stem.words, self._texts)

    def _about(self, start: int, stop: int) -> tuple[int, int, str]:
        begin, end = self._tokens[start].start, self._tokens[stop - 1].end
        return begin, end, self._text[begin:end]

    def decisions(self) -> list[Decision]:
        return [*self._boundaries(), *self._templates(), *map(self._contest, self._found.grouping.contests)]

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
            if self._cutter.is_silent(gap):
                winner, runner_up = _ANSWERS if self._cutter.splits(gap) else _ANSWERS[::-1]
                note = "No statement speaks, so a basic phrase is a content word with its affixes."
                yield Decision("phrase_boundary", start, end, subject, winner, runner_up, notes=(note,))
            else:
                preferences = self._cutter.preferences
                yield explain_yes_or_no(
                    preferences, gap.values, "phrase_boundary", (start, end), subject, _ANSWERS
                )

    def _templates(self) -> Iterator[Decision]:
        for entry, groups in self._found.matches:
            start, stop = groups[0][:2]
            winner = written(self.spell(self._found.grouping.subtrees[start, stop]))
            decision = Decision("template", *self._about(start, stop), winner)
            yield replace(decision, reasons=(reason(entry),), used=frozenset([entry.id]))

    def _contest(self, contest: Contest) -> Decision:
        links = self._found.links
        bracketer, best, second = links.bracketer, *contest.ranked[:2]
        winner, runner_up = (
            written(self.spell(assemble(contest.row, each.heads))) for each in (best, second)
        )
        ours, theirs = contest.links(best), contest.links(second)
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
            *map(reason, self._counts([*won, *lost]) if bracketer.learned else ()),
            *map(reason, self._hand_written(contest)),
        ]
        unique: dict[str, Reason] = {}
        for each in reasons:
            unique.setdefault(each.id, each)
        lead = best.score - second.score
        tied = lead < 1e-9 or not reasons
        return Decision(
            "bracket",
            *self._about(contest.row[0].start, contest.row[-1].stop),
            winner,
            runner_up,
            round(lead, 2) if lead < BREACH / 2 else None,
            tuple(unique.values()),
            ("No statement tells the two apart, so the nearer head is taken.",) if tied else (),
            frozenset([*unique, *[entry.id for entry in self._preferences([*ours[:-1], *lost])]]),
        )

    def _preferences(self, pairs: Iterable[Link]) -> list[Entry[Any]]:
        links = self._found.links
        return [entry for pair in pairs for entry in links.bracketer.preferences.matches(links.values(*pair))]

    def _counts(self, pairs: Iterable[Link]) -> Iterator[Entry[Any]]:
        """The word pairs whose counts the preferences ask about."""
        links = self._found.links
        for source, target in pairs:
            left, right = links.phrases[source].tail.surface, links.phrases[target].core.surface
            if entry := links.bracketer.collocations.entry(left, right):
                yield entry

    def _hand_written(self, contest: Contest) -> Iterator[Entry[Any]]:
        """An author's statement may have ruled out a tree that is now not even second."""
        links, phrases = self._found.links, contest.phrases
        for place, source in enumerate(phrases[:-1]):
            for pair in [(source, phrases[other]) for other in candidates(place, len(phrases))]:
                if pull := links.pulls.get(pair):
                    yield pull.entry
                if place < len(phrases) - 2:
                    yield from (entry for entry in self._preferences([pair]) if not entry.learned)


def explain_compound(
    compounder: Compounder, chunk: Chunk, text: str, tokens: Sequence[Token]
) -> list[Decision]:
    """The decisions within a bunsetsu, whose tokens these are."""
    stem = compounder.stem(chunk)
    return (
        Explanation(compounder, compounder.analyse(stem, wanted=2), text, tokens).decisions() if stem else []
    )
