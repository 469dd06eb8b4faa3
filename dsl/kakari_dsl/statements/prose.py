"""Statements in plain English, for a reader who knows Japanese grammar and not this language."""

from collections.abc import Iterable

from kakari_dsl import attributes as vocabulary
from kakari_dsl import statements as st
from kakari_dsl.attributes.parts_of_speech import resolve
from kakari_dsl.statements import format_tree
from kakari_dsl.syntax.formatting import format_ending_parts, format_structure
from kakari_dsl.syntax.tokens import write_class

_MOST_LISTED = 6
# The verbs of the vocabulary's flags. The first that a flag's meaning has is its main one.
_DENIALS = {
    " is not ": " is ",
    " already has ": " does not yet have ",
    " has ": " does not have ",
    " have ": " do not have ",
    " is ": " is not ",
    " are ": " are not ",
    " ends the ": " does not end the ",
    " begins the ": " does not begin the ",
    " opens ": " does not open ",
    " closes ": " does not close ",
    " end alike": " do not end alike",
}
_STAGES = {
    "one": "rules about one noun",
    "two": "rules about two nouns",
    "three": "rules about all three nouns",
    "exceptional": "rules about three particular words",
    "three_word": "counts of three-word relations",
    "preferences": "the weights for attachment",
}
_ASPECTS = {"pos": "parts of speech"}


def describe(statement: st.Statement) -> str:
    """One sentence, with its full stop."""
    match statement:
        case st.Preference():
            return _preference(statement)
        case st.Rule(terms, dependency):
            places = [
                f"{place} is {_term(term)}"
                for place, term in zip("ABC", terms, strict=True)
                if term != st.ROOT
            ]
            return f"In AのBのC, A modifies {dependency.upper()} when {_listed(places)}."
        case st.Relation(terms, dependency, count):
            names = [_short(term) for term in terms]
            head = names[1] if dependency == "b" else names[2]
            return f"In {'の'.join(names)}, {names[0]} was seen to modify {head} {_times(count)}."
        case st.Collocation(left, right, count):
            return f"Inside a compound, {_term(left)} was seen to modify {_term(right)} {_times(count)}."
        case st.ClassDeclaration(name, parent, members):
            kind = f"a kind of {write_class(parent)}" if parent not in (None, "*") and parent else "a class"
            return f"{write_class(name)} is {kind}{f' that includes {_some(members)}' if members else ''}."
        case st.Chain(_, stages, default):
            order = ", then ".join(_STAGES.get(stage, stage) for stage in stages)
            lead = f"AのBのC is decided by {order}; failing those," if stages else "In AのBのC,"
            return f"{lead} A modifies {default.upper()}."
        case st.WordDeclaration():
            return _word(statement)
        case st.Split(pieces):
            return f"Where {''.join(pieces)} is made of whole words, they are {_listed([*pieces])}."
        case st.Ending(parts, meanings):
            effect = f"marks it as {_listed([*meanings])}" if meanings else "adds no meaning"
            return f"After a predicate, {format_ending_parts(parts)} is an ending, and {effect}."
        case st.Counter():
            return _counter(statement)
        case st.Frame(predicate, sense, slots, meaning):
            takes = "; ".join(map(_slot, slots)) or "no arguments"
            return f"{predicate.text}, in the sense {f'“{meaning}”' if meaning else sense}, takes {takes}."
        case st.Template():
            return _template(statement)
        case st.Setting(name, values):
            option = vocabulary.OPTIONS.get(name)
            return (
                f"Sets {name}{f' ({option.meaning})' if option else ''} to {' '.join(values) or 'nothing'}."
            )
        case st.Expectation():
            return _test(statement)
        case st.Verdict(outcome, target, quoted, note):
            verb = {"accept": "accepted", "reject": "rejected", "note": "commented on"}[outcome]
            return f"A reviewer {verb} {quoted or target}{f': “{note}”' if note else ''}."
    raise TypeError(f"not a statement: {statement!r}")


def describe_condition(decision: str, condition: st.Condition) -> str:
    attribute = vocabulary.ATTRIBUTES.get(decision, {}).get(condition.attribute)
    meaning = attribute.meaning if attribute else condition.attribute
    if attribute and attribute.kind == "flag":
        return _denied(meaning) if condition.negated else meaning
    if not condition.values:
        return f"{meaning} is {'absent' if condition.negated else 'present'}"
    values = [
        _term(value) if attribute and attribute.kind == "word" else _short(value)
        for value in condition.values
    ]
    return f"{meaning} is {'not ' if condition.negated else ''}{_listed(values, 'or')}"


def _denied(claim: str) -> str:
    article, _, rest = claim.partition(" ")
    if article in ("a", "an", "another"):
        return f"no other {rest}" if article == "another" else f"no {rest}"
    for said, denied in _DENIALS.items():
        if said in claim:
            return claim.replace(said, denied, 1)
    return f"it is not so that {claim}"


def _preference(preference: st.Preference) -> str:
    subject = vocabulary.DECISIONS.get(preference.decision, preference.decision)
    conditions = []
    for condition in preference.conditions:
        # `case = ヲ` is what the statement speaks for, and not a circumstance.
        if condition.attribute == preference.decision and condition.values and not condition.negated:
            subject = f"the {preference.decision} {_listed([*map(_short, condition.values)], 'or')}"
        else:
            conditions.append(describe_condition(preference.decision, condition))
    when = f"when {_listed(conditions)}" if conditions else "everywhere"
    if preference.force != "prefer":
        return f"{preference.force.capitalize()}s {subject} {when}."
    verb = "Favours" if preference.weight >= 0 else "Counts against"
    return f"{verb} {subject} by {abs(preference.weight):g} {when}."


def _word(declaration: st.WordDeclaration) -> str:
    pos, subpos, conjugation, _, _ = resolve(declaration)
    kind = f", of the part of speech {subpos or pos}" if pos else ""
    inflection = f", and inflects as {conjugation}" if conjugation else ""
    return f"{_short(declaration.word)} is one word{kind}{inflection}."


def _counter(counter: st.Counter) -> str:
    text, reading = counter.word
    exceptions = [
        f"{'a final ' * each.at_end}{each.number}{text} is read {each.numeral}{each.counter}"
        for each in counter.exceptions
    ]
    usual = f"After a number, {text} is a counter{f', read {reading}' if reading else ''}"
    return f"{usual}; {_listed(exceptions)}." if exceptions else f"{usual}."


def _slot(slot: st.Slot) -> str:
    cases = f"{'optionally ' if slot.optional else ''}{' or '.join(slot.cases)}"
    role = f" as its {slot.role}" if slot.role else ""
    examples = f" ({_some(example.term for example in slot.examples)})" if slot.examples else ""
    return cases + role + examples


def _template(template: st.Template) -> str:
    repeats = {"": "{}", "?": "optionally {}", "+": "{} (one or more)", "*": "{} (any number)"}
    parts = [
        repeats[part.repeat].format(
            " or ".join(
                vocabulary.WORD_KINDS.get(c, c) if isinstance(c, str) else _term(c) for c in part.choices
            )
        )
        for part in template.parts
    ]

    shape = template.structure
    result = (
        vocabulary.TEMPLATE_SHAPES.get(shape, shape)
        if isinstance(shape, str)
        else f"the grouping is {format_structure(shape, template.parts)}"
    )
    return f"Where a compound has {', then '.join(parts)}, {result}."


def _test(test: st.Expectation) -> str:
    if test.units:
        units = " | ".join(f"{name} ({', '.join(rest)})" if rest else name for name, *rest in test.units)
        expected = f"the {_ASPECTS.get(test.aspect, test.aspect)} should be {units}"
    elif test.dependency:
        expected = f"A should modify {test.dependency.upper()}"
    elif test.bracketing is not None:
        expected = f"the grouping should be {format_tree(test.bracketing)}"
    else:
        expected = _listed([_link(link) for link in test.links])
    return f"In 「{test.text}」, {expected}{' (known to fail)' if test.failing else ''}."


def _link(link: st.Link) -> str:
    if link.label in (None, "D"):
        return f"{link.source} should depend on {link.target}"
    if link.label == "P":
        return f"{link.source} should be coordinated with {link.target}"
    return f"{link.source} should be the {link.label} argument of {link.target}"


def _short(term: st.Term) -> str:
    if isinstance(term, st.ClassName):
        return write_class(term.name)
    return f"{term.text} (read {term.reading})" if term.reading else term.text


def _term(term: st.Term | st.ClassNumber) -> str:
    if isinstance(term, st.ClassNumber):
        return f"a word of class {term.number}"
    if isinstance(term, st.ClassName):
        return "any word" if term == st.ROOT else f"a word of class {_short(term)}"
    return _short(term)


def _some(terms: Iterable[st.Term]) -> str:
    names = [_short(term) for term in terms]
    if len(names) > _MOST_LISTED + 1:
        names[_MOST_LISTED:] = [f"{len(names) - _MOST_LISTED:,} more"]
    return _listed(names)


def _listed(items: list[str], conjunction: str = "and") -> str:
    return f"{', '.join(items[:-1])} {conjunction} {items[-1]}" if len(items) > 1 else "".join(items)


def _times(count: int) -> str:
    return "once" if count == 1 else f"{count:,} times"
