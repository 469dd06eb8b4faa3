"""The tables cover the whole schema, and so closely that no two attributes could change places unseen."""

from itertools import combinations

import pytest

from attributes.notation import NOTHING, YES
from attributes.tables import TABLES
from kakari_dsl.attributes import ATTRIBUTES

# A bunsetsu whose ending runs on into the next is never the key of a coordination.
# One that continues an ending is neither an omitted argument nor the start of a predicate.
NEVER_TRUE = {"coordinate": {"from.continued"}, "omitted": {"noun.continues", "verb.continues"}}
ALWAYS_TRUE = {"omitted": {"noun.nominal", "verb.predicate"}}

each_decision = pytest.mark.parametrize("decision", ATTRIBUTES)


def tabled(decision):
    return [table.values for table in TABLES if table.decision == decision]


def would_fail(values, attribute, other):
    """Whether a table would fail if the attribute were given the other's value."""
    if attribute.name not in values:
        return False
    expected = values[attribute.name]
    if other.name in values:
        # A flag that is asked for holds of any value, so `yes` fails only beside none.
        return values[other.name] == NOTHING if expected == YES else values[other.name] != expected
    return expected not in (YES, NOTHING, *other.values) and other.kind in ("flag", "label")


@each_decision
def test_every_attribute_is_seen_with_a_value(decision):
    seen = {name for values in tabled(decision) for name, value in values.items() if value != NOTHING}
    assert sorted(ATTRIBUTES[decision].keys() - seen) == sorted(NEVER_TRUE.get(decision, ()))


@each_decision
def test_every_flag_is_seen_false(decision):
    seen = {name for values in tabled(decision) for name, value in values.items() if value == NOTHING}
    flags = {name for name, each in ATTRIBUTES[decision].items() if each.kind == "flag"}
    assert flags - seen == ALWAYS_TRUE.get(decision, set())


@each_decision
def test_some_table_tells_any_two_attributes_apart(decision):
    tables = tabled(decision)
    alike = [
        (one.name, other.name)
        for one, other in combinations(ATTRIBUTES[decision].values(), 2)
        if not any(would_fail(values, one, other) or would_fail(values, other, one) for values in tables)
    ]
    constant = NEVER_TRUE.get(decision), ALWAYS_TRUE.get(decision)
    assert [pair for pair in alike if set(pair) not in constant] == []
