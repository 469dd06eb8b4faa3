"""Statements as YAML. The text is laid out here, since PyYAML's dumpers drop comments and disagree on 𠮷."""

import re
from typing import Any

from kakari_dsl import statements as st
from kakari_dsl.syntax.documents import Comment, Document, Located
from kakari_dsl.syntax.formatting import KIND_NAME, WIDTH, format_comment, wrap
from kakari_dsl.syntax.tokens import compose, quote
from kakari_kb.files.manifest import FORMAT, NOT_STRINGS

_PLAIN = re.compile(r"(?![0-9_])(?:[\w・]|<(?=\w))[\w・./*<>]*")
_ORDINARY_WORD = re.compile(r"[^<*/]+")
_ORDINARY_CLASS = re.compile(r"[^<>]+")


class _Words(list[Any]):
    """A list that may be long, and is wrapped."""


class _Rows(list[Any]):
    """A list that is written one item below another."""


def format_yaml(document: Document) -> str:
    lines = [f"format: {FORMAT}", "statements:" if document.located else "statements: []"]
    if any(isinstance(item, Comment) and not _can_be_comment(item.text) for item in document.items):
        lines[1] = "statements:"
    for item in document.items:
        if isinstance(item, Located):
            lines += _statement_lines(item)
        elif not isinstance(item, Comment):
            lines.append("")
        elif _can_be_comment(item.text):
            lines.append(f"  {format_comment(item.text)}")
        else:
            lines.append(f"  - comment: {quote(item.text)}")
    return "".join(line + "\n" for line in lines)


def _can_be_comment(text: str) -> bool:
    return text.replace("\u3000", "").isprintable()


def _statement_lines(item: Located) -> list[str]:
    fields = _fields(item.statement) | {"evidence": dict(item.statement.evidence) or None}
    fields["comments"] = _Rows(
        {"beside" if each.beside else "above": each.part, "text": each.text} for each in item.inner_comments
    )
    if item.comment is not None and not _can_be_comment(item.comment):
        fields["comment"] = item.comment
    lines = _item_lines(fields, "  ")
    if item.comment is not None and "comment" not in fields:
        lines[0] += f"  {format_comment(item.comment)}"
    return lines


def _item_lines(fields: dict[str, Any], indent: str) -> list[str]:
    lines = []
    for key, value in fields.items():
        if value is None or value is False or (isinstance(value, _Words | _Rows) and not value):
            continue
        lead = f"{indent}  {key}:"
        if isinstance(value, _Rows):
            lines.append(lead)
            for row in value:
                nested = any(isinstance(each, _Words) for each in row.values())
                lines += _item_lines(row, f"{indent}    ") if nested else [f"{indent}    - {_flow(row)}"]
        elif isinstance(value, _Words) and len(rows := _wrapped(value, len(lead))) > 1:
            lines += [
                f"{lead} [",
                *(f"{indent}    {row}" for row in rows[:-1]),
                f"{indent}    {rows[-1][:-1]}]",
            ]
        else:
            lines.append(f"{lead} {_flow(value)}")
    lines[0] = f"{indent}- {lines[0].lstrip(' ')}"
    return lines


def _wrapped(words: _Words, margin: int) -> list[str]:
    return list(wrap([f"{_flow(word)}," for word in words], WIDTH - margin))


def _flow(value: Any) -> str:
    if isinstance(value, str):
        plain = _PLAIN.fullmatch(value) and value.lower() not in NOT_STRINGS and compose(value) == value
        return value if plain and not value.isdecimal() else quote(value)
    if isinstance(value, dict):
        pairs = (f"{_flow(key)}: {_flow(each)}" for key, each in value.items() if each is not None)
        return f"{{{', '.join(pairs)}}}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_flow, value))}]"
    # YAML 1.1 reads 1e-05 as a string, and 1.0e-05 as a number.
    return re.sub(r"^(-?\d+)e", r"\1.0e", repr(value).lower())


def _class_name(name: str) -> str:
    """The reader takes one pair of angle brackets off."""
    return f"<{name}>" if name.startswith("<") else name


def _term(term: st.Term | st.ClassNumber, count: int = 1) -> Any:
    """A term as the language writes it, or spelt out where that could be misread."""
    if isinstance(term, st.ClassNumber):
        return term.number
    suffix, extra = ("", {}) if count == 1 else (f"*{count}", {"count": count})
    if isinstance(term, st.ClassName):
        if term == st.ROOT and not suffix:
            return "*"
        return (
            term.key + suffix
            if _ORDINARY_CLASS.fullmatch(term.name)
            else {"class": _class_name(term.name), **extra}
        )
    if term.text and _ORDINARY_WORD.fullmatch(term.text + term.reading):
        return f"{term.text}/{term.reading}{suffix}" if term.reading else term.text + suffix
    return {"word": term.text, "reading": term.reading or None, **extra}


def _condition(condition: st.Condition) -> dict[str, Any]:
    if not condition.values:
        return {condition.attribute: not condition.negated}
    values = [_term(value) for value in condition.values]
    value = values[0] if len(values) == 1 else values
    return {condition.attribute: {"not": value} if condition.negated else value}


def _slot(slot: st.Slot) -> dict[str, Any]:
    examples = _Words(_term(*example) for example in slot.examples)
    return {
        "cases": slot.cases,
        "optional": slot.optional,
        "role": slot.role,
        "count": slot.count,
        "examples": examples,
    }


def _part(part: st.TemplatePart) -> dict[str, Any]:
    def choice(each: st.Term | str) -> Any:
        if isinstance(each, st.Word) and KIND_NAME.fullmatch(each.text) and not each.reading:
            return {"word": each.text}
        return each if isinstance(each, str) else _term(each)

    return {"choices": [*map(choice, part.choices)], "repeat": part.repeat or None, "label": part.label}


def _ending_part(part: st.EndingPart) -> Any:
    if part.optional:
        return {"choices": part.choices, "optional": True}
    return part.choices[0] if len(part.choices) == 1 else part.choices


def _counted(reading: st.CountedReading) -> dict[str, Any]:
    return {
        "number": reading.number,
        "at_end": reading.at_end or None,
        "numeral": reading.numeral,
        "counter": reading.counter,
    }


def _fields(statement: st.Statement) -> dict[str, Any]:
    match statement:
        case st.Preference(force, decision, conditions, weight):
            when = _Rows(map(_condition, conditions))
            return {force: decision, "weight": float(weight) if force == "prefer" else None, "when": when}
        case st.Collocation(left, right, count):
            return {"collocation": [_term(left), _term(right)], "count": count}
        case st.Relation(terms, dependency, count):
            return {"relation": [*map(_term, terms)], "dependency": dependency, "count": count}
        case st.Rule(terms, dependency):
            return {"rule": [*map(_term, terms)], "dependency": dependency}
        case st.ClassDeclaration(name, parent, members, number):
            return {
                "class": _class_name(name),
                "number": number,
                "in": parent and _class_name(parent),
                "members": _Words(map(_term, members)),
            }
        case st.Frame(predicate, sense, slots, meaning):
            rows = _Rows(map(_slot, slots))
            return {"frame": _term(predicate), "sense": sense, "meaning": meaning or None, "slots": rows}
        case st.Template(name, parts, structure):
            return {"template": name, "parts": _Rows(map(_part, parts)), "structure": structure}
        case st.Chain(name, stages, default):
            return {"chain": name, "stages": stages, "default": default}
        case st.WordDeclaration(word, pos, conjugation):
            return {"word": _term(word), "pos": pos or None, "conjugation": conjugation or None}
        case st.Split(pieces):
            return {"split": pieces}
        case st.Ending(ending_parts, meanings):
            return {"ending": [*map(_ending_part, ending_parts)], "meanings": meanings or None}
        case st.Counter(word, exceptions):
            return {"counter": _term(word), "exceptions": _Rows(map(_counted, exceptions))}
        case st.Setting(name, values):
            return {"set": name, "values": values}
        case st.Expectation(text, dependency, bracketing, links, failing, aspect, units):
            rows = _Rows({"from": link.source, "to": link.target, "label": link.label} for link in links)
            return {
                "test": text,
                "failing": failing,
                "dependency": dependency,
                "bracketing": bracketing,
                "links": rows,
                "aspect": aspect or None,
                "units": _Words(unit[0] if len(unit) == 1 else unit for unit in units),
            }
        case st.Verdict(outcome, target, quoted, note):
            return {"verdict": outcome, "target": target, "quoted": quoted or None, "note": note or None}
    raise TypeError(f"not a statement: {statement!r}")
