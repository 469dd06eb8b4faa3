"""What users stored with a release opens whole. Each folder of released/ holds one KB in every form."""

import lzma
from pathlib import Path

import pytest

from kakari_kb import open_kb
from small_kbs import kakari

RELEASES = sorted((Path(__file__).parent / "released").iterdir())


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)
@pytest.mark.parametrize("form", ["kb", "yaml", "built.db"])
def test_it_keeps_its_statements_ids_verdicts_and_results(release, form, tmp_path):
    source = release / form
    if form == "built.db":
        source = tmp_path / form
        source.write_bytes(lzma.decompress((release / "built.db.xz").read_bytes()))
    kb = open_kb(source)
    entries = [entry for layer in range(len(kb.layers)) for entry in kb.written(layer)]
    assert [entry.id for entry in entries] == (release / "ids.txt").read_text().split()
    assert [entry.text for entry in entries if kb.is_rejected(entry)] == ["rule (*, <時間>, *: b)"]
    assert kakari("test", source).out == "3 passed\n"
    assert kakari("convert", source, "--to", "dsl", "-o", tmp_path / "back").status == 0
    assert (tmp_path / "back" / "main.kkr").read_bytes() == (release / "kb" / "main.kkr").read_bytes()
