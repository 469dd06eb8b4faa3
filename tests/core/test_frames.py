"""Case frames, written by hand and learned."""

from math import sqrt
from pathlib import Path

import pytest

import kakari
from analysing import analyzer, assert_well_formed, cases, cited, heads
from kakari_kb import open_kb

EXAMPLES = Path(__file__).parents[2] / "docs" / "examples"
EXAMPLE = [path.read_text("utf-8") for path in sorted((EXAMPLES / "frames").glob("*.kkr"))]
TREE = """
class <物>
class <食品> in <物>
class <果物> in <食品>: 林檎 蜜柑
class <肉類> in <食品>: 肉
class <人>: 彼 弟
"""
EAT = "frame 食べる.eat {\n ガ agent: 彼\n ヲ object: 林檎\n デ? tool: 箸\n}\n"


@pytest.fixture(scope="module", params=["alone", "alone, by layers", "on the bundled KB"])
def example(request, bundled_kb):
    if request.param == "alone":
        return kakari.load(EXAMPLES / "frames")
    if request.param == "alone, by layers":
        return analyzer("set frame.similarity: layers", "\n".join(EXAMPLE))
    return analyzer("\n".join(EXAMPLE), below=bundled_kb)


def test_the_example_selects_a_sense(example):
    (predicate,) = example.parse("汽車がトンネルに入る").predicates
    assert predicate.frame == "入る.enter"
    assert [(each.case, each.role) for each in predicate.arguments] == [("ガ", "agent"), ("ニ", "goal")]
    assert example.parse("コーヒーに砂糖が入る").predicates[0].frame == "入る.added"


@pytest.mark.parametrize(
    ("first", "head", "frame"), [("風に", "歌声が", "carried"), ("バスに", "子供たちの", "ride")]
)
def test_the_example_chooses_a_structure(example, first, head, frame):
    sentence = example.parse(f"{first}乗った子供たちの歌声が届いた")
    assert (heads(sentence)[first], heads(sentence)["乗った"]) == ("乗った", head)
    assert sentence.predicates[0].frame == f"乗る.{frame}"


def test_the_example_finds_hidden_cases(example):
    sentence = example.parse("帽子の色は着ているコートに合わせる")
    assert cases(sentence, "合わせる") == {"色は": "ヲ", "コートに": "ニ"}
    assert cases(sentence, "着る") == {"コートに": "ヲ"}


def frame_note(text, *layers):
    decisions = analyzer(*layers, TREE).parse(text, explain=True).decisions
    return next(each for each in decisions if each.kind == "frame").notes[0]


def test_depth_scores_are_summed():
    assert frame_note("弟が肉を食べる", EAT).startswith(
        f"食べる.eat scores {1 + 2 * 2 / (3 + 3):.2f}: ヲ 肉を like 林檎"
    )


@pytest.mark.parametrize(
    ("text", "score"),
    [
        ("彼が肉を食べる", (11 + 7) / sqrt(2)),
        ("蜜柑を食べる", 8 / sqrt(2)),
        ("彼が箸で食べる", 22 / sqrt(3)),
        ("彼が店へ食べる", 0),
    ],
)
def test_layer_scores_follow_the_published_formula(text, score):
    assert f"scores {score:.2f}:" in frame_note(text, "set frame.similarity: layers", EAT)


def test_one_component_to_a_slot_and_the_voices():
    own = analyzer(EAT, TREE)
    assert cases(own.parse("林檎は弟も食べる"), "食べる") == {"林檎は": "ヲ", "弟も": "ガ"}
    assert cases(own.parse("林檎を食べた蜜柑"), "食べる") == {"林檎を": "ヲ", "蜜柑": "ガ"}
    for text, roles in (
        ("肉が弟に食べられた", ["object", "agent"]),
        ("弟に肉を食べさせた", ["agent", "object"]),
    ):
        assert [each.role for each in own.parse(text).predicates[0].arguments] == roles


def test_two_slots_may_share_a_marker():
    frame = "frame 渡す.give {\n ニ goal: 彼\n ニ? purpose: 林檎\n}"
    roles = [
        analyzer(frame, TREE).parse(text).predicates[0].arguments[0].role
        for text in ("弟に渡す", "蜜柑に渡す")
    ]
    assert roles == ["goal", "purpose"]


def test_a_higher_layer_replaces_all_the_frames_of_a_predicate():
    sentence = analyzer("frame 食べる.live {\n デ: 絵\n}", EAT, TREE).parse("彼が林檎を食べる", explain=True)
    assert sentence.predicates[0].frame == "食べる.live"
    assert cited(sentence) == {("layer0.kkr", 1)}


@pytest.mark.parametrize(
    ("text", "lemma", "expected"),
    [
        ("彼はドイツ語も話す", "話す", {"彼は": "ガ", "ドイツ語も": "ヲ"}),
        ("書類は彼に渡した", "渡す", {"書類は": "ヲ", "彼に": "ニ"}),
        ("ドイツ語も話す先生", "話す", {"ドイツ語も": "ヲ", "先生": "ガ"}),
        ("魚を焼く匂い", "焼く", {"魚を": "ヲ", "匂い": "外の関係"}),
        ("弟は肉も魚も食べる", "食べる", {"弟は": "ガ", "肉も": "ヲ", "魚も": "ヲ"}),
        ("象は鼻が長い。", "長い", {"象は": "ガ２", "鼻が": "ガ"}),
        ("今日は雨が降った。", "降る", {"今日は": "時間", "雨が": "ガ"}),
        ("兄は学生だ。", "学生だ", {"兄は": "ガ"}),
        ("妹が数学を勉強する。", "勉強する", {"妹が": "ガ", "数学を": "ヲ"}),
        ("彼が歴史について話した。", "話す", {"彼が": "ガ", "歴史に": "ニツイテ"}),
        ("台風によって橋が壊れた。", "壊れる", {"台風に": "ニヨッテ", "橋が": "ガ"}),
    ],
)
def test_the_bundled_kb(bundled, text, lemma, expected):
    assert cases(bundled.parse(text), lemma) == expected


def test_the_papers_way_uses_no_learned_preference_for_heads_or_cases():
    sentence = kakari.Analyzer(open_kb(EXAMPLES / "papers")).parse("彼は犬と猫を店で見た。", explain=True)
    assert [(each.head, each.link) for each in sentence.bunsetsu[1:3]] == [(2, "P"), (4, "D")]
    decisions = [each for each in sentence.decisions if each.kind in ("attach", "coordinate", "case")]
    assert not [
        reason for each in decisions for reason in each.reasons if reason.statement.startswith("prefer")
    ]


def test_the_scope_of_a_coordination_limits_the_heads():
    sentence = analyzer("set coordinate.keys: と").parse("東京の大学と京都の大学の学生が来た")
    assert heads(sentence)["大学と"] == "大学の"
    assert [each.link for each in sentence.bunsetsu] == ["D", "P", "D", "D", "D", "D"]


def test_the_distance_penalty_follows_the_comma():
    own = analyzer("set attach.distance_penalty: 2")
    assert heads(own.parse("彼が書いた本を読んだ"))["彼が"] == "書いた"
    assert heads(own.parse("彼が、書いた本を読んだ"))["彼が、"] == "読んだ"


def test_many_components_and_clauses_do_not_explode(example):
    for text in ("彼は" * 99 + "入る", "バスに乗った" * 50 + "彼"):
        assert_well_formed(example.parse(text), text)
