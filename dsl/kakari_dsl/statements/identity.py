"""A statement's id: what it says, apart from its weight, counts and evidence."""

import hashlib

from kakari_dsl import statements as st
from kakari_dsl.spelling import fold


def statement_id(statement: st.Statement) -> str:
    """Twelve hexadecimal digits. Verdicts refer to them, so the way they are made must never change."""
    content = "\x1f".join(_content(statement))
    return hashlib.sha256(content.encode(errors="surrogatepass")).hexdigest()[:12]


def _key(term: st.Term | st.ClassNumber | str) -> str:
    if isinstance(term, str):
        return term
    return str(term.number) if isinstance(term, st.ClassNumber) else term.key


def _condition(condition: st.Condition) -> str:
    values = "|".join(sorted({value.key for value in condition.values}))
    return f"{condition.attribute}{'!' if condition.negated else '='}{values}"


def _tree(tree: "st.Tree | st.PartTree | int") -> str:
    return f"[{' '.join(map(_tree, tree))}]" if isinstance(tree, tuple) else fold(str(tree))


def _counted(reading: st.CountedReading) -> str:
    return f"{'*' * reading.at_end}{reading.number}={fold(reading.numeral)} {fold(reading.counter)}"


def _unit(names: tuple[str, ...]) -> str:
    """The order of a predicate's features says nothing."""
    return "\x1e".join(map(fold, (*names[:1], *sorted(names[1:]))))


def _content(statement: st.Statement) -> tuple[str, ...]:
    match statement:
        case st.Preference():
            return statement.force, statement.decision, *sorted(set(map(_condition, statement.conditions)))
        case st.Collocation():
            return "collocation", statement.left.key, statement.right.key
        case st.Relation(terms, dependency):
            return "relation", *map(_key, terms), dependency
        case st.Rule(terms, dependency):
            return "rule", *map(_key, terms), dependency
        # The examples of a frame and the members of a class change whenever they are learned again.
        case st.Frame(predicate, sense):
            return "frame", predicate.key, sense
        case st.ClassDeclaration(name, parent):
            return "class", name, parent or ""
        case st.Chain(name, stages, default):
            return "chain", name, *stages, default
        case st.WordDeclaration(word, pos, conjugation):
            return ("word", word.key, pos, conjugation) if pos else ("word", word.key)
        case st.Split(pieces):
            return "split", *map(fold, pieces)
        case st.Ending(ending_parts, meanings):
            spelt = ("|".join(sorted(map(fold, each.choices))) + "?" * each.optional for each in ending_parts)
            return "ending", *spelt, ":", *sorted(meanings)
        case st.Counter(word, exceptions):
            return "counter", word.key, *sorted(map(_counted, exceptions))
        case st.Template(_, parts, structure):
            written = ("|".join(sorted(map(_key, part.choices))) + part.repeat for part in parts)
            return "template", *written, _tree(structure)
        case st.Setting(name, values):
            return "set", name, *map(fold, values)
        case st.Expectation(text, aspect=aspect, units=units) if units:
            return "test", fold(text), aspect, *map(_unit, units)
        case st.Expectation(text, dependency, bracketing, links):
            arrows = sorted(f"{fold(link.source)}-{link.label or ''}>{fold(link.target)}" for link in links)
            return "test", fold(text), dependency or "", _tree(bracketing or ""), *arrows
        case st.Verdict(outcome, target, _, note):
            return outcome, target, note
    raise TypeError(f"not a statement: {statement!r}")
