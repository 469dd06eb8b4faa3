"""The expected values of the attributes, a module for each decision or group of decisions."""

from attributes.tables import (
    boundaries,
    cases,
    compounds,
    endings,
    links,
    omitted,
    predicates,
    sentence_ends,
    words,
)

_MODULES = (sentence_ends, words, boundaries, endings, omitted, predicates, links, cases, compounds)
TABLES = [table for module in _MODULES for table in module.TABLES]
