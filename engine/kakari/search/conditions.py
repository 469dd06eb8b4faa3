"""Testing a query's conditions on an option, with the tables by which the parser tests a `require`."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from kakari.compile.preferences import TRUE, PreferenceTables
from kakari.core.c_types import ALL_BITS
from kakari.core.scoring.attributes import Attributes, KeptTexts, NameSets
from kakari.core.scoring.preferences import Preferences
from kakari_dsl.attributes import ATTRIBUTES
from kakari_dsl.spelling import fold
from kakari_dsl.statements import Preference
from kakari_kb import Entry


class Conditions:
    """With `of_any_option`, they may hold of an option that lost, as those of a statement do.

    `holding` gives None unless they hold.
    """

    def __init__(
        self, preference: Preference, of_any_option: bool, counted: tuple[str, ...], name_sets: NameSets
    ) -> None:
        attributes = ATTRIBUTES[preference.decision]
        self.tested, self.of_any_option = preference.conditions, of_any_option
        self._asked = [*(each.attribute for each in preference.conditions), *counted]
        entry = Entry(replace(preference, force="require"), "", "", 1, 0, False)
        self.holding = Preferences(PreferenceTables(preference.decision, [entry]), name_sets).ruling
        # The slot of each counted attribute, and what is shown where it is empty.
        self._counted = [
            (list(attributes).index(name), "false" if attributes[name].kind == "flag" else "")
            for name in counted
        ]
        labels = [label for name in counted for label in attributes[name].values]
        self._texts = {hash(text) & ALL_BITS: text for text in (TRUE, *labels)}
        self._latest_texts: dict[int, str] = {}
        self._counts_open_values = any(attributes[name].kind in ("text", "class") for name in counted)

    @contextmanager
    def keeping_texts(self) -> Iterator[None]:
        """A value is a hash, so a counted attribute must get its values within this. It slows the core."""
        if not self._counts_open_values:
            yield
            return
        with KeptTexts() as self._latest_texts:
            yield
            self._texts |= self._latest_texts

    def asks(self, *prefixes: str) -> bool:
        """Whether an attribute whose name begins so is tested or counted."""
        return any(name.startswith(prefixes) for name in self._asked)

    def labels(self, labels: tuple[str, ...]) -> list[str]:
        """Those of a decision's cases that the conditions could hold of."""
        for each in self.tested:
            if each.attribute == "case" and each.values and not each.negated:
                return [label for label in labels if fold(label) in [term.key for term in each.values]]
        return list(labels)

    def values(self, option: Attributes) -> tuple[str, ...]:
        """Those of the counted attributes."""
        if not self._counted:
            return ()
        keys, values = option.keys(), []
        for slot, empty in self._counted:
            key = keys[slot]
            values.append((self._texts.get(key) or self._latest_texts[key]) if key else empty)
        return tuple(values)
