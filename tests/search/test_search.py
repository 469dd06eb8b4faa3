"""`kakari search`: what it finds is what `parse` gives and what explanations name."""

import json
from pathlib import Path

import pytest

from kakari.core.analysis import Analysis
from kakari.core.sentences.splitter import Cut
from kakari.pipeline import Pipeline
from kakari.search.hits import Hit
from kakari.search.queries import SEARCHED_DECISIONS, read_query
from kakari.search.searcher import Searcher
from kakari_dsl.attributes import ATTRIBUTES
from kakari_dsl.statements import Relation
from kakari_kb import KnowledgeBase
from small_kbs import kakari, write_kb

SAMPLES = Path(__file__).parents[1] / "readers/samples"
TEXTS = [
    "彼は望遠鏡で星を見た。",
    "猫と犬が庭で遊んでいる。",
    "私の昔の友達が本を読んだ。",
    "ABCについて 彼が書いた本は読まない。",
    "ﾃﾞｰﾀを3本（昨日）送ることができた。",
    "ケーキを買って、家で食べた。",
    "",
]

RARER = [
    "雨にもかかわらず、彼のように走った。",
    "日本の経済の問題を、国際経済研究所長が話した。",
    "会社の社長の車で、中小企業向け融資制度を調べに行ってきた。",
    "東京都港区の男女別の人口を、2020年4月1日に見た。",
]


def hits(kb, text, count_by=(), texts=TEXTS):
    """Each hit, after the number of its sentence."""
    query = read_query(text, kb, count_by)
    pipeline, explain = Pipeline(query.kb), query.needs_explanations
    searcher = Searcher(query, pipeline)
    with searcher.reading:
        found = searcher.search(
            [(Analysis(pipeline.read(each, explain), explain), Cut(each)) for each in texts]
        )
    return [(number, hit) for number, own in enumerate(found) for hit in own]


def every_attribute(decision):
    return [name for name in ATTRIBUTES[decision] if not name.endswith("modality")]


@pytest.mark.parametrize(
    ("query", "wanted"),
    [
        ("attach: from.particle = で, to.word = 見る", ["望遠鏡で → 見た。"]),
        ("attach: from.word = <動物>, to.predicate, rank = 2", ["犬が → 遊んでいる。"]),
        ("attach: from.word = 望遠鏡, to.word = 星", []),
        ("coordinate:", ["猫と = 犬が"]),
        ("case: case = ヲ, verb.negated", ["本は ヲ 読まない。"]),
        ("case: noun.word = 猫", ["猫と ガ 遊んでいる。"]),
        ("word: word = 猫|犬, after.surface != と", ["犬 (普通名詞)"]),
        ("word: surface = データ, reach = same", ["データ (普通名詞)"]),
        ("forbid attach: from.word = 望遠鏡, to.word = 星", ["望遠鏡で → 見た。, rather than 星を"]),
        ("prefer case +1: case = ヲ, noun.word = 彼, noun.particle = は", ["彼は ガ 見た。, rather than ヲ"]),
        ("rule (私, *, *: c)", ["私の → 友達が"]),
        ("rule (私, *, 本: c)", []),
        ("frame 遊ぶ.mine {\n  ガ: 犬\n}", ["遊ぶ.mine: 猫と ガ, 犬が ガ, 庭で デ"]),
        ("word 望遠鏡", ["望遠鏡 (普通名詞)"]),
        ("class <ペット>: 猫", ["猫 (普通名詞)"]),
        ("prefer boundary +1: prev.surface = 本, next.surface = を", ["本|を: join"]),
        ("boundary: prev.surface = ケーキ", ["ケーキ|を: join"]),
        ("case: case = ヲ, verb.word = 食べる", ["ケーキを ヲ 食べた。"]),
        ("case: case = ヲ, verb.word = 食べる, relation = dependent", []),
        ("omitted: noun.word = ケーキ, owner.case = ヲ", ["ケーキを ヲ 食べた。"]),
        ("forbid omitted: case = ニ, noun.word = ケーキ", ["ケーキを ヲ 食べた。, rather than ニ"]),
        ("frame 食べる.eat", ["食べる.eat: ケーキを ヲ, 家で デ"]),
        ("forbid predicate: own.word = 遊ぶ", ["遊んでいる。: no predicate"]),
    ],
)
def test_queries(bundled_kb, query, wanted):
    assert [hit.found for _, hit in hits(bundled_kb, query)] == wanted


def test_without_conditions_the_hits_are_the_links_and_cases_of_the_parse(bundled_kb, bundled):
    sentences = [bundled.parse(text) for text in TEXTS]
    links, cases = set(), set()
    for number, sentence in enumerate(sentences):
        starts = [each.start for each in sentence.bunsetsu]
        links |= {(number, each.start, starts[each.head]) for each in sentence.bunsetsu[:-1]}
        cases |= {
            (number, starts[argument.bunsetsu], starts[predicate.bunsetsu], argument.case)
            for predicate in sentence.predicates
            for argument in predicate.arguments
        }

    def places(decision, count_by):
        found = hits(bundled_kb, decision, count_by)
        return {(number, hit.spans[0][0], hit.spans[1][0], *hit.values[:1]) for number, hit in found}

    assert {each[:3] for each in places("attach", every_attribute("attach"))} == links
    assert {each for each in places("case", every_attribute("case")) if each[3] != "none"} == cases
    assert (5, 0, 10, "ヲ") in places("omitted", every_attribute("omitted")) < cases


def test_every_attribute_of_a_word_can_be_counted(bundled_kb):
    names = every_attribute("word")
    found = [dict(zip(names, hit.values, strict=True)) for _, hit in hits(bundled_kb, "word", names)]
    seen = next(each for each in found if each["surface"] == "見た")
    wanted = {"word": "見る", "before.particle": "を", "before2.surface": "星", "after.surface": "。"}
    assert wanted.items() <= seen.items()


@pytest.mark.parametrize("decision", SEARCHED_DECISIONS)
def test_a_preference_is_found_by_its_id_wherever_an_explanation_names_it(bundled_kb, bundled, decision):
    named = [
        (reason.id, number, each.start)
        for number, text in enumerate(TEXTS)
        for bunsetsu in bundled.parse(text, explain=True).bunsetsu
        for each in bunsetsu.decisions
        for reason in each.reasons
        if each.kind == decision and reason.statement.startswith(f"prefer {decision}")
    ]
    id = named[-1][0]
    found = {(number, hit.spans[0][0]) for number, hit in hits(bundled_kb, id)}
    assert {each[1:] for each in named if each[0] == id} <= found


@pytest.mark.parametrize(
    "start",
    [
        "ending",
        "forbid ending",
        "forbid predicate",
        "counter",
        "collocation",
        "template",
        "prefer bracket",
        "prefer phrase_boundary",
    ],
)
def test_any_other_statement_is_found_wherever_an_explanation_names_it(bundled_kb, bundled, start):
    texts = [*TEXTS, *RARER]
    decisions = [
        (number, each)
        for number, text in enumerate(texts)
        for each in bundled.parse(text, explain=True).decisions
    ]
    id = next(one.id for _, each in decisions for one in each.reasons if one.statement.startswith(start))
    named = {
        (number, each.start)
        for number, each in decisions
        if id in each.used or id in [reason.id for reason in each.reasons]
    }
    assert {(number, hit.spans[0][0]) for number, hit in hits(bundled_kb, id, texts=texts)} == named


def test_a_relation_is_found_where_it_answers():
    relations = "relation (私, 昔, 友達: c): 9\nrelation (私, 母, 名前: b): 9\nrelation (国, 川, 絵: b): 30\n"
    kb = KnowledgeBase().with_text(f"{relations}chain no_phrase: three_word, default b\n")
    id = kb.written(0, Relation)[0].id
    assert [hit.found for _, hit in hits(kb, id)] == ["私の → 友達が"]


def test_a_split_and_a_sentence_end_are_found(search):
    Path("b.txt").write_text("望遠鏡を見る。雨だ。\n", encoding="utf-8")
    assert "【望遠】" in search("split 望遠|鏡", "-i", "b.txt").out
    assert "no end" in search('forbid sentence_end: mark = "。"', "-i", "b.txt").out


def test_a_frame_is_found_by_its_name(bundled_kb, bundled):
    name = bundled.parse(TEXTS[0]).predicates[0].frame
    assert [number for number, _ in hits(bundled_kb, f"frame {name}")] == [0]


def test_a_long_sentence_is_shortened_around_the_spans():
    text = "あ" * 30 + "A" + "い" * 50 + "B" + "う" * 30
    pieces = Hit(((81, 82), (30, 31)), "").pieces(text)
    assert "".join(piece for piece, _ in pieces) == f"…{'あ' * 20}A{'い' * 20}…{'い' * 20}B{'う' * 20}…"
    assert [piece for piece, marked in pieces if marked] == ["A", "B"]


@pytest.fixture
def search(tmp_path, monkeypatch):
    """The command, with a small knowledge base and a.txt."""
    monkeypatch.chdir(tmp_path)
    write_kb(tmp_path / "kb", "class <動物>: 猫 犬\n")
    Path("a.txt").write_bytes("猫が走る。\r\n\r\n雨だ。犬が\x1b走る。猫が鳴く。\r\n".encode("cp932"))
    return lambda *arguments: kakari("search", *arguments, "--kb", "kb")


def test_hits_are_printed_with_their_file_and_line(search):
    result = search("case: noun.word = 猫", "-i", "a.txt")
    assert (
        result.out
        == "a.txt:1: 【猫が】【走る。】\t猫が ガ 走る。\na.txt:3: 【猫が】【鳴く。】\t猫が ガ 鳴く。\n"
    )
    assert (result.status, result.err.splitlines()[-1]) == (0, "2 hits in 2 of 4 sentences")
    assert "\x1b" not in search("word: surface = 犬", "-i", "a.txt").out


def test_counts_and_json(search):
    query = ("word: word = <動物>", "-i", "a.txt")
    assert search(*query, "--count-by", "word", "--count-by", "after.surface").out == "2\t猫\tが\n1\t犬\tが\n"
    counted = search(*query, "--count-by", "word", "--format", "json").out
    assert json.loads(counted.splitlines()[0]) == {"count": 2, "word": "猫"}
    first = json.loads(search(*query, "--format", "json").out.splitlines()[0])
    assert first == {
        "file": "a.txt",
        "line": 1,
        "text": "猫が走る。",
        "spans": [[0, 1]],
        "found": "猫 (普通名詞)",
    }


@pytest.mark.parametrize(
    ("name", "kind"),
    [("birds.juman", "juman"), ("film.srt", "srt"), ("guide.md", "markdown"), ("work.txt", "aozora")],
)
def test_it_reads_the_sentences_that_parse_does(search, name, kind):
    source = ("-i", SAMPLES / name, "--input-format", kind, "--format", "json")
    parsed = list(map(json.loads, kakari("parse", *source, "--kb", "kb").out.splitlines()))
    assert parsed
    found = map(json.loads, search("prefer word +1", *source).out.splitlines())
    assert {(each["line"], each["text"]) for each in found} == {
        (each["line"], each["text"]) for each in parsed
    }


def test_a_row_has_its_id_and_a_faulty_one_loses_no_other(search):
    Path("a.csv").write_text(f"no,text\nr1,{'あ' * 20_000}\nr2,猫が走る。\n", encoding="utf-8")
    result = search("word: surface = 猫", "-i", "a.csv", "--column", "text", "--id-column", "no")
    assert (result.status, result.out) == (1, "a.csv:3: (r2) 【猫】が走る。\t猫 (普通名詞)\n")
    assert "a.csv:2: " in result.err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (
            ["attach: from.partcle = で"],
            "<query>:1:9: E202 attach has no attribute from.partcle\n    attach: ",
        ),
        (["attach: to.word = <動>"], "<query>:1:20: E301 unknown class <動>"),
        (["case: case = が"], "<query>:1:14: E203"),
        (["attach from.comma"], "<query>:1:8: E101 expected `:`"),
        (["atach: from.comma"], "E201"),
        (["bracket: from.core = 本"], "not on bracket"),
        (["prefr attach +1"], "Did you mean prefer?"),
        ([""], "give one statement"),
        (["0123456789ab"], "has the id 0123456789ab"),
        (["frame 走る.1"], "走る has no frame"),
        (["set attach.beam: 2"], "applies to no one place"),
        (["attach", "--count-by", "to.lema"], "Did you mean to.lemma?"),
        (["attach", "--count-by", "to.modality"], "several values"),
        (["word 猫", "--count-by", "pos"], "attributes to count by"),
    ],
)
def test_faulty_queries(search, arguments, message):
    result = search(*arguments, "-i", "a.txt")
    assert (result.status, result.out) == (1, "")
    assert message in result.err


def test_a_value_that_cannot_occur_is_pointed_out(search):
    result = search("word: pos = 名刺", "-i", "a.txt")
    assert (result.status, "Did you mean 名詞?" in result.err) == (0, True)
