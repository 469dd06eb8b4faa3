"""What users stored with a release opens whole. Each folder of released/ holds one KB in every form."""

import json
import lzma
from pathlib import Path

import pytest

from kakari import Analyzer
from kakari_dsl.attributes import ATTRIBUTES, OPTIONS
from kakari_kb import open_kb
from small_kbs import kakari

# Where a release was wrong, the bunsetsu that are right.
CORRECTED = {"父は毎朝新聞を読みます。": ["父は", "毎朝", "新聞を", "読みます。"]}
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


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)
@pytest.mark.parametrize("form", ["kb", "built.db"])
def test_it_parses_as_the_release_did(release, form, tmp_path):
    """Such a KB has none of the grammar that has since moved out of the code."""
    source = release / form
    if form == "built.db":
        source = tmp_path / form
        source.write_bytes(lzma.decompress((release / "built.db.xz").read_bytes()))
    analyzer = Analyzer(open_kb(source))
    for line in (release / "results.jsonl").read_text("utf-8").splitlines():
        wanted = json.loads(line)
        sentence = analyzer.parse(wanted["text"])
        if wanted["text"] in CORRECTED:
            assert [each.text for each in sentence.bunsetsu] == CORRECTED[wanted["text"]]
            continue
        assert [[each.text, each.head, each.link] for each in sentence.bunsetsu] == wanted["bunsetsu"]
        assert [
            [found.lemma, found.frame, [[each.bunsetsu, each.case, each.role] for each in found.arguments]]
            for found in sentence.predicates
        ] == wanted["predicates"]


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)
def test_every_attribute_and_setting_is_still_there_with_its_values(release):
    for line in (release / "vocabulary.txt").read_text("utf-8").splitlines():
        decision, name, kind, *values = line.split()
        declared = OPTIONS[name] if decision == "set" else ATTRIBUTES[decision][name]
        assert declared.kind == kind, line
        assert set(values) <= set(declared.choices if decision == "set" else declared.values), line


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)
def test_every_bundled_class_name_is_still_there(release, bundled_kb):
    names = lzma.decompress((release / "classes.txt.xz").read_bytes()).decode().splitlines()
    assert len(names) > 500
    assert [name for name in names if name not in bundled_kb.thesaurus] == []


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)
def test_every_bundled_class_still_has_words(release, bundled_kb):
    thesaurus = bundled_kb.thesaurus
    listing = [name for name in thesaurus.names if thesaurus.members(name)]
    filled = {above for name in listing for above in thesaurus.path(name)}
    names = lzma.decompress((release / "classes.txt.xz").read_bytes()).decode().splitlines()
    assert [name for name in names if name not in filled] == []
