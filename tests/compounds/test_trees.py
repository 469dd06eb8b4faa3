"""The dynamic programme against brute force."""

import random
from itertools import product

import pytest

from kakari.core.compounds import trees
from kakari.core.compounds.trees import best_trees


def every_tree(count):
    """Every choice of heads to the right in which no two links cross."""
    for heads in product(*(range(place + 1, count) for place in range(count - 1))):
        if all(max(heads[place:head]) <= head for place, head in enumerate(heads)):
            yield heads


def link_scores(table):
    """For each part, the scores of the links to it from those within reach, nearest first."""
    return [
        [table[source][target] for source in range(target)][::-1][: trees.REACH]
        for target in range(len(table))
    ]


def within_reach(heads, reach):
    """Whether every subtree that does not begin the row has at most `reach` parts."""
    first = list(range(len(heads) + 1))
    for place, head in enumerate(heads):
        if head - (first[place] or place + 1) >= reach:
            return False
        first[head] = min(first[head], first[place])
    return True


@pytest.mark.parametrize("reach", [2, 3, trees.REACH])
def test_the_best_trees_are_those_that_brute_force_finds(reach):
    rng = random.Random(reach)
    for _ in range(80):
        count, wanted = rng.randint(1, 7), rng.choice([1, 1, 2, 5, 200])
        table = [[rng.gauss(0, 1) for _ in range(count)] for _ in range(count)]
        scored = [
            (sum(table[place][head] for place, head in enumerate(heads)), heads)
            for heads in every_tree(count)
            if within_reach(heads, reach)
        ]
        expected = sorted(scored, reverse=True)[:wanted]
        found = best_trees(link_scores(table), wanted, reach)
        assert [each.heads for each in found] == [heads for _, heads in expected]
        assert [each.score for each in found] == pytest.approx([score for score, _ in expected])


@pytest.mark.parametrize("count", [3, 5, 30])
def test_ties_branch_left(count):
    assert best_trees(link_scores([[0.0] * count] * count))[0].heads == tuple(range(1, count))
