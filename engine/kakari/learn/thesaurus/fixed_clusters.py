"""Keeps clusters that were published, because users' statements may name them.

A cluster's subject is the named class where most of its members now lie. It hangs there, and keeps the
members that belong there, so that it means what it did and gives no noun a wrong class.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence

from kakari.learn.thesaurus.seeds import Seeds
from kakari_dsl.statements import ClassDeclaration, Word

# A subject has at least this share of the members that its top class has.
_SHARE_OF_SUBJECT = 0.7


class FixedClusters:
    """Classes below the named ones, each of which keeps its name and some of its members."""

    def __init__(self, declarations: Sequence[ClassDeclaration], seeds: Seeds, source: str) -> None:
        self._declarations, self._seeds = declarations, seeds
        named = [ClassDeclaration(name, parent) for name, parent in seeds.parents.items()]
        self._tree = Seeds([*named, *declarations], source)
        self.words = {member.key for each in declarations for member in each.members}
        # The members of each cluster and of the clusters within it.
        self._within: defaultdict[str, list[Word]] = defaultdict(list)
        for cluster in declarations:
            for name in self._tree.path(cluster.name):
                self._within[name] += cluster.members

    def kept(self, classes: Mapping[str, Sequence[str]]) -> Iterator[tuple[str | None, ClassDeclaration]]:
        """Every cluster as it now stands, with the lowest named class above it."""
        holders = {
            word: {name for own in classes.get(word, ()) for name in self._seeds.path(own)}
            for word in self.words
        }
        subjects = {each.name: self._subject(each.name, holders) for each in self._declarations}
        parents = {name: self._parent(name, subjects) for name in subjects}
        for cluster in self._declarations:
            name, subject = cluster.name, subjects[cluster.name]
            # A cluster that all its inner clusters have left lists their words itself.
            members = cluster.members if name in parents.values() else self._within[name]
            belonging = [word for word in members if subject in holders[word.key]]
            named = parents[name]
            while named is not None and named in parents:
                named = parents[named]
            placed = any(holders[word.key] for word in members)
            yield named, ClassDeclaration(name, parents[name], tuple(belonging if placed else members))

    def _subject(self, cluster: str, holders: Mapping[str, set[str]]) -> str | None:
        """Where none of its members has a class, that is the named class that it was published in."""
        counts = Counter(name for word in self._within[cluster] for name in sorted(holders[word.key]))
        published = [name for name in self._tree.path(cluster) if name in self._seeds.parents]
        if not counts:
            return published[-1] if published else None
        tops = [name for name in counts if not self._seeds.parents[name]]
        top = max(tops, key=lambda name: (counts[name], name in published))
        likely = [
            name
            for name, count in counts.items()
            if self._seeds.path(name)[0] == top and count >= _SHARE_OF_SUBJECT * counts[top]
        ]
        return max(likely, key=lambda name: (len(self._seeds.path(name)), counts[name]))

    def _parent(self, cluster: str, subjects: Mapping[str, str | None]) -> str | None:
        """A cluster stays in an outer one while its subject lies within that one's."""
        outer, subject = self._tree.parents[cluster], subjects[cluster]
        above = self._seeds.path(subject) if subject else ()
        return outer if outer is not None and subjects.get(outer) in above else subject
