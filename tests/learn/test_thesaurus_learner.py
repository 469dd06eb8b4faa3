import sqlite3
from contextlib import closing
from itertools import product

import pytest
from click.testing import CliRunner

from kakari.cli.main import cli
from kakari.learn.thesaurus.contexts import CONTEXT, contexts
from kakari.learn.thesaurus.glosses import read_glosses
from kakari.learn.thesaurus.nouns import gather
from kakari.learn.thesaurus.seeds import Seeds
from kakari.pipeline import Pipeline
from kakari_dsl.errors import KakariError
from kakari_dsl.statements import ClassDeclaration
from kakari_kb import open_kb

SEEDS = """
class <人工物>
class <食べ物> in <人工物>
class <飲料> in <食べ物>: 酒 牛乳
class <主食> in <食べ物>: パン 餅
"""
USES = {
    "酒 牛乳 紅茶 ビール ワイン ジュース": ["冷たい{}を飲む。", "{}を注ぐ。", "{}がこぼれた。"],
    "パン 餅 ピザ クッキー": ["固い{}を食べる。", "{}を焼く。", "{}が焦げた。"],
    "学校 病院 銀行": ["{}へ行く。", "{}を建てる。"],
}
TEXT = "\n".join(
    use.format(word) for words, uses in USES.items() for word, use in product(words.split(), uses)
)


@pytest.fixture
def kb(tmp_path):
    (tmp_path / "kb.yaml").write_text("format: 1\nname: small\nextends: []\n")
    (tmp_path / "classes.kkr").write_text(SEEDS, encoding="utf-8")
    (tmp_path / "text").write_text(TEXT, encoding="utf-8")
    return tmp_path


def arguments(kb, output, *more):
    given = [kb / "text", "--seeds", kb / "classes.kkr", "--work-dir", kb / ".work", "-o", output, *more]
    return ["learn", "thesaurus", "--class-size", "3", *map(str, given)]


def learn(kb, *more):
    CliRunner().invoke(cli, arguments(kb, kb / "learned", *more), catch_exceptions=False)


def test_contexts_come_from_morphemes_alone():
    found = {
        (word, context) for word, kind, context in contexts("古い店の動きと本を母が読む") if kind == CONTEXT
    }
    assert {
        ("店", "古い>"),
        ("動き", "店の>"),
        ("本", "&動き"),
        ("本", ">を読む"),
        ("母", ">が読む"),
    } <= found


def test_an_entry_without_a_category_borrows_that_of_its_word():
    entries = [(("店", "e", "普通名詞 連語"), 9), (("店", "e", "普通名詞 カテゴリ:場所-施設;組織・団体"), 1)]
    [noun], _ = gather(entries, min_count=99)
    assert (noun.categories, noun.frequency) == (("場所-施設", "組織・団体"), 10)


def test_nouns_join_the_seeds_that_are_used_as_they_are(kb):
    learn(kb, "--depth", 4)
    thesaurus = open_kb(kb).thesaurus
    paths = {word: thesaurus.path(thesaurus.classes_of(word)[0]) for word in ("ワイン", "ピザ", "病院")}
    assert paths["ワイン"][:3] == ("人工物", "食べ物", "飲料")
    assert paths["ピザ"][:3] == ("人工物", "食べ物", "主食")
    assert paths["病院"][0] in ("場所", "組織・団体")
    for cluster in thesaurus.children("飲料"):
        assert set(cluster.split("・")) <= {word.text for word in thesaurus.members(cluster)}
    assert len(thesaurus.children("飲料")) == 2
    assert (kb / "classes.kkr").read_text(encoding="utf-8") == SEEDS


def test_the_output_depends_neither_on_shards_nor_on_hash_order(kb, run_kakari):
    learn(kb)
    run_kakari(*arguments(kb, kb / "again", "--shard-size", 7, "--jobs", 1), env={"PYTHONHASHSEED": "7"})
    first, second = (
        {path.name: path.read_bytes() for path in (kb / name).iterdir()} for name in ("learned", "again")
    )
    assert first == second


def classes_of(thesaurus, word):
    return [thesaurus.path(name) for name in thesaurus.classes_of(word)]


def test_a_noun_unlike_every_seed_stays_high(kb):
    (kb / "text").write_text(TEXT + "\n机を運ぶ。", encoding="utf-8")
    learn(kb)
    assert classes_of(open_kb(kb).thesaurus, "机") == [("人工物",)]


def test_a_seed_gets_no_class_from_the_dictionary(kb):
    (kb / "classes.kkr").write_text(SEEDS + "class <場所>: 学校\n", encoding="utf-8")
    learn(kb)
    assert {path[0] for path in classes_of(open_kb(kb).thesaurus, "学校")} == {"場所"}


def test_fixed_clusters_go_where_most_members_lie_and_keep_those_that_belong(kb):
    (kb / ".clusters.kkr").write_text(
        "class <酒・パン> in <主食>: 酒 牛乳 パン ワイン\n"
        "class <餅・酒> in <飲料>: 餅 酒\n"
        "class <外側> in <人工物>\n"
        "class <内側> in <外側>: 餅 パン\n"
        "class <未知> in <飲料>: ンヶヰ\n",
        encoding="utf-8",
    )
    learn(kb, "--clusters", kb / ".clusters.kkr")
    thesaurus = open_kb(kb).thesaurus
    found = {
        name: (thesaurus.parent(name), [word.text for word in thesaurus.members(name)])
        for name in ("酒・パン", "餅・酒", "外側", "内側", "未知")
    }
    assert found == {
        "酒・パン": ("飲料", ["酒", "牛乳", "ワイン"]),
        "餅・酒": ("食べ物", ["餅", "酒"]),
        "外側": ("主食", []),
        "内側": ("外側", ["餅", "パン"]),
        "未知": ("飲料", ["ンヶヰ"]),
    }


def test_a_cluster_under_an_unknown_class_is_refused(kb):
    (kb / ".clusters.kkr").write_text("class <甲・乙> in <丙>: 酒\n", encoding="utf-8")
    with pytest.raises(KakariError, match=r"clusters\.kkr: <丙>.*is not declared"):
        learn(kb, "--clusters", kb / ".clusters.kkr")


@pytest.fixture
def jmdict(tmp_path):
    """A made-up dictionary in the layout of jamdict.db."""
    glosses = {"酒": "alcoholic drink", "牛乳": "white drink (of cows)", "ネクター": "sweet drink of fruit"}
    with closing(sqlite3.connect(tmp_path / "jamdict.db")) as database, database:
        database.execute("CREATE TABLE Sense (ID, idseq)")
        for names, columns in (
            ("Kanji Kana", "ID, idseq, text"),
            ("KJP KNP", "kid, text"),
            ("SenseGloss field pos misc", "sid, text"),
        ):
            for name in names.split():
                database.execute(f"CREATE TABLE {name} ({columns})")
        for number, (word, gloss) in enumerate(glosses.items()):
            database.execute("INSERT INTO Sense VALUES (?, ?)", (number, number))
            database.execute("INSERT INTO Kanji VALUES (?, ?, ?)", (number, number, word))
            database.execute("INSERT INTO SenseGloss VALUES (?, ?)", (number, gloss))
    return tmp_path / "jamdict.db"


def test_a_declared_word_that_the_text_lacks_is_placed_by_its_gloss(kb, jmdict):
    assert "head drink" in read_glosses(jmdict)["ネクター"]
    (kb / "words.kkr").write_text("word ネクター: 名詞\n", encoding="utf-8")
    learn(kb, "--words", kb / "words.kkr", "--jmdict", jmdict)
    assert classes_of(open_kb(kb).thesaurus, "ネクター")[0][:3] == ("人工物", "食べ物", "飲料")


def test_a_glossed_noun_of_the_analysers_dictionary_is_placed_though_nothing_else_has_it(kb, jmdict):
    with closing(sqlite3.connect(jmdict)) as database, database:
        database.execute("UPDATE Kanji SET text = 'ココア' WHERE text = 'ネクター'")
    learn(kb, "--jmdict", jmdict)
    assert classes_of(open_kb(kb).thesaurus, "ココア")[0][:3] == ("人工物", "食べ物", "飲料")


def test_a_noun_that_a_dictionary_describes_need_be_seen_only_once():
    entries = {"ギンポ": "普通名詞 Wikipedia上位語:魚", "ケラー": " ", "ヌポポ": " ", "ぽり": " "}
    counts = [((word, "e", entry), 1) for word, entry in entries.items()]
    nouns, _ = gather(counts, min_count=4, glossed={"ケラー", "ぽり"})
    assert [noun.word for noun in nouns] == ["ギンポ", "ケラー"]


def test_a_name_has_its_kinds_unless_it_is_a_word_in_kanji(jmdict):
    names = [("酒", "さけ", "surname"), ("兼続", "かねつぐ", "given"), (None, "ネクター", "product")]
    with closing(sqlite3.connect(jmdict)) as database, database:
        database.execute("CREATE TABLE NETranslation (ID, idseq)")
        database.execute("CREATE TABLE NETransType (tid, text)")
        for table in ("NEKanji", "NEKana"):
            database.execute(f"CREATE TABLE {table} (idseq, text)")
        for number, (kanji, kana, kind) in enumerate(names):
            database.execute("INSERT INTO NETranslation VALUES (?, ?)", (number, number))
            for table, text in (("NEKanji", kanji), ("NEKana", kana), ("NETransType", kind)):
                if text:
                    database.execute(f"INSERT INTO {table} VALUES (?, ?)", (number, text))
    glosses = read_glosses(jmdict)
    assert glosses["兼続"] == ("name given",)
    assert {"head drink", "name product"} <= set(glosses["ネクター"])
    assert "name surname" not in glosses["酒"]
    assert "かねつぐ" not in glosses


def test_a_file_that_is_not_jmdict_is_refused(kb):
    with pytest.raises(KakariError, match="not JMdict"):
        learn(kb, "--jmdict", kb / "text")


def test_text_without_nouns_is_refused(kb):
    (kb / "text").write_text("はい。\n", encoding="utf-8")
    with pytest.raises(KakariError, match="too few nouns"):
        learn(kb)


@pytest.mark.parametrize(("parent", "fault"), [("乙", "is not declared"), ("甲", "lies within itself")])
def test_seeds_must_be_a_tree(parent, fault):
    with pytest.raises(KakariError, match=fault):
        Seeds([ClassDeclaration("甲", parent)])


def test_the_bundled_thesaurus_is_large_and_deep(bundled_kb):
    thesaurus = bundled_kb.thesaurus
    words = {word for entry in bundled_kb.entries(ClassDeclaration) for word in entry.statement.members}
    assert len(words) >= 30_000
    assert len(thesaurus.names) >= 500
    assert max(len(thesaurus.path(name)) for name in thesaurus.names) >= 4
    assert {"人", "親族", "時間", "場所", "学問", "施設", "飲料", "感情"} <= set(thesaurus.names)


@pytest.mark.parametrize(
    ("word", "name"), [("母", "親族"), ("8,765", "数量"), ("野良猫", "動物"), ("京都", "地名")]
)
def test_the_bundled_thesaurus_covers_words_numbers_and_compounds(bundled_kb, word, name):
    pipeline = Pipeline(bundled_kb)
    assert name in pipeline.bunsetsu(pipeline.read(word).tokens, [0])[0].placement.path


@pytest.mark.parametrize(
    ("word", "main", "also", "never"),
    [
        ("アユ", "魚介", "食べ物", "野菜・果物"),
        ("甲", "当事者", "動物-部位", "場所"),
        ("本", "書物", "助数詞", "人"),
        ("学校", "施設", "組織・団体", "人"),
        ("こども", "老若男女", "人", "抽象物"),
        ("味付け", "生活", "味・匂い", "人"),
        ("買い控え", "商売", "抽象物", "人"),
        ("具視", "姓名", "人", "抽象物"),
        ("咳嗽", "病気・治療", "自然現象", "人"),
    ],
)
def test_the_bundled_nouns_have_their_senses_and_no_others(bundled_kb, word, main, also, never):
    pipeline = Pipeline(bundled_kb)
    paths = pipeline.bunsetsu(pipeline.read(f"{word}が").tokens, [0])[0].placement.paths
    names = {name for path in paths for name in path}
    assert main in paths[0]
    assert also in names
    assert never not in names


@pytest.mark.parametrize(
    ("cluster", "above", "words"),
    [("母・父", "親族", {"母", "父"}), ("衛門尉・衛門督", "役職", {"衛門尉", "衛門督"})],
)
def test_a_released_cluster_keeps_the_words_that_belong_to_it(bundled_kb, cluster, above, words):
    assert above in bundled_kb.thesaurus.path(cluster)
    assert words <= {word.text for word in bundled_kb.thesaurus.members(cluster)}
