"""The themes of a decision sum to its lead, and each theme to its parts."""

import json
import random
import subprocess
import sys
from pathlib import Path

import pytest

from analysing import analyzer
from kakari.explain.themes import theme_of
from kakari_dsl.syntax.parsing import parse
from small_kbs import kakari

TEXTS = [
    "行くの？と母が聞いた。",
    "象は鼻が長い。",
    "象は鼻も耳も、彼は好きだ。",
    "太郎は、友人が買った専門書と雑誌を読まなかった。",
    "関西国際空港建設計画の見直しを必ず行うこと。",
    "バズった動画は見られる。",
]
TERMS = ["歩行者通路", "外国人参政権", "東京都知事選挙管理委員会"]
CONDITIONS = {
    "sentence_end": ["mark", "not space", "after.pos = 助詞"],
    "word": ["pos = 名詞", "length = 1|2", "after.pos = 助詞"],
    "boundary": ["next.pos = 名詞", "prev.pos = 助詞", "not space"],
    "ending": ["single", "final", "not crosses"],
    "attach": ["to.final", "distance = 1", "to.has_subject", "same.subpos", "to.word != 本"],
    "coordinate": ["from.particle = と|も", "same.subpos"],
    "predicate": ["final", "own.nominal", "governs"],
    "case": ["case = ガ", "case = ヲ, adjacent", "case = ガ２, noun.particle = は"],
    "omitted": ["case = ガ", "case = ヲ, side = before", "case = ガ, noun.particle = は"],
    "phrase_boundary": ["next.length = 2", "prev.script = kanji"],
    "bracket": ["adjacent", "to.final", "from.length = 2"],
}
OTHER_STATEMENTS = """
word バズる: 動詞
collocation 国際 計画: 3
collocation 歩行 者: 2
template walker: 歩行 者 -> flat
set case.lone_outer_cost: 0.7
set compound.rival_cost: 0.333
set compound.association_weight: 0.4
frame 読む.study {
  ガ: 太郎
  ヲ: 雑誌
}
frame 読む.guess {
  ヲ: 心
}
"""


def random_layer(seed):
    chance = random.Random(seed)
    return OTHER_STATEMENTS + "".join(
        f"prefer {decision} {chance.uniform(-1, 1):+.3f}: {condition}\n"
        for decision, conditions in CONDITIONS.items()
        for condition in conditions
    )


def weighed(analyser, texts, **style):
    results = [sentence for text in texts for sentence in analyser.parse_text(text, explain=True, **style)]
    results += [analyser.compound(term, **style) for term in TERMS]
    return [each for result in results for each in result.decisions if each.margin is not None]


def assert_sums(decisions):
    for decision in decisions:
        if decision.kind in (*CONDITIONS, "frame", "segmentation"):
            assert sum(each.effect for each in decision.themes) == pytest.approx(decision.margin), decision
        for theme in decision.themes:
            assert len(theme.reasons) == theme.count
            assert sum(each.effect for each in theme.reasons + theme.amounts) == pytest.approx(theme.effect)


def test_every_kind_of_lead_is_the_sum_of_its_themes(bundled_kb):
    pages = sorted((Path(__file__).parents[1] / "accuracy/sentences").glob("*.txt"))
    lines = [line for page in pages for line in page.read_text("utf-8").splitlines() if line[:1] not in "#"]
    texts = [
        "".join(each for each in line if not each.isascii()) for line in random.Random(1).sample(lines, 12)
    ]
    decisions = weighed(analyzer(random_layer(0), below=bundled_kb), TEXTS + texts, unfold=True)
    assert_sums(decisions)
    assert {each.kind for each in decisions if each.themes} >= {*CONDITIONS, "frame", "segmentation"}


@pytest.mark.parametrize("seed", range(4))
def test_leads_add_up_where_nothing_is_learned(seed):
    method = "set attach.method: matrix\nset attach.distance_penalty: 0.25\n" * (seed % 2)
    decisions = weighed(analyzer(random_layer(seed) + method), TEXTS, unfold=True)
    assert_sums(decisions)
    assert any(theme.amounts for each in decisions for theme in each.themes)


def test_a_reasons_effect_is_its_weight_and_folding_changes_no_sum(bundled, bundled_kb):
    folded, unfolded = (weighed(bundled, TEXTS[3:4], unfold=unfold) for unfold in (False, True))
    sums = [
        [[(t.name, t.effect, t.count) for t in each.themes] for each in way] for way in (folded, unfolded)
    ]
    assert sums[0] == sums[1]
    head = next(each for each in unfolded if each.kind == "attach")
    reasons = [reason for theme in head.themes for reason in theme.reasons]
    assert len(reasons) > 20
    for reason in reasons:
        side = 1 if reason.option == head.winner else -1
        assert reason.effect == side * bundled_kb.find(reason.id).statement.weight


@pytest.mark.parametrize(
    ("conditions", "theme"),
    [
        ("from.particle = を, to.kind = verb, not to.comma", "form"),
        ("from.particle = は, from.comma, to.final", "distance and punctuation"),
        ("frame.fit = high, distance = 1", "meaning"),
        ("from.word = 望遠鏡", "meaning"),
        ("series = top, from.category = <人>", "parallelism"),
        ("from.particle = を, to.has_object", "siblings"),
    ],
)
def test_the_theme_of_a_preference(conditions, theme):
    assert theme_of(parse(f"prefer attach +1: {conditions}").statements[0]) == theme


def test_the_text_unfolds_to_the_ids_that_json_has():
    data = json.loads(kakari("parse", "彼は本を読む。", "--unfold", "--format", "json").out)
    head = next(each for each in data["bunsetsu"][0]["decisions"] if each["kind"] == "attach")
    folded, unfolded = (
        kakari("parse", "彼は本を読む。", flag).out.partition("attach 彼は")[2].partition("\n\n")[0]
        for flag in ("--explain", "--unfold")
    )
    assert [float(line.split()[0]) for line in folded.splitlines()[1:]] == [
        theme["effect"] for theme in head["themes"]
    ]
    assert all(f"[{reason['id']}]" in unfolded for theme in head["themes"] for reason in theme["reasons"])
    assert all(f"[{theme['reasons'][0]['id']}]" in folded for theme in head["themes"])


def test_parsing_without_explaining_imports_no_wording(bundled):
    command = [sys.executable, "-X", "importtime", "-m", "kakari", "parse", "雨が降る。"]
    imported = subprocess.run(command, capture_output=True, check=True).stderr.decode()
    assert "kakari.pipeline" in imported
    assert "kakari_dsl.wording" not in imported
