"""The words that the bundled KB finds in everyday sentences. The right values are model-labelled."""

import pytest

from analysing import analyzer, cases, morphemes


def word(sentence, text):
    (found,) = (each for each in morphemes(sentence) if each.text == text)
    return found


@pytest.mark.parametrize(
    ("text", "surface", "lemma", "pos"),
    [
        ("結婚式に行った。", "行った", "行く", "動詞"),
        ("結婚式を行った。", "行った", "行う", "動詞"),
        ("川の流れが速い。", "流れ", "流れ", "名詞"),
        ("川が流れ、鳥が鳴く。", "流れ", "流れる", "動詞"),
        ("次回も参加したいです。", "し", "する", "動詞"),
        ("アプリがバズってた。", "バズって", "バズる", "動詞"),
        ("え、もう帰るの？", "え", "え", "感動詞"),
        ("これめっちゃ好き。", "めっちゃ", "めっちゃ", "副詞"),
        ("この曲はエモかった。", "エモかった", "エモい", "形容詞"),
        ("事故のおそれがある。", "おそれ", "おそれ", "名詞"),
        ("箱が入れ子になっている。", "入れ子", "入れ子", "名詞"),
        ("1日1回朝食後に内服している。", "朝食", "朝食", "名詞"),
        ("1日1回朝食後に内服している。", "内服", "内服", "名詞"),
        ("咳嗽が続く。", "咳嗽", "咳嗽", "名詞"),
        ("悪心を訴える。", "悪心", "悪心", "名詞"),
        ("建物の転貸を禁じる。", "転貸", "転貸", "名詞"),
        ("患者は当院を受診した。", "当院", "当院", "名詞"),
        ("先に行くよー", "よー", "よ", "助詞"),
        ("皆が成功を信じている。", "信じて", "信じる", "動詞"),
        ("長く愛される店だ。", "愛さ", "愛する", "動詞"),
        ("夜間にせん妄がある。", "せん妄", "せん妄", "名詞"),
        ("お金もないですし。", "です", "だ", "判定詞"),
        ("京都にはまだ行ったことがない。", "行った", "行く", "動詞"),
        ("説明会を本社で行った。", "行った", "行う", "動詞"),
    ],
)
def test_the_word_its_lemma_and_its_part_of_speech(bundled, text, surface, lemma, pos):
    found = word(bundled.parse(text), surface)
    assert (found.lemma, found.pos) == (lemma, pos)


def test_a_colloquial_ending_is_no_bunsetsu(bundled):
    assert [each.text for each in bundled.parse("アプリがバズってた。").bunsetsu] == [
        "アプリが",
        "バズってた。",
    ]


@pytest.mark.parametrize(
    ("text", "reading"),
    [
        ("一人", "ひとり"),
        ("3冊", "さんさつ"),
        ("二十枚", "にじゅうまい"),
        ("4月", "しがつ"),
        ("3日", "みっか"),
        ("球菌", "きゅうきん"),
        ("遅延損害金", "ちえんそんがいきん"),
    ],
)
def test_the_reading(bundled, text, reading):
    assert (
        "".join(each.reading for each in morphemes(bundled.parse(f"{text}が残る。")))
        == f"{reading}がのこる。"
    )


@pytest.mark.parametrize("term", ["アムロジピン", "アプリ", "CT", "ACTH", "ロスバスタチン"])
@pytest.mark.parametrize("frame", ["{}", "{}を調べた。", "昨日の{}は問題ない。"])
def test_an_unknown_word_is_no_name_without_evidence(bundled, term, frame):
    assert word(bundled.parse(frame.format(term)), term).subpos in ("普通名詞", "サ変名詞")


def test_a_title_is_evidence_of_a_person(bundled):
    assert word(bundled.parse("ズベレフスキさんが来た。"), "ズベレフスキ").subpos == "人名"


@pytest.mark.parametrize(
    ("declared", "text"),
    [("京都", "東京都に住む。"), ("朝食", "今朝食べた。"), ("CT", "ACTHが高い。")],
)
def test_a_declared_word_cuts_through_no_other(bundled, bundled_kb, declared, text):
    assert (
        analyzer(f"word {declared}", below=bundled_kb).parse(text).to_dict() == bundled.parse(text).to_dict()
    )


def test_a_declared_word_keeps_what_its_parts_say(bundled_kb):
    own = analyzer("word 三日\nword 山田太郎", below=bundled_kb)
    assert cases(own.parse("三日待った。"), "待つ") == {"三日": "時間"}
    assert word(own.parse("山田太郎が来た。"), "山田太郎").subpos == "人名"


def test_a_declared_reading_wins(bundled_kb):
    for reading in ("ふしゅ", "むくみ"):
        sentence = analyzer(f"word 浮腫/{reading}", below=bundled_kb).parse("下腿に浮腫がある。")
        assert word(sentence, "浮腫").reading == reading
