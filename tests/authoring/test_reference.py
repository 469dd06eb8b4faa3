"""The reference pages and the editor's grammar keep up with the language."""

import json
import re
from pathlib import Path

import pytest

from kakari_dsl.statements import KEYWORDS, STAGES
from kakari_dsl.syntax.diagnostics import Code
from kakari_dsl.syntax.formatting import format_document
from kakari_dsl.syntax.parsing import parse
from kakari_kb.sqlite.tables import TABLES
from kakari_kb.yaml.reading import parse_yaml
from kakari_kb.yaml.statements import KIND_OF_KEY

ROOT = Path(__file__).parents[2]


def page(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def blocks(name, language):
    return re.findall(rf"```{language}\n(.*?)```", page(name), re.DOTALL)


@pytest.mark.parametrize(
    ("name", "terms"),
    [
        ("diagnostics.md", Code),
        ("language.md", [*KEYWORDS, *STAGES]),
        ("ja/language.md", [*KEYWORDS, *STAGES]),
        ("storage.md", [*TABLES, *KIND_OF_KEY]),
    ],
)
def test_nothing_is_missing_from_its_page(name, terms):
    assert [term for term in terms if f"`{term}`" not in page(name)] == []


@pytest.mark.parametrize("name", ["language.md", "ja/language.md"])
def test_the_examples_of_the_language_are_canonical_and_show_every_statement(name):
    examples = blocks(name, "kkr")
    assert [format_document(parse(example)) for example in examples] == examples
    assert set(re.findall(r"^\w+", "".join(examples), re.MULTILINE)) == set(KEYWORDS)


def test_the_yaml_example_is_the_same_as_the_dsl():
    assert parse_yaml(blocks("storage.md", "yaml")[0], "a.yaml") == (
        parse(blocks("storage.md", "kkr")[0]),
        [],
    )


def test_the_textmate_grammar_knows_every_keyword():
    grammar = json.loads((ROOT / "dsl/editor/syntaxes/kakari.tmLanguage.json").read_bytes())
    patterns = {each["name"]: re.compile(each.get("match") or each["begin"]) for each in grammar["patterns"]}
    assert [patterns["keyword.control.kakari"].match(example)[0] for example in KEYWORDS.values()] == list(
        KEYWORDS
    )
    assert patterns["entity.name.type.class.kakari"].search(KEYWORDS["rule"])[0] == "<人>"
