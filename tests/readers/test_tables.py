"""A column of a table, as spreadsheets and programs save it."""

import os
import subprocess
import sys
from contextlib import suppress
from itertools import chain, count, islice

import pytest

from kakari import KakariError
from kakari.readers.tables import read_table
from reading import SAMPLES, fields, parsed, saved

pytestmark = pytest.mark.usefixtures("bundled_kb")

COLUMNS = ("--column", "本文", "--id-column", "番号")


def rows(content, column="text", id_column="id", unwrap=False):
    passages = read_table(content.split("\n"), "a.csv", column, id_column, unwrap)
    return [(each.line, each.fault) if each.fault else (each.id, each.text) for each in passages]


@pytest.mark.parametrize(
    "content",
    [
        "id\ttext\n1\t雨、雪、風だ。\n2\t寒い。",
        "sep=;\nid;text\n1;雨、雪、風だ。\n2;寒い。",
        "text,,\n,,\n, ID ,Ｔｅｘｔ\n,1, 雨、雪、風だ。 \n,,\n\n,2,寒い。",
        '"text","id","note"\n"雨、雪、風だ。","1"\n"寒い。","2","a,\nb"',
        "id,text\n1,雨、雪、風だ。,\nid,text\n2,寒い。,,",
    ],
)
def test_layouts(content):
    assert rows(content) == [("1", "雨、雪、風だ。"), ("2", "寒い。")]


def test_one_column_and_no_header_and_no_quoting():
    assert rows('text\n1,000円だ。\n"安い,良い"', id_column=None) == [
        (None, "1,000円だ。"),
        (None, "安い,良い"),
    ]
    assert rows("2,1,風呂が狭い。\n3,5,広い。", "3", "1") == [("2", "風呂が狭い。"), ("3", "広い。")]
    assert rows('id\ttext\n1\t"保存"を押す。') == [("1", '"保存"を押す。')]


def test_unwrap_joins_the_lines_of_a_cell():
    assert rows('id,text\n1,"プリン\nターだ。\n\n安い"', unwrap=True) == [("1", "プリンターだ。\n安い")]


@pytest.mark.parametrize(
    ("content", "column", "message"),
    [
        ("報告\nid,本文\n1,雨\n2,雪", "text", "no column 'text' for --column. The columns are 'id', '本文'"),
        ("no;text\n1;雨", "text", "no column 'id' for --id-column. The columns are 'no', 'text'"),
        ("id,text\n1,雨", None, "name the text's column with --column. The columns are 'id', 'text'"),
        ("id,text,text\n1,雨,雪", "text", "2 columns are named 'text'"),
        ("1,雨", "3", "no column '3' for --column. The first row has '1', '雨'"),
        ("", "text", "the table is empty"),
    ],
)
def test_a_missing_column_is_an_error_that_lists_the_columns(content, column, message):
    with pytest.raises(KakariError, match=f"a.csv: .*{message}"):
        rows(content, column)


@pytest.mark.parametrize("later", ["3,晴れだ。,c", '3,"晴れだ。",c'])
@pytest.mark.parametrize(
    ("bad", "cause"),
    [
        ("2", "it has 1 of the 3 cells"),
        ("2,安い,が狭い。,b", "it has 4 cells and not 3"),
        ("2,安い,が狭い。,", "it has 4 cells and not 3"),
        ('2,"閉じない,b', "a quotation mark is left open"),
        (f"2,{'あ' * 140_000},b", "a cell is longer than the limit of 131,072"),
    ],
    ids=["short", "long", "shifted", "open", "huge"],
)
def test_a_bad_row_is_reported_and_loses_no_other(bad, cause, later):
    first, (line, fault), *rest = rows(f"id,text,note\n1,雨だ。,a\n{bad}\n{later}\n4,雪だ。,d")
    assert (first, rest) == (("1", "雨だ。"), [("3", "晴れだ。"), ("4", "雪だ。")])
    assert (line, cause in fault) == (3, True)


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_damaged_byte_spoils_only_its_row(tmp_path, run_kakari, jobs):
    data = (SAMPLES / "reviews.csv").read_bytes().replace("風呂".encode(), b"\xff")
    path = saved(tmp_path, "a.csv", data)
    result = run_kakari("parse", "-i", path, *COLUMNS, "--format", "knp", "--jobs", jobs)
    ids = [line.split()[1] for line in result.stdout.splitlines() if line.startswith("# ")]
    assert ids == [f"S-ID:{each}" for each in ("r1-1", "r1-2", "r3-1", "r4-1", "r4-2")]
    assert (result.returncode, "a.csv:3: the row was skipped" in result.stderr) == (1, True)


def test_a_column_may_be_named_in_japanese_under_an_ascii_locale(run_kakari):
    ascii_only = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    result = run_kakari("parse", *COLUMNS, "--format", "tsv", stdin="番号,本文\nr1,寒い\n", env=ascii_only)
    assert result.stdout.splitlines()[1].startswith("r1\t寒い\t")


def test_an_endless_table_is_streamed_even_past_an_open_quotation_mark():
    lines = chain(["id,text", '0,"雨'], (f"{number},雪だ。" for number in count(1)))
    passages = list(islice(read_table(lines, "a.csv", "text", "id", False), 3))
    assert [(each.line, each.id) for each in passages] == [(2, None), (3, "1"), (4, "2")]


def test_several_files_are_named(tmp_path):
    other = saved(tmp_path, "b.csv", "本文,番号\n雨だ。,007\n,008\n")
    result = parsed(SAMPLES / "reviews.csv", "-i", other, *COLUMNS)
    assert fields(result, "id", "file", "line")[-2:] == [
        ("r4", str(SAMPLES / "reviews.csv"), 6),
        ("007", str(other), 2),
    ]


@pytest.mark.skipif(not hasattr(os, "openpty"), reason="needs a pseudo-terminal")
def test_a_terminal_gets_a_progress_bar_and_the_results_do_not():
    screen, terminal = os.openpty()
    command = [
        sys.executable,
        "-m",
        "kakari",
        "parse",
        "-i",
        SAMPLES / "reviews.csv",
        *COLUMNS,
        "--format",
        "tsv",
    ]
    output = subprocess.check_output(command, stderr=terminal, env=os.environ | {"TERM": "xterm"})
    os.close(terminal)
    shown = b""
    with suppress(OSError):
        while data := os.read(screen, 4096):
            shown += data
    os.close(screen)
    assert (b"Parsing" in shown, b"100%" in shown) == (True, True)
    assert (output[:3], b"\x1b" in output) == (b"id\t", False)
