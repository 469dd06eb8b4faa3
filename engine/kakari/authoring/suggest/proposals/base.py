"""What a proposal is, and the pieces from which its statements are made."""

from __future__ import annotations

from math import ceil
from typing import NamedTuple

from kakari.authoring.own_words import OwnWords
from kakari.authoring.testing import Outcome
from kakari.units import Bunsetsu
from kakari_dsl import statements as st

_LEAST_WEIGHT = 2


class Proposal(NamedTuple):
    """`scope` tells the reader how general it is. A later proposal of the same scope is a fallback."""

    scope: str
    statements: tuple[st.Statement, ...]


def propose(scope: str, *statements: st.Statement) -> Proposal:
    return Proposal(scope, statements)


def equals(attribute: str, value: st.Term | str) -> st.Condition:
    return st.Condition(attribute, (st.Word(value) if isinstance(value, str) else value,))


def binding(wanted: bool, decision: str, *conditions: st.Condition) -> st.Preference:
    """A `require` statement if `wanted` is true, and a `forbid` statement otherwise."""
    return st.Preference("require" if wanted else "forbid", decision, conditions)


def outweighing(outcome: Outcome) -> float:
    """A weight that clearly overturns the decisions behind the miss."""
    return float(
        ceil(max((abs(each.margin or 0) for each in outcome.explanation), default=0)) + _LEAST_WEIGHT
    )


def head_word(bunsetsu: Bunsetsu) -> st.Word:
    """A compound noun as a whole, such as 望遠鏡; anything else by its head."""
    stem = bunsetsu.morphemes[: bunsetsu.head_morpheme + 1]
    if len(stem) > 1 and all(each.pos in ("名詞", "接頭辞", "接尾辞") and not each.aside for each in stem):
        return st.Word("".join(each.text for each in stem))
    return st.Word(stem[-1].lemma)


def main_class(own: OwnWords, word: st.Word) -> st.ClassName | None:
    """The word's main class. A compound that no class lists has that of its last word.

    For a cluster, which learning again may rename, it is the named class above it.
    """
    keys = [word.key, *(name for lexeme in own.lexemes(word.text)[-1:] for name in lexeme.names)]
    names = [name for key in keys for name in own.kb.thesaurus.classes_of(key)]
    return st.ClassName(own.kb.thesaurus.named_class(names[0])) if names else None
