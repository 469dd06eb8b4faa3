"""`word`, `split`, `ending`, `counter`, and the tests that give a row of units."""

import random

import pytest

import random_statements as made
from kakari_dsl import statements as st
from kakari_dsl.attributes.parts_of_speech import resolve, stem_reading
from kakari_dsl.statements import statement_id
from kakari_dsl.syntax.formatting import format_document, format_statement
from kakari_dsl.syntax.parsing import parse, parse_leniently


def one(text):
    (statement,) = parse(text).statements
    return statement


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("ABC", "- - - ＡＢＣ ＡＢＣ"),
        ("浮腫: 名詞", "名詞 普通名詞 - 浮腫 浮腫"),
        ("増悪: サ変名詞", "名詞 サ変名詞 - 増悪 増悪"),
        ("冊: 名詞性名詞助数辞", "接尾辞 名詞性名詞助数辞 - 冊 冊"),
        ("※: 記号", "特殊 記号 - ※ ※"),
        ("バズる: 動詞", "動詞 - 子音動詞ラ行 バズる バズ"),
        ("コピる: 動詞", "動詞 - 子音動詞ラ行 コピる コピ"),
        ("モテる: 動詞", "動詞 - 母音動詞 モテる モテ"),
        ("食べる: 動詞", "動詞 - 母音動詞 食べる 食べ"),
        ("帰る/かえる: 動詞", "動詞 - 子音動詞ラ行 帰る 帰"),
        ("夢見る: 動詞", "動詞 - 母音動詞 夢見る 夢見"),
        ("居る/おる: 動詞", "動詞 - 子音動詞ラ行 居る 居"),
        ("捻じる: 動詞 子音動詞ラ行", "動詞 - 子音動詞ラ行 捻じる 捻じ"),
        ("愛する: 動詞", "動詞 - サ変動詞 愛する 愛"),
        ("感ずる: 動詞", "動詞 - ザ変動詞 感ずる 感"),
        ("引きずる: 動詞", "動詞 - 子音動詞ラ行 引きずる 引きず"),
        ("軽んずる: 動詞 ザ変動詞", "動詞 - ザ変動詞 軽んずる 軽ん"),
        ("更け行く: 動詞", "動詞 - 子音動詞カ行促音便形 更け行く 更け行"),
        ("沼らす: 動詞", "動詞 - 子音動詞サ行 沼らす 沼ら"),
        ("エモい: 形容詞", "形容詞 - イ形容詞アウオ段 エモい エモ"),
        ("新しい: イ形容詞", "形容詞 - イ形容詞イ段 新しい 新し"),
        ("可愛い/かわいい: 形容詞", "形容詞 - イ形容詞イ段 可愛い 可愛"),
        ("静謐: 形容詞", "形容詞 - ナ形容詞 静謐だ 静謐"),
        ("静謐だ: ナノ形容詞", "形容詞 - ナノ形容詞 静謐だ 静謐"),
        ("きれい: 形容動詞", "形容詞 - ナ形容詞 きれいだ きれい"),
        ("堂々: 形容詞 タル形容詞", "形容詞 - タル形容詞 堂々たる 堂々"),
    ],
)
def test_what_a_word_leaves_unsaid_is_inferred(text, expected):
    assert " ".join(name or "-" for name in resolve(one(f"word {text}"))) == expected


def test_the_reading_of_a_stem():
    words = (
        "バズる/バズル: 動詞",
        "無駄/むだ: 形容詞",
        "無駄だ/むだだ: 形容詞",
        "浮腫/ふしゅ",
        "エモい: 形容詞",
    )
    assert [stem_reading(one(f"word {word}")) for word in words] == ["ばず", "むだ", "むだ", "ふしゅ", ""]


@pytest.mark.parametrize(
    ("text", "code", "said"),
    [
        ("word 増悪: サ変名刺", "E208", "Did you mean サ変名詞?"),
        ("word 増悪: 名詞 サ変名詞", "E208", "サ変名詞 alone"),
        ("word 増悪: 名詞 母音動詞", "E208", "does not inflect"),
        ("word 増悪: 動詞", "E208", "サ変名詞"),
        ("word 帰る: 子音動詞ラ行", "E208", "Write: 動詞 子音動詞ラ行"),
        ("word 帰る: 動詞 子音動詞ら行", "E208", "Did you mean 子音動詞ラ行?"),
        ("word 帰る: 動詞 子音動詞カ行", "E208", "does not end in く"),
        ("word エモい: 動詞 イ形容詞アウオ段", "E208", "not a conjugation of 動詞"),
        ("word 静謐: イ形容詞", "E208", "does not end in い"),
        ("word 静謐な: ナ形容詞", "E208", "Write 静謐 or 静謐だ"),
        ("word る: 動詞", "E208", "no stem"),
        ("word バズる/ばず: 動詞", "E208", "the reading ばず"),
        ("word やって来る: 動詞", "E208", "カ変"),
        ("word くる: 動詞 カ変動詞", "E208", "cannot be declared"),
        ("word やねん: 助動詞", "E208", "write an ending"),
        ("word なん = なら: 動詞 子音動詞ラ行", "E208", "takes no conjugation"),
        ("word あかん = いけない: イ形容詞", "E208", "Write 形容詞"),
        ('word なん = ""', "E208", "empty"),
        ("word なん =", "E101", "end of the line"),
        ("split 外国人", "E105", "two or more"),
        ('split 外国 | ""', "E105", "empty"),
        ("ending は? も?", "E209", "not optional"),
        ("ending ない: Negated", "E209", "lower-case"),
        ("ending ない: negated negated", "E209", "twice"),
        ("ending" + " あ|い" * 13, "E005", "5,000"),
        ("counter 人: 1 = ひと り, 1 = いち にん", "E105", "two readings"),
        ("counter 人: 1 = ひとり", "E101", "For example: counter"),
        ("counter 人: 一 = ひと り", "E104", "whole number"),
        ('test word "雨": 雨', "E105", "Did you mean words?"),
        ('test "雨だ": 雨 | | だ', "E105", "empty"),
        ('test words "雨だ": 雨 だ', "E105", "expected | before だ"),
        ('test predicates "来て見た": 来る 見る', "E105", "Put | between predicates"),
    ],
)
def test_a_fault_says_what_to_write(text, code, said):
    (fault,) = parse_leniently(text)[1]
    assert fault.code == code
    assert said in f"{fault.message} {fault.fix}"


def test_an_ending_lists_its_spellings_up_to_the_limit():
    assert one("ending ﾅ|な い? い?").spellings() == ["ナいい", "ナい", "ナ", "ないい", "ない", "な"]
    assert len(one("ending" + " あ|い" * 3 + " か|き|く|け|こ" * 4).spellings()) == 5_000


@pytest.mark.parametrize(
    ("typed", "canonical"),
    [
        ("ｗｏｒｄ　増悪／ぞうあく：ｻ変名詞", "word 増悪/ぞうあく: サ変名詞"),
        ("word なん＝なら：動詞", "word なん = なら: 動詞"),
        ("ending こと　が｜は？　できる：possible、polite", "ending こと が|は? できる: possible polite"),
        ("counter 人／にん：１＝ひと　り、＊４＝よ　にん", "counter 人/にん: 1 = ひと り, *4 = よ にん"),
        (
            "test 「彼は、「はい」と言った（笑）！」：彼は、｜「はい」と｜言った（笑）！　＃注",
            'test "彼は、「はい」と言った（笑）！": 彼は、 | "「はい」と" | 言った（笑）！  # 注',
        ),
        ('test bunsetsu "雨だ": ... | “雨 だ” {n: 1}', 'test "雨だ": … | "雨 だ"  {n: 1}'),
        ('test "文": 「a|b」 -> c、d -> c', 'test "文": "a|b" -> c, d -> c'),
    ],
)
def test_what_an_input_method_types_is_understood(typed, canonical):
    assert format_document(parse(typed)) == canonical + "\n"


def test_ids_follow_the_content():
    different = [
        "word 辛い",
        "word 辛い: 形容詞",
        "word 辛い: 形容詞 イ形容詞イ段",
        "word 辛い: 名詞",
        "word 辛い = からい",
        "word 辛い = からい: 形容詞",
        "word 辛い = つらい: 形容詞",
        "split 辛 | い",
        "ending 辛い",
        "ending 辛い: hard",
        "counter 辛い",
        'test words "辛い": 辛い',
        'test lemmas "辛い": 辛い',
    ]
    assert len({statement_id(one(text)) for text in different}) == len(different)
    assert statement_id(one("ending が|は: a b")) == statement_id(one("ending は|が: b a"))


def test_the_quick_way_to_read_a_word_agrees_with_the_grammar():
    """An indented line always goes through the grammar."""
    rng = random.Random(3)
    for _ in range(1_500):
        evidence = rng.choice([(), (("count", 12), ("errors", 0))])
        word = made.declaration(rng)
        line = format_statement(st.WordDeclaration(word.word, word.pos, word.conjugation, evidence=evidence))
        line = made.mutate(rng, line) if rng.random() < 0.5 else line
        assert parse_leniently(line)[0] == parse_leniently(f" {line}")[0], line
