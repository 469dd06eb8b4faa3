"""Each decision's confidence, the learner that fits it, and the order that it gives to sentences."""

import json
import math
import random
from collections import Counter

import pytest

from analysing import analyzer
from kakari.authoring.certainty import uncertainty
from kakari.explain.confidence import Curve
from kakari.learn.confidence import fit_curve
from kakari_kb import KnowledgeBase, open_kb
from small_kbs import kakari, labelled_phrase, write_kb

TEXT = "彼は本を読んで寝た。"
FAR = "prefer attach +2: from.particle = は, to.final\n"


def decided(analyser, kind, text=TEXT):
    return next(each for each in analyser.parse(text, explain=True).decisions if each.kind == kind)


def learned(text):
    return KnowledgeBase().with_text(text, learned=True)


def test_every_decision_has_a_confidence(bundled):
    text = "太郎は、3冊の関西国際空港の専門書と雑誌を買って、読むことができた。"
    decisions = [*next(bundled.parse_text(text, explain=True)).decisions]
    decisions += bundled.compound("外国人参政権").decisions
    assert len({each.kind for each in decisions}) >= 11
    assert all(0 < each.confidence < 1 for each in decisions)


def test_the_settings_turn_the_lead_into_a_confidence():
    assert decided(analyzer(below=learned(FAR)), "attach").confidence == round(0.99 / (1 + math.exp(-2)), 4)
    settings = "set confidence.attach.slope: 0.5\nset confidence.attach.offset: -1\n"
    settings += "set confidence.attach.ceiling: 0.8"
    assert decided(analyzer(settings, below=learned(FAR)), "attach").confidence == 0.4


def test_no_lead_overflows():
    assert [Curve(100, 0, 1).at(lead) for lead in (-1e9, 1e9)] == [0, 1]


def test_a_required_head_has_the_ceiling():
    kb = analyzer("require attach: from.particle = は, to.word = 読む", below=learned(FAR))
    head = decided(kb, "attach")
    assert (head.winner, head.margin, head.confidence) == ("読んで", None, 0.99)


def test_forbidding_one_head_leaves_the_doubt_between_the_others():
    below = learned(FAR + "prefer attach +1: from.particle = を, distance = 1")
    head = decided(analyzer("forbid attach: from.particle = は, to.final", below=below), "attach")
    assert (head.runner_up, head.margin, head.confidence) == ("寝た。", None, 0.495)


def test_a_learned_rule_is_less_sure_than_a_hand_written_one():
    rule = "rule (私, *, *: c)"
    heads = [decided(kb, "attach", "私の昔の友達") for kb in (analyzer(below=learned(rule)), analyzer(rule))]
    assert [(each.winner, each.confidence) for each in heads] == [("友達", 0.9), ("友達", 0.99)]


def test_a_coordination_that_the_series_made_has_no_lead_from_the_weights():
    cancelling = "prefer coordinate +1: from.particle = と\nprefer coordinate -1: same.subpos\n"
    kb = analyzer(cancelling + "set coordinate.keys: と\nset coordinate.threshold: 1")
    link = decided(kb, "coordinate", "犬と猫がいる。")
    assert (link.winner, link.margin, link.reasons, link.themes) == ("coordination", None, (), ())
    assert "coordinate.threshold" in link.notes[0]


def test_the_text_and_the_json_show_it(tmp_path):
    kb = write_kb(tmp_path / "kb", {"learned/attach.kkr": FAR})
    assert "(lead +2.00, confidence 87%)" in kakari("parse", TEXT, "--kb", kb, "--explain").out
    assert "（差 +2.00、確信度 87%）" in kakari("parse", TEXT, "--kb", kb, "--explain", "--language=ja").out
    data = json.loads(kakari("parse", TEXT, "--kb", kb, "--explain", "--format=json").out)
    assert [e["confidence"] for e in data["bunsetsu"][0]["decisions"] if e["kind"] == "attach"] == [0.872]


def test_an_ambiguous_sentence_is_less_certain_than_a_plain_one(bundled):
    plain, ambiguous = "雨が降る。", "昨日、黒い目の大きな女の子と弟の友達が写真を見て笑っていた人に会った。"
    assert uncertainty(bundled.parse(plain, explain=True)) < 0.2
    assert uncertainty(bundled.parse(ambiguous, explain=True)) > 1
    assert uncertainty(bundled.parse(ambiguous)) == 0


def test_the_fit_finds_the_curve_that_made_the_data():
    chance, curve = random.Random(0), Curve(0.6, -0.4, 0.97)
    leads = [chance.choice([None, *range(12)]) for _ in range(30_000)]
    fitted = fit_curve(Counter((lead, chance.random() < curve.at(lead)) for lead in leads))
    assert all(fitted.at(lead) == pytest.approx(curve.at(lead), abs=0.02) for lead in set(leads))


def test_the_learner_writes_settings_by_which_confidence_is_the_share_that_is_right(tmp_path):
    files = {
        "learned/attach.kkr": "prefer attach +3: distance = 1",
        "chain.kkr": "chain no_phrase: preferences, default b",
    }
    kb, corpus = write_kb(tmp_path / "kb", files), tmp_path / "held-out.knp"
    corpus.write_text(labelled_phrase("友達", 1) * 3, encoding="utf-8")
    refused = kakari("learn", "confidence", corpus, "-o", kb / "learned")
    assert (refused.status, "give more sentences" in refused.err) == (1, True)
    corpus.write_text(labelled_phrase("友達", 1) * 140 + labelled_phrase("友達", 2) * 60, encoding="utf-8")
    assert kakari("learn", "confidence", corpus, "-o", kb / "learned").status == 0
    head = decided(analyzer(below=open_kb(kb)), "attach", "私の昔の友達")
    assert head.confidence == pytest.approx(0.7, abs=0.02)
