"""Sorts nouns into the named classes.

The dictionary's category bounds a noun's place. A classifier that is trained on the categorised nouns
guesses the category of the others. Within a category, one that is trained on the seeds gives each named
class a probability, and the noun goes down the tree for as long as one branch is likely enough.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import numpy as np
from sklearn.linear_model import LogisticRegression

from kakari.learn.thesaurus.nouns import Noun
from kakari.learn.thesaurus.seeds import Seeds

# A guessed category below this probability is dropped, and with it the noun.
_SURE_CATEGORY = 0.6
_SURE_BRANCH = 0.3


def place(nouns: Sequence[Noun], features: Any, blind: Any, seeds: Seeds) -> dict[int, list[str]]:
    """The named classes of each noun that can be placed, by its index, the main class first.

    `blind` is `features` without the dictionary's categories.
    """
    stated = {index: _stated(noun, seeds) for index, noun in enumerate(nouns)}
    anchors = sorted({name for names in stated.values() for name in names} | set(seeds.added))
    seeded = {
        index: seeds.classes[noun.word] for index, noun in enumerate(nouns) if noun.word in seeds.classes
    }

    def anchor_of(name: str) -> str:
        path = seeds.path(name)
        return next((above for above in reversed(path) if above in anchors), path[0])

    taught = {index: names[0] for index, names in stated.items() if len(names) == 1}
    taught |= {index: anchor_of(name) for index, name in seeded.items()}
    likelihood = _Classifier(blind, taught, strength=5).probabilities(blind)
    wanted: dict[int, list[str]] = {}
    for index, noun in enumerate(nouns):
        chances = {name: float(column[index]) for name, column in likelihood.items()}
        if names := stated[index]:
            wanted[index] = sorted(names, key=lambda name: -chances.get(name, 0))
        elif chances and max(chances.values()) >= _SURE_CATEGORY + 0.2 * (not noun.kind):
            wanted[index] = [max(chances, key=chances.__getitem__)]

    found: dict[tuple[int, str], str] = {}
    for anchor in sorted({name for names in wanted.values() for name in names}):
        below = {index: name for index, name in seeded.items() if anchor_of(name) == anchor}
        members = [index for index, names in wanted.items() if anchor in names]
        within = _Classifier(features, below, strength=200).probabilities(features[members])
        for row, index in enumerate(members):
            found[index, anchor] = _descend(
                anchor, {name: column[row] for name, column in within.items()}, seeds
            )
    placed = {index: [found[index, anchor] for anchor in names] for index, names in wanted.items()}
    for index, name in seeded.items():
        placed[index] = [name, *(found[index, other] for other in stated[index] if other != anchor_of(name))]
    _follow_dictionary(nouns, placed, seeds)
    return placed


def _stated(noun: Noun, seeds: Seeds) -> list[str]:
    if (name := seeds.of_name(noun.kind)) and not noun.broader:
        return [name]
    return list(dict.fromkeys(map(seeds.of_category, noun.categories)))


def _follow_dictionary(nouns: Sequence[Noun], placed: dict[int, list[str]], seeds: Seeds) -> None:
    """A variant spelling goes with its word, and a word with the dictionary's broader term."""
    known = {nouns[index].word: names for index, names in placed.items() if nouns[index].categories}
    known |= {word: [name] for word, name in seeds.classes.items() if known.get(word, [""])[0] != name}
    for index, noun in enumerate(nouns):
        if noun.word in seeds.classes:
            continue
        name = seeds.of_name(noun.kind)
        if noun.spelling in known and not name:
            placed[index] = known[noun.spelling]
        elif noun.broader and not noun.categories:
            heads = (noun.broader[start:] for start in range(len(noun.broader)))
            kind = next((known[head][0] for head in heads if head in known and _is_head(head, noun)), None)
            # The name of an actor is a name, and not a kind of actor.
            if name and (not kind or seeds.path(kind)[0] == seeds.path(name)[0]):
                placed[index] = [name]
            elif kind:
                placed[index] = [kind]


def _is_head(head: str, noun: Noun) -> bool:
    return head == noun.broader or len(head) > 2 or head[0] >= "\u3400"


def _descend(anchor: str, chances: dict[str, float], seeds: Seeds) -> str:
    mass: dict[str | None, dict[str, float]] = defaultdict(lambda: defaultdict(float))
    for name, chance in chances.items():
        for step in seeds.path(name):
            mass[seeds.parents[step]][step] += chance
    name = anchor
    while (branches := mass.get(name)) and max(branches.values()) >= _SURE_BRANCH:
        name = max(branches, key=branches.__getitem__)
    return name


class _Classifier:
    """Logistic regression over the columns that its examples use. One class alone teaches nothing."""

    def __init__(self, features: Any, labels: dict[int, str], strength: float) -> None:
        self._model = None
        if len(set(labels.values())) > 1:
            rows = features[sorted(labels)]
            self._columns = np.unique(rows.indices)
            self._model = LogisticRegression(C=strength, max_iter=200, tol=1e-4)
            self._model.fit(rows[:, self._columns], [labels[index] for index in sorted(labels)])

    def probabilities(self, features: Any) -> dict[str, Any]:
        if self._model is None:
            return {}
        columns = self._model.predict_proba(features[:, self._columns]).T
        return dict(zip(map(str, self._model.classes_), columns, strict=True))
