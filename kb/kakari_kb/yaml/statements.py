"""One statement from its YAML mapping. statements.schema.json describes the same form."""

import re
import unicodedata
from collections.abc import Callable
from typing import Any

from kakari_dsl import statements as st
from kakari_dsl.statements import DEEPEST_NESTING
from kakari_dsl.syntax.diagnostics import Code, near_miss
from kakari_dsl.syntax.formatting import KIND_NAME
from kakari_dsl.syntax.tokens import NUMBER, compose
from kakari_kb.yaml.nodes import Node

Fields = dict[str, Node]
_TERM = re.compile(r"(?:<([^<>]+)>|([^<*/]+)(?:/([^<*/]+))?)(?:\*(\d{1,18}))?")
_ANYWHERE = ("evidence", "comment", "comments")
_TEST_FORMS = ("dependency", "bracketing", "links", "units")


def text(node: Node) -> str:
    return compose(node.text()) if node.plain else unicodedata.normalize("NFC", node.text())


def _name(name: str) -> str:
    """A name of the language's own, which an input method may have typed in full width."""
    return unicodedata.normalize("NFKC", name)


def _own_name(node: Node) -> str:
    return _name(node.text())


def integer(node: Node) -> int:
    if not node.text().isdecimal() or len(node.text()) > 18:
        raise node.fault(f"{node.value} is not a count", "Write a whole number, such as 12.", Code.BAD_NUMBER)
    return int(node.text())


def _one_of(node: Node, *choices: str) -> Any:
    value = _name(node.text()).lower()
    if value not in choices:
        raise node.fault(f"expected {' or '.join(choices)}, found {node.value or 'nothing'}")
    return value


def _flag(node: Node) -> bool:
    return _one_of(node, "true", "false", "yes", "no") in ("true", "yes")


def _optional(fields: Fields, key: str, read: Callable[[Node], Any], default: Any = None) -> Any:
    return read(fields[key]) if key in fields and not fields[key].is_null else default


def _each(node: Node | None, read: Callable[[Node], Any], least: int = 0) -> tuple[Any, ...]:
    """A single value counts as a list of one."""
    if node is None:
        return ()
    items = node.items() if isinstance(node.value, list) or node.is_null else [node]
    if len(items) < least:
        raise node.fault("this list must not be empty")
    return tuple(map(read, items))


def _example(node: Node) -> st.Example:
    if isinstance(node.value, dict):
        if "class" in node.value:
            fields = node.fields(("class",), ("count",))
            term: st.Term = st.ClassName(_class_name(fields["class"]))
        else:
            fields = node.fields(("word",), ("reading", "count"))
            term = st.Word(text(fields["word"]), _optional(fields, "reading", text, ""))
        return st.Example(term, _optional(fields, "count", integer, 1))
    if node.value == "*":
        return st.Example(st.ROOT)
    if not (match := _TERM.fullmatch(text(node))):
        raise node.fault(
            f"{node.value or 'nothing'} is not a word or a <class>", 'Spell it out as {word: "…"}.'
        )
    name, word, reading, count = match.groups()
    return st.Example(st.ClassName(name) if name else st.Word(word, reading or ""), int(count or 1))


def _term(node: Node) -> st.Term:
    term, count = _example(node)
    if count != 1:
        raise node.fault("only the example of a slot has a count", 'For a word with *, write {word: "…"}.')
    return term


def _word(node: Node) -> st.Word:
    if not isinstance(term := _term(node), st.Word):
        raise node.fault("expected a word, found a class")
    return term


def _class_name(node: Node) -> str:
    """With or without its angle brackets."""
    name = text(node)
    return name[1:-1] if name.startswith("<") and name.endswith(">") else name


def _rule_term(node: Node) -> st.Term | st.ClassNumber:
    if node.plain and node.text().isdecimal():
        return st.ClassNumber(number) if (number := integer(node)) else st.ROOT
    return _term(node)


def _terms(node: Node, size: int, read: Callable[[Node], Any] = _term) -> Any:
    if len(node.items()) != size:
        raise node.fault(f"expected {size} words or classes, found {len(node.items())}")
    return tuple(map(read, node.items()))


def _dependency(node: Node) -> st.Dependency:
    return "b" if _one_of(node, "b", "c") == "b" else "c"


def _conditions(node: Node) -> list[st.Condition]:
    conditions = []
    for key, value in node.mapping().items():
        attribute = _name(key)
        if value.plain and value.text().lower() in ("true", "false"):
            conditions.append(st.Condition(attribute, negated=not _flag(value)))
        elif isinstance(value.value, dict) and "not" in value.value:
            conditions.append(st.Condition(attribute, _each(value.fields(("not",))["not"], _term, 1), True))
        else:
            conditions.append(st.Condition(attribute, _each(value, _term, 1)))
    return conditions


def _preference(force: Any, fields: Fields) -> st.Preference:
    weight = fields.get("weight")
    if weight and not NUMBER.fullmatch(weight.text()):
        raise weight.fault(f"{weight.value} is not a weight", "Write a number, such as 1.5.", Code.BAD_NUMBER)
    conditions = tuple(each for group in _each(fields.get("when"), _conditions) for each in group)
    return st.Preference(
        force, _name(fields[force].text()), conditions, float(weight.text()) if weight else 0.0
    )


def _slot(node: Node) -> st.Slot:
    fields = node.fields(("cases",), ("optional", "role", "count", "examples"))
    return st.Slot(
        _each(fields["cases"], text, 1),
        _each(fields.get("examples"), _example),
        _optional(fields, "optional", _flag, False),
        _optional(fields, "role", text),
        _optional(fields, "count", integer),
    )


def _part(node: Node) -> st.TemplatePart:
    def choice(each: Node) -> st.Term | str:
        return each.value if isinstance(each.value, str) and KIND_NAME.fullmatch(each.value) else _term(each)

    fields = node.fields(("choices",), ("repeat", "label"))
    repeat = _optional(fields, "repeat", lambda each: _one_of(each, "?", "+", "*"), "")
    return st.TemplatePart(_each(fields["choices"], choice, 1), repeat, _optional(fields, "label", text))


def _tree(node: Node, leaf: Callable[[Node], Any]) -> Any:
    if node.height > DEEPEST_NESTING:
        raise node.fault(f"brackets may nest {DEEPEST_NESTING} deep at most", code=Code.OVER_LIMIT)
    return _each(node, lambda each: _tree(each, leaf), 1) if isinstance(node.value, list) else leaf(node)


def _template(fields: Fields) -> st.Template:
    node = fields["structure"]
    structure = _tree(node, integer) if isinstance(node.value, list) else text(node)
    return st.Template(text(fields["template"]), _each(fields["parts"], _part, 1), structure)


def _link(node: Node) -> st.Link:
    fields = node.fields(("from", "to"), ("label",))
    return st.Link(text(fields["from"]), text(fields["to"]), _optional(fields, "label", text))


def _test(fields: Fields) -> st.Expectation:
    forms = [key for key in _TEST_FORMS if key in fields and not fields[key].is_null]
    if len(forms) != 1:
        raise fields["test"].fault("a test has exactly one of dependency, bracketing, links and units")
    if forms != ["units"] and "aspect" in fields and not fields["aspect"].is_null:
        raise fields["aspect"].fault("only a test with units has an aspect")
    return st.Expectation(
        text(fields["test"]),
        _optional(fields, "dependency", _dependency),
        _optional(fields, "bracketing", lambda node: _tree(node, text)),
        _optional(fields, "links", lambda node: _each(node, _link, 1), ()),
        _optional(fields, "failing", _flag, False),
        _optional(fields, "aspect", _own_name, "bunsetsu" if forms == ["units"] else "").lower(),
        _optional(fields, "units", lambda node: _each(node, lambda unit: _each(unit, text, 1), 1), ()),
    )


def _word_declaration(fields: Fields) -> st.WordDeclaration:
    pos, conjugation = (_optional(fields, key, _own_name, "") for key in ("pos", "conjugation"))
    return st.WordDeclaration(_word(fields["word"]), pos, conjugation)


def _ending_part(node: Node) -> st.EndingPart:
    if not isinstance(node.value, dict):
        return st.EndingPart(_each(node, text, 1))
    fields = node.fields(("choices",), ("optional",))
    return st.EndingPart(_each(fields["choices"], text, 1), _optional(fields, "optional", _flag, False))


def _ending(fields: Fields) -> st.Ending:
    return st.Ending(_each(fields["ending"], _ending_part, 1), _each(fields.get("meanings"), _own_name))


def _counted(node: Node) -> st.CountedReading:
    fields = node.fields(("number", "numeral", "counter"), ("at_end",))
    return st.CountedReading(
        integer(fields["number"]),
        text(fields["numeral"]),
        text(fields["counter"]),
        _optional(fields, "at_end", _flag, False),
    )


def _class(fields: Fields) -> st.ClassDeclaration:
    return st.ClassDeclaration(
        _class_name(fields["class"]),
        _optional(fields, "in", _class_name),
        _each(fields.get("members"), _word),
        _optional(fields, "number", integer),
    )


def _frame(fields: Fields) -> st.Frame:
    slots = _each(fields.get("slots"), _slot)
    return st.Frame(
        _word(fields["frame"]), text(fields["sense"]), slots, _optional(fields, "meaning", text, "")
    )


def _relation(fields: Fields) -> st.Relation:
    return st.Relation(
        _terms(fields["relation"], 3), _dependency(fields["dependency"]), integer(fields["count"])
    )


def _collocation(fields: Fields) -> st.Collocation:
    left, right = _terms(fields["collocation"], 2)
    return st.Collocation(left, right, integer(fields["count"]))


def _verdict(fields: Fields) -> st.Verdict:
    outcome = _one_of(fields["verdict"], "accept", "reject", "note")
    quoted, note = (_optional(fields, key, text, "") for key in ("quoted", "note"))
    return st.Verdict(outcome, text(fields["target"]), quoted, note)


# For the key that names each statement: its other required keys, its optional keys, and its reader.
FORMS: dict[str, tuple[tuple[str, ...], tuple[str, ...], Callable[[Fields], st.Statement]]] = {
    "class": ((), ("number", "in", "members"), _class),
    "rule": (
        ("dependency",),
        (),
        lambda f: st.Rule(_terms(f["rule"], 3, _rule_term), _dependency(f["dependency"])),
    ),
    "chain": (
        ("stages", "default"),
        (),
        lambda f: st.Chain(text(f["chain"]), _each(f["stages"], text), _dependency(f["default"])),
    ),
    "relation": (("dependency", "count"), (), _relation),
    "word": ((), ("pos", "conjugation"), _word_declaration),
    "split": ((), (), lambda f: st.Split(_each(f["split"], text))),
    "ending": ((), ("meanings",), _ending),
    "counter": (
        (),
        ("exceptions",),
        lambda f: st.Counter(_word(f["counter"]), _each(f.get("exceptions"), _counted)),
    ),
    "prefer": (("weight",), ("when",), lambda f: _preference("prefer", f)),
    "require": (("when",), (), lambda f: _preference("require", f)),
    "forbid": (("when",), (), lambda f: _preference("forbid", f)),
    "frame": (("sense",), ("meaning", "slots"), _frame),
    "template": (("parts", "structure"), (), _template),
    "collocation": (("count",), (), _collocation),
    "set": (("values",), (), lambda f: st.Setting(_name(f["set"].text()), _each(f["values"], text))),
    "test": ((), ("failing", "aspect", *_TEST_FORMS), _test),
    "verdict": (("target",), ("quoted", "note"), _verdict),
}


def _fact(node: Node) -> int | float | str:
    value = text(node)
    if not (node.plain and NUMBER.fullmatch(value)):
        return value
    return int(value) if value.lstrip("+-").isdecimal() else float(value)


def read_statement(node: Node) -> tuple[st.Statement, st.Evidence]:
    fields = node.mapping()
    keyword = next((key for key in fields if key in FORMS), None)
    if keyword is None:
        first = next(iter(fields), "nothing")
        raise node.fault(f"no statement begins with {first}", near_miss(first, FORMS), Code.UNKNOWN_STATEMENT)
    required, optional, read = FORMS[keyword]
    node.fields((keyword, *required), optional + _ANYWHERE)
    facts = _optional(fields, "evidence", Node.mapping, {})
    return read(fields), tuple((name, _fact(value)) for name, value in facts.items())
