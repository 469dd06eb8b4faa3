"""`kakari parse` and `kakari phrase`, run as a user runs them."""

import gzip
import json
import lzma
import signal
import subprocess
import sys
from pathlib import Path

import pytest

TEXT = "彼は本を読む。雨が降った。\n鳥が飛ぶ\n"
SENTENCES = ["彼は本を読む。", "雨が降った。", "鳥が飛ぶ"]


@pytest.fixture(scope="module")
def kb(tmp_path_factory):
    folder = tmp_path_factory.mktemp("own")
    (folder / "kb.yaml").write_text("format: 1\nname: own\nextends: []\n")
    (folder / "no.kkr").write_text("# Rules\nrule (私, 昔, 友達: c)\n", encoding="utf-8")
    return folder


@pytest.fixture
def parse(run_kakari, kb):
    return lambda *arguments, **options: run_kakari(
        "parse", "--kb", kb, "--format", "json", *arguments, **options
    )


def printed(result):
    return [json.loads(line)["text"] for line in result.stdout.split("\n")[:-1]]


def test_the_bundled_kb_is_the_default(run_kakari, bundled_kb):
    result = run_kakari("parse", "--explain", "彼は本を読む。")
    assert result.returncode == 0
    assert "attach 彼は: 読む。, rather than 本を" in result.stdout
    assert "japanese/learned/attach.kkr:" in run_kakari("parse", "--unfold", "彼は本を読む。").stdout


def test_text_and_standard_input_and_lines(parse):
    assert printed(parse(TEXT)) == printed(parse(stdin=TEXT)) == SENTENCES
    assert printed(parse("--lines", stdin="雨だ。晴れだ。\n\n鳥")) == ["雨だ。晴れだ。", "", "鳥"]


def test_files_as_people_save_them(parse, tmp_path):
    forms = {
        "bom.txt": TEXT.encode("utf-8-sig"),
        "utf16.txt": TEXT.encode("utf-16"),
        "sjis.txt": TEXT.replace("\n", "\r\n").encode("cp932"),
        "euc.txt": TEXT.encode("euc_jp"),
        "a.txt.gz": gzip.compress(TEXT.encode()),
        "a.txt.xz": lzma.compress(TEXT.encode()),
    }
    for name, data in forms.items():
        (tmp_path / name).write_bytes(data)
    clean = [json.loads(line) for line in parse(stdin=TEXT).stdout.splitlines()]
    output = parse(*(f"-i{name}" for name in forms), cwd=tmp_path).stdout
    assert [each["line"] for each in clean] == [1, 1, 2]
    assert list(map(json.loads, output.splitlines())) == [
        each | {"file": name} for name in forms for each in clean
    ]


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_long_sentence_is_reported_and_the_rest_is_analysed_in_order(parse, tmp_path, jobs):
    lines = [f"{number}羽が飛ぶ" for number in range(700)]
    (tmp_path / "in.txt").write_text("\n".join([*lines[:300], "あ" * 10_001, *lines[300:]]), encoding="utf-8")
    result = parse("-i", "in.txt", "--jobs", jobs, cwd=tmp_path)
    assert printed(result) == lines
    assert result.returncode == 1
    assert "in.txt:301: the sentence is longer than the limit of 10,000" in result.stderr


def test_line_numbers_hold_after_a_line_that_is_read_in_pieces(parse):
    result = parse(stdin="あ" * 1_200_000 + "\n雨だ。\n" + "あ" * 10_001)
    assert printed(result) == ["雨だ。"]
    assert {line.split(":")[1] for line in result.stderr.splitlines() if "limit" in line} == {"1", "3"}


def test_juman_input(parse):
    juman = (
        "# S-ID:1 JUMANPP:2.0.0\n"
        '鳥 とり 鳥 名詞 6 普通名詞 1 * 0 * 0 "代表表記:鳥/とり カテゴリ:動物"\n'
        '@ 鳥 ちょう 鳥 名詞 6 普通名詞 1 * 0 * 0 "代表表記:鳥/ちょう"\n'
        "が が が 助詞 9 格助詞 1 * 0 * 0 NIL\n"
        "\\␣ \\␣ \\␣ 特殊 1 空白 6 * 0 * 0 NIL\n"
        "ぱたる ぱたる ぱたる 動詞 2 * 0 子音動詞ラ行 10 基本形 2 NIL\n"
        "EOS\n"
    )
    data = json.loads(parse("--input-format", "juman", stdin=juman).stdout)
    assert [each["text"] for each in data["bunsetsu"]] == ["鳥が ", "ぱたる"]
    assert data["predicates"][0]["lemma"] == "ぱたる"
    wrong = parse("--input-format", "juman", stdin="鳥が飛ぶ\nEOS\n")
    assert (wrong.returncode, "<stdin>:1: '鳥が飛ぶ' is not a line of Juman++" in wrong.stderr) == (1, True)


def test_faults_and_wrong_usage(parse, run_kakari):
    missing = parse("-i", "absent.txt")
    assert (missing.returncode, "absent.txt" in missing.stderr) == (1, True)
    assert parse("雨", "-i", "absent.txt").returncode == 2
    assert run_kakari("parse", "雨", "--format", "knp", "--explain").returncode == 2


def test_phrase(run_kakari, kb):
    result = run_kakari("phrase", "--kb", kb, "--format", "json", stdin="私の昔の友達\n雨\n私の母の名前\n")
    first, second = map(json.loads, result.stdout.splitlines())
    assert (first["dependency"], first["stage"], second["dependency"]) == ("c", "exceptional", "b")
    assert {"statement": "rule (私, 昔, 友達: c)", "file": "no.kkr", "line": 2}.items() <= first["reasons"][
        0
    ].items()
    assert (result.returncode, "<stdin>:2:" in result.stderr) == (1, True)
    assert "no.kkr:2" in run_kakari("phrase", "--kb", kb, "--explain", "私の昔の友達").stdout


def start(kb, *arguments, **streams):
    command = [
        sys.executable,
        "-m",
        "kakari",
        "parse",
        "--kb",
        str(kb),
        "--format",
        "json",
        *map(str, arguments),
    ]
    return subprocess.Popen(command, **{"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | streams)


def test_a_line_is_answered_at_once_and_ctrl_c_ends_cleanly(kb, request):
    # A background job ignores Ctrl-C, and the command would inherit that.
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    request.addfinalizer(lambda: signal.signal(signal.SIGINT, inherited))
    with start(kb, stdin=subprocess.PIPE) as process:
        process.stdin.write("雨だ。\n".encode())
        process.stdin.flush()
        assert json.loads(process.stdout.readline())["text"] == "雨だ。"
        process.send_signal(signal.SIGINT)
        assert process.wait(timeout=60) == 1
        assert b"Traceback" not in process.stderr.read()


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_closed_pipe_ends_quietly(kb, tmp_path, parse, jobs):
    parse("雨")
    (tmp_path / "in.txt").write_text(TEXT * 2000, encoding="utf-8")
    with start(kb, "-i", tmp_path / "in.txt", "--jobs", jobs) as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 1)


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
def test_a_full_disk_is_named(kb):
    with Path("/dev/full").open("wb") as full, start(kb, "雨だ。", stdout=full) as process:
        assert process.stderr.read().decode().splitlines()[-1] == "kakari: No space left on device"
        assert process.wait() == 1
