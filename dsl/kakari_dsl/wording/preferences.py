"""A preference as one sentence: "は with a comma usually modifies the last predicate."

The conditions about the decision's two parties become its subject and object. The others become clauses.
"""

from __future__ import annotations

import re
from collections.abc import Sequence

from kakari_dsl.attributes import DECISIONS
from kakari_dsl.languages import Language
from kakari_dsl.syntax.wording import listed, name
from kakari_dsl.wording.phrases import Asked, Phraser, continuative, table

# The weight from which a preference is worded with "usually" or "seldom".
_STRONG = 1.0
_BUNSETSU, _WORD = ("a bunsetsu", "文節"), ("a word", "語")
_LATER = ("a later bunsetsu", "後ろの文節")
# The prefixes of each decision's parties, and what a party is called if no condition names it.
_PARTIES = {
    "attach": {"from": _BUNSETSU, "to": _LATER},
    "coordinate": {"from": _BUNSETSU, "to": _LATER},
    "case": {"noun": ("a noun", "名詞"), "verb": ("a predicate", "述語")},
    "omitted": {"noun": ("a noun", "名詞"), "verb": ("a predicate", "述語")},
    "boundary": {"prev": _WORD, "next": ("the next word", "次の語")},
    "phrase_boundary": {"prev": _WORD, "next": ("the next word", "次の語")},
    "bracket": {"from": _WORD, "to": ("a later word", "後ろの語")},
    "word": {"": _WORD},
    "predicate": {"own": _BUNSETSU},
}
# Every word and bunsetsu has these, so a neighbour that lacks one is not there.
_UNIVERSAL = (
    "word", "surface", "lemma", "core", "pos", "subpos", "core_subpos", "kind", "role",
    "script", "length", "last_char", "source", "modifies",
)  # fmt: skip
_ARGUMENT_PARTICLES = {"は", "も", "が", "を", "に"}
# For each strength: an English verb, the verb "be", and the Japanese from its 連用形 {0} and 未然形 {1}.
_VERBS = {
    "require": ("must {base}", "must be", "{1}なければならない"),
    "usually": ("usually {third}", "is usually", "{0}やすい"),
    "rather": ("tends to {base}", "tends to be", "{0}やすい傾向がある"),
    "rather not": ("is less likely to {base}", "is less likely to be", "{0}にくい傾向がある"),
    "seldom": ("seldom {third}", "is seldom", "{0}にくい"),
    "forbid": ("never {third}", "is never", "{1}ない"),
}
# What the head is called, where only its rank tells it from other candidates.
_RANKS = {
    "1": ("the nearest candidate", "最も近い候補"),
    "2": ("the second nearest candidate", "2番目に近い候補"),
    "3": ("the third nearest candidate", "3番目に近い候補"),
}


def _strength(force: str, weight: float) -> str:
    if force in ("require", "forbid"):
        return force
    if weight >= 0:
        return "usually" if weight >= _STRONG else "rather"
    return "seldom" if weight <= -_STRONG else "rather not"


def _inflected(claim: str, strength: str) -> str:
    verb, be, japanese = _VERBS[strength]

    def inflect(found: re.Match[str]) -> str:
        word = found[1]
        if "/" in word:
            return japanese.format(*word.split("/"))
        return be if word == "be" else verb.format(base=word, third=re.sub("y$", "ie", word) + "s")

    return re.sub(r"\[(.*?)\]", inflect, claim)


class _Sentence:
    """Each step takes the conditions that it words out of `_left`."""

    def __init__(self, decision: str, conditions: Sequence[Asked], language: Language) -> None:
        self._decision, self._left = decision, list(conditions)
        self._phraser = Phraser(decision, language)

    def _take_value(self, attribute: str) -> Asked | None:
        for each in self._left:
            if each.attribute == attribute and each.values and (attribute == "ending" or not each.negated):
                self._left.remove(each)
                return each
        return None

    def _take_traits(self, prefix: str) -> list[Asked]:
        phraser = self._phraser
        taken = [
            each
            for each in self._left
            if each.attribute.rpartition(".")[0] == prefix
            and phraser.trait(each)
            and not phraser.look_up(phraser.clauses, each.attribute, each)
        ]
        self._left = [each for each in self._left if each not in taken]
        return taken

    def _take_rank(self) -> tuple[str, str] | None:
        for each in self._left:
            rank = "|".join(map(name, each.values))
            if each.attribute == "rank" and not each.negated and rank in _RANKS:
                self._left.remove(each)
                return _RANKS[rank]
        return None

    def _party(self, prefix: str, noun: tuple[str, str], is_argument: bool) -> str:
        traits = self._take_traits(prefix)
        final = Asked("to.final", (), False)
        if final in traits and self._decision != "bracket" and not any(each.values for each in traits):
            predicate = Asked("to.predicate", (), False)
            is_predicate = is_argument or predicate in traits
            noun = (
                ("the last predicate", "文末の述語") if is_predicate else ("the last bunsetsu", "文末の文節")
            )
            traits = [each for each in traits if each not in (final, predicate)]
        elif prefix == "to" and not traits:
            noun = self._take_rank() or noun
        elif noun == _LATER:
            noun = _BUNSETSU
        return self._phraser.noun_phrase(traits, self._phraser.pick(*noun))

    def _case(self) -> str:
        pick, asked = self._phraser.pick, self._take_value("case")
        if asked is None:
            return pick("this case", "この格")
        special = {
            "none": pick("a non-argument", "項以外の要素"),
            "外の関係": pick("the 外の関係", "外の関係"),
        }
        names = [special.get(each, pick(f"the {each}", f"{each}格")) for each in map(name, asked.values)]
        return self._phraser.either(names)

    def claim(self, strength: str) -> str:
        decision, phraser = self._decision, self._phraser
        claims = table("claims", phraser.language)
        if decision not in claims:
            subject = DECISIONS.get(decision, decision)
            general = phraser.pick("{0} [be] right", "{0} の決定でこの候補が[選ばれ/選ばれ]")
            return _inflected(general, strength).format(phraser.pick(subject, decision))
        claim, named = claims[decision], {}
        if decision == "case":
            relation = self._take_value("relation")
            if relation and len(relation.values) == 1:
                claim = claims.get(f"case {name(relation.values[0])}", claim)
            named["case"] = self._case()
        elif decision == "omitted":
            cases = [each for each in self._left if each.attribute == "case" and not each.negated]
            if cases and list(map(name, cases[0].values)) == ["none"]:
                claim = claims["omitted none"]
            named["case"] = self._case()
        elif decision == "ending":
            ending = self._take_value("ending")
            named["ending"] = phraser.values(ending) if ending else phraser.pick("an expression", "表現")
        is_argument = any(
            each.attribute in ("from.ending", "from.particle", "from.tail", "from.marker")
            and each.values
            and not each.negated
            and _ARGUMENT_PARTICLES.issuperset(map(name, each.values))
            for each in self._left
        )
        parties = [self._party(*party, is_argument) for party in _PARTIES.get(decision, {}).items()]
        return _inflected(claim, strength).format(*parties, **named)

    def _denies_neighbour(self, asked: Asked) -> bool:
        has_ending = asked.trait == "ending" and self._decision != "bracket"
        return asked.negated and not asked.values and (asked.trait in _UNIVERSAL or has_ending)

    def clauses(self) -> list[str]:
        phraser, clauses = self._phraser, []
        is_bunsetsu = self._decision in ("attach", "coordinate", "predicate", "omitted")
        while self._left:
            asked = self._left[0]
            prefix = asked.attribute.rpartition(".")[0]
            clause = phraser.look_up(phraser.clauses, asked.attribute, asked)
            if not clause and self._denies_neighbour(asked) and f"no {prefix}" in phraser.clauses:
                # Whatever else a missing neighbour lacks goes without saying.
                lacks = (each for each in self._left if each.negated and not each.values)
                implied = [each for each in lacks if each.attribute.rpartition(".")[0] == prefix]
                self._left = [each for each in self._left if each not in implied]
                clauses.append(phraser.clauses[f"no {prefix}"])
            elif not clause and f"{prefix}.*" in phraser.clauses and phraser.trait(asked):
                noun = phraser.pick(*(_BUNSETSU if is_bunsetsu else _WORD))
                neighbour = phraser.noun_phrase(self._take_traits(prefix), noun)
                clauses.append(phraser.clauses[f"{prefix}.*"].replace("{}", neighbour))
            else:
                clauses.append(clause or phraser.literally(asked))
                del self._left[0]
        return list(dict.fromkeys(clauses))


def describe_preference(
    force: str, decision: str, weight: float, conditions: Sequence[Asked], language: Language
) -> str:
    sentence = _Sentence(decision, conditions, language)
    claim, clauses = sentence.claim(_strength(force, weight)), sentence.clauses()
    if language == "ja":
        when = "、".join([*map(continuative, clauses[:-1]), f"{clauses[-1]}とき、"]) if clauses else ""
        return f"{when}{claim}。"
    # A word of the text keeps its case.
    claim = re.sub(r"^(an?|the|in|this|anything|reading|taking) ", lambda found: found[0].capitalize(), claim)
    return f"{claim} when {listed(clauses)}." if clauses else f"{claim}."
