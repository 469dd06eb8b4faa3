"""The canonical text of statements and files."""

import re
import zlib
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from kakari_dsl import statements as st
from kakari_dsl.syntax.documents import Blank, Comment, Document, InnerComment, Item, Located, tidy
from kakari_dsl.syntax.tokens import (
    display_width,
    quote,
    write_atom,
    write_class,
    write_example,
    write_row,
    write_term,
    write_value,
    write_word,
)

WIDTH = 100
_INDENT = "  "
KIND_NAME = re.compile("[a-z][a-z0-9_]*")


def format_statement(statement: st.Statement, *, evidence: bool = True) -> str:
    """The statement without a final line end. A frame, or a class with many members, takes several lines."""
    text = "\n".join(_lines(statement, ()))
    return text + format_evidence(statement.evidence) if evidence else text


def format_file(items: Iterable[st.Statement | str]) -> str:
    """A file of these statements. A string is a comment that heads what follows it."""
    laid_out: list[Item] = []
    for item in items:
        if isinstance(item, str):
            laid_out += [Blank(), *(Comment(line.rstrip()) for line in item.splitlines())]
        else:
            if laid_out and isinstance(item, st.Frame) and isinstance(laid_out[-1], Located):
                laid_out.append(Blank())
            laid_out.append(Located(item))
    return format_document(Document(tuple(laid_out)))


def format_document(document: Document) -> str:
    lines: list[str] = []
    for item in tidy(document.items):
        if isinstance(item, Comment):
            lines.append(format_comment(item.text))
        elif isinstance(item, Located):
            lines += _lines(item.statement, item.inner_comments)
            lines[-1] += format_evidence(item.statement.evidence) + _beside(item.comment)
        else:
            lines.append("")
    return "".join(line + "\n" for line in lines)


def format_comment(text: str) -> str:
    return f"#{text}" if not text or text[0] == "#" else f"# {text}"


def format_evidence(evidence: st.Evidence) -> str:
    pairs = (f"{name}: {quote(value) if isinstance(value, str) else value}" for name, value in evidence)
    return f"  {{{', '.join(pairs)}}}" if evidence else ""


def format_condition(condition: st.Condition) -> str:
    if not condition.values:
        return f"not {condition.attribute}" if condition.negated else condition.attribute
    values = (
        write_value(value.text) if isinstance(value, st.Word) and not value.reading else write_term(value)
        for value in condition.values
    )
    return f"{condition.attribute} {'!=' if condition.negated else '='} {'|'.join(values)}"


def format_rule_term(term: st.Term | st.ClassNumber) -> str:
    if isinstance(term, st.ClassNumber):
        return str(term.number)
    if isinstance(term, st.Word) and term.text.isdecimal() and not term.reading:
        return quote(term.text)
    return write_term(term)


def format_tree(tree: st.Tree) -> str:
    return write_atom(tree) if isinstance(tree, str) else f"[{' '.join(map(format_tree, tree))}]"


def format_link(link: st.Link) -> str:
    arrow = "->" if link.label is None else f"-{write_atom(link.label)}->"
    return f"{write_atom(link.source)} {arrow} {write_atom(link.target)}"


def format_choice(choice: st.Term | str) -> str:
    if isinstance(choice, str):
        return choice
    if isinstance(choice, st.Word) and KIND_NAME.fullmatch(choice.text) and not choice.reading:
        return quote(choice.text)
    # In a template a bare * repeats the part before it.
    return "<*>" if choice == st.ROOT else write_term(choice)


def part_name(part: st.TemplatePart) -> str:
    """What a template's structure calls the part."""
    return part.label or "|".join(map(format_choice, part.choices))


def format_part(part: st.TemplatePart) -> str:
    label = f"{part.label}=" if part.label else ""
    return label + "|".join(map(format_choice, part.choices)) + part.repeat


def format_structure(tree: "str | int | st.PartTree", parts: Sequence[st.TemplatePart]) -> str:
    if isinstance(tree, str):
        return tree
    if isinstance(tree, int):
        return part_name(parts[tree])
    return f"[{' '.join(format_structure(branch, parts) for branch in tree)}]"


def format_ending_parts(parts: Sequence[st.EndingPart]) -> str:
    return " ".join("|".join(map(write_atom, part.choices)) + "?" * part.optional for part in parts)


def format_counted(reading: st.CountedReading) -> str:
    number = f"{'*' * reading.at_end}{reading.number}"
    return f"{number} = {write_atom(reading.numeral)} {write_atom(reading.counter)}"


def format_expected(test: st.Expectation) -> str:
    if test.units:
        return write_row(test.units)
    if isinstance(test.bracketing, str):
        return quote(test.bracketing)
    if test.bracketing is not None:
        return format_tree(test.bracketing)
    return test.dependency or ", ".join(map(format_link, test.links))


def _lines(statement: st.Statement, comments: Sequence[InnerComment]) -> list[str]:
    if isinstance(statement, st.ClassDeclaration):
        return _class_lines(statement, comments)
    if isinstance(statement, st.Frame):
        return _frame_lines(statement, comments)
    return [_line(statement)]


def _line(statement: st.Statement) -> str:
    match statement:
        case st.Preference(force, decision, conditions, weight):
            head = f"{force} {decision} {weight + 0.0:+}" if force == "prefer" else f"{force} {decision}"
            return f"{head}: {', '.join(map(format_condition, conditions))}" if conditions else head
        case st.Collocation(left, right, count):
            return f"collocation {write_term(left)} {write_term(right)}: {count}"
        case st.Relation(terms, dependency, count):
            return f"relation ({', '.join(map(format_rule_term, terms))}: {dependency}): {count}"
        case st.Rule(terms, dependency):
            return f"rule ({', '.join(map(format_rule_term, terms))}: {dependency})"
        case st.Chain(name, stages, default):
            return f"chain {name}: {', '.join((*stages, f'default {default}'))}"
        case st.WordDeclaration(word, pos, conjugation):
            return _with_colon(f"word {write_word(word)}", f"{pos} {conjugation}".strip())
        case st.Split(pieces):
            return f"split {' | '.join(map(write_atom, pieces))}"
        case st.Ending(ending_parts, meanings):
            return _with_colon(f"ending {format_ending_parts(ending_parts)}", " ".join(meanings))
        case st.Counter(word, exceptions):
            return _with_colon(f"counter {write_word(word)}", ", ".join(map(format_counted, exceptions)))
        case st.Template(name, parts, structure):
            shape = format_structure(structure, parts)
            return f"template {write_value(name)}: {' '.join(map(format_part, parts))} -> {shape}"
        case st.Setting(name, values):
            return " ".join((f"set {name}:", *map(write_value, values)))
        case st.Expectation(text, failing=failing, aspect=aspect, units=units):
            implied = aspect == "bunsetsu" and len(units) > 1
            words = ("test", "failing" if failing else "", "" if implied else aspect, quote(text))
            return f"{' '.join(filter(None, words))}: {format_expected(statement)}"
        case st.Verdict(outcome, target, quoted, note):
            head = f"{outcome} {target} {quote(quoted)}" if quoted else f"{outcome} {target}"
            return f"{head} note {quote(note)}" if note else head
    raise TypeError(f"not a statement: {statement!r}")


def _with_colon(head: str, rest: str) -> str:
    return f"{head}: {rest}" if rest else head


def _beside(comment: str | None) -> str:
    return "" if comment is None else f"  {format_comment(comment)}"


def _comment_beside(comments: Sequence[InnerComment], part: int) -> str:
    return "".join(_beside(comment.text) for comment in comments if comment.beside and comment.part == part)


def _comments_above(comments: Sequence[InnerComment], part: int) -> list[str]:
    return [_INDENT + format_comment(c.text) for c in comments if c.part == part and not c.beside]


def wrap(words: Sequence[str], room: int) -> Iterator[str]:
    """Fill lines, breaking where the words themselves say, so that a new word moves few of the others."""
    widths = [display_width(word) + 1 for word in words]
    start, left = 0, sum(widths)
    while left > room + 1 and start < len(words) - 1:
        end, used, candidates = start + 1, widths[start], []
        while end < len(words) and used <= room + 1:
            if used > room // 2:
                candidates.append(end)
            used += widths[end]
            end += 1
        end = min(candidates, key=lambda i: zlib.crc32(words[i].partition("*")[0].encode()), default=end - 1)
        end = max(end, start + 1)
        yield " ".join(words[start:end])
        left -= sum(widths[start:end])
        start = end
    if start < len(words):
        yield " ".join(words[start:])


def _class_lines(declaration: st.ClassDeclaration, comments: Sequence[InnerComment]) -> list[str]:
    head = f"class {write_class(declaration.name)}"
    if declaration.number is not None:
        head += f" = {declaration.number}"
    if declaration.parent is not None:
        head += f" in {write_class(declaration.parent)}"
    members = [write_word(member) for member in declaration.members]
    single = f"{head}: {' '.join(members)}" if members else head
    if not comments and (not members or display_width(single[: 2 * WIDTH]) <= WIDTH):
        return [single]
    lines = [f"{head} {{{_comment_beside(comments, -1)}"]
    breaks = sorted({0, len(members), *(comment.part + comment.beside for comment in comments)})
    for start, end in pairwise(breaks):
        lines += _comments_above(comments, start)
        lines += [_INDENT + line for line in wrap(members[start:end], WIDTH - len(_INDENT))]
        lines[-1] += _comment_beside(comments, end - 1)
    return [*lines, *_comments_above(comments, len(members)), "}"]


def _pad(text: str, width: int) -> str:
    return text + " " * (width - display_width(text))


def _frame_lines(frame: st.Frame, comments: Sequence[InnerComment]) -> list[str]:
    meaning = f" {quote(frame.meaning)}" if frame.meaning else ""
    name = f"{write_word(frame.predicate)}.{write_value(frame.sense)}"
    lines = [f"frame {name}{meaning} {{{_comment_beside(comments, -1)}"]
    cases = ["|".join(map(write_atom, slot.cases)) + "?" * slot.optional for slot in frame.slots]
    case_width = max(map(display_width, cases), default=0)
    heads = [
        f"{case}:" if slot.role is None else f"{_pad(case, case_width)} {write_atom(slot.role)}:"
        for case, slot in zip(cases, frame.slots, strict=True)
    ]
    # Without roles nothing is aligned, so that a learned frame's new slot leaves the other lines alone.
    aligned = max(map(display_width, heads)) if any(slot.role for slot in frame.slots) else 0
    for index, (head, slot) in enumerate(zip(heads, frame.slots, strict=True)):
        lead = f"{_INDENT}{_pad(head, aligned)} "
        margin = display_width(lead)
        first, *rest = list(wrap([*map(write_example, slot.examples)], max(WIDTH - margin, 40))) or [""]
        lines += _comments_above(comments, index)
        lines += [(lead + first).rstrip(" "), *(" " * margin + line for line in rest)]
        if slot.count is not None:
            lines[-1] += format_evidence((("count", slot.count),))
        lines[-1] += _comment_beside(comments, index)
    return [*lines, *_comments_above(comments, len(frame.slots)), "}"]
