"""The faults that one statement shows on its own, whether it comes from DSL, YAML or a program."""

import math
import re
from collections.abc import Iterator
from functools import lru_cache

from kakari_dsl import attributes as vocabulary
from kakari_dsl import statements as st
from kakari_dsl.spelling import fold
from kakari_dsl.statements import counter_problems, ending_problems, split_problems, word_problems
from kakari_dsl.syntax.diagnostics import Code, Problem, near_miss
from kakari_dsl.syntax.formatting import KIND_NAME
from kakari_dsl.syntax.tokens import write_term

LARGEST_COUNT = 10**15
LARGEST_WEIGHT = 1e6
DEEPEST_NESTING = 32
EVIDENCE_NAME = re.compile(r"[A-Za-z_][A-Za-z0-9_.-]*")
_ID = re.compile("[0-9a-f]{12}")


def problems(statement: st.Statement) -> Iterator[Problem]:
    if statement.evidence:
        yield from _evidence(statement.evidence)
    match statement:
        case st.WordDeclaration():
            yield from word_problems(statement)
        case st.Preference():
            yield from _preference(statement)
        case st.Collocation() | st.Relation():
            yield from _count(statement.count)
        case st.Rule() if statement.pattern == "***":
            fix = "To change the default, write: chain no_phrase: one, two, three, exceptional, default c"
            yield Problem(Code.BAD_STATEMENT, "a rule must constrain at least one of its three nouns", fix)
        case st.ClassDeclaration():
            yield from _class(statement)
        case st.Frame():
            for slot in statement.slots:
                yield from _count(slot.count or 0)
                yield from _count(max((example.frequency for example in slot.examples), default=0))
        case st.Chain():
            yield from _chain(statement)
        case st.Setting():
            yield from _setting(statement)
        case st.Template():
            yield from _template(statement)
        case st.Split():
            yield from split_problems(statement)
        case st.Ending():
            yield from ending_problems(statement)
        case st.Counter():
            yield from counter_problems(statement)
        case st.Expectation() if not statement.text.strip():
            yield Problem(Code.BAD_STATEMENT, "a test needs a text to analyse")
        case st.Expectation() if statement.aspect or statement.units:
            yield from _row(statement)
        case st.Verdict(target=target) if not _ID.fullmatch(target):
            fix = "An id is 12 hexadecimal digits, as --explain --format json shows it."
            yield Problem(Code.BAD_STATEMENT, f"{target} is not a statement's id", fix, target)


def _count(count: int) -> Iterator[Problem]:
    if not 0 <= count <= LARGEST_COUNT:
        yield Problem(
            Code.BAD_NUMBER, f"{count} is out of range", "Write a number from 0 to 10^15.", str(count)
        )


def _evidence(evidence: st.Evidence) -> Iterator[Problem]:
    seen = set()
    for name, value in evidence:
        if not EVIDENCE_NAME.fullmatch(name):
            yield Problem(Code.BAD_STATEMENT, f"{name} cannot name evidence", "Use ASCII letters.", name)
        elif name in seen:
            yield Problem(Code.BAD_STATEMENT, f"the evidence gives {name} twice", "Keep one.", name)
        elif not isinstance(value, str) and not abs(value) <= LARGEST_COUNT:
            yield Problem(Code.BAD_NUMBER, f"the value of {name} is out of range", "Put it in quotes.", name)
        seen.add(name)


def _class(declaration: st.ClassDeclaration) -> Iterator[Problem]:
    if declaration.name in (st.ROOT.name, ""):
        yield Problem(Code.BAD_STATEMENT, "a class needs a name, and the root cannot be declared")
    if declaration.number == 0:
        yield Problem(Code.BAD_NUMBER, "0 is the number of the root", "Number classes from 1.", "0")
    yield from _count(declaration.number or 0)


def _preference(preference: st.Preference) -> Iterator[Problem]:
    decision = preference.decision
    if not abs(preference.weight) <= LARGEST_WEIGHT:
        fix = "Weights lie within ±1,000,000. To bind the parser, use require or forbid."
        yield Problem(Code.BAD_NUMBER, f"the weight {preference.weight} is out of range", fix)
    if decision not in vocabulary.ATTRIBUTES:
        fix = near_miss(decision, vocabulary.ATTRIBUTES)
        yield Problem(Code.UNKNOWN_DECISION, f"unknown decision {decision}", fix, decision)
        return
    binding = preference.force != "prefer"
    if binding and not preference.conditions:
        yield Problem(Code.BAD_STATEMENT, f"{preference.force} needs at least one condition")
    for condition in preference.conditions:
        yield from _condition(decision, condition, binding)


@lru_cache(maxsize=1 << 15)
def _condition(decision: str, condition: st.Condition, binding: bool) -> tuple[Problem, ...]:
    name, attributes = condition.attribute, vocabulary.ATTRIBUTES[decision]
    if name not in attributes:
        fix = near_miss(name, attributes) or "docs/attributes.md lists the attributes."
        return (Problem(Code.UNKNOWN_ATTRIBUTE, f"{decision} has no attribute {name}", fix, name),)
    attribute = attributes[name]
    if binding and attribute.structural:
        message = f"{name} depends on other links, so require and forbid cannot use it"
        return (Problem(Code.STRUCTURAL_ATTRIBUTE, message, "Use prefer with a large weight.", name),)
    return tuple(problem for value in condition.values if (problem := _value(attribute, value)))


def _value(attribute: vocabulary.Attribute, value: st.Term) -> Problem | None:
    name, kind = attribute.name, attribute.kind
    written = value.text if isinstance(value, st.Word) else write_term(value)
    if kind == "flag":
        return Problem(Code.BAD_VALUE, f"{name} takes no value", f"Write `{name}` or `not {name}`.", written)
    if isinstance(value, st.ClassName):
        if kind in ("class", "word"):
            return None
        fix = near_miss(value.name, attribute.values) or "Only attributes of words and classes take classes."
        return Problem(Code.BAD_VALUE, f"{name} cannot be a class", fix, written)
    if kind == "class":
        return Problem(Code.BAD_VALUE, f"{name} is a class, not a word", f"Write <{written}>.", written)
    if kind == "label" and value.key not in map(fold, attribute.values):
        return Problem(
            Code.BAD_VALUE, f"{name} is never {written}", near_miss(written, attribute.values), written
        )
    return None


def _row(test: st.Expectation) -> Iterator[Problem]:
    aspect = test.aspect
    if aspect not in st.ASPECTS:
        yield Problem(Code.BAD_STATEMENT, f"unknown aspect {aspect}", near_miss(aspect, st.ASPECTS), aspect)
        return
    if not test.units or not all(test.units):
        fix = f"Put one | between units, and write {st.ANY_UNITS} for any number of them."
        yield Problem(Code.BAD_STATEMENT, "a unit of the row is empty", fix, "|")
        return
    for name, *features in test.units:
        if features and (aspect != "predicates" or name == st.ANY_UNITS):
            fix = "Put | between units, and quote one that holds a space."
            yield Problem(Code.BAD_STATEMENT, f"expected | before {features[0]}", fix, features[0])
        elif unfit := next((each for each in features if not st.MEANING.fullmatch(each)), None):
            fix = "Put | between predicates. A feature is a name such as negated, past or possible."
            yield Problem(Code.BAD_STATEMENT, f"{unfit} cannot be a feature of {name}", fix, unfit)


def _chain(chain: st.Chain) -> Iterator[Problem]:
    if chain.name != st.DEFAULT_CHAIN.name:
        fix = f"The chain for AのBのC is called {st.DEFAULT_CHAIN.name}."
        yield Problem(Code.BAD_CHAIN, f"unknown chain {chain.name}", fix, chain.name)
    for index, stage in enumerate(chain.stages):
        if stage not in st.STAGES:
            yield Problem(Code.BAD_CHAIN, f"unknown stage {stage}", near_miss(stage, st.STAGES), stage)
        elif stage in chain.stages[:index]:
            yield Problem(Code.BAD_CHAIN, f"the stage {stage} is listed twice", "Keep one.", stage)


def _setting(setting: st.Setting) -> Iterator[Problem]:
    name = setting.name
    option = vocabulary.OPTIONS.get(name)
    if option is None:
        yield Problem(Code.BAD_SETTING, f"unknown setting {name}", near_miss(name, vocabulary.OPTIONS), name)
    elif option.kind != "words" and len(setting.values) != 1:
        yield Problem(
            Code.BAD_SETTING, f"{name} takes one value", f"Its default is {option.default[0]}.", name
        )
    elif option.kind == "choice" and (value := setting.values[0]) not in option.choices:
        yield Problem(Code.BAD_SETTING, f"{name} cannot be {value}", near_miss(value, option.choices), value)
    elif option.kind == "number":
        value, (low, high) = setting.values[0], option.bounds
        try:
            number = float(value)
        except ValueError:
            number = math.nan
        if not low <= number <= high:
            fix = f"Write a number from {low:g} to {high:g}."
            yield Problem(Code.BAD_SETTING, f"{name} cannot be {value}", fix, value)


def _leaves(tree: "int | st.PartTree") -> list[int]:
    return [tree] if isinstance(tree, int) else [leaf for branch in tree for leaf in _leaves(branch)]


def _template(template: st.Template) -> Iterator[Problem]:
    for part in template.parts:
        if part.label is not None and not KIND_NAME.fullmatch(part.label):
            fix = "Write a label in lower-case ASCII."
            yield Problem(Code.BAD_TEMPLATE, f"{part.label} cannot be a label", fix, part.label)
        for kind in part.choices:
            if isinstance(kind, str) and kind not in vocabulary.WORD_KINDS:
                fix = f'{near_miss(kind, vocabulary.WORD_KINDS)} For the word itself, write "{kind}".'
                yield Problem(Code.BAD_TEMPLATE, f"unknown kind of word {kind}", fix.strip(), kind)
    shape = template.structure
    if isinstance(shape, str):
        if shape not in vocabulary.TEMPLATE_SHAPES:
            fix = near_miss(shape, vocabulary.TEMPLATE_SHAPES)
            yield Problem(Code.BAD_TEMPLATE, f"unknown structure {shape}", fix, shape)
    elif _leaves(shape) != list(range(len(template.parts))):
        yield Problem(Code.BAD_TEMPLATE, "the structure must name every part once, in order", culprit="->")
