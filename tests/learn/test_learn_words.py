"""`kakari learn words`, on a small corpus and a small file in JMdict's layout."""

import sqlite3
from contextlib import closing

from small_kbs import kakari

NOUN, ICHIDAN = "noun (common) (futsuumeishi)", "Ichidan verb"
# The spelling, the reading, the part of speech, and a mark of usage.
HEADWORDS = [
    ("咳嗽", "がいそう", NOUN, ""),
    ("バズる", "バズる", "Godan verb with 'ru' ending", "slang"),
    ("学校", "がっこう", NOUN, ""),
    ("高速道路", "こうそくどうろ", NOUN, ""),
    ("待たせる", "またせる", ICHIDAN, ""),
    ("袿襠", "けいとう", NOUN, "archaism"),
    ("腹が立つ", "はらがたつ", "expressions (phrases, clauses, etc.)", ""),
]


def write_jmdict(path):
    with closing(sqlite3.connect(path)) as database, database:
        for columns, tables in (
            ("ID, idseq, text", "Sense Kanji Kana"),
            ("sid, text", "pos misc field SenseGloss"),
            ("kid, text", "KJI KJP KNI KNP KNR"),
        ):
            for table in tables.split():
                database.execute(f"CREATE TABLE {table} ({columns})")
        for number, (spelling, reading, pos, mark) in enumerate(HEADWORDS):
            rows = {"Sense": "", "Kana": reading} | ({"Kanji": spelling} if spelling != reading else {})
            for table, text in rows.items():
                database.execute(f"INSERT INTO {table} VALUES (?, ?, ?)", (number, number, text))
            for table, text in (("pos", pos), ("misc", mark)):
                database.execute(f"INSERT INTO {table} VALUES (?, ?)", (number, text))
    return path


def corpus(path, *documents):
    lines = "# S-ID:{}-1\n* -1D\n+ -1D\n{} {} {} 名詞 6 普通名詞 1 * 0 * 0 NIL\nEOS\n"
    path.write_text(
        "".join(lines.format(name, word, reading, word) for name, word, reading in documents),
        encoding="utf-8",
    )
    return path


def learned(folder):
    lines = (line for path in folder.iterdir() for line in path.read_text("utf-8").splitlines())
    return {line for line in lines if line.startswith("word ")}


def test_only_the_words_that_the_dictionary_lacks_and_the_corpora_would_not_cut_are_taken(tmp_path):
    gold = corpus(
        tmp_path / "gold.knp", ("a", "肺野", "はいや"), ("b", "肺野", "はいや"), ("c", "膵頭", "すいとう")
    )
    result = kakari(
        "learn", "words", gold, "--jmdict", write_jmdict(tmp_path / "j.db"), "-o", tmp_path / "words"
    )
    assert result.status == 0, result
    assert learned(tmp_path / "words") == {
        "word 肺野/はいや: 名詞",
        "word 咳嗽/がいそう: 名詞",
        "word バズる: 動詞",
    }


def test_a_file_that_is_not_jmdict_is_named(tmp_path):
    gold = corpus(tmp_path / "gold.knp", ("a", "肺野", "はいや"))
    result = kakari("learn", "words", gold, "--jmdict", gold, "-o", tmp_path / "words")
    assert (result.status, "gold.knp: not JMdict" in result.err) == (1, True)
