"""Sorting the uses of predicates into senses, with and without labels."""

import pytest

from kakari.learn.frames.building import build_frames
from kakari.learn.frames.labels import BUNDLED_SENSES, SenseLabels
from kakari.learn.frames.tallies import Pruning
from kakari.learn.frames.uses import UseCollector
from kakari_dsl.statements import ClassName
from kakari_dsl.syntax.diagnostics import DiagnosticsError
from kakari_dsl.syntax.parsing import parse
from kakari_kb import open_kb
from kakari_kb.files.folders import BUNDLED

SENSES = """
set case.compound_markers: にかけて
class <焼く>: やく
class <妬く>: やく
frame 焼く.struggle "Have trouble with" {
  ガ experiencer: <人>
  ヲ theme: 手
}
frame 焼く.cook "Grill" {
  ガ agent: <人>
  ヲ theme: 肉 <食べ物>
}
frame 妬く.envy {
  ヲ theme: やきもち
}
frame 掛ける.hang {
  ヲ theme: 絵
  ニ goal: 壁 <時間>
}
frame 増加する.increase {
  ガ theme: 人口 <数量>
}
frame 飲む.drink {
  ガ agent: <人>
  ヲ theme: 水 <飲料>
}
"""


@pytest.fixture(scope="module")
def learn():
    kb, labels = open_kb(), SenseLabels(parse(SENSES).statements)
    collector = UseCollector(kb, labels.compound_particles)

    def learn(sentences, labels=labels):
        counts = {}
        for sentence, count in sentences.items():
            for use in collector.uses(sentence):
                counts[use.key()] = counts.get(use.key(), 0) + count
        return build_frames(sorted(counts.items()), kb, labels, Pruning())

    return learn


def by_name(files):
    return {frame.name: frame for frames in files.values() for frame in frames}


def slot_of(frame, case):
    (slot,) = [slot for slot in frame.slots if case in slot.cases]
    return slot


def words(frame, case):
    return {term.text: n for term, n in slot_of(frame, case).examples if not isinstance(term, ClassName)}


def test_uses_go_to_the_sense_whose_seeds_they_suit_and_the_commonest_comes_first(learn):
    files = learn({"肉を焼く。": 9, "パンを焼く。": 5, "手を焼く。": 7, "パンをやく。": 2})
    frames = by_name(files)
    assert [frame.sense for frame in files["frames-ya.kkr"] if frame.predicate.text == "焼く"] == [
        "cook",
        "struggle",
    ]
    assert words(frames["焼く.cook"], "ヲ") == {"肉": 9, "パン": 7}
    assert words(frames["焼く.struggle"], "ヲ") == {"手": 7}
    assert frames["焼く.cook"].meaning == "Grill"
    assert slot_of(frames["焼く.struggle"], "ガ").role == "experiencer"
    assert {"やく.cook", "やく.envy"} <= set(frames)
    assert "飲む.drink" not in frames


def test_a_sense_does_not_list_a_noun_that_another_takes_far_more_often(learn):
    senses = """
frame 焼く.cook {
  ガ agent: <人>
  ヲ theme: <食べ物>
}
frame 焼く.treat {
  ガ agent: <人>
  ヲ theme: <食べ物>
  ニ recipient: <人>
}
"""
    text = {"肉を焼く。": 9, "客に肉を焼く。": 2, "客にパンを焼く。": 2}
    frames = by_name(learn(text, SenseLabels(parse(senses).statements)))
    assert words(frames["焼く.treat"], "ヲ") == {"パン": 2}


def test_a_sense_does_not_list_the_seed_of_another(learn):
    senses = """
frame 焼く.cook {
  ガ agent: <人>
  ヲ theme: 肉 <食べ物>
}
frame 焼く.treat {
  ガ agent: <人>
  ヲ theme: <食べ物>
  ニ recipient: 客 <人>
}
"""
    text = {"客に肉を焼く。": 3, "客にパンを焼く。": 3}
    frames = by_name(learn(text, SenseLabels(parse(senses).statements)))
    assert frames["焼く.treat"].slots[1].count == 6
    assert words(frames["焼く.treat"], "ヲ") == {"パン": 3}


def test_what_falsifies_a_slot_is_left_out(learn):
    text = {"水を飲む。": 6, "母が飲む。": 3, "料理が飲みたい。": 9, "夜に飲む。": 9, "健康のために飲む。": 9}
    frames = by_name(learn(text | {"絵を壁にかける。": 6, "年末にかけて増える。": 9}))
    assert [slot.cases for slot in frames["飲む.drink"].slots] == [("ガ",), ("ヲ",)]
    assert words(frames["飲む.drink"], "ガ") == {"母": 3}
    assert words(frames["掛ける.hang"], "ニ") == {"壁": 6}


def test_topics_and_passives_fill_a_slot_only_where_their_case_is_plain(learn):
    text = {"母は水を飲む。": 4, "紅茶は飲む。": 5, "ワインが飲まれる。": 3, "先生が飲まれる。": 2}
    frame = by_name(learn(text))["飲む.drink"]
    assert (words(frame, "ガ"), words(frame, "ヲ")) == ({"母": 4}, {"水": 4, "ワイン": 3})


def test_without_labels_like_fillers_share_a_frame_and_idioms_stay_apart(learn):
    text = {"肉を焼く。": 20, "パンを焼く。": 14, "ピザを焼く。": 9, "世話を焼く。": 15, "手を焼く。": 13}
    frames = by_name(learn(text | {"寺を焼く。": 2}, SenseLabels()))
    assert {name: set(words(frame, "ヲ")) for name, frame in frames.items()} == {
        "焼く.1": {"肉", "パン", "ピザ", "寺"},
        "焼く.世話ヲ": {"世話"},
        "焼く.手ヲ": {"手"},
    }
    assert ClassName("人") in dict(slot_of(frames["焼く.1"], "ガ").examples)


def test_a_case_is_dropped_below_twice_the_root_of_the_commonest(learn):
    frame = by_name(learn({"本を運ぶ。": 100, "駅に運ぶ。": 19, "車で運ぶ。": 20}, SenseLabels()))["運ぶ.1"]
    assert [(slot.cases[0], slot.optional) for slot in frame.slots] == [
        ("ガ", False),
        ("ヲ", False),
        ("デ", True),
    ]


def test_an_unlabelled_slot_gets_a_deep_case_only_from_like_labelled_ones(learn):
    text = {"人口が増大する。": 8, "母が水を飲む。": 8, "母が紅茶を味見する。": 8, "箱から味見する。": 8}
    frames = by_name(learn(text))
    assert slot_of(frames["増大する.1"], "ガ").role == "theme"
    assert [slot.role for slot in frames["味見する.1"].slots] == ["agent", "theme", None]


def test_scraps_and_nouns_with_a_copula_get_no_frame(learn):
    assert not learn({"これが法だ。": 9, "彼がいった。": 9}, SenseLabels())


def test_a_fault_in_the_senses_names_its_place(tmp_path):
    (tmp_path / "senses.kkr").write_text("\nframe 焼く {\n", "utf-8")
    with pytest.raises(DiagnosticsError, match=r"senses\.kkr:2"):
        SenseLabels.read([tmp_path])


def test_every_bundled_sense_is_complete_documented_and_learned():
    manual = (BUNDLED.parents[2] / "docs" / "frames.md").read_text("utf-8")
    labels, kb = SenseLabels.read([BUNDLED_SENSES]), open_kb()
    senses = [frame for frames in labels.senses.values() for frame in frames]
    general = [entry.statement for entry in kb.frames("＊")]
    roles = {slot.role for frame in senses + general for slot in frame.slots}
    assert general
    assert [role for role in roles if f"| `{role}` |" not in manual] == []
    assert all(frame.meaning and any("ガ" in slot.cases for slot in frame.slots) for frame in senses)
    for predicate in ("掛ける", "焼く", "読む"):
        learned = {entry.statement.sense for entry in kb.frames(predicate)}
        assert learned == {frame.sense for frame in labels.senses[predicate]}
