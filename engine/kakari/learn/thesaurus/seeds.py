"""The named classes that a thesaurus grows from: a person's, and the dictionary's categories."""

from __future__ import annotations

from collections.abc import Iterable

from kakari_dsl.errors import KakariError
from kakari_dsl.statements import ClassDeclaration, Setting, Statement

_NAME_CLASSES = {
    "人名": ("class.person", "人"),
    "地名": ("class.place", "場所"),
    "組織名": ("class.organisation", "組織・団体"),
}


class Seeds:
    """`classes` has the classes of each word, the main one first.

    `added` lists the categories that had to be declared because the seeds lack them.
    """

    def __init__(self, statements: Iterable[Statement], source: str = "the seeds") -> None:
        self.parents: dict[str, str | None] = {}
        self.classes: dict[str, list[str]] = {}
        self.added: list[str] = []
        self._settings: dict[str, str] = {}
        for statement in statements:
            if isinstance(statement, ClassDeclaration):
                self.parents[statement.name] = self.parents.get(statement.name) or statement.parent
                for member in statement.members:
                    self.classes.setdefault(member.key, []).append(statement.name)
            elif isinstance(statement, Setting) and statement.values:
                self._settings[statement.name] = statement.values[0]
        self.of_parts_of_speech = {self._settings.get(setting) for setting, _ in _NAME_CLASSES.values()}
        self._paths: dict[str, tuple[str, ...]] = {}
        for name in self.parents:
            path = [name]
            while parent := self.parents[path[-1]]:
                if parent not in self.parents or parent in path:
                    fault = "lies within itself" if parent in path else "is not declared"
                    raise KakariError(f"{source}: <{parent}>, the parent of <{path[-1]}>, {fault}")
                path.append(parent)
            self._paths[name] = tuple(reversed(path))
        self.tops_with_members = {self._paths[names[0]][0] for names in self.classes.values()}

    def path(self, name: str) -> tuple[str, ...]:
        return self._paths[name]

    def of_category(self, category: str) -> str:
        """The class of 場所-施設 is <施設> if the seeds put one in <場所>, or else <場所-施設>."""
        top, _, lower = category.removesuffix("-その他").partition("-")
        self._declare(top, None)
        if not lower:
            return top
        return lower if self.parents.get(lower) == top else self._declare(category, top)

    def of_name(self, kind: str) -> str | None:
        """The class of a kind of proper name: the nearest that is set for it, or else its category."""
        if kind not in _NAME_CLASSES:
            return None
        setting, category = _NAME_CLASSES[kind]
        name = self._settings.get(setting, "")
        return name if name in self.parents else self.of_category(category)

    def _declare(self, name: str, parent: str | None) -> str:
        if name not in self.parents:
            self.parents[name] = parent
            self._paths[name] = (*(self._paths[parent] if parent else ()), name)
            self.added.append(name)
        return name
