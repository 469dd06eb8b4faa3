"""What an editor offers at a place in a line of the language. Columns count characters from 0."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from kakari_dsl import statements as st
from kakari_dsl.attributes import ATTRIBUTES, DECISIONS, OPTIONS, TEMPLATE_SHAPES, WORD_KINDS, Attribute
from kakari_dsl.attributes.closed_sets import FINE_TAGS
from kakari_dsl.attributes.parts_of_speech import (
    ADJECTIVE_KINDS,
    CONJUGATIONS,
    ENDINGS,
    NAMES,
    PARTS_OF_SPEECH,
)
from kakari_dsl.statements import describe
from kakari_dsl.syntax.layout import first_word, split_comment
from kakari_dsl.syntax.parsing import parse_leniently
from kakari_dsl.syntax.tokens import (
    CLASS,
    STRING,
    EscapeError,
    read_class,
    read_word,
    write_class,
    write_term,
    write_value,
    write_word,
)
from kakari_kb import Entry, KnowledgeBase
from kakari_kb.checks.values import Vocabulary
from kakari_kb.model.frames import slot_for
from kakari_kb.model.verdicts import layer_name

_MOST_MEMBERS = 30
_PREFERENCE = re.compile(r" *(prefer|require|forbid) +(\w+)[^:]*:")
_TEST = re.compile(r" *test(?P<failing> +failing)?(?: +(?P<aspect>[a-z]+))?")
_AMENDMENT = re.compile(
    r" *(?P<action>add|drop) +(?P<frame>frame +)?(?:(?P<predicate>[\w・/]+)\.(?P<rest>.*))?"
)
_ASPECTS = {
    "bunsetsu": 'the bunsetsu, as in: test "当院を受診した。": 当院を | 受診した。',
    "words": 'the words, as in: test words "事故のおそれがある。": … | おそれ | …',
    "lemmas": 'the dictionary form of each word, as in: test lemmas "式に行った": 式 | に | 行く',
    "readings": 'the reading of each word, as in: test readings "三冊": さん | さつ',
    "pos": 'the part of speech of each word, broad or fine, as in: test pos "山田が": 人名 | 助詞',
    "predicates": 'each predicate and its features, as in: test predicates "飲まない": 飲む negated',
    "sentences": 'the sentences, as in: test sentences "雨だ。寒い。": 雨だ。 | 寒い。',
}
# A slot begins on an indented line, or after the brace that opens its frame.
_BEFORE_CASE = re.compile(r"(?: *(?:add +)?frame [^{]*\{ *| +)(?:\w+\|)*")
_OPEN_CLASS = re.compile(r"[<＜〈][^<>＜＞〈〉]*$")


class Completions(NamedTuple):
    """Each choice, with its meaning, replaces the characters from `start` to `end`."""

    start: int
    end: int
    choices: dict[str, str]


def complete(kb: KnowledgeBase, line: str, column: int) -> Completions:
    before, comment = split_comment(line[:column])
    if comment is not None:
        return Completions(column, column, {})
    if opened := _OPEN_CLASS.search(before):
        rest = re.match(r"[^<>＜＞〈〉\s,]*[>＞〉]", line[column:])
        choices = {write_class(name): " > ".join(kb.thesaurus.path(name)) for name in kb.thesaurus.names}
        return Completions(opened.start(), column + (rest.end() if rest else 0), choices)
    start = len(re.sub(r"[\w.+-]*$", "", before[-100:])) + max(len(before) - 100, 0)
    if first_word(before) in ("add", "drop"):
        # The dot of 食べる.eat parts two names, whereas that of from.pos is within one.
        start += before[start:].find(".") + 1
    return Completions(start, column, _choices(kb, before[:start]))


def _choices(kb: KnowledgeBase, before: str) -> dict[str, str]:
    keyword = first_word(before)
    if _BEFORE_CASE.fullmatch(before):
        return dict.fromkeys(Vocabulary(kb).cases, "a case") | ({} if keyword else dict(st.KEYWORDS))
    if not keyword:
        return dict(st.KEYWORDS)
    if keyword in ("add", "drop"):
        return _amendment_choices(kb, before)
    if preference := _PREFERENCE.match(before):
        attributes = ATTRIBUTES.get(preference[2], {})
        if compared := re.search(r"([\w.]+) *!?=[^,]*$", before):
            values = Vocabulary(kb).values(attributes[compared[1]]) if compared[1] in attributes else ()
            return dict.fromkeys(map(write_value, values), "")
        binding = preference[1] != "prefer"
        return {name: each.meaning for name, each in attributes.items() if not (binding and each.structural)}
    if keyword in ("prefer", "require", "forbid"):
        return dict(DECISIONS) if before.strip() == keyword else {}
    if keyword == "set":
        option = OPTIONS.get(before.partition(":")[0].split()[-1])
        return (
            dict.fromkeys(option.choices, "")
            if option
            else {name: each.meaning for name, each in OPTIONS.items()}
        )
    if keyword == "chain":
        return dict.fromkeys((*st.STAGES, "default") if ":" in before else (st.DEFAULT_CHAIN.name,), "")
    if keyword == "word" and ":" in before:
        return _grammar_choices(before.rpartition(":")[2].split())
    if keyword == "ending" and ":" in before:
        return _meanings(kb)
    if keyword == "test":
        return _test_choices(kb, before)
    if keyword == "template" and ":" in before:
        return dict(TEMPLATE_SHAPES if before.rstrip().endswith("->") else WORD_KINDS)
    return {}


def _amendment_choices(kb: KnowledgeBase, before: str) -> dict[str, str]:
    """After `add` or `drop`: a predicate that has frames, one of its senses, a case, or a word to drop."""
    if before.split()[0] == "drop" and (name := re.search(rf"({CLASS}) *:", before)):
        return _members(kb, _class_at(kb, before, name.start()))
    if not (written := _AMENDMENT.fullmatch(before)):
        return {}
    if written["predicate"] is None:
        keys = (key for _, index in kb.indexes(st.Frame) for key in index)
        return ({} if written["frame"] else {"frame": "a whole sense"}) | dict.fromkeys(keys, "")
    frames = {each.statement.sense: each.statement for each in kb.frames(read_word(written["predicate"]).key)}
    if not written["rest"]:
        return {write_value(sense): frame.meaning for sense, frame in frames.items()}
    sense, _, slot = written["rest"].partition(" ")
    cases, colon, _ = slot.partition(":")
    frame = frames.get(sense)
    if written["frame"] or not frame or (colon and written["action"] == "add"):
        return {}
    if colon:
        number = slot_for(frame, cases.strip().split("|"))
        return {} if number is None else {write_term(term): "" for term, _ in frame.slots[number].examples}
    own = dict.fromkeys((case for each in frame.slots for case in each.cases), "a slot of this frame")
    return own if written["action"] == "drop" else dict.fromkeys(Vocabulary(kb).cases, "") | own


def _members(kb: KnowledgeBase, name: str | None) -> dict[str, str]:
    thesaurus = kb.thesaurus
    below = (each for each in thesaurus.names if name in thesaurus.path(each))
    return {write_word(word): write_class(each) for each in below for word in thesaurus.members(each)}


def _about_tag(name: str) -> str:
    broad, fine = NAMES.get(name, ("", ""))
    if broad in CONJUGATIONS:
        return f"a part of speech that inflects, as {', '.join(_conjugations(name))}"
    if name == broad and fine:
        return f"a broad part of speech: {', '.join(PARTS_OF_SPEECH[name])}"
    return f"a part of speech, a kind of {broad}" if fine else "a part of speech"


def _conjugations(pos: str) -> Iterable[str]:
    return ADJECTIVE_KINDS.get(pos) or CONJUGATIONS.get(pos, ())


def _about_conjugation(name: str) -> str:
    return f"a conjugation whose dictionary form ends in {ENDINGS[name]}"


def _grammar_choices(written: list[str]) -> dict[str, str]:
    """What may follow the colon of a `word`: a part of speech, and then one of its conjugations."""
    if not written:
        return {name: _about_tag(name) for name in NAMES}
    return {name: _about_conjugation(name) for name in _conjugations(written[0]) if len(written) == 1}


def _meanings(kb: KnowledgeBase) -> dict[str, str]:
    """Each meaning that some ending has, with the first such ending."""
    meanings: dict[str, str] = {}
    for entry in kb.with_base().entries(st.Ending):
        for meaning in entry.statement.meanings:
            meanings.setdefault(meaning, f"as in: {entry.text}")
    return meanings


def _test_choices(kb: KnowledgeBase, before: str) -> dict[str, str]:
    if not (head := _TEST.match(before)):
        return {}
    rest = before[head.end() :]
    if not rest.strip() and not head["aspect"]:
        return _ASPECTS if head["failing"] else {"failing": "marks a known failure", **_ASPECTS}
    if not (row := re.fullmatch(rf" *(?:{STRING}) *:(?:.*\|)?([^|]*)", rest)):
        return {}
    if head["aspect"] == "pos":
        return {name: _about_tag(name) for name in (*FINE_TAGS, *PARTS_OF_SPEECH)}
    return _meanings(kb) if head["aspect"] == "predicates" and row[1].strip() else {}


def _matches_at(pattern: str, line: str, column: int) -> Iterator[str]:
    return (match[0] for match in re.finditer(pattern, line) if match.start() <= column < match.end())


def _class_at(kb: KnowledgeBase, line: str, column: int) -> str | None:
    try:
        names = [read_class(token).name for token in _matches_at(CLASS, line, column)]
    except EscapeError:
        return None
    if first_word(line) == "rule":
        numbers = (token for token in _matches_at(r"\w+", line, column) if re.fullmatch(r"\d{1,18}", token))
        names += [kb.thesaurus.name_of(int(number)) or "" for number in numbers]
    return next((name for name in names if name in kb.thesaurus), None)


def definitions(kb: KnowledgeBase, line: str, column: int) -> list[Entry[Any]]:
    """The statements that declare the class at this place, or those that the line amends or judges."""
    if name := _class_at(kb, line, column):
        return list(kb.thesaurus.declarations(name))
    for statement in parse_leniently(line)[0].statements:
        if isinstance(statement, st.Amendment):
            frames = kb.written_frames(statement.subject.key)
            return [each for each in frames if statement.sense in (None, each.statement.sense)]
        if isinstance(statement, st.Verdict) and statement.layer:
            judged = kb.find_all(statement.target)
            return [each for each in judged if layer_name(kb.layers, each.layer) == statement.layer]
    return [entry for id_ in _matches_at("[0-9a-f]{12}", line, column) if (entry := kb.find(id_))]


def hover(kb: KnowledgeBase, line: str, column: int) -> str | None:
    """Plain text about the class, attribute, statement or word at this place."""
    if name := _class_at(kb, line, column):
        return _about_class(kb, name)
    code = split_comment(line)[0]
    token = next(_matches_at(r"[\w.・/]+(?:-[a-z]\w*)*", code, column), "")
    preference = _PREFERENCE.match(code)
    if preference and (attribute := ATTRIBUTES.get(preference[2], {}).get(token)):
        return _about_attribute(attribute)
    if token in OPTIONS:
        return f"{token}: {OPTIONS[token].meaning}. Default: {' '.join(OPTIONS[token].default) or 'none'}"
    if about := _about_name(kb, code, token):
        return f"{token}: {about}"
    if token and token == first_word(code) and (statements := parse_leniently(line)[0].statements):
        return describe(statements[0])
    classes = kb.thesaurus.classes_of(st.Word(*token.split("/")[:2]).key)
    return "\n".join(f"{token} is in {' > '.join(kb.thesaurus.path(name))}" for name in classes) or None


def _about_name(kb: KnowledgeBase, code: str, token: str) -> str | None:
    """An aspect, a part of speech, a conjugation or the meaning of an ending, where the line has such."""
    keyword, test = first_word(code), _TEST.match(code)
    aspect = test["aspect"] if test else None
    if token == aspect:
        return _ASPECTS.get(token)
    if token not in re.split(r"[\s|,]+", code.rpartition(":")[2] if ":" in code else ""):
        return None
    if keyword == "ending" or aspect == "predicates":
        return _meanings(kb).get(token)
    if token in NAMES and (keyword == "word" or aspect == "pos"):
        return _about_tag(token)
    return _about_conjugation(token) if keyword == "word" and token in ENDINGS else None


def _about_class(kb: KnowledgeBase, name: str) -> str:
    thesaurus = kb.thesaurus
    lines = [" > ".join(map(write_class, thesaurus.path(name)))]
    for title, items in (
        ("Members", [*map(write_word, thesaurus.members(name))]),
        ("Below it", [*map(write_class, thesaurus.children(name))]),
    ):
        if items:
            more = f" … ({len(items):,} in all)" if len(items) > _MOST_MEMBERS else ""
            lines.append(f"{title}: {' '.join(items[:_MOST_MEMBERS])}{more}")
    return "\n".join(lines)


def _about_attribute(attribute: Attribute) -> str:
    values = f"\nValues: {', '.join(attribute.values)}" if attribute.values else ""
    return f"{attribute.name} ({attribute.kind}): {attribute.meaning}{values}"
