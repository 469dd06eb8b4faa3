"""Which statements of the layers are in force, given verdicts and the layers above them."""

from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

from kakari_dsl import statements as st
from kakari_kb.model.layers import Entry, Layer, Record


class Visibility:
    def __init__(
        self,
        layers: Sequence[Layer],
        dropped_ids: frozenset[str] = frozenset(),
        dropped_files: tuple[Callable[[str], bool], ...] = (),
    ) -> None:
        self._layers, self.dropped_ids, self.dropped_files = layers, dropped_ids, dropped_files
        self.shows_file: Callable[[str], bool] = cache(
            lambda file: not any(drops(file) for drops in dropped_files)
        )
        # For each rejected id, the highest layer in which it is rejected.
        self._rejected: dict[str, int] = {}
        for rank, layer in reversed(list(enumerate(layers))):
            for verdict, id, file, _ in layer.store.records(st.Verdict):
                if id in dropped_ids or not self.shows_file(layer.prefix + file):
                    continue
                if verdict.outcome == "reject":
                    self._rejected[verdict.target] = rank
                elif verdict.outcome == "accept":
                    self._rejected.pop(verdict.target, None)
        self._rejected.update(dict.fromkeys(dropped_ids, 0))
        self.hides_any = bool(self._rejected or dropped_files)

    def shows(self, id: str, file: str, rank: int) -> bool:
        return self._rejected.get(id, rank + 1) > rank and self.shows_file(file)

    def entry(self, rank: int, record: Record) -> Entry[Any]:
        layer = self._layers[rank]
        statement, id, file, line = record
        return Entry(statement, id, layer.prefix + file, line, rank, layer.learned)

    def written(self, rank: int, kind: type[st.Statement], key: str | None = None) -> list[Entry[Any]]:
        """A layer's statements, whether in force or not."""
        layer = self._layers[rank]
        if key is not None and kind is not st.Preference:
            return [self.entry(rank, record) for record in layer.store.records(kind, key)]
        prefixed, learned, make = cache(layer.prefix.__add__), layer.learned, tuple.__new__
        return [
            make(Entry, (statement, id, prefixed(file), line, rank, learned))
            for statement, id, file, line in layer.store.records(kind, key)
        ]

    def entries(self, kind: type[st.Statement], key: str | None = None) -> list[Entry[Any]]:
        found: list[Entry[Any]] = []
        for rank in range(len(self._layers)):
            entries = self.written(rank, kind, key)
            if self.hides_any:
                entries = [entry for entry in entries if self.shows(entry.id, entry.file, rank)]
            # Statements about one class add up; they do not replace one another.
            if found and entries and kind is not st.ClassDeclaration:
                above = {entry.id for entry in found}
                entries = [entry for entry in entries if entry.id not in above]
            found += entries
        return found
