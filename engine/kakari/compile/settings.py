"""Reading the settings that hold lists of words, or of pairs."""

from __future__ import annotations

from kakari_dsl.errors import KakariError
from kakari_dsl.spelling import fold
from kakari_kb import KnowledgeBase


class SettingError(KakariError):
    """A value of a setting does not have the form that the setting asks for."""


def pairs(kb: KnowledgeBase, name: str, example: str) -> dict[str, tuple[str, ...]]:
    """Read a setting whose values are "key/value". A key may repeat, and "key/" gives it no value."""
    found: dict[str, tuple[str, ...]] = {}
    for pair in kb.setting(name):
        key, slash, value = pair.partition("/")
        if not (key and slash) or "/" in value:
            entry = kb.setting_entry(name)
            place = f"{entry.file}:{entry.line}: " if entry else ""
            raise SettingError(f'{place}{name} cannot hold {pair}; write pairs such as "{example}"')
        found[fold(key)] = (*found.get(fold(key), ()), *filter(None, [fold(value)]))
    return found


def word_set(kb: KnowledgeBase, name: str) -> frozenset[str]:
    return frozenset(map(fold, kb.setting(name)))
