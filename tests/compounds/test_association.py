"""The published method, on counts small enough to work out by hand."""

from math import log

import pytest

from analysing import analyzer, cited
from kakari.compile.collocations import Collocations
from kakari_kb import KnowledgeBase

TERM = "駅前音楽教室"
LEFT, RIGHT = (("駅前", "音楽"), "教室"), ("駅前", ("音楽", "教室"))
CLASSES = (
    "class <所>: 駅前\nclass <芸>: 音楽\nclass <室>: 教室\nclass <他>: 案内\nset compound.smoothing: 0.001\n"
)
# <所> modifies <室> twice as often as <芸>, but so does everything else, and much more.
COUNTS = """collocation <所> <芸>: 10
collocation <所> <室>: 20
collocation <芸> <室>: 10
collocation <他> <室>: 60
"""


def compound(settings, counts=COUNTS):
    return analyzer(CLASSES + counts + settings).compound(TERM, best=2)


@pytest.mark.parametrize(
    ("measure", "distance", "expected", "priority"),
    [
        ("frequency", "off", RIGHT, 0.2 * 0.1),
        ("frequency", "on", LEFT, 0.1 * 0.54 * 0.1 * 0.54),
        ("mmis", "off", LEFT, 0.1 / (0.3 * 0.1) * 0.1 / (0.1 * 0.9)),
        ("mmis", "on", LEFT, 0.1 / (0.3 * 0.1) * 0.54 * 0.1 / (0.1 * 0.9) * 0.54),
    ],
)
def test_the_score_is_the_logarithm_of_the_published_priority(measure, distance, expected, priority):
    found = compound(f"set compound.measure: {measure}\nset compound.distance: {distance}")
    assert found.bracketing == expected
    assert found.candidates[0].score == pytest.approx(log(priority), abs=0.01)


def test_the_runner_up_pays_for_its_distance_and_both_collocations_are_named():
    found = compound("set compound.measure: frequency")
    assert found.candidates[1].bracketing == RIGHT
    assert found.candidates[1].score == pytest.approx(log(0.2 * 0.54 * 2**-1.896 * 0.1 * 0.54), abs=0.02)
    assert {("layer0.kkr", 6), ("layer0.kkr", 7)} <= cited(found)


def test_an_unseen_pair_does_not_hide_the_rest_of_the_tree():
    found = compound("", "collocation <所> <室>: 5\ncollocation <他> <芸>: 5\n")
    assert [each.bracketing for each in found.candidates] == [RIGHT, LEFT]


def test_words_count_where_there_are_no_classes():
    assert analyzer("collocation 駅前 教室: 3").compound(TERM).bracketing == RIGHT


@pytest.mark.parametrize("statements", ["", "collocation 駅前 教室: 3\nset compound.method: left"])
def test_without_collocations_compounds_branch_left(statements):
    assert analyzer(statements).compound(TERM).bracketing == LEFT


def test_a_higher_layer_replaces_one_count_of_a_row():
    kb = KnowledgeBase.from_text(CLASSES + COUNTS).with_text("collocation <所> <芸>: 7")
    assert Collocations(kb).row("<所>") == ({"<芸>": 7, "<室>": 20}, 27)


def test_the_fewest_content_words_is_a_setting():
    def segmentations(setting):
        found = analyzer(f"set compound.fewest_words: {setting}").compound("歩行者通路")
        return {
            note.split()[0] for each in found.decisions if each.kind == "segmentation" for note in each.notes
        }

    assert segmentations("on") == {"歩行/者/通路", "歩/行者/通路"}
    assert segmentations("off") > segmentations("on")
