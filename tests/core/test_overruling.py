"""One line of a user's changes the analysis, and the explanation names it."""

import pytest

from analysing import analyzer, assert_well_formed, cases, cited, heads, texts

OWN_LINE = ("layer0.kkr", 1)
TELESCOPE = "私は望遠鏡で泳ぐ少女を見た。"


@pytest.fixture
def parse(bundled_kb):
    def parse(line, text):
        sentence = analyzer(line, below=bundled_kb).parse(text, explain=True)
        assert_well_formed(sentence, text)
        assert OWN_LINE in cited(sentence)
        return sentence

    return parse


@pytest.mark.parametrize(
    ("line", "head"),
    [
        ("require attach: from.word = 望遠鏡, to.word = 見る", "見た。"),
        ("require attach: from.word = 望遠鏡, to.word = 泳ぐ", "泳ぐ"),
        ("forbid attach: from.particle = で, not to.final", "見た。"),
        ("forbid attach: from.particle = で|へ, to.word != 泳ぐ", "泳ぐ"),
        ("prefer attach +50: from.word = 望遠鏡, to.final", "見た。"),
    ],
)
def test_attachment(parse, line, head):
    assert heads(parse(line, TELESCOPE))["望遠鏡で"] == head


def test_a_required_head_is_kept_open_by_the_links_between(parse, bundled):
    text = "私は本を買って家に帰った。"
    assert heads(bundled.parse(text))["私は"] != "家に"
    assert heads(parse("require attach: from.word = 私, to.word = 本", text))["私は"] == "本を"
    text = "昨日彼が書いた本を読んだ。"
    assert heads(parse("require attach: from.word = 昨日, to.word = 彼", text))["昨日"] == "彼が"


def test_a_binding_statement_beats_a_rule_of_a_lower_layer(bundled_kb):
    rule, binding = "rule (私, 昔, 友達: c)", "require attach: from.word = 私, to.word = 昔"
    assert analyzer(binding, rule, below=bundled_kb).phrase("私の昔の友達").dependency == "b"
    assert analyzer(rule, binding, below=bundled_kb).phrase("私の昔の友達").dependency == "c"


def test_forbidding_every_head_still_leaves_a_tree(bundled_kb, bundled):
    sentence = analyzer("forbid attach: from.word = *", below=bundled_kb).parse(TELESCOPE)
    assert heads(sentence) == heads(bundled.parse(TELESCOPE))


def test_boundaries(parse):
    assert texts(parse("forbid boundary: prev.surface = が", "雨が降る")) == ["雨が降る"]
    assert texts(parse("require boundary: next.word = 大学", "東京大学へ行く")) == ["東京", "大学へ", "行く"]


def test_a_word_is_never_split(parse, bundled):
    text = "風の谷の物語を読む。"
    assert len(bundled.parse(text).bunsetsu) > 2
    first = parse("word 風の谷の物語", text).bunsetsu[0]
    assert [morpheme.text for morpheme in first.morphemes] == ["風の谷の物語", "を"]


def test_a_word_does_not_cut_a_longer_one_of_the_dictionary():
    first = analyzer("word 東").parse("東京へ行く").bunsetsu[0]
    assert first.morphemes[0].text == "東京"


def test_case(parse):
    assert cases(parse("require case: noun.word = 彼, case = ヲ", "彼は呼んだ。"), "呼ぶ") == {"彼は": "ヲ"}


def test_a_label_may_be_written_in_either_width(parse):
    assert cases(parse("prefer case +90: noun.word = 彼, case = ガ2", "彼は呼んだ。"), "呼ぶ") == {
        "彼は": "ガ２"
    }
    assert cases(parse("prefer case +90: noun.lemma = 彼, case = ガ2", "彼は呼んだ。"), "呼ぶ") == {
        "彼は": "ガ２"
    }


def test_coordination(parse, bundled):
    assert bundled.parse("犬や猫がいる。").bunsetsu[0].link == "P"
    assert parse("forbid coordinate: from.particle = や", "犬や猫がいる。").bunsetsu[0].link == "D"


def test_a_decision_names_its_winner_its_runner_up_and_real_lines(bundled, bundled_kb):
    decision = next(
        each
        for each in bundled.parse(TELESCOPE, explain=True).decisions
        if (each.kind, each.subject) == ("attach", "私は")
    )
    assert decision.winner == "見た。"
    assert decision.runner_up not in (None, decision.winner)
    assert 1 <= len(decision.reasons) <= 4
    for reason in decision.reasons:
        entry = bundled_kb.find(reason.id)
        line = (
            bundled_kb.layers[entry.layer].path(reason.file).read_text("utf-8").split("\n")[reason.line - 1]
        )
        assert line.startswith(reason.statement)
