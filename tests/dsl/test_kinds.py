"""Every kind of statement is registered, and has all that the generic code asks of it."""

import random

from lark import Lark

import random_statements
from kakari_dsl.statements import KEYWORDS, KINDS
from kakari_dsl.statements.common.building import BUILDERS
from kakari_dsl.syntax.parsing import GRAMMAR, parse


def test_each_rule_of_the_grammar_has_a_builder():
    rules = Lark(GRAMMAR.read_text(encoding="utf-8"), parser="lalr").rules
    names = {str(rule.alias or rule.origin.name) for rule in rules}
    assert {name for name in names if not name.startswith("_")} == set(BUILDERS)


def test_the_example_of_each_keyword_is_of_its_kind():
    parsed = {keyword: type(parse(example).statements[0]) for keyword, example in KEYWORDS.items()}
    assert parsed == {keyword: kind for kind in KINDS for keyword in kind.KEYWORDS}


def test_no_two_kinds_share_a_name():
    assert len(set(KINDS.values())) == len(KINDS)
    for attribute in ("KEYWORDS", "YAML_KEYS", "TABLES"):
        names = [name for kind in KINDS for name in getattr(kind, attribute)]
        assert len(set(names)) == len(names)


def test_the_random_statements_cover_every_kind():
    assert {type(make(random.Random(0))) for make in random_statements.MAKERS} == set(KINDS)
