"""An author's control over words: `word`, `split`, and preferences among rivals."""

import random
from itertools import accumulate

import pytest

from analysing import analyzer, cited, morphemes
from kakari.learn.counting.tagging import tag
from kakari.pipeline import Pipeline
from kakari_dsl.statements import Word
from kakari_dsl.syntax.tokens import write_word
from kakari_kb import KnowledgeBase

SENTENCES = [
    "東京都に住む友人が今朝食べたパンを持ってきた。",
    "ACTHの値が高いので、来週もう一度検査を行います。",
    "外国人観光客向けの案内所は駅の東口にあります。",
    "データベースのバックアップを毎晩自動的に作成する。",
    "契約期間中に発生した損害については、当社が賠償しなければならない。",
    "そんなことをしていたら、いつまでたっても終わらないよ。",
    "昨年度の売上高は1,200万円で、前年を3.5%上回った。",
    "京都大学の研究者たちが新しい治療法を発表しました。",
]


def surfaces(sentence):
    return [each.text for each in morphemes(sentence)]


def outline(tokens):
    return [
        (each.start, each.end, each.word.lemma, each.lexeme.reading, each.word.fine_pos) for each in tokens
    ]


def only_across_or_inside(text, cuts, piece):
    places = [start for start in range(len(text)) if text.startswith(piece, start)]
    return all(start not in cuts or start + len(piece) not in cuts for start in places)


@pytest.mark.parametrize("text", SENTENCES)
def test_a_word_changes_nothing_where_it_lies_only_across_or_inside_others(bundled_kb, text):
    plain = Pipeline(bundled_kb).words.tokenize(text)
    cuts = {0, *(token.end for token in plain)}
    pieces = {text[start : start + size] for start in range(len(text)) for size in range(1, 6)}
    pieces = sorted(piece for piece in pieces if only_across_or_inside(text, cuts, piece))
    assert len(pieces) > 30
    chance = random.Random(text)
    for _ in range(3):
        lines = [
            f"word {write_word(Word(piece))}{chance.choice(['', ': 名詞', ': サ変名詞', ': 人名', ': 副詞'])}"
            for piece in pieces
        ]
        declared = Pipeline(bundled_kb.with_text("\n".join(lines), file="words.kkr"))
        assert outline(declared.words.tokenize(text)) == outline(plain)


@pytest.mark.parametrize(
    ("statement", "text", "surface", "lemma", "form", "reading"),
    [
        ("word タピる: 動詞", "昨日タピった。", "タピった", "タピる", "タ形", "たぴった"),
        ("word タピる: 動詞", "今日はタピらない。", "タピら", "タピる", "未然形", "たぴら"),
        ("word キュンい: 形容詞", "とてもキュンかった。", "キュンかった", "キュンい", "タ形", "きゅんかった"),
        ("word 沼める/ぬまめる: 動詞", "彼を沼めた。", "沼めた", "沼める", "タ形", "ぬまめた"),
        ("word 朧美/ろうび: ナ形容詞", "朧美な景色だ。", "朧美な", "朧美だ", "ダ列基本連体形", "ろうびな"),
    ],
)
def test_a_declared_word_inflects(statement, text, surface, lemma, form, reading):
    found = {each.text: each for each in morphemes(analyzer(statement).parse(text))}[surface]
    assert (found.lemma, found.form, found.reading) == (lemma, form, reading)


def test_a_declared_noun_of_action_makes_a_predicate():
    sentence = analyzer("word 増悪/ぞうあく: サ変名詞").parse("症状が増悪した。")
    assert [each.lemma for each in sentence.predicates] == ["増悪する"]


def test_a_declared_noun_competes_with_a_verb_of_the_same_spelling():
    own = analyzer("word いか: 名詞")
    assert [each.pos for each in morphemes(own.parse("学校にいかない。")) if each.text == "いか"] == ["動詞"]
    assert [each.pos for each in morphemes(own.parse("いかを焼く。")) if each.text == "いか"] == ["名詞"]


VARIANTS = "word なん = なら: 動詞\nword ねかった = なかった: 接尾辞\nword ワイ/わい = 私"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("話になんない。", ("なん", "なる", "動詞", "未然形", "なん")),
        ("種がつかねかった。", ("ねかった", "ない", "接尾辞", "タ形", "ねかった")),
        ("ワイが行く。", ("ワイ", "私", "名詞", "", "わい")),
    ],
)
def test_a_variant_takes_its_grammar_from_the_standard_form(text, expected):
    sentence = analyzer(VARIANTS).parse(text, explain=True)
    assert expected in [
        (each.text, each.lemma, each.pos, each.form, each.reading) for each in morphemes(sentence)
    ]
    (decision,) = (each for each in sentence.decisions if (each.kind, each.subject) == ("word", expected[0]))
    assert any(f"word {expected[0]}" in reason.statement for reason in decision.reasons)


def test_the_endings_of_a_variant_are_read():
    own = analyzer(VARIANTS)
    assert [(each.lemma, *each.features) for each in own.parse("誰も行かねかった。").predicates] == [
        ("行く", "negated", "past")
    ]


@pytest.mark.parametrize("text", ["なんで行くの。", "それはなんですか。", "なん個ある。", "なんの本だ。"])
def test_a_variant_leaves_other_words_of_its_spelling_alone(bundled_kb, text):
    declared = Pipeline(bundled_kb.with_text(VARIANTS))
    assert outline(declared.words.tokenize(text)) == outline(Pipeline(bundled_kb).words.tokenize(text))


def test_a_bare_word_is_a_noun_unless_a_suffix_needs_the_adjective():
    own = analyzer("word 最後/さいご\nword 静か")
    assert morphemes(own.parse("最後まで読む。"))[0].pos == "名詞"
    assert morphemes(own.parse("静かすぎる。"))[0].lemma == "静かだ"


@pytest.mark.parametrize("declaration", ["", "word 最後/さいご", "word 最後: ナノ形容詞"])
@pytest.mark.parametrize(
    "binding", ["forbid word: lemma = 最後だ", "require word: surface = 最後, pos = 名詞"]
)
def test_statements_bind_the_pieces_of_a_split(declaration, binding):
    first = morphemes(analyzer(f"split 最後 | に\n{declaration}\n{binding}").parse("最後に搾る。"))[0]
    assert (first.text, first.pos, first.reading) == ("最後", "名詞", "さいご")


def test_a_word_may_hold_a_space():
    sentence = analyzer('word "New York": 地名').parse("New Yorkに行く。")
    assert (morphemes(sentence)[0].text, morphemes(sentence)[0].subpos) == ("New York", "地名")


def test_the_longer_of_two_words_wins():
    own = analyzer("word 冠動脈\nword 冠動脈造影")
    assert surfaces(own.parse("冠動脈造影と冠動脈")) == ["冠動脈造影", "と", "冠動脈"]


def test_a_split_forces_its_cuts():
    own = analyzer("split 東 | 京都")
    assert surfaces(own.parse("東京都に住む。")) == ["東", "京都", "に", "住む", "。"]
    assert ("layer0.kkr", 1) in cited(own.parse("東京都に住む。", explain=True))


@pytest.mark.parametrize(
    ("statement", "lemma"),
    [
        ("", "行く"),
        ("require word: lemma = 行う, before.particle = に", "行う"),
        ("require word: lemma = 行う, before.particle = で", "行く"),
        ("forbid word: lemma = 行く", "行う"),
        ("prefer word +20: lemma = 行う", "行う"),
    ],
)
def test_statements_choose_among_rivals(bundled_kb, statement, lemma):
    sentence = analyzer(statement, below=bundled_kb).parse("学校に行った。", explain=True)
    assert sentence.predicates[0].lemma == lemma
    (decision,) = (each for each in sentence.decisions if (each.kind, each.subject) == ("word", "行った"))
    assert lemma in decision.winner
    assert any(
        each.id in decision.used for each in KnowledgeBase.from_text(statement).preferences("word")
    ) == (lemma == "行う")


def test_a_reading_can_be_kept_to_some_contexts(bundled_kb):
    rules = "word 蹄/てい\nforbid word: surface = 蹄, source = author, after.surface != 底|葉"
    own = analyzer(rules, below=bundled_kb)
    assert [morphemes(own.parse(text))[0].reading for text in ("蹄底を削る。", "蹄を削る。")] == [
        "てい",
        "ひづめ",
    ]


def test_a_forbid_keeps_a_declared_word_out_of_one_context():
    own = analyzer("word 山川\nforbid word: surface = 山川, after.surface = を")
    assert "山川" in surfaces(own.parse("山川が続く。"))
    assert "山川" not in surfaces(own.parse("山川を越える。"))


@pytest.mark.parametrize("text", [SENTENCES[0], SENTENCES[2], SENTENCES[4], SENTENCES[7]])
def test_without_statements_the_dictionarys_words_are_cut_as_mecab_cuts_them(text):
    ends = [each.end for each in morphemes(analyzer().parse(text))]
    assert ends == list(accumulate(len(each.surface) for each in tag(text)))
