"""The few plain themes under which the preferences are grouped."""

from __future__ import annotations

import re
from functools import cache

from kakari_dsl.statements import Preference, Statement

FORM = "form"
DISTANCE = "distance and punctuation"
MEANING = "meaning"
PARALLELISM = "parallelism"
SIBLINGS = "siblings"
DICTIONARY = "dictionary"

# The attributes of each theme. A preference goes to the first of which it asks anything, or else to form.
_ATTRIBUTES = {
    PARALLELISM: r"series.*|same\..*|shared|kinship|.*\.(scope|parallel|echo)",
    SIBLINGS: r"to\.(has_.*|dependents)|has\..*|topic\..*|others|subject\..*|between\.same|governs"
    r"|owner\..*|path\..*|top\..*|clause\.modified|noun\.repeated",
    MEANING: r"(frame|sense|pair)(\..*)?|(.*\.)?(category|group|subgroup|count|share|modality|meaning)",
    DICTIONARY: r"extra_cost|reach|cheapest\..*|source|within|across|.*\.unknown",
    DISTANCE: r"rank.*|between\..*|brackets|adjacent|space|closing|closer|inside|whole|narrow|emoji|face"
    r"|(.*\.)?(distance|comma|mark|opens|closes|final|initial|depth|remaining)",
}
_ORDER = (*_ATTRIBUTES, FORM)
# Between content words, which word it is matters by its meaning. Elsewhere it is a matter of form.
_BETWEEN_CONTENT_WORDS = ("attach", "coordinate", "case", "omitted", "bracket")


@cache
def _rank(decision: str, attribute: str, denied: bool) -> int:
    trait = attribute.rpartition(".")[2]
    if denied and trait in ("comma", "mark", "opens", "closes"):
        return _ORDER.index(FORM)
    if decision in _BETWEEN_CONTENT_WORDS and trait in ("word", "lemma", "core", "name"):
        return _ORDER.index(MEANING)
    themes = (theme for theme, pattern in _ATTRIBUTES.items() if re.fullmatch(pattern, attribute))
    return _ORDER.index(next(themes, FORM))


def theme_of(statement: Statement) -> str:
    """Frames, collocations and templates are about meaning."""
    if not isinstance(statement, Preference):
        return MEANING
    ranks = [_rank(statement.decision, each.attribute, each.negated) for each in statement.conditions]
    return _ORDER[min(ranks, default=-1)]
