"""The mechanism of endings, and an author's control over predicates and given cases."""

import random

import pytest

from analysing import analyzer, assert_well_formed, cases, cited, heads
from kakari import KakariError
from kakari_dsl.statements import Ending


def predicates(text, *layers, below=None):
    found = analyzer(*layers, below=below).parse(text).predicates
    return [" ".join((each.lemma, *each.features)) for each in found]


def decisions(sentence, kind):
    return [each for each in sentence.decisions if each.kind == kind]


def test_a_kb_that_extends_nothing_has_the_base_grammar():
    assert predicates("本を読むことができなかった。") == ["読む negated past possible"]


def test_a_new_ending_inflects_and_takes_further_endings():
    ending = "ending おそれ|恐れ が|も? ある: risk"
    assert predicates("川があふれる恐れがあった。") == ["あふれる", "ある past"]
    assert predicates("川があふれる恐れがあった。", ending) == ["あふれる past risk"]
    assert predicates("川があふれる恐れもありません。", ending) == ["あふれる negated risk"]


def test_an_ending_may_begin_with_the_piece_of_a_form():
    assert predicates("本を読んで損をした。", "ending て 損 を する: regret") == ["読む past regret"]


def test_the_longest_ending_wins_and_then_the_higher_layer():
    assert predicates("本を読まなければならない。", "ending なければ: condition") == ["読む obligation"]
    assert predicates("本を読みたい。", "ending たい: wish", "ending たい: hope") == ["読む wish"]


@pytest.mark.parametrize(
    "statement",
    [
        "prefer ending +1: meaning = possible, content.lemma = 見る",
        "require ending: meaning = possible, content.word = 見る",
        "forbid ending: meaning = passive, before.lemma = 見る",
    ],
)
def test_a_statement_chooses_between_rivals_and_is_named(statement):
    assert predicates("星が見られる。") == ["見る passive"]
    assert predicates("星が見られる。", statement) == ["見る possible"]
    assert predicates("本が読まれる。", statement) == ["読む passive"]
    sentence = analyzer(statement).parse("星が見られる。", explain=True)
    (decision,) = decisions(sentence, "ending")
    assert (decision.winner, decision.runner_up) == ("られる (possible)", "られる (passive)")
    assert ("layer0.kkr", 1) in cited(sentence)


@pytest.mark.parametrize("force", ["forbid ending", "prefer ending -1"])
def test_an_ending_can_be_switched_off(force):
    statement = f"{force}: ending = ものとする"
    assert predicates("本を読むものとする。", statement) == ["読む", "する"]
    sentence = analyzer(statement).parse("本を読むものとする。", explain=True)
    assert decisions(sentence, "ending")[0].winner == "no ending"
    assert ("layer0.kkr", 1) in cited(sentence)


def test_a_required_ending_overrules_a_forbid_of_the_base_grammar():
    ending = "ending 予定: plan\n"
    assert predicates("町へ行く予定。", ending)[0] == "行く"
    assert predicates("町へ行く予定。", ending + "require ending: ending = 予定, final") == ["行く plan"]


def test_a_potential_verb_can_keep_its_own_name():
    assert predicates("字が読める。") == ["読む possible"]
    assert predicates("字が読める。", "forbid ending: ending = 可能形, before.lemma = 読める") == ["読める"]


def test_the_bunsetsu_of_an_ending_are_linked_in_a_row_and_marked():
    sentence = analyzer().parse("乙は本を読むものとする。")
    assert [each.text for each in sentence.bunsetsu if each.auxiliary] == ["ものと", "する。"]
    assert (heads(sentence)["読む"], heads(sentence)["ものと"]) == ("ものと", "する。")
    assert cases(sentence, "読む") == {"乙は": "ガ", "本を": "ヲ"}


def test_the_gaps_within_an_ending_can_be_joined():
    sentence = analyzer("forbid boundary: ending = ものとする").parse("本を読むものとする。")
    assert [each.text for each in sentence.bunsetsu] == ["本を", "読むものとする。"]
    assert [(each.lemma, each.modality) for each in sentence.predicates] == [("読む", ("obligation",))]


@pytest.mark.parametrize("name", ["簡素化する", "化"])
def test_a_condition_may_use_the_name_or_the_head_word(name):
    parse = analyzer(f"require case: noun.word = 手順, verb.word = {name}, case = ニ").parse
    assert cases(parse("手順は簡素化した。"), "簡素化する") == {"手順は": "ニ"}


def test_a_condition_may_ask_about_the_features():
    parse = analyzer("require case: verb.modality = desire, not verb.negated, case = ヲ").parse
    assert cases(parse("水は飲みたい。"), "飲む") == {"水は": "ヲ"}
    assert cases(parse("水は飲みたくない。"), "飲む") == {"水は": "ガ"}


def test_frames_are_sought_under_the_name_and_then_under_the_head_word():
    short, whole = "frame 飛ぶ.fly {\n ガ: 鳥\n}\n", "frame 飛び込む.dive {\n ガ: 猫\n}\n"
    assert analyzer(short + whole).parse("猫が飛び込んだ。").predicates[0].frame == "飛び込む.dive"
    assert analyzer(short).parse("猫が飛び込んだ。").predicates[0].frame == "飛ぶ.fly"


@pytest.mark.parametrize(
    ("text", "roles"),
    [
        ("水が飲みたい。", ["theme"]),
        ("彼が飲みたい。", ["agent"]),
        ("彼が水を飲まされた。", ["agent", "theme"]),
        ("水が彼に飲まれた。", ["theme", "agent"]),
    ],
)
def test_a_voice_maps_cases_onto_the_slots_of_the_active(text, roles):
    parse = analyzer("frame 飲む.drink {\n ガ agent: 彼\n ヲ theme: 水\n}").parse
    assert [each.role for each in parse(text).predicates[0].arguments] == roles


def test_the_mapping_of_a_voice_is_a_setting():
    frame = "frame 飲む.drink {\n ガ agent: 彼\n ヲ theme: 水\n}\n"
    (predicate,) = analyzer(frame + 'set voice.passive: "ガ/ガ"').parse("水が飲まれた。").predicates
    assert predicate.arguments[0].role == "agent"


def test_a_setting_that_is_not_made_of_pairs_is_refused_with_its_place():
    with pytest.raises(KakariError, match=r"layer0\.kkr:2: voice\.passive cannot hold ガ"):
        analyzer("\nset voice.passive: ガ")


def test_the_light_verbs_are_a_setting():
    assert predicates("英語を勉強できる。") == ["勉強する possible"]
    assert predicates("英語を勉強できる。", "set predicate.light_verbs: する") == ["できる"]


def test_an_author_says_what_is_a_predicate():
    assert predicates("早く走る。", "forbid predicate: own.lemma = 早い") == ["走る"]
    assert predicates("本日発売。", "require predicate: own.lemma = 発売, final") == ["発売する"]
    sentence = analyzer("prefer predicate -1: own.form = 基本連用形").parse("早く走る。", explain=True)
    assert [(each.subject, each.winner) for each in decisions(sentence, "predicate")] == [
        ("早く", "no predicate")
    ]
    assert ("layer0.kkr", 1) in cited(sentence)


def test_a_required_predicate_is_no_compound_marker(bundled_kb):
    assert predicates("席について話す。", below=bundled_kb) == ["話す"]
    assert len(predicates("席について話す。", "require predicate: before.lemma = 席", below=bundled_kb)) == 2


@pytest.mark.parametrize(
    ("text", "statement", "noun", "before", "after"),
    [
        ("犬と猫がいる。", "require case: noun.word = 犬, case = ト", "犬と", "ガ", "ト"),
        ("犬と猫がいる。", "require case: noun.word = 犬, case = none", "犬と", "ガ", None),
        ("本について話す。", "require case: noun.word = 本, case = ヲ", "本に", "ニツイテ", "ヲ"),
        ("本について話す。", "forbid case: noun.word = 本, case = ニツイテ", "本に", "ニツイテ", "ニ"),
    ],
)
def test_statements_bind_conjuncts_and_compound_markers(bundled_kb, text, statement, noun, before, after):
    def case_of(sentence):
        return cases(sentence, sentence.predicates[-1].lemma).get(noun)

    plain = analyzer(below=bundled_kb).parse(text, explain=True)
    bound = analyzer(statement, below=bundled_kb).parse(text, explain=True)
    assert (case_of(plain), case_of(bound)) == (before, after)
    assert decisions(plain, "case")[0].winner == before
    decision = decisions(bound, "case")[0]
    assert (decision.runner_up, [each.file for each in decision.reasons]) == (before, ["layer0.kkr"])


def test_a_forbidden_case_is_taken_from_one_conjunct_alone(bundled_kb):
    parse = analyzer("forbid case: noun.word = 犬, case = ガ", below=bundled_kb).parse
    found = cases(parse("犬と猫がいる。"), "いる")
    assert found["猫が"] == "ガ"
    assert found.get("犬と") != "ガ"


def test_any_run_of_endings_gives_a_well_formed_analysis(bundled, bundled_kb):
    rng = random.Random(11)
    endings = [entry.statement.parts for entry in bundled_kb.entries(Ending)]
    stems = ("読む", "読ま", "読ん", "高く", "学生", "勉強", "お", "、", "「", "」", " ", "本を", "飛び")
    for _ in range(300):
        pieces = [
            "".join(rng.choice(part.choices) for part in rng.choice(endings))
            if rng.random() < 0.6
            else rng.choice(stems)
            for _ in range(rng.randint(1, 6))
        ]
        text = "".join(pieces)
        sentence = bundled.parse(text, explain=True)
        assert_well_formed(sentence, text)
        for predicate in sentence.predicates:
            assert predicate.lemma
            assert not sentence.bunsetsu[predicate.bunsetsu].auxiliary
            assert predicate.bunsetsu not in [each.bunsetsu for each in predicate.arguments]
