import json

import pytest

from kakari.authoring.accuracy import Scorecard
from kakari.readers.treebanks import parse_corpus
from small_kbs import kakari, write_kb

GOLD = """\
# S-ID:1
* 1P
+ 1P
犬 いぬ 犬 名詞 6 普通名詞 1 * 0 * 0 NIL
と と と 助詞 9 格助詞 1 * 0 * 0 NIL
* 4D
+ 4D
猫 ねこ 猫 名詞 6 普通名詞 1 * 0 * 0 NIL
が が が 助詞 9 格助詞 1 * 0 * 0 NIL
* 3D
+ 3D
市場 いちば 市場 名詞 6 普通名詞 1 * 0 * 0 NIL
に に に 助詞 9 格助詞 1 * 0 * 0 NIL
* 4D
+ 4D <rel type="ガ" target="猫" sid="1" id="1"/><rel type="ニ" target="市場" sid="1" id="2"/>
行って いって 行く 動詞 2 * 0 子音動詞カ行促音便形 3 タ系連用テ形 14 NIL
* -1D
+ -1D <rel type="ガ" target="猫" sid="1" id="1"/><rel type="デ" target="市場" sid="1" id="2"/>
寝た ねた 寝る 動詞 2 * 0 母音動詞 1 タ形 10 NIL
EOS
"""


def figures(gold, found):
    scorecard = Scorecard()
    scorecard.add_labelled(*(next(parse_corpus(text.splitlines(), "text")) for text in (gold, found)))
    return {name: (round(figure.percent, 1), figure.total) for name, figure in scorecard.figures().items()}


def test_the_labels_themselves_score_in_full():
    totals = {"word_f1": 8, "verb_lemma": 2, "reading": 5, "coordination_f1": 1, "argument_f1": 3}
    assert {name: (100, total) for name, total in totals.items()}.items() <= figures(GOLD, GOLD).items()
    assert figures(GOLD, GOLD)["omitted_f1"] == (100, 1)


@pytest.mark.parametrize(
    ("right", "wrong", "fallen"),
    [
        ("いって 行く", "おこなって 行う", {"verb_lemma": (50, 2), "reading": (80, 5)}),
        ("犬 名詞 6 普通名詞", "犬 接頭辞 13 名詞接頭辞", {"word_f1": (87.5, 8)}),
        ("犬 名詞 6 普通名詞", "犬 名詞 6 人名", {}),
        (
            "市場 いちば 市場 名詞",
            "市 し 市 名詞 6 普通名詞 1 * 0 * 0 NIL\n場 ば 場 名詞",
            {"word_f1": (82.4, 8), "reading": (100, 4)},
        ),
        ("* 4D\n+ 4D\n猫", "* 4P\n+ 4P\n猫", {"coordination_f1": (66.7, 1)}),
        (
            '4D <rel type="ガ" target="猫" sid="1" id="1"/>',
            "4D ",
            {"argument_f1": (80, 3), "omitted_f1": (0, 1)},
        ),
        ('type="デ"', 'type="ヲ"', {"argument_f1": (85.7, 3), "omitted_f1": (66.7, 1)}),
    ],
)
def test_each_error_moves_its_own_figures(right, wrong, fallen):
    assert dict(figures(GOLD, GOLD.replace(right, wrong)).items() - figures(GOLD, GOLD).items()) == fallen


def test_a_reading_that_the_corpus_does_not_know_is_not_judged():
    assert figures(GOLD.replace("いちば", "市場"), GOLD)["reading"] == (100, 4)


def test_the_command_prints_the_figures(tmp_path):
    (tmp_path / "gold.knp").write_text(GOLD, encoding="utf-8")
    result = kakari("eval", tmp_path / "gold.knp", "--kb", write_kb(tmp_path / "kb"), "--format", "json")
    assert json.loads(result.out).keys() == figures(GOLD, GOLD).keys()
