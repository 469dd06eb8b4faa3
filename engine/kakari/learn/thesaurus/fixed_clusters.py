"""Keeps clusters that were published, because users' statements may name them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from kakari.learn.thesaurus.seeds import Seeds
from kakari_dsl.statements import ClassDeclaration


class FixedClusters:
    """Classes below the named ones. Each keeps its name and place, and those members that belong there."""

    def __init__(self, declarations: Sequence[ClassDeclaration], seeds: Seeds, source: str) -> None:
        self._declarations, self._seeds = declarations, seeds
        named = [ClassDeclaration(name, parent) for name, parent in seeds.parents.items()]
        self._tree = Seeds([*named, *declarations], source)
        self.words = {member.key for each in declarations for member in each.members}

    def named_above(self, cluster: str) -> str | None:
        """The lowest named class on a cluster's path."""
        return next(
            (name for name in reversed(self._tree.path(cluster)) if name in self._seeds.parents), None
        )

    def kept(self, classes: Mapping[str, Sequence[str]]) -> Iterator[ClassDeclaration]:
        """Every cluster, with the members that have one of their `classes` within its subject."""
        for cluster in self._declarations:
            paths = {
                member: [self._seeds.path(name) for name in classes.get(member.key, ())]
                for member in cluster.members
            }
            subject = self._subject(cluster, [own[0] for own in paths.values() if own])
            members = (member for member, own in paths.items() if any(subject in path for path in own))
            yield replace(cluster, members=tuple(members))

    def _subject(self, cluster: ClassDeclaration, main_paths: Sequence[tuple[str, ...]]) -> str | None:
        """The lowest named class above it.

        A cluster that lies beside named classes was made of the nouns that none of them took. It means
        something only if most of its members turn out to share one of them.
        """
        above = self.named_above(cluster.name)
        if above is None or above not in self._seeds.parents.values():
            return above
        level = len(self._seeds.path(above))
        shared = Counter(path[level] for path in main_paths if above in path[:-1])
        return next((name for name, count in shared.items() if 2 * count > len(main_paths)), None)
