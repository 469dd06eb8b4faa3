"""The chain for AのBのC: its stages, the order of the patterns, classes, layers and the default."""

import pytest

import kakari
from analysing import analyzer, heads

CLASSES = """
class <人>: 私 友達
class <親族> in <人>: 母
class <時間> = 7: 昔
"""
PHRASE = "私の昔の友達"
# One rule of each pattern that holds of PHRASE, in the order in which they are asked.
PATTERNS = [
    ("one", "<人>, *, *"),
    ("one", "*, <時間>, *"),
    ("one", "*, *, <人>"),
    ("two", "<人>, <時間>, *"),
    ("two", "*, <時間>, <人>"),
    ("two", "<人>, *, <人>"),
    ("three", "<人>, <時間>, <人>"),
    ("exceptional", "私, 昔, 友達"),
]


def decide(*layers, text=PHRASE):
    phrase = analyzer(*layers, CLASSES).phrase(text)
    return phrase.dependency, phrase.stage


@pytest.mark.parametrize("first", range(len(PATTERNS)))
def test_each_pattern_speaks_before_all_later_ones_whatever_the_file_order(first):
    stage, terms = PATTERNS[first]
    later = "".join(f"rule ({each}: b)\n" for _, each in PATTERNS[first + 1 :])
    phrase = analyzer(f"{later}rule ({terms}: c)", CLASSES).phrase(PHRASE)
    assert (phrase.dependency, phrase.stage) == ("c", stage)
    assert [reason.statement for reason in phrase.reasons] == [f"rule ({terms}: c)"]


def test_the_default_is_b_unless_the_chain_says_otherwise():
    assert decide("rule (<時間>, *, *: c)") == ("b", "default")
    assert decide("chain no_phrase: one, default c") == ("c", "default")


def test_a_chain_reorders_and_omits_stages():
    rules = "rule (<人>, *, *: b)\nrule (私, 昔, 友達: c)\n"
    assert decide(rules + "chain no_phrase: exceptional, one, default b") == ("c", "exceptional")
    assert decide(rules + "chain no_phrase: two, default c") == ("c", "default")


def test_a_rule_holds_of_the_classes_below_its_own_and_not_of_those_above():
    assert decide("rule (<人>, *, *: c)", text="母の昔の友達") == ("c", "one")
    assert decide("rule (<親族>, *, *: c)") == ("b", "default")


def test_the_deeper_class_wins_and_then_file_order():
    assert decide("rule (<人>, *, *: b)\nrule (<親族>, *, *: c)", text="母の昔の友達")[0] == "c"
    sisters = "class <話者>: 私\n"
    assert decide(sisters + "rule (<話者>, *, *: c)\nrule (<人>, *, *: b)")[0] == "c"
    assert decide(sisters + "rule (<人>, *, *: b)\nrule (<話者>, *, *: c)")[0] == "b"


def test_a_higher_layer_goes_through_all_its_stages_first():
    assert decide("rule (私, 昔, 友達: c)", "rule (<人>, *, *: b)") == ("c", "exceptional")


def test_the_published_form_with_class_numbers():
    assert decide("rule (0, 7, 0: c)") == ("c", "one")


def test_a_word_matches_by_surface_reading_or_whole_compound():
    assert decide("rule (盗人, なれ, 果て: c)", text="盗人のなれの果て") == ("c", "exceptional")
    assert decide("rule (母/はは, *, *: c)", text="母の昔の友達")[0] == "c"
    assert decide("rule (母/ぼ, *, *: c)", text="母の昔の友達")[0] == "b"
    assert decide("rule (野球部, *, *: c)", text="野球部の前の監督")[0] == "c"


def test_the_preferences_stage_uses_the_weights_and_abstains_without_any(bundled_kb):
    chain = "chain no_phrase: preferences, default c\n"
    assert decide(chain) == ("c", "default")
    for word, dependency in (("昔", "b"), ("友達", "c")):
        weight = f"prefer attach +90.5: from.word = 私, to.word = {word}"
        phrase = analyzer(chain + weight, below=bundled_kb).phrase(PHRASE)
        assert (phrase.dependency, phrase.stage) == (dependency, "preferences")
        assert phrase.reasons[0].statement == weight


def test_a_longer_run_asks_the_chain_at_each_head():
    text = "私の昔の友達の家"
    assert heads(analyzer("rule (*, <時間>, *: c)", CLASSES).parse(text))["私の"] == "友達の"
    assert heads(analyzer("rule (私, *, *: c)", CLASSES).parse(text))["私の"] == "家"


@pytest.mark.parametrize(("dependency", "head"), [("b", "昔の"), ("c", "友達に")])
def test_a_verdict_binds_the_parser_over_the_bundled_kb(bundled_kb, dependency, head):
    own = analyzer(f"rule (私, 昔, 友達: {dependency})", below=bundled_kb)
    assert heads(own.parse("私の昔の友達に駅で会った。"))["私の"] == head


@pytest.mark.parametrize("text", ["", "私の母", "雨が急に降る"])
def test_other_text_is_refused(text):
    with pytest.raises(kakari.NotAPhraseError, match="AのBのC"):
        analyzer().phrase(text)
