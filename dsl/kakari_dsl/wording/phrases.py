"""Conditions as noun phrases and clauses, by the tables in this folder."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from kakari_dsl.attributes import ATTRIBUTES
from kakari_dsl.languages import LANGUAGES, Language, table_rows
from kakari_dsl.syntax.terms import ClassName, Term
from kakari_dsl.syntax.wording import listed, name

Table = dict[str, str]
# The values of these attributes are grammatical terms, or may be, and not words of the text.
_TERMS = (
    "pos",
    "subpos",
    "core_subpos",
    "first_pos",
    "form",
    "conjugation",
    "ending",
    "start",
    "end",
    "last",
)
# The traits that can name a word or bunsetsu on their own, the most telling first.
_NAMING = ("word", "surface", "lemma", "name", "subpos", "pos", "kind", "role")
_ENDINGS = ("ending", "tail", "particle", "marker")
# The ends of the Japanese phrases in the tables, and the forms in which they lead on to another phrase.
_CONTINUATIVES = {
    "のある": "があり", "のない": "がなく", "の付いた": "が付き", "された": "され", "した": "し", "の": "で",
    "である": "で", "ている": "ており", "ていない": "ておらず", "しない": "せず",
    "らない": "らず", "さない": "さず", "わない": "わず", "かない": "かず",
    "れない": "れず", "せない": "せず",
    "する": "し", "える": "え", "ける": "け", "じる": "じ", "れる": "れ", "せる": "せ",
    "る": "り", "い": "く", "う": "い", "く": "き", "す": "し", "む": "み", "つ": "ち",
}  # fmt: skip


def continuative(phrase: str) -> str:
    """The 連用形 of a Japanese clause or modifier: 読点がない becomes 読点がなく."""
    final = next((each for each in _CONTINUATIVES if phrase.endswith(each)), "")
    return phrase.removesuffix(final) + _CONTINUATIVES.get(final, "")


class Asked(NamedTuple):
    """A condition: its attribute, its values, and whether it is negated."""

    attribute: str
    values: tuple[Term, ...]
    negated: bool

    @property
    def trait(self) -> str:
        """The attribute without its prefix."""
        return self.attribute.rpartition(".")[2]


@cache
def table(title: str, language: Language) -> Table:
    rows = table_rows(Path(__file__).with_name(f"{title}.tsv"))
    column = 1 + LANGUAGES.index(language)
    return {row[0]: row[column] if column < len(row) else row[0] for row in rows}


@cache
def circumstances(decision: str, language: Language) -> Table:
    rows = table_rows(Path(__file__).with_name("circumstances.tsv"))
    return {row[1]: row[2 + LANGUAGES.index(language)] for row in rows if decision in row[0].split()}


def _is_form(text: str) -> bool:
    return len(text) > 1 and text.endswith(("形", "語幹"))


class Phraser:
    """Words the conditions of one decision in one language."""

    def __init__(self, decision: str, language: Language) -> None:
        self.decision, self.language = decision, language
        self.clauses = circumstances(decision, language)
        self._attributes = ATTRIBUTES.get(decision, {})
        self._names = table("names", language)

    def pick(self, english: str, japanese: str) -> str:
        return japanese if self.language == "ja" else english

    def either(self, choices: Sequence[str]) -> str:
        if self.language == "ja" and len(choices) > 2 and all(each.endswith("」") for each in choices):
            return "".join(choices) + "のいずれか"
        return self.pick(listed(choices, "or"), "か".join(choices))

    def _kind(self, asked: Asked) -> str:
        attribute = self._attributes.get(asked.attribute)
        return attribute.kind if attribute else "text"

    def _value(self, asked: Asked, value: Term) -> str:
        if isinstance(value, ClassName):
            is_word = self._kind(asked) == "word"
            return (
                self.pick(f"a word of class {name(value)}", f"{name(value)}の語") if is_word else name(value)
            )
        text = value.text
        if self._kind(asked) == "label":
            if text.endswith("+"):
                return self.pick(f"{text[:-1]} or more", f"{text[:-1]}以上")
            return self._names.get(text, text.replace("-", self.pick(" to ", "〜")))
        if asked.trait in _TERMS and not text.isascii():
            if text in self._names:
                return self._names[text]
            if asked.trait == "ending" and _is_form(text):
                return self.pick(f"the {text}", text)
            if asked.trait in ("form", "conjugation") or _is_form(text):
                return text
        plain = name(value) if value.reading or text.isalnum() else f'"{text}"'
        return self.pick(plain, f"「{text}（{value.reading}）」" if value.reading else f"「{text}」")

    def values(self, asked: Asked) -> str:
        """は or も; for `!=`, anything but は or も."""
        names = [self._value(asked, value) for value in asked.values]
        if asked.negated:
            return self.pick(f"anything but {self.either(names)}", f"{'・'.join(names)}以外")
        return self.either(names)

    def look_up(self, phrases: Table, key: str, asked: Asked) -> str | None:
        """The table's phrase for the condition, whose attribute is listed there as `key`."""
        if not asked.values:
            return phrases.get(f"not {key}" if asked.negated else key)
        own = [phrases.get(f"{key} = {name(value)}") for value in asked.values]
        if all(own) and not asked.negated:
            return self.either(list(filter(None, own)))
        general = phrases.get(f"{key} = {{}}")
        is_noun = asked.trait in (*_NAMING, "script")
        # Where a label's name is itself a predicate, "anything but" cannot stand before it.
        if general is None or (asked.negated and self._kind(asked) == "label" and not is_noun):
            return None
        text = general.replace("{}", self.values(asked)).replace("the anything but", "anything but the")
        return re.sub(r"(\d+)以上(字|回|文節|語|階層)", r"\1\2以上", text)

    def trait(self, asked: Asked) -> str | None:
        return self.look_up(table("traits", self.language), asked.trait, asked)

    def noun_phrase(self, conditions: Sequence[Asked], noun: str) -> str:
        """All that is said of one word or bunsetsu: "は with a comma". `noun` serves if nothing names it."""
        stated = {each.trait: each for each in conditions if each.values and not each.negated}
        naming = next((stated[trait] for trait in _NAMING if trait in stated), None)
        if naming is None and self.decision in ("attach", "coordinate"):
            # A linguist says "は" for a bunsetsu that ends in は.
            endings = (stated[trait] for trait in _ENDINGS if trait in stated)
            naming = next((each for each in endings if not any(map(self._is_term, each.values))), None)
        if naming:
            noun = self.values(naming)
        others = sorted((each for each in conditions if each != naming), key=lambda each: not each.values)
        traits = list(dict.fromkeys(filter(None, map(self.trait, others))))
        if self.language == "ja":
            return "".join([*map(continuative, traits[:-1]), *traits[-1:], noun])
        # A relative clause comes last, or what follows would seem to belong to it.
        traits.sort(key=lambda each: each.startswith(("that ", "whose ")))
        return f"{noun} {listed(traits)}".strip()

    def _is_term(self, value: Term) -> bool:
        return name(value) in self._names or _is_form(name(value))

    def literally(self, asked: Asked) -> str:
        """The clause for a condition that no table has, from its attribute's own description."""
        attribute = self._attributes.get(asked.attribute)
        is_flag = self._kind(asked) == "flag"
        if self.language == "ja":
            if asked.values:
                names = "か".join(map(name, asked.values))
                return f"属性 {asked.attribute} が {names} で{'ない' if asked.negated else 'ある'}"
            said = ("が真である", "が偽である") if is_flag else ("に値がある", "に値がない")
            return f"属性 {asked.attribute} {said[bool(asked.negated)]}"
        meaning = attribute.meaning if attribute else asked.attribute
        if is_flag:
            return f"it is not so that {meaning}" if asked.negated else meaning
        if not asked.values:
            return f"{meaning} is {'unknown' if asked.negated else 'known'}"
        return f"{meaning} is {'not ' * asked.negated}{self.either([*map(name, asked.values)])}"
