import bz2
import gzip
import io
import lzma
import os
import random

import pytest

from kakari_dsl import files
from kakari_dsl.errors import KakariError
from kakari_dsl.files import ContinuedLine, decode, read_lines, read_text, write_atomically

TEXT = "# notes\n彼は本を読む。\n\n表のソース\n"
ENCODINGS = [
    "utf-8",
    "utf-8-sig",
    "utf-16",
    "utf-16-le",
    "utf-16-be",
    "utf-32",
    "utf-32-le",
    "utf-32-be",
    "cp932",
    "euc-jp",
]


class Trickle(io.RawIOBase):
    """A pipe that delivers the given pieces one at a time."""

    def __init__(self, pieces):
        self.pieces = list(pieces)

    def read1(self, size):
        return self.pieces.pop(0) if self.pieces else b""


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_every_form_gives_the_clean_text(encoding):
    for line_end in ("\n", "\r\n", "\r"):
        data = TEXT.replace("\n", line_end).encode(encoding)
        for compress in (bytes, gzip.compress, lzma.compress, bz2.compress):
            assert decode(compress(data), "f") == TEXT
        assert list(read_lines(Trickle(bytes([byte]) for byte in data))) == TEXT.splitlines()
        assert decode(data, "f", encoding) == TEXT


@pytest.mark.parametrize(
    "text", ["鳥\0が飛ぶ。\n", "a\0b\n", "English\0 only", "ｶﾞか\u3099\u2028\x0c", "", "BZh9 is text"]
)
def test_utf8_is_left_as_it_is(text):
    assert decode(text.encode(), "f") == text


def test_the_choice_waits_for_the_first_japanese():
    text = "ascii\n" * 50_000 + "彼は本を読む。\n"
    assert decode(text.encode("cp932"), "f") == text


def test_a_line_is_given_before_the_next_is_typed():
    pipe = Trickle(["猫\n".encode(), "犬\n".encode()])
    assert next(read_lines(pipe)) == "猫"
    assert len(pipe.pieces) == 1


def test_an_ambiguous_file_names_both_readings_and_the_option():
    data = "x\n亜唖".encode("euc-jp")
    with pytest.raises(KakariError, match=r"f:2: .*ambiguous.*cp932.*亜唖 in euc_jp.*--encoding"):
        decode(data, "f")
    assert decode(data, "f", "euc-jp") == "x\n亜唖"


@pytest.mark.parametrize("encoding", ["utf-8", "cp932"])
def test_damage_is_reported_at_its_line(encoding):
    data = (TEXT * 2).encode(encoding) + b"\x81 \n"
    with pytest.raises(KakariError, match=f"f:9: the byte 0x81 is not valid {encoding}.*--encoding"):
        decode(data, "f")


@pytest.mark.parametrize(
    ("data", "encoding", "message"),
    [
        (gzip.compress(b"x" * 99)[:-9], None, "cut short"),
        (lzma.compress(b"x" * 99)[:-9], None, "cut short"),
        (gzip.compress(b"x" * 10**6), None, "larger than the limit of 1,000 bytes"),
        ("café au lait".encode("latin-1"), None, "--encoding"),
        (b"x", "klingon", "unknown"),
        (b"x", "base64", "unknown"),
    ],
    ids=range(6),
)
def test_what_cannot_be_read_says_why(data, encoding, message):
    with pytest.raises(KakariError, match=message):
        decode(data, "f", encoding, limit=1000)


def test_random_bytes_are_refused_cleanly():
    rng = random.Random(0)
    for _ in range(200):
        with pytest.raises(KakariError, match=r"^f:"):
            decode(rng.randbytes(200), "f")


def test_a_huge_line_comes_in_pieces_and_nothing_is_lost(monkeypatch):
    monkeypatch.setattr(files, "LONGEST_LINE", 50_000)
    line = "あいう。" * 100_000
    *pieces, last = read_lines(io.BytesIO(f"{line}\n次".encode()))
    assert ("".join(pieces), last) == (line, "次")
    assert all(piece.endswith("。") and len(piece) < 120_000 for piece in pieces)
    assert [isinstance(each, ContinuedLine) for each in (*pieces, last)] == [
        False,
        *[True] * (len(pieces) - 1),
        False,
    ]


def test_progress_counts_stored_bytes(tmp_path):
    path = tmp_path / "a.gz"
    path.write_bytes(gzip.compress(TEXT.encode() * 999))
    seen = []
    assert len(list(read_lines(path, progress=seen.append))) == 4 * 999
    assert seen[-1] == path.stat().st_size


def test_writing_keeps_links_and_permissions(tmp_path):
    real, link = tmp_path / "real", tmp_path / "link"
    real.write_text("old")
    real.chmod(0o640)
    link.symlink_to(real)
    write_atomically(link, "新")
    assert (read_text(real), link.is_symlink(), real.stat().st_mode & 0o777) == ("新", True, 0o640)


def test_a_full_disk_leaves_the_old_file(tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    (tmp_path / "a").write_text("old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(KakariError, match="a: cannot be written: No space left"):
        write_atomically(tmp_path / "a", "new")
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("a", "old")]
