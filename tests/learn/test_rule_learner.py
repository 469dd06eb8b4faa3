import random

import pytest

from kakari.compile.rules import NoPhraseChain, Noun
from kakari.core.dictionary.classes import WordClasses
from kakari.learn.no_phrases.examples import LabelledPhrase
from kakari.learn.no_phrases.rules import Criteria, _Learner, learn_rules
from kakari.learn.no_phrases.validation import cross_validate
from kakari_dsl.statements import ClassDeclaration, Word
from kakari_dsl.syntax.formatting import format_statement
from kakari_kb import KnowledgeBase

KB = KnowledgeBase.from_text("""
class <人>
class <親族> in <人>: 母 父
class <職業> in <人>: 医者 教師
class <場所>: 町 村
class <時間>: 昔 今
class <物>: 本 机
""")
ONES = Criteria((1, 1, 1))


def examples(text, kb=KB):
    classes = WordClasses(kb)
    rows = (row.split() for row in text.split(","))
    return [
        LabelledPhrase(tuple(Noun(word, word, classes.meaning_of(word)) for word in row[:3]), row[3])
        for row in rows
    ]


def learned(text, criteria, held_out=""):
    rules = learn_rules(examples(text), criteria, examples(held_out) if held_out else ())
    return [format_statement(rule, evidence=False).removeprefix("rule ") for rule in rules]


def test_classes_that_agree_are_generalised_to_their_parent():
    assert learned("母 町 本 b, 医者 町 本 b, 昔 町 本 c", ONES) == ["(<人>, *, *: b)", "(<時間>, *, *: c)"]


def test_classes_that_disagree_keep_their_own_rules():
    assert learned("母 町 本 b, 医者 町 本 c", ONES) == ["(<職業>, *, *: c)", "(<親族>, *, *: b)"]


def test_the_cutoff_applies_to_the_sum_of_the_classes_below():
    text = "母 町 本 b, 医者 町 本 b, 昔 町 本 c"
    assert learned(text, Criteria((2, 9, 9))) == ["(<人>, *, *: b)", "(昔, 町, 本: c)"]


def test_covered_examples_are_removed_before_the_next_pattern():
    # <時間> as B has both b and c, until the rule for <場所> as A takes the b away.
    text = "町 昔 本 b, 村 今 本 b, 母 昔 本 c, 父 今 本 c, 母 町 本 b"
    rules = ["(<場所>, *, *: b)", "(*, <時間>, *: c)", "(<人>, <場所>, <物>: b)"]
    assert learned(text, Criteria((2, 2, 1))) == rules


def test_two_dimensions_are_generalised_on_both_sides():
    text = "母 母 本 b, 医者 教師 本 b, 母 昔 本 c, 昔 母 本 c, 昔 昔 本 b"
    assert learned(text, Criteria((9, 2, 9), exceptional=False)) == ["(<人>, <人>, *: b)"]


def test_what_classes_cannot_separate_becomes_exceptional():
    assert learned("母 町 本 b, 父 町 本 c, 謎 謎 謎 c", Criteria()) == [
        "(母, 町, 本: b)",
        "(父, 町, 本: c)",
        "(謎, 謎, 謎: c)",
    ]


def test_purity_admits_errors_and_the_rule_records_them():
    [rule] = learn_rules(examples("母 町 本 b," * 9 + "父 町 本 c"), Criteria((10, 9, 9), purity=0.9))
    assert (rule.terms[0].name, rule.evidence) == ("人", (("support", 10), ("errors", 1)))


def test_a_held_out_error_narrows_a_rule_and_an_unconfirmed_one_is_dropped():
    text, held_out = "母 町 本 b, 医者 町 本 b", "教師 町 本 c, 父 町 本 b"
    criteria = Criteria((1, 1, 1), confirmations=1, exceptional=False)
    assert learned(text, criteria, held_out) == ["(<親族>, *, *: b)"]


def test_rules_may_name_words():
    assert learned("母 町 本 b, 父 町 本 c", Criteria((1, 1, 1), words=True)) == [
        "(母, *, *: b)",
        "(父, *, *: c)",
    ]


def random_tree(chance, size, words):
    """Some words have two classes and some have none."""
    members = [[] for _ in range(size)]
    for word in words:
        for number in chance.sample(range(size), chance.choice([0, 1, 1, 1, 2])):
            members[number].append(Word(word))
    parents = [chance.choice([None, *map(str, range(number))]) for number in range(size)]
    return KnowledgeBase.from_statements(
        ClassDeclaration(f"c{number}", parents[number] and f"c{parents[number]}", tuple(members[number]))
        for number in range(size)
    )


@pytest.mark.parametrize("seed", range(40))
def test_with_cutoffs_of_one_the_chain_reproduces_any_consistent_training_set(seed):
    chance = random.Random(seed)
    words = [chr(0x4E00 + number) for number in range(chance.randint(3, 15))]
    kb = random_tree(chance, chance.randint(2, 12), words)
    labels = {
        " ".join(chance.choices(words, k=3)): chance.choice("bbc") for _ in range(chance.randint(1, 80))
    }
    given = examples(",".join(f"{phrase} {label}" for phrase, label in labels.items()), kb)
    criteria = Criteria((1, 1, 1), words=seed % 4 == 0)
    rules = learn_rules(given, criteria)
    chain = NoPhraseChain(kb.with_statements(rules), WordClasses(kb).meaning_of, has_preferences=False)
    answers = [chain.decide(*example.nouns) for example in given]
    assert [answer.dependency for answer in answers] == list(labels.values())
    assert "default" not in {answer.stage for answer in answers}
    assert learn_rules(given[::-1], criteria) == rules


def test_the_class_cube_is_not_enumerated(monkeypatch):
    chance = random.Random(0)
    words = [chr(0x4E00 + number) for number in range(1000)]
    kb = random_tree(chance, 500, words)
    given = examples(
        ",".join(" ".join([*chance.choices(words, k=3), chance.choice("bc")]) for _ in range(300)), kb
    )
    cells = []
    tally = _Learner._tally
    monkeypatch.setattr(_Learner, "_tally", lambda self, rows: cells.append(1) or tally(self, rows))
    assert learn_rules(given)
    assert len(cells) < 100 * len(given)


def test_cross_validation_never_tests_a_phrase_on_itself():
    given = examples(",".join(f"{chr(0x4E00 + number)} 謎 謎 c" for number in range(30))) * 2
    tally = cross_validate(KB.with_text("rule (*, 謎, *: c)"), given, learn_rules, folds=3)
    assert tally.decided == {"default": 60}
    assert (tally.accuracy, tally.learned) == (0, {"ABC": 60})


def test_cross_validation_uses_a_rule_that_the_kb_has_already():
    given = examples(",".join(f"母 {chr(0x4E00 + number)} 謎 c" for number in range(60)))
    tally = cross_validate(KB.with_text("rule (<人>, *, *: c)"), given, learn_rules, folds=3)
    assert tally.right == {"X**": 60}
