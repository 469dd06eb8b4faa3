"""Everyday verbs, adjectives and nouns keep their names through the everyday endings.

The right values are model-labelled. An ending that is negated is marked with ¬.
"""

import pytest

# A verb in context, and its irrealis, continuative and て forms.
VERBS = [
    ("パンを", "食べる", "食べ", "食べ", "食べて"),
    ("名前を", "書く", "書か", "書き", "書いて"),
    ("理由を", "話す", "話さ", "話し", "話して"),
    ("本を", "読む", "読ま", "読み", "読んで"),
    ("家に", "帰る", "帰ら", "帰り", "帰って"),
    ("部屋を", "掃除する", "掃除し", "掃除し", "掃除して"),
]
AFTER_VERB = (
    "んだ かも らしい べきではない¬ はずだ ことにした だろう まい¬ しかない っけ のかな",
    "ない¬ なかった¬ ないで¬ なきゃ なくなった¬ なさそう¬ ないといけない",
    "なさい なよ ます ませんでした¬ ましょう たくない¬ そうにない¬ やすい すぎた 始めた",
    "いる ない¬ おく みたい しまった ください もいい はいけない もらった いられない¬ ごらん くる",
)
AFTER_ADJECTIVE = "いです かった くない¬ くありません¬ そうだ すぎる くなった いかも いじゃん いし"
AFTER_NOUN = "です だった じゃない¬ ではありません¬ かも らしい なんだ だし っす でもない¬"


def misread(bundled, start, name, endings):
    """The sentences whose first predicate has another name or negation."""
    wrong = []
    for ending in endings.split():
        sentence = bundled.parse(f"{start}{ending.removesuffix('¬')}。")
        if [(each.lemma, each.negated) for each in sentence.predicates[:1]] != [(name, "¬" in ending)]:
            wrong.append(sentence.text)
    return wrong


@pytest.mark.parametrize("verb", VERBS, ids=lambda verb: verb[1])
def test_a_verb(bundled, verb):
    context, *forms = verb
    for form, endings in zip(forms, AFTER_VERB, strict=True):
        assert misread(bundled, context + form, forms[0], endings) == []


@pytest.mark.parametrize("stem", ["高", "寒", "おいし", "重"])
def test_an_adjective(bundled, stem):
    assert misread(bundled, f"それは{stem}", f"{stem}い", AFTER_ADJECTIVE) == []


@pytest.mark.parametrize("noun", ["静か", "きれい", "学生", "雨"])
def test_a_noun_or_a_nominal_adjective(bundled, noun):
    assert misread(bundled, f"それは{noun}", f"{noun}だ", AFTER_NOUN) == []
