"""Arguments that no link joins to their predicate."""

import pytest

from analysing import analyzer, as_knp, cases, cited
from small_kbs import kakari, write_kb

CAKE = "ケーキを買って、家で食べた。"
SHARED = "prefer omitted +2: case = ヲ, owner.case = ヲ"


def unlinked(sentence):
    return {
        (predicate.lemma, each.case, each.noun)
        for predicate in sentence.predicates
        for each in predicate.arguments
        if not each.linked
    }


@pytest.mark.parametrize(
    ("text", "lemma", "noun", "case"),
    [
        ("料理は安くておいしい。", "安い", "料理は", "ガ"),
        ("料理は安くておいしい。", "おいしい", "料理は", "ガ"),
        (CAKE, "食べる", "ケーキを", "ヲ"),
        ("弟は駅まで走り、電車に乗った。", "走る", "弟は", "ガ"),
        ("弟は駅まで走り、電車に乗った。", "乗る", "弟は", "ガ"),
    ],
)
def test_the_bundled_kb_finds_what_two_predicates_share(bundled, text, lemma, noun, case):
    assert cases(bundled.parse(text), lemma).get(noun) == case


def test_none_is_found_without_a_statement_or_when_switched_off():
    assert unlinked(analyzer(SHARED).parse(CAKE)) == {("食べる", "ヲ", "ケーキ")}
    assert unlinked(analyzer("").parse(CAKE)) == set()
    assert unlinked(analyzer("set omitted.search: off", SHARED).parse(CAKE)) == set()


def test_binding_statements_overrule_the_weights_and_are_named():
    forbidden = analyzer("forbid omitted: case = ヲ, verb.word = 食べる", SHARED).parse(CAKE, explain=True)
    required = analyzer("require omitted: case = ニ, noun.word = ケーキ", SHARED).parse(CAKE, explain=True)
    assert (unlinked(forbidden), unlinked(required)) == (set(), {("食べる", "ニ", "ケーキ")})
    assert ("layer0.kkr", 1) in cited(forbidden) & cited(required)


def test_a_case_is_given_once_to_the_noun_that_leads_most_and_never_if_it_is_filled():
    own = analyzer(f"{SHARED}\nprefer omitted +1: case = ヲ, noun.word = 肉")
    assert unlinked(own.parse("肉を買い、魚を買い、家で食べた。")) == {("食べる", "ヲ", "肉")}


def test_conjuncts_go_with_the_noun_that_is_shared(bundled):
    sentence = bundled.parse("パンと卵を買って、家で食べた。", explain=True)
    assert {("食べる", "ヲ", "パン"), ("食べる", "ヲ", "卵")} <= unlinked(sentence)
    notes = [each.notes for each in sentence.decisions if each.subject == "パンと to 食べた。"]
    assert [each[0] for each in notes] == ["It is coordinated with 卵を, whose case is ヲ."]


def test_a_clause_gives_its_case_to_the_conjuncts_that_follow_it():
    joined = "set coordinate.keys: と\nrequire coordinate: from.ending = と"
    own = analyzer(f"{joined}\nrequire attach: to.word = 実")
    assert cases(own.parse("赤い花と実"), "赤い") == {"花と": "ガ", "実": "ガ"}
    assert cases(own.parse("葉と赤い実"), "赤い") == {"実": "ガ"}


def test_the_verb_of_a_compound_marker_is_a_predicate_if_it_has_an_object():
    own = analyzer("set case.compound_markers: として\nrequire attach: from.word = 英語, to.word = する")
    assert cases(own.parse("英語を母語として育つ。"), "する") == {"英語を": "ヲ", "母語と": "ト"}


def test_a_noun_that_is_no_argument_is_weighed_only_nearby():
    own = analyzer("require omitted: case = ガ, noun.word = 客")
    assert unlinked(own.parse("客の意見を聞く。")) == {("聞く", "ガ", "客")}
    assert unlinked(own.parse("客の店の棚の本の題を聞く。")) == set()


def test_the_formats_mark_it_and_a_test_pins_it(tmp_path):
    assert "ヲ/O/ケーキ" in as_knp(analyzer(SHARED), CAKE)
    kb = write_kb(tmp_path / "kb", f'{SHARED}\ntest "{CAKE}": ケーキを -ヲ-> 食べた')
    assert kakari("test", kb).out == "1 passed\n"
    assert "ヲ, ヲ of 食べる" in kakari("parse", CAKE, "--kb", kb).out


def test_an_outer_subject_is_shared_only_beside_a_subject(bundled_kb):
    sharing = analyzer("require omitted: case = ガ２, noun.word = 象", below=bundled_kb)
    sentence = sharing.parse("象は鼻が長く、耳も大きい。")
    assert [cases(sentence, lemma)["象は"] for lemma in ("長い", "大きい")] == ["ガ２", "ガ２"]
    assert "ガ２" not in {case for _, case, _ in unlinked(sharing.parse("象は歩いて、止まった。"))}
