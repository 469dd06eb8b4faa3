"""Selecting a learned frame by points, and the deep cases that follow."""

import pytest

from analysing import analyzer
from kakari_kb import KnowledgeBase

LEARNED = """
set frame.selection: points
set sense.points.count: 0.25
set sense.points.word: 2.5
set sense.points.class: 0.8
set sense.points.level: 0.4
set sense.points.misfit: 1
set sense.points.idiom: 2
set sense.nearest: 2
set case.frame_weight: 0
set attach.frame_weight: 0
set frame.animate_roles: agent
class <人>: 母 子供
class <物>
class <食べ物> in <物>: 肉 パン
class <場所>: 台所 寺
frame 焼く.burn {
  ガ agent: <人>
  ヲ theme: 寺 <場所>  {count: 10}
}
frame 焼く.cook {
  ガ  agent:      <人>
  ヲ  theme:      肉 <食べ物>  {count: 100}
  デ? instrument: 炭火
}
frame 焼く.struggle {
  ヲ  theme: 手  {count: 500}
  ニ? cause: <人>
}
frame "*".any {
  デ? location: <場所>
}
frame "*".verb {
  ガ agent: <人>
  ガ theme: <物>
}
"""


@pytest.fixture(scope="module")
def learned():
    return KnowledgeBase().with_text(LEARNED, file="learned.kkr", learned=True)


def found(kb, text, *layers, explain=False):
    predicate = analyzer(*layers, below=kb).parse(text, explain=explain).predicates[0]
    return predicate.frame, {each.noun: each.role for each in predicate.arguments}


@pytest.mark.parametrize("explain", [False, True])
@pytest.mark.parametrize(
    ("text", "frame", "roles"),
    [
        ("パンを焼く", "焼く.cook", {"パン": "theme"}),
        ("母が寺を焼く", "焼く.burn", {"母": "agent", "寺": "theme"}),
        ("子供に手を焼く", "焼く.struggle", {"子供": "cause", "手": "theme"}),
        # The idiom is the commonest, but is never taken without its noun.
        ("母が焼く", "焼く.cook", {"母": "agent"}),
        ("炭火で焼く", "焼く.cook", {"炭火": "instrument"}),
        ("台所で焼く", "焼く.cook", {"台所": "location"}),
        ("パンが膨らむ", None, {"パン": "theme"}),
        ("子供が走る", None, {"子供": "agent"}),
    ],
)
def test_the_sense_and_the_roles(learned, text, frame, roles, explain):
    assert found(learned, text, explain=explain) == (frame, roles)


ROLES = """
set frame.animate_roles: agent recipient
class <時間>: 夜 春
class <物>: 本 窓 風 賞
frame 渡す.hand {
  ガ  agent:     <人>
  ヲ  theme:     <物>
  ニ? recipient: <人>
}
frame 寝る.sleep {
  ガ  agent:    <人>
  ニ? location: <場所>
  デ? manner:   裸
}
frame 起きる.occur {
  ガ theme: <物>  {count: 20}
}
frame 起きる.get_up {
  ガ agent: <人>  {count: 10}
}
frame "*".any {
  ニ? time:     <時間>
  デ? location: <場所>
}
frame "*".doer {
  ガ? agent: <人>
  ガ? cause: <物>
}
"""


@pytest.mark.parametrize(
    ("text", "roles"),
    [
        ("寺に寝る", {"寺": "location"}),
        ("春に寝る", {"春": "time"}),
        # No slot lists these nouns, or can take them.
        ("本で寝る", {"本": None}),
        ("窓が本を渡す", {"窓": None, "本": "theme"}),
        ("本を寝る", {"本": None}),
        ("本が渡された", {"本": "theme"}),
        ("寺が渡された", {"寺": "theme"}),
        ("子供が本を渡された", {"子供": "recipient", "本": "theme"}),
        ("母が子供を寝させた", {"母": "agent", "子供": "agent"}),
        ("風が子供を寝させた", {"風": "cause", "子供": "agent"}),
    ],
)
def test_a_deep_case_follows_the_noun_and_the_voice_and_is_withheld_in_doubt(learned, text, roles):
    assert found(learned.with_text(ROLES, learned=True), text)[1] == roles


MORE_ROLES = """
class <人>: 奉行
frame 任命する.appoint {
  ガ agent:  <人>
  ヲ theme:  <人>
  ニ result: <人>
}
frame 貼る.stick {
  ヲ  theme: <物>
  ニ? goal:  壁
}
frame 残る.remain {
  ニ? location: 壁  {count: 900}
  ガ  theme:    パン
}
frame 残る.stay {
  ニ? location: <物>
  ガ  agent:    <人>
  ト  partner:  友
}
frame "*".site {
  ニ? goal: <場所>
}
frame "*".outer {
  外の関係? cause: 理由
}
"""


@pytest.mark.parametrize(
    ("text", "roles"),
    [
        ("奉行に任命された", {"奉行": "result"}),
        ("寺に貼る", {"寺": "goal"}),
        ("母に貼る", {"母": None}),
        # The other sense lists it in the same role.
        ("窓にパンが残る", {"窓": "location", "パン": "theme"}),
        ("寺が渡したい", {"寺": "theme"}),
    ],
)
def test_the_slot_of_a_noun_that_several_or_none_list(learned, text, roles):
    assert found(learned.with_text(ROLES + MORE_ROLES, learned=True), text)[1] == roles


@pytest.mark.parametrize(("noun", "role"), [("理由", "cause"), ("話", None)])
def test_a_noun_without_a_case_in_its_clause_has_only_a_listed_deep_case(learned, noun, role):
    kb = learned.with_text(ROLES + MORE_ROLES, learned=True)
    assert found(kb, f"寝る{noun}", "require case: case = 外の関係")[1] == {noun: role}


BY_THE_PREDICATE = """
frame "*".outer {
  外の関係? cause:  ため
  外の関係? manner: 状態で
}
frame "*".verb {
  外の関係? purpose: ために
}
frame "*".past {
  外の関係? cause: ために
}
frame "*".agent {
  デ? instrument: 本
}
frame "*".theme {
  デ? cause: 本
}
frame 広がる.spread {
  ガ  theme: <物>
  ニ? goal:  <物>
}
frame 運ぶ.carry {
  ガ  agent: <人>
  ヲ  theme: <物>
  ニ? goal:  <人>
}
"""


@pytest.mark.parametrize(
    ("text", "role"),
    [
        ("寝るために", "purpose"),
        ("寝たために", "cause"),
        ("暑いために", "cause"),
        ("寝るため、", "cause"),
        ("寝た状態で", "manner"),
        ("寝た状態を", None),
    ],
)
def test_the_particles_of_a_noun_without_a_case_tell_its_deep_case(learned, text, role):
    kb = learned.with_text(ROLES + BY_THE_PREDICATE, learned=True)
    assert list(found(kb, text + "帰る", "require case: case = 外の関係")[1].values()) == [role]


@pytest.mark.parametrize(
    ("text", "roles"),
    [
        ("本で寝る", {"本": "instrument"}),
        ("本で広がる", {"本": "cause"}),
        # A passive's subject is no optional goal, and its ニ is one if the verb lists the noun there.
        ("窓が広がられた", {"窓": "theme"}),
        ("母に運ばれた", {"母": "goal"}),
        ("母に渡された", {"母": "agent"}),
    ],
)
def test_a_deep_case_follows_the_subject_and_the_optional_slots_of_the_sense(learned, text, roles):
    assert found(learned.with_text(ROLES + BY_THE_PREDICATE, learned=True), text)[1] == roles


@pytest.mark.parametrize("explain", [False, True])
@pytest.mark.parametrize(
    ("kind", "text", "noun", "case"),
    [
        ("hidden", "私は本を読む。", "私", "ガ"),
        ("omitted", "母はケーキを焼いて、子供に渡した。", "母", "ガ"),
        ("passing", "母が赤い本を読む。", "母", "ガ"),
        ("conjunct", "犬と猫がいる。", "犬", "ガ"),
        ("verbless", "兄は医者、弟は教師だ。", "兄", "ガ"),
    ],
)
def test_a_deep_case_is_withheld_if_the_case_leads_by_too_little(bundled_kb, kind, text, noun, case, explain):
    def without_role(lead):
        sentence = analyzer(f"set role.lead.{kind}: {lead}", below=bundled_kb).parse(text, explain=explain)
        arguments = [each for predicate in sentence.predicates for each in predicate.arguments]
        return [(each.noun, each.case) for each in arguments if each.role is None]

    assert (noun, case) not in without_role(0)
    assert (noun, case) in without_role(100)


def test_an_omitted_subject_is_rather_a_person_than_a_thing(learned):
    kb = learned.with_text(ROLES + "set sense.points.object: 0.4", learned=True)
    assert found(kb, "起きる")[0] == "起きる.get_up"
    assert found(kb, "風が起きる")[0] == "起きる.occur"


def test_a_hidden_component_selects_by_the_case_that_it_got(learned):
    assert found(learned, "寺は焼く", "require case: case = ヲ") == ("焼く.burn", {"寺": "theme"})
    assert found(learned, "寺は焼く", "require case: case = ガ") == ("焼く.cook", {"寺": None})


def test_a_passive_prefers_the_sense_that_has_an_object(learned):
    frames = "frame 開く.opens {\n ガ theme: 寺  {count: 99}\n}\nframe 開く.open {\n ヲ theme: 寺\n}\n"
    kb = learned.with_text(frames, learned=True)
    assert found(kb, "寺が開かれた")[0] == "開く.opens"
    assert found(kb, "寺が開かれた", "set sense.points.passive: 6")[0] == "開く.open"
    assert found(kb, "寺が開いた", "set sense.points.passive: 6")[0] == "開く.opens"


def test_a_time_fills_no_slot_of_its_particle(learned):
    frames = "frame 寄る.gather {\n ガ: <人>\n}\nframe 寄る.drop_in {\n ニ: 昼\n}\n"
    kb = learned.with_text(frames, learned=True)
    assert found(kb, "昼に寄る")[0] == "寄る.drop_in"
    assert found(kb, "昼に寄る", "prefer case +9: case = 時間")[0] == "寄る.gather"


def test_a_predicate_may_have_more_slots_than_one_set_holds(learned):
    nouns = [chr(code) + "菓子" for code in range(ord("ア"), ord("ア") + 80)]
    frames = "".join(f"frame 作る.s{number} {{\n ヲ: {noun}\n}}\n" for number, noun in enumerate(nouns))
    kb = learned.with_text(frames + "frame 作る.last {\n ヲ: パン\n}", learned=True)
    assert found(kb, "パンを作る")[0] == "作る.last"


def test_an_added_sense_is_selected_among_the_learned_and_has_the_weight_of_a_hand_written_frame(learned):
    added = "add frame 焼く.tan {\n ヲ theme: 肌\n}"
    assert found(learned, "肌は焼かない", added) == ("焼く.tan", {"肌": "theme"})
    assert found(learned, "パンを焼く", added)[0] == "焼く.cook"


def test_the_explanation_names_the_rival_sense_the_added_example_and_the_general_frame(learned):
    own = analyzer("add 焼く.burn ヲ: 手紙\nadd 焼く.cook ヲ: 餅", below=learned)
    decisions = own.parse("台所で手紙を焼く", explain=True).decisions
    (frame,) = (each for each in decisions if each.kind == "frame")
    assert (frame.winner, frame.runner_up) == ("焼く.burn", "焼く.cook")
    assert [each.line for each in frame.reasons if each.file == "layer0.kkr"] == [1]
    assert any("location, by *.any" in note for each in decisions for note in each.notes)


@pytest.mark.parametrize(
    ("text", "frame"),
    [("肉を焼く", "cook"), ("パンを焼く", "cook"), ("世話を焼く", "look_after"), ("手を焼く", "struggle")],
)
def test_the_bundled_senses(bundled, text, frame):
    assert bundled.parse(text).predicates[0].frame == f"焼く.{frame}"


@pytest.mark.parametrize(
    ("text", "frame", "roles"),
    [
        ("早く起きなきゃ。", "起きる.get_up", []),
        ("ゲームばかりしている。", "する.do", ["theme"]),
        ("辛いものが食べられない。", "食べる.eat", ["theme"]),
        ("先に寝る。", "寝る.sleep", ["time"]),
        ("円安が売上を増加させた。", "増加する.increase", ["cause", "theme"]),
        ("電気を消す。", "消す.put_out", ["theme"]),
        ("窓から山々が見える。", "見える.visible", ["source", "theme"]),
        ("電車に傘を置き忘れた。", "置き忘れる.leave_behind", ["goal", "theme"]),
        ("父は先生をしている。", "する.serve_as", ["agent", "result"]),
    ],
)
def test_the_bundled_deep_cases(bundled, text, frame, roles):
    predicate = bundled.parse(text).predicates[-1]
    assert (predicate.frame, [each.role for each in predicate.arguments]) == (frame, roles)


@pytest.mark.parametrize(
    ("text", "noun", "role"),
    [
        ("雨が降る可能性がある。", "可能性", "appositive"),
        ("本を買うために働く。", "ため", "purpose"),
        ("雨が降ったため、中止した。", "ため", "cause"),
        ("本を読む前に寝た。", "前", "time"),
    ],
)
def test_the_bundled_deep_cases_of_nouns_without_a_case(bundled, text, noun, role):
    arguments = bundled.parse(text).predicates[0].arguments
    assert [(each.noun, each.role) for each in arguments if each.case == "外の関係"] == [(noun, role)]
