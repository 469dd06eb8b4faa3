import pytest

from kakari.authoring.editor.lookups import complete, hover
from kakari_dsl.statements import ASPECTS
from kakari_kb import KnowledgeBase

KB = KnowledgeBase.from_text(
    "ending っぽい: seeming-so\nclass <魚>: 鯛\nclass <川魚> in <魚>: 鮎\nframe 食べる.eat { ヲ: 飯 <魚> }"
)


@pytest.mark.parametrize(
    ("line", "offered", "not_offered"),
    [
        ("", {"split", "ending", "counter"}, set()),
        ("word 増悪: サ", {"サ変名詞", "動詞", "人名"}, {"助動詞", "母音動詞"}),
        ("word 帰る: 動詞 ", {"子音動詞ラ行"}, {"ナ形容詞", "名詞"}),
        ("word 増悪: 名詞 ", set(), {"子音動詞ラ行", "名詞"}),
        ("ending がち: ", {"seeming-so"}, set()),
        ("test ", {"failing", *ASPECTS}, set()),
        ("test failing wo", set(ASPECTS), {"failing"}),
        ('test pos "a: b": 名詞 | ', {"格助詞", "助詞", "句点"}, set()),
        ('test predicates "雨っぽい": 雨だ ', {"seeming-so"}, set()),
        ('test predicates "雨っぽい": 降る | ', set(), {"seeming-so"}),
        ("forbid attach: from.pos = ", {"名詞", "判定詞"}, {"人名"}),
        ("forbid boundary: prev.subpos = ", {"人名", "動詞"}, {"名詞"}),
        ("forbid attach: from.particle = は|", {"を", "など"}, {"ヲ"}),
        ("forbid attach: from.marker = ", {"を"}, {"は"}),
        ("forbid attach: to.form = ", {"基本連用形"}, set()),
        ("forbid attach: to.modality != ", {"seeming-so", "possible"}, {"past"}),
        ("  ニ|", {"ヘ", "ニツイテ"}, {"frame"}),
        ("add frame 見る.see { ", {"ヲ"}, set()),
        ("add 食", {"食べる", "frame"}, set()),
        ("drop frame 食べる.e", {"eat"}, {"食べる"}),
        ("add 食べる.eat ", {"ヲ", "デ"}, set()),
        ("drop 食べる.eat ", {"ヲ"}, {"デ"}),
        ("drop 食べる.eat ヲ: ", {"飯", "<魚>"}, set()),
        ("drop <魚>: ", {"鯛", "鮎"}, set()),
    ],
)
def test_completion(line, offered, not_offered):
    choices = complete(KB, line, len(line)).choices.keys()
    assert (offered - choices, not_offered & choices) == (set(), set())


@pytest.mark.parametrize(
    ("line", "at", "said"),
    [
        ("word 増悪: サ変名詞", "サ変", "a kind of 名詞"),
        ("word 帰る: 動詞 子音動詞ラ行", "ラ行", "ends in る"),
        ('test lemmas "雨": 雨', "lemmas", "dictionary form"),
        ("ending がち: seeming-so", "so", "ending っぽい: seeming-so"),
        ("split 外国 | 人", "split", "外国"),
        ("counter 冊/さつ", "counter", "さつ"),
    ],
)
def test_hover(line, at, said):
    assert said in hover(KB, line, line.index(at))
