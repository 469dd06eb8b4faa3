"""`kakari import words`. Each file of word_files/ has the statements that it should give beside it."""

import random
from pathlib import Path

import pytest

import random_statements as made
from kakari_dsl.files import FileError
from kakari_dsl.syntax.formatting import format_file
from kakari_dsl.syntax.parsing import parse
from kakari_kb import KnowledgeBase
from kakari_kb.checks import findings
from kakari_kb.importers.words import import_words
from small_kbs import kakari, write_kb

FILES = Path(__file__).with_name("word_files")
TAKEN_FOR = {
    "list.txt": "a list of terms",
    "table.csv": "word in column 3, reading in column 4, part of speech in column 2",
    "bare.tsv": "word in column 2, reading in column 1",
    "ipadic.csv": "IPADIC",
    "unidic.csv": "UniDic",
    "juman.csv": "JumanDic",
    "sudachi.csv": "Sudachi",
}


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(content, *options):
        Path("in.csv").write_bytes(content.encode() if isinstance(content, str) else content)
        return kakari("import", "words", "in.csv", *options)

    return run


@pytest.mark.parametrize("name", TAKEN_FOR)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp932", "euc_jp"])
def test_each_format_is_told_and_read_however_it_was_saved(run, name, encoding):
    result = run((FILES / name).read_text(encoding="utf-8").replace("\n", "\r\n").encode(encoding))
    assert result.out == (FILES / f"{name}.expected").read_text(encoding="utf-8")
    assert TAKEN_FOR[name] in result.err


@pytest.mark.parametrize("name", TAKEN_FOR)
def test_the_output_is_formatted_and_passes_the_checks(tmp_path, name):
    kb = write_kb(tmp_path / "kb")
    assert kakari("import", "words", FILES / name, "-o", kb / "words.kkr").status == 0
    assert (kakari("fmt", "--check", kb).status, kakari("check", "--strict", kb).status) == (0, 0)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("POS;Term;Reading\nverb;ググる;ググル\nproper noun;東雲;", "ググる/ぐぐる: 動詞|東雲: 固有名詞"),
        ("薬剤名,読み（カナ）,区分\n葛根湯,ｶｯｺﾝﾄｳ,漢方", "葛根湯/かっこんとう"),
        ("#,単語,活用型\n1,捻じる,五段\n2,愛する,サ行変格", "捻じる: 動詞 子音動詞ラ行|愛する: 動詞"),
        ("単語,たんご,名詞\n品詞,ひんし,名詞", "単語/たんご: 名詞|品詞/ひんし: 名詞"),
        ("アプリ,application\nサーバ,server", "アプリ|サーバ"),
        ("T1,浮腫,むくみのある状態\nT2,咳嗽,咳のこと", "浮腫|咳嗽"),
        ('単語,備考\n浮腫,"一行目\n二行目"\n肺野,', "浮腫|肺野"),
        ("```text\n浮腫\n肺野\n```", "浮腫|肺野"),
        ("~~~ csv\n単語,読み\n浮腫,ふしゅ\n~~~", "浮腫/ふしゅ"),
        ("| 用語 | 読み |\n|---|---|\n| 浮腫 | ふしゅ |", "浮腫/ふしゅ"),
        (
            "東京スカイツリー,東京 スカイツリー,トウキョウ スカイツリー,カスタム名詞",
            "東京スカイツリー/とうきょうすかいつりー: 名詞",
        ),
        ("用語\n・浮腫\n- 肺野\n1. 咳嗽\n東京 スカイツリー", '浮腫|肺野|咳嗽|"東京 スカイツリー"'),
        ("浮腫,,\n浮腫,ふしゅ,\n浮腫,フシュ,名詞\n浮腫,むくみ,名詞", "浮腫/ふしゅ: 名詞|浮腫/むくみ: 名詞"),
        (",浮腫,1 285,(1),5.0E+03,名詞,一般\n,肺野,,,,名詞", "浮腫: 名詞|肺野: 名詞"),
        ("表層形,左文脈ID,右文脈ID,コスト,品詞\n冊,,,,名詞,接尾,助数詞", "冊: 名詞性名詞助数辞"),
    ],
)
def test_files_as_people_make_them(run, text, expected):
    assert run(text).out == "".join(f"word {word}\n" for word in expected.split("|"))


@pytest.mark.parametrize(
    ("line", "word", "said"),
    [
        ("牛床/gyusho", "牛床", "without its reading gyusho, which is not kana"),
        ("体細胞数（SCC）", "体細胞数", "without （SCC）, which is taken for a gloss"),
        ("体細胞数 (SCC)/たいさいぼうすう", "体細胞数/たいさいぼうすう", "without (SCC)"),
        ("乾乳/かんにゅう（dry）", "乾乳/かんにゅう", "without （dry）"),
        ("回/min", '"回/min"', "as one word, slash and all"),
        ("mg/kg", '"mg/kg"', ""),
        ("poly(A)", '"poly(A)"', ""),
    ],
)
def test_what_follows_a_term_is_never_silently_made_part_of_it(run, line, word, said):
    result = run(line)
    assert result.out == f"word {word}\n"
    assert said in result.err
    assert len(result.err.splitlines()) == 1 + bool(said)


def test_each_row_that_cannot_be_used_is_reported_and_the_others_are_kept(run):
    rows = {
        "浮腫,,,1,名詞,一般": "",
        '"開いたまま,,,1,名詞,一般': "a quotation mark is left open",
        "1,000円,,,1,名詞,一般": "put a word with a comma in quotes",
        "1,000,,,1,名詞,一般": "put a word with a comma in quotes",
        "短い,1": "too few columns",
        ",,,1,名詞,一般": "the word is empty",
        "謎,,,1,謎詞": "unknown part of speech 謎詞",
        "的,,,1,接尾辞,形状詞的": "cannot be declared as 接尾辞,形状詞的",
        "くる,,,1,動詞,自立,*,*,カ変・クル,基本形": "the conjugation カ変・クル",
        "バズっ,,,1,動詞,自立,*,*,五段・ラ行,連用タ接続,*": "no dictionary form",
        "長" * 101 + ",,,1,名詞": "100 characters at most",
        "肺野,,,1,名詞,一般,*,*,*,*,肺野,haiya": "without its reading haiya",
        '"咳嗽",,,1,名詞,一般': "",
    }
    result = run("\n".join(rows))
    assert (result.status, result.out) == (0, "word 浮腫: 名詞\nword 肺野: 名詞\nword 咳嗽: 名詞\n")
    *reports, summary = result.err.splitlines()
    causes = [(line, cause) for line, cause in enumerate(rows.values(), 1) if cause]
    for report, (line, cause) in zip(reports, causes, strict=True):
        assert report.startswith(f"in.csv:{line}: ") and cause in report
    assert summary.endswith("skipped 10 rows")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "no word was found"),
        ("PK\3\4", "Save a spreadsheet as CSV"),
        ("読み,備考\nふしゅ,浮腫", "no column of words"),
    ],
)
def test_a_file_without_words_is_an_error(run, content, cause):
    result = run(content, "-o", "out.kkr")
    assert (result.status, cause in result.err, Path("out.kkr").exists()) == (1, True, False)


def test_the_format_can_be_named(run):
    assert run("甲,乙\n丙,丁", "--format", "list").out == 'word "甲,乙"\nword "丙,丁"\n'


def test_only_its_own_output_is_replaced(run):
    assert run("浮腫", "-o", "out.kkr").status == run("肺野", "-o", "out.kkr").status == 0
    assert Path("out.kkr").read_text(encoding="utf-8").endswith("another.\nword 肺野\n")
    Path("mine.kkr").write_text("word mine\n")
    assert run("浮腫", "-o", "mine.kkr").status == 1
    assert Path("mine.kkr").read_text() == "word mine\n"


def test_whatever_is_made_of_a_damaged_file_is_sound(tmp_path):
    rng, path, imported = random.Random(4), tmp_path / "in.csv", 0
    for _ in range(400):
        source = (FILES / rng.choice(list(TAKEN_FOR))).read_text(encoding="utf-8")
        path.write_text(made.mutate(rng, made.mutate(rng, source)), encoding="utf-8")
        try:
            words = import_words(path).words
        except FileError:
            continue
        assert parse(format_file(words)).statements == words
        assert list(findings(KnowledgeBase.from_statements(words), 0)) == []
        imported += len(words)
    assert imported > 1_000
