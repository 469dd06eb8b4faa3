import random
from collections import Counter

import pytest

from kakari.compile.rules import NoPhraseChain, Noun
from kakari.core.dictionary.classes import WordClasses
from kakari.learn.no_phrases.examples import LabelledPhrase
from kakari.learn.no_phrases.rules import Criteria
from kakari.learn.no_phrases.selection import select_rules
from kakari_kb import KnowledgeBase

KB = KnowledgeBase.from_text("""
class <人>
class <親族> in <人>: 母 父
class <職業> in <人>: 医者 教師
class <場所>: 町 村 家
class <時間>: 昔 今
class <物>: 本 机 家
""")
WORDS = ["母", "父", "医者", "教師", "町", "村", "家", "昔", "今", "本", "机", "謎"]
MEANING_OF = WordClasses(KB).meaning_of
CRITERIA = Criteria((10, 4, 4), confirmations=1, words=True)


def nouns(words):
    return tuple(Noun(word, word, MEANING_OF(word)) for word in words)


def phrases(count, seed, noise=0.0, preferences_right=0.8):
    """A person and then a time is c, and all else is b."""
    chance, found = random.Random(seed), []
    for _ in range(count):
        words = chance.choices(WORDS, k=3)
        is_c = (words[0] in WORDS[:4] and words[1] in "昔今") != (chance.random() < noise)
        preferred = is_c == (chance.random() < preferences_right)
        found.append(LabelledPhrase(nouns(words), "bc"[is_c], preferred="bc"[preferred]))
    return found


def chain_of(rules):
    return NoPhraseChain(KB.with_statements(rules), MEANING_OF, has_preferences=False)


def test_wide_rules_for_b_do_not_hide_a_pocket_of_c():
    chain = chain_of(select_rules(phrases(3000, 0, 0.02), CRITERIA, phrases(1000, 1, 0.02)))
    answers = [(chain.decide(*each.nouns), each) for each in phrases(500, 2)]
    assert all(answer.dependency == each.dependency for answer, each in answers)
    assert sum(answer.stage != "default" for answer, _ in answers) > 400


@pytest.mark.parametrize("seed", range(5))
def test_each_rule_matches_the_preferences_on_the_held_out_phrases_that_the_chain_gives_it(seed):
    held_out = phrases(400, seed + 10, 0.1, preferences_right=0.9)
    rules = select_rules(phrases(1000, seed, 0.1), CRITERIA, held_out, (0.85, 0.5))
    chain, counts = chain_of(rules), {rule.terms: Counter() for rule in rules}
    for each in held_out:
        if (answer := chain.decide(*each.nouns)).stage != "default":
            counts[answer.entries[0].statement.terms].update(
                held_out=1,
                held_out_errors=int(answer.dependency != each.dependency),
                preference_errors=int(each.preferred != each.dependency),
            )
    assert rules
    for rule in rules:
        count = counts[rule.terms]
        assert count.items() <= dict(rule.evidence).items()
        assert count["held_out"] > count["held_out_errors"] <= count["preference_errors"]


def test_the_order_of_the_examples_does_not_matter():
    taught, held_out = phrases(500, 0, 0.05), phrases(200, 1, 0.05)
    assert select_rules(taught, CRITERIA, held_out) == select_rules(taught[::-1], CRITERIA, held_out[::-1])


@pytest.mark.parametrize("words", ["母昔本", "謎謎謎"])
@pytest.mark.parametrize(("taught", "held_out"), [(0, 1), (1, 1), (1, 0), (50, 0)])
def test_too_few_examples_make_no_rules(words, taught, held_out):
    example = LabelledPhrase(nouns(words), "b", preferred="b")
    assert select_rules([example] * taught, Criteria((9, 9, 9), confirmations=1), [example] * held_out) == []
