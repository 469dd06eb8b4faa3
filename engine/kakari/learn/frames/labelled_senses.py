"""Sorting the uses of a labelled predicate into its senses, by how well their fillers suit the seeds."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from kakari.learn.frames.labels import SenseLabels
from kakari.learn.frames.nouns import GOVERNED_CASES, Nouns
from kakari.learn.frames.tallies import Pruning, SlotTally, least_for_a_case
from kakari.learn.frames.uses import Filler
from kakari_dsl.statements import ClassName, Example, Frame, Slot, Word

# What a filler scores in a slot. A seed class scores more the deeper it lies.
_SEED_WORD = 3.0
_IN_SEED_CLASS = (0.8, 1.0, 1.2)
# For sharing a class with two seed words. With one, it is half of this.
_BESIDE_SEED_WORDS = (0.0, 0.6, 1.1)
_CLAUSE = 1.5
_UNLIKE = 0.1
_NO_SLOT = -1.0
_NOT_THE_IDIOM = -3.0
_SLOT_UNFILLED = -0.4
_NEAREST_WEIGHT = 1.5
# A slot with so few seeds and no class belongs to an idiom, and takes no other word.
_MOST_IDIOM_WORDS = 3
_MOST_TIMES_ELSEWHERE = 2
# A clause (読むのが) goes where this noun goes.
_CLAUSE_NOUN = "こと"


class _Seeds:
    """A labelled slot, ready for scoring fillers. One that is `general` takes only what it lists."""

    def __init__(self, slot: Slot, nouns: Nouns, general: bool = False) -> None:
        self.slot, self.general, self._nouns = slot, general, nouns
        self.words = {term.key for term, _ in slot.examples if isinstance(term, Word)}
        self._classes = {term.name for term, _ in slot.examples if isinstance(term, ClassName)}
        self.is_idiom = 0 < len(self.words) <= _MOST_IDIOM_WORDS and not self._classes
        paths = [] if general else [path for word in self.words for path in nouns.paths_of_key(word)[:1]]
        self._beside = Counter(name for path in paths for name in path)
        self._takes_time = nouns.takes_time(slot)

    def has_word(self, filler: Filler) -> bool:
        return filler.compound in self.words or filler.noun in self.words

    def may_list(self, filler: Filler, fit: float) -> bool:
        """A noun that the thesaurus lacks, as it does a field's terms, may belong to any seed class."""
        unplaced = bool(self._classes) and not self._nouns.paths(filler)
        likely = fit >= _IN_SEED_CLASS[0] or unplaced
        return self.has_word(filler) or (likely and not self._nouns.is_scrap(filler))

    def fit(self, filler: Filler) -> float | None:
        """None if the filler is an adverbial, which the slot does not take."""
        if self.has_word(filler):
            return _SEED_WORD + (filler.compound in self.words)
        if self._nouns.is_adverbial(filler) and not (self._takes_time and self._nouns.is_time(filler)):
            return None
        if self.is_idiom:
            return _NOT_THE_IDIOM
        if filler.kind == "clause":
            return _CLAUSE if self.slot.role == "content" or _CLAUSE_NOUN in self.words else _UNLIKE
        best = _UNLIKE
        for rank, path in enumerate(self._nouns.paths(filler)):
            for depth, name in enumerate(path):
                score = max(
                    _IN_SEED_CLASS[depth] * (name in self._classes),
                    _BESIDE_SEED_WORDS[depth] * min(self._beside[name], 2) / 2,
                )
                # A noun's other senses count for less than its main one.
                best = max(best, score * (0.7 if rank else 1.0))
        return best


@dataclass
class _SenseTally:
    count: float = 0.0
    slots: defaultdict[_Seeds, SlotTally] = field(default_factory=lambda: defaultdict(SlotTally))


Placing = tuple[Filler, _Seeds, float]
_SeenSlot = tuple[_Seeds, SlotTally]


class LabelledSenses:
    """Tallies the uses that it is given, and then makes the frames. It keeps no use."""

    def __init__(self, labels: SenseLabels, nouns: Nouns) -> None:
        self._labels, self._nouns = labels, nouns
        self._seeds: dict[str, list[_Seeds]] = {}
        self._adjuncts = [
            _Seeds(slot, nouns, general=True)
            for slot in nouns.adjuncts
            if slot.role != "time" and slot.cases[0] not in ("ニ", "ガ２")
        ]
        # By a spelling and the name of a sense.
        self._tallies: defaultdict[tuple[str, str], _SenseTally] = defaultdict(_SenseTally)

    def add(self, spelling: str, fillers: list[Filler], count: float) -> str | None:
        """Returns the predicate of the sense that takes the use, if any does."""
        senses = self._labels.senses_of(spelling)
        scored = [self._score(sense, fillers) for sense in senses]
        best = max(range(len(senses)), key=lambda number: scored[number][0])
        score, placings = scored[best]
        if score <= 0:
            return None
        sense = senses[best]
        placed = {filler for filler, _, _ in placings}
        for filler in fillers:
            placing = None if filler in placed else _best_slot(filler, self._adjuncts)
            if placing and placing[2] > _UNLIKE:
                placings.append(placing)
        for name in {spelling, sense.predicate.text}:
            tally = self._tallies[name, sense.name]
            tally.count += count
            for filler, seeds, fit in placings:
                tally.slots[seeds].add(filler, count, seeds.may_list(filler, fit))
        return sense.predicate.text

    def _slots(self, sense: Frame) -> list[_Seeds]:
        if (name := sense.name) not in self._seeds:
            self._seeds[name] = [_Seeds(slot, self._nouns) for slot in sense.slots]
        return self._seeds[name]

    def _score(self, sense: Frame, fillers: list[Filler]) -> tuple[float, list[Placing]]:
        slots, score, weight = self._slots(sense), 0.0, _NEAREST_WEIGHT
        placings = []
        for filler in fillers:
            if placing := _best_slot(filler, slots):
                placings.append(placing)
                score += weight * placing[2]
                weight = 1.0
            elif filler.case in GOVERNED_CASES and not self._nouns.is_adverbial(filler):
                score += _NO_SLOT
        filled = {seeds for _, seeds, _ in placings}
        for seeds in slots:
            if seeds not in filled and not seeds.slot.optional:
                subject = "ガ" in seeds.slot.cases
                score += 2 * _NOT_THE_IDIOM if seeds.is_idiom else 0.0 if subject else _SLOT_UNFILLED
        return score, placings

    def frames(self, spelling: str, pruning: Pruning) -> list[Frame]:
        """All its senses, the commonest first. A spelling of only one predicate shares its counts."""
        predicates = self._labels.predicates[spelling]
        counted = predicates[0] if len(predicates) == 1 else spelling
        tallied = [(sense, self._tallies[counted, sense.name]) for sense in self._labels.senses_of(spelling)]
        frames: dict[str, Frame] = {}
        for sense, tally in sorted(tallied, key=lambda each: -each[1].count):
            name = f"{sense.sense}_{sense.predicate.text}" if sense.sense in frames else sense.sense
            rivals = [
                (seeds, other.slots[seeds])
                for rival, other in tallied
                if other is not tally
                for seeds in [*self._slots(rival), *self._adjuncts]
            ]
            slots = tuple(self._filled(sense, tally, rivals, pruning))
            frames[name] = Frame(Word(spelling), name, slots, sense.meaning)
        return list(frames.values())

    def _filled(
        self, sense: Frame, tally: _SenseTally, rivals: list[_SeenSlot], pruning: Pruning
    ) -> Iterator[Slot]:
        """Every labelled slot, with its seeds after what was seen; then the adjuncts that are frequent."""
        for seeds in self._slots(sense):
            seen = tally.slots[seeds]
            telling = _without_rivals_nouns(seeds, seen, rivals)
            examples = dict(telling.examples(self._nouns, pruning, seeds.words))
            for term, _ in seeds.slot.examples:
                if isinstance(term, Word) or term.name in self._nouns.thesaurus:
                    examples.setdefault(term, 1)
            listed = tuple(Example(*each) for each in examples.items())
            yield replace(seeds.slot, examples=listed, count=round(seen.count) or None)
        least = max(pruning.least_count, least_for_a_case(tally.slots.values()))
        for seeds in self._adjuncts:
            seen = tally.slots[seeds]
            if seen.count >= least and (listed := tuple(seen.examples(self._nouns, pruning))):
                yield replace(seeds.slot, examples=listed, optional=True, count=round(seen.count))


def _without_rivals_nouns(seeds: _Seeds, seen: SlotTally, rivals: list[_SeenSlot]) -> SlotTally:
    """A listed noun selects its sense, so one is left out if it is another's seed, or far commoner there."""
    others = [tally.fillers for _, tally in rivals if tally.fillers]
    alike = [each for each, _ in rivals if each.slot.cases == seeds.slot.cases and not each.general]
    kept = SlotTally(seen.count)
    for filler, count in seen.fillers.items():
        elsewhere = sum(fillers.get(filler, 0.0) for fillers in others)
        is_rivals = elsewhere > _MOST_TIMES_ELSEWHERE * count or any(each.has_word(filler) for each in alike)
        if seeds.has_word(filler) or not is_rivals:
            kept.fillers[filler] = count
    return kept


def _best_slot(filler: Filler, slots: list[_Seeds]) -> Placing | None:
    best: Placing | None = None
    for seeds in slots:
        fit = seeds.fit(filler) if filler.case in seeds.slot.cases else None
        if fit is not None and (best is None or fit > best[2]):
            best = filler, seeds, fit
    return best
