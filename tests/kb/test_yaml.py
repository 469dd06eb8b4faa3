import json
import random
from importlib.resources import files

import jsonschema
import pytest
import yaml

import random_statements as made
from kakari_dsl.syntax.formatting import format_document
from kakari_dsl.syntax.parsing import parse
from kakari_kb.yaml.reading import parse_yaml
from kakari_kb.yaml.writing import format_yaml

SCHEMA = jsonschema.Draft202012Validator(
    json.loads((files("kakari_kb") / "statements.schema.json").read_bytes())
)


def as_dsl(text):
    document, faults = parse_yaml(text, "a.yaml")
    assert faults == []
    return format_document(document)


@pytest.mark.parametrize("seed", range(6))
def test_yaml_loses_nothing_and_fits_its_schema(seed):
    document = made.document(random.Random(seed), 80)
    text = format_yaml(document)
    assert parse_yaml(text, "a.yaml") == (document, [])
    SCHEMA.validate(yaml.safe_load(text))


def test_the_schema_refuses_an_unknown_key():
    assert not SCHEMA.is_valid({"statements": [{"word": "本", "weight": 1}]})


def test_another_program_may_load_and_dump_it():
    text = 'class <no>: on "1.10" 010 𠮷田\n'
    text += "prefer attach +1e-05: distance = 1, not to.final  {support: 3}\n"
    written = format_yaml(parse(text))
    assert "𠮷田" in written
    assert as_dsl(yaml.safe_dump(yaml.safe_load(written))) == text


def test_plain_values_stay_words_and_comments_stay():
    text = "# top\nstatements:\n- class: no  # beside\n  # within\n"
    text += '  members: [on, 1.10, 010, "a # b"]\n\n# end\n'
    assert as_dsl(text) == '# top\n# within\nclass <no>: on "1.10" 010 "a # b"  # beside\n\n# end\n'


BOMB = "a0: &a0 [x, x]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}, *a{n}]\n" for n in range(30))


@pytest.mark.parametrize(
    ("text", "code", "line"),
    [
        ("- word: a\n- word: b\n  word: c", "E006", 3),
        ("- word: a\n- rule: [a, b]\n  dependency: b", "E006", 2),
        ("- word: a\n  wieght: 1", "E006", 2),
        ("- rule: [*, a, b]", "E006", 1),
        ("- wrod: a", "E102", 1),
        ("- forbid: attach\n  when:\n  - to.finl: true", "E202", 3),
        ("- word: a\n---\n- word: b", "E006", 3),
        ("format: 2\nthings: []", "E003", 1),
        ("- &a [*a]", "E006", 1),
        ("[" * 100, "E005", 1),
        (BOMB, "E005", 10),
    ],
    ids=range(11),
)
def test_faults_have_lines(text, code, line):
    assert [(fault.code, fault.line) for fault in parse_yaml(text, "a.yaml")[1]] == [(code, line)]


def test_whatever_is_read_of_a_mutated_file_can_be_written_as_dsl():
    rng = random.Random(2)
    for _ in range(800):
        text = made.mutate(rng, format_yaml(made.Document((made.located(rng), made.located(rng)))))
        document, faults = parse_yaml(text, "a.yaml")
        assert all(str(fault).startswith("a.yaml:") for fault in faults)
        assert parse(format_document(document)).statements == document.statements, text
