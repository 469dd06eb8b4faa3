"""Suggestions for tests of words, bunsetsu, predicates and sentence ends."""

import pytest

from kakari.analyzer import Analyzer
from kakari.authoring.diff.impact import measure_impact
from kakari.authoring.samples import Sample
from kakari.authoring.suggest.suggestions import suggest
from kakari.authoring.testing import run_test
from kakari_dsl.errors import KakariError
from kakari_dsl.syntax.formatting import format_file, format_statement
from kakari_dsl.syntax.parsing import parse
from kakari_kb import KnowledgeBase

CORPUS = [
    Sample(text)
    for text in (
        "学校に行った。会議を行った。町に行きました。",
        "犬をモフらない。国際 空港と国際空港と国際空港線がある。",
        "ｴﾓﾓい話だ。市場の3本の木は私の本だ。彼の本を読む。",
        "雪が降る気配がある。雨だ；寒い。Zz！は店だ。",
        "三反の田と二反の畑を毎日新聞で見る。",
    )
]
CASES = [
    ('"私の本を読む": 私の本を | 読む', "forbid boundary: prev.surface = の, next.surface = 本"),
    ('"毎日新聞を読む": 毎日 | 新聞を | 読む', "require boundary: prev.surface = 毎日, next.surface = 新聞"),
    ('words "国際空港に行く": 国際空港 | …', "word 国際空港"),
    ('words "空港に行く": 空 | 港 | …', "split 空 | 港"),
    ('words "猫をモフった": … | モフった', "word モフる: 動詞"),
    ('lemmas "猫をモフった": 猫 | を | モフる', "word モフる: 動詞"),
    ('lemmas "エモモかった": エモモい', "word エモモい: 形容詞"),
    ('lemmas "式に行った": … | 行う', "require word: lemma = 行う, before.particle = に"),
    ('readings "市場の店": いちにわ | の | みせ', "word 市場/いちにわ"),
    ('readings "本を読んだ": ほん | を | どくんだ', "word 読む/どくむ: 動詞"),
    ('readings "国際空港へ": こくさいくうこう | へ', "word 国際空港/こくさいくうこう"),
    ('readings "三反の田": み | たん | …', "counter 反"),
    ('pos "市場が来た": 人名 | …', "市場"),
    ('predicates "雨が降る気配がある": 降る imminent', "ending 気配がある: imminent"),
    ('predicates "本を読んでみる": 読む | みる', "forbid ending"),
    ('predicates "本を読んで寝る": 寝る', "forbid predicate: own.word = 読む"),
    ('predicates "猫をモフった": モフる past', "word モフる: 動詞"),
    ('sentences "雨だ。寒い。": 雨だ。寒い。', "forbid sentence_end"),
    ('sentences "雨だ；寒い。": 雨だ； | 寒い。', 'require sentence_end: mark = "；"'),
    ('"緊急冠動脈造影": [緊急 [冠動脈 造影]]', "template"),
]
KB = KnowledgeBase.from_text("prefer attach +1.0: distance = 1")


def read(test):
    return parse(f"test {test}").statements[0]


@pytest.mark.parametrize(("test", "offered"), CASES)
def test_each_suggestion_mends_the_test_and_its_impact_is_complete(test, offered):
    found = list(suggest(KB, read(test), CORPUS))
    assert any(offered in format_statement(statement) for each in found for statement in each.statements)
    for each in found:
        mended = KB.with_text(format_file(each.statements))
        assert run_test(Analyzer(mended), read(test)).status == "passed"
        # This analyses every sentence again, and so checks the shortcut by which `suggest` skips some.
        assert each.impact == measure_impact(KB, mended, [], CORPUS)


@pytest.mark.parametrize(
    ("test", "expected"),
    [
        ('words "牛が産気づいた": … | 産気づいた', ["word 産気づく: 動詞"]),
        (
            'predicates "馬は立てない": 立つ negated possible',
            ["require ending: ending = 可能形, before.lemma = 立てる"],
        ),
        (
            'predicates "水を飲ませること": 飲む causative command',
            ["ending こと: command", "require ending: ending = こと, content.word = 飲む"],
        ),
        (
            'predicates "本を読みます": 読む polite',
            ["ending ます: polite", "forbid ending: ending = ます, meaning = polite, content.word != 読む"],
        ),
    ],
)
def test_the_first_suggestion_is_a_real_word_or_leaves_common_endings_alone(test, expected):
    assert [*map(format_statement, next(suggest(KB, read(test))).statements)] == expected


def test_several_differences_are_mended_together():
    first = next(suggest(KB, read('lemmas "国際空港でモフった": 国際空港 | で | モフる')))
    assert {*map(format_statement, first.statements)} == {"word 国際空港", "word モフる: 動詞"}


def test_a_counter_keeps_its_other_exceptions():
    kb = KnowledgeBase.from_text("counter 反/たん: 2 = ふた たん")
    first = next(suggest(kb, read('readings "三反": み | たん')))
    assert format_statement(first.statements[-1]) == "counter 反/たん: 3 = み たん, 2 = ふた たん"


def test_a_reading_that_could_be_any_words_is_not_guessed():
    with pytest.raises(KakariError, match="which word"):
        list(suggest(KB, read('readings "犬と猫": … | ぽち | …')))


def test_the_limit_counts_sentences():
    assert next(suggest(KB, read('words "国際空港": 国際空港'), CORPUS, limit=4)).impact.sentences == 5
