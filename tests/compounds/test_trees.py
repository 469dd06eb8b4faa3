"""The dynamic programme against brute force."""

import random
from itertools import product

import pytest

from kakari.analysis.compounds import trees
from kakari.analysis.compounds.trees import best_trees


def every_tree(count):
    """Every choice of heads to the right in which no two links cross."""
    for heads in product(*(range(place + 1, count) for place in range(count - 1))):
        if all(max(heads[place:head]) <= head for place, head in enumerate(heads)):
            yield heads


def within_reach(heads, reach):
    """Whether every subtree that does not begin the row has at most `reach` parts."""
    first = list(range(len(heads) + 1))
    for place, head in enumerate(heads):
        if head - (first[place] or place + 1) >= reach:
            return False
        first[head] = min(first[head], first[place])
    return True


@pytest.mark.parametrize("reach", [2, 3, trees.REACH])
def test_the_best_trees_are_those_that_brute_force_finds(reach, monkeypatch):
    monkeypatch.setattr(trees, "REACH", reach)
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
        found = best_trees(count, lambda source, target, table=table: table[source][target], wanted)
        assert [each.heads for each in found] == [heads for _, heads in expected]
        assert [each.score for each in found] == pytest.approx([score for score, _ in expected])


@pytest.mark.parametrize("count", [3, 5, 30])
def test_ties_branch_left(count):
    assert best_trees(count, lambda source, target: 0.0)[0].heads == tuple(range(1, count))


def test_a_long_row_asks_for_a_bounded_number_of_links_for_each_part():
    asked = []
    best_trees(500, lambda source, target: asked.append((source, target)) or 0.0)
    assert len(asked) == len(set(asked)) <= 500 * trees.REACH
