"""The senses of a predicate that has no labels, after Kawahara and Kurohashi (2001).

Each use is coupled with its filler of the case that most often stands nearest to the predicate. Fillers in
the same top class make one cluster. A noun that outweighs all the rest of its class is an idiom, and stays
apart. Clusters that are too small to be a sense join the largest.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator

from kakari.learn.frames.nouns import Nouns
from kakari.learn.frames.tallies import Pruning, SlotTally, least_for_a_case
from kakari.learn.frames.uses import Filler
from kakari_dsl.attributes import CASES
from kakari_dsl.statements import Frame, Slot, Word

_FIRST_SENSE = "1"
_LEAST_USES = 20
_LEAST_SHARE = 0.25
_LEAST_FOR_IDIOM = 12
_IDIOM_SHARE_OF_CLASS = 0.75
# A light verb means little without its noun, so any noun that is this frequent makes a sense.
_LEAST_FOR_LIGHT_VERB = 60
_MOST_SENSES, _MOST_OF_LIGHT_VERB = 6, 24

CountedUse = tuple[list[Filler], float]


def clustered_frames(
    predicate: str, uses: list[CountedUse], nouns: Nouns, pruning: Pruning, light: bool
) -> Iterator[Frame]:
    """The commonest sense is named 1, and each other after its commonest noun: 焼く.世話ヲ."""
    kept = [([each for each in fillers if not nouns.is_adverbial(each)], count) for fillers, count in uses]
    kept = [use for use in kept if use[0]]
    if not kept:
        return
    case = _commonest((fillers[0].case, count) for fillers, count in kept)
    coupled = [next((each for each in fillers if each.case == case), None) for fillers, _ in kept]
    names = _cluster_names(
        [(each, use[1]) for each, use in zip(coupled, kept, strict=True) if each], nouns, light
    )
    senses: defaultdict[str, defaultdict[str, SlotTally]] = defaultdict(lambda: defaultdict(SlotTally))
    for coupling, (fillers, count) in zip(coupled, kept, strict=True):
        name = names[coupling] + case if coupling and coupling in names else _FIRST_SENSE
        for filler in fillers:
            senses[name][filler.case].add(filler, count, not nouns.is_scrap(filler))
    for name in sorted(senses, key=lambda name: (name != _FIRST_SENSE, -senses[name][case].count, name)):
        if slots := _slots(senses[name], nouns, pruning):
            yield Frame(Word(predicate), name, slots)


def _totals(counts: Iterable[tuple[str, float]]) -> dict[str, float]:
    """The commonest first."""
    totals: defaultdict[str, float] = defaultdict(float)
    for key, count in counts:
        totals[key] += count
    return dict(sorted(totals.items(), key=lambda each: (-each[1], each[0])))


def _commonest(counts: Iterable[tuple[str, float]]) -> str:
    return next(iter(_totals(counts)))


def _cluster_names(pairs: list[tuple[Filler, float]], nouns: Nouns, light: bool) -> dict[Filler, str]:
    """For each filler outside the first sense, the commonest noun of its cluster."""
    pairs = [(each, count) for each, count in pairs if each.noun and each.kind != "formal"]
    top = {each: _top_class(each, nouns) for each, _ in pairs}
    of_noun = _totals((each.noun, count) for each, count in pairs)
    of_class = _totals((top[each], count) for each, count in pairs)

    def cluster(filler: Filler) -> str:
        count = of_noun[filler.noun]
        idiom = count >= _LEAST_FOR_IDIOM and count >= _IDIOM_SHARE_OF_CLASS * of_class[top[filler]]
        return filler.noun if idiom or (light and count >= _LEAST_FOR_LIGHT_VERB) else f"<{top[filler]}>"

    sizes = _totals((cluster(each), count) for each, count in pairs)
    least = max(_LEAST_USES, _LEAST_SHARE * sum(sizes.values()))
    senses = [key for key, size in sizes.items() if key in of_noun or (key != "<>" and size >= least)]
    names = {
        key: _commonest((each.noun, count) for each, count in pairs if cluster(each) == key)
        for key in (senses[: _MOST_OF_LIGHT_VERB - 1] if light else senses[1:_MOST_SENSES])
    }
    return {each: names[cluster(each)] for each, _ in pairs if cluster(each) in names}


def _top_class(filler: Filler, nouns: Nouns) -> str:
    """People, groups and animals do the same things, so they count as one class."""
    return "agent" if nouns.can_act(filler) else next((path[0] for path in nouns.paths(filler)), "")


def _slots(cases: dict[str, SlotTally], nouns: Nouns, pruning: Pruning) -> tuple[Slot, ...]:
    """ガ is seldom marked, but every predicate has it, so it stays however rare it is."""
    most = max(tally.count for tally in cases.values())
    if most < pruning.least_count:
        return ()
    slots = []
    for case in sorted({"ガ", *cases}, key=lambda case: ((*CASES, case).index(case), case)):
        tally = cases.get(case, SlotTally())
        if case == "ガ" or tally.count >= least_for_a_case(cases.values()):
            clauses = sum(count for filler, count in tally.fillers.items() if filler.kind == "clause")
            # Beside quoted clauses, a noun with と is the end of a quotation and no example.
            quotes = case == "ト" and 2 * clauses > tally.count
            examples = () if quotes else tuple(tally.examples(nouns, pruning))
            optional = case != "ガ" and 2 * tally.count < most
            if examples or quotes or case == "ガ":
                slots.append(Slot((case,), examples, optional, count=round(tally.count) or None))
    return tuple(slots) if len(slots) > 1 or slots[0].examples else ()
