"""Passing over a sentence before its links are chosen, if no bunsetsu could be one end of a hit."""

from __future__ import annotations

from dataclasses import replace

from kakari.core.bunsetsu import BunsetsuRecord
from kakari.core.dependencies.search import Attacher
from kakari.core.scoring.attributes import NameSets
from kakari.search.conditions import Conditions
from kakari_dsl.attributes.sentences import BUNSETSU
from kakari_dsl.statements import Preference

_ENDS = ("from", "to", "noun", "verb")


class Screen:
    """Each end's conditions on its own words are asked of every bunsetsu, as if that were a dependent."""

    def __init__(self, preference: Preference, attacher: Attacher, name_sets: NameSets) -> None:
        self._attacher = attacher
        self._ends: list[Conditions] = []
        for end in _ENDS:
            names = {f"{end}.{each.name}": f"from.{each.name}" for each in BUNSETSU}
            own = [each for each in preference.conditions if each.attribute in names]
            if own:
                renamed = tuple(replace(each, attribute=names[each.attribute]) for each in own)
                self._ends.append(Conditions(Preference("require", "attach", renamed), False, (), name_sets))

    def passes(self, bunsetsu: list[BunsetsuRecord]) -> bool:
        if not self._ends:
            return True
        links = self._attacher.links(bunsetsu)
        option = links.option
        for end in self._ends:
            for place in range(len(bunsetsu)):
                links.set_source(place)
                if end.holding(option):
                    break
            else:
                return False
        return True
