"""Which statements of the layers are in force, given verdicts and the layers above them."""

from collections.abc import Callable, Sequence
from functools import cache, cached_property
from typing import Any

from kakari_dsl import statements as st
from kakari_kb.files.folders import file_order
from kakari_kb.model.indexes import Index, index_of, rows_in, rows_under, unpacked
from kakari_kb.model.layers import Entry, Layer, Record
from kakari_kb.model.verdicts import bound_layers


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
        # For each rejected id, the layers in which it is rejected.
        self._rejected: dict[str, set[int]] = {}
        for rank, layer in reversed(list(enumerate(layers))):
            for verdict, id, file, _ in layer.store.records(st.Verdict):
                if id in dropped_ids or not self.shows_file(layer.prefix + file):
                    continue
                if verdict.outcome == "reject":
                    self._rejected.setdefault(verdict.target, set()).update(
                        bound_layers(layers, rank, verdict)
                    )
                elif verdict.outcome == "accept" and verdict.target in self._rejected:
                    self._rejected[verdict.target].difference_update(bound_layers(layers, rank, verdict))
        self._rejected.update({id: set(range(len(layers))) for id in dropped_ids})
        self.hides_any = bool(any(self._rejected.values()) or dropped_files)
        self._indexes: dict[type, list[tuple[int, Index]]] = {}
        self._with_rejected_id: dict[int, list[Entry[Any]]] = {}

    def shows(self, id: str, file: str, rank: int) -> bool:
        return rank not in self._rejected.get(id, ()) and self.shows_file(file)

    def hidden_among(self, ids: Sequence[str], file: str, rank: int) -> set[str]:
        """Those of one file's ids that `shows` is false of."""
        if not self.shows_file(file):
            return set(ids)
        return {id for id in self._rejected.keys() & ids if rank in self._rejected[id]}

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
            make(Entry, (statement, id, prefixed(file), line, rank, learned, ()))
            for statement, id, file, line in layer.store.records(kind, key)
        ]

    def in_force(self, rank: int, kind: type[st.Statement], key: str | None = None) -> list[Entry[Any]]:
        """A layer's statements that are not rejected. With a `key`, there is one for each indexed row."""
        entries = self.written(rank, kind, key)
        return (
            [each for each in entries if self.shows(each.id, each.file, rank)] if self.hides_any else entries
        )

    def across_layers(self, kind: type[st.Statement], key: str | None = None) -> list[Entry[Any]]:
        """Those `in_force` in every layer, highest first, even where a higher layer has the same id."""
        return [entry for rank in range(len(self._layers)) for entry in self.in_force(rank, kind, key)]

    @cached_property
    def amendments(self) -> list[Entry[st.Amendment]]:
        """In the order in which they apply: from the lowest layer up, and in a layer `drop` before `add`."""
        entries = self.across_layers(st.Amendment)
        return sorted(entries, key=lambda entry: (-entry.layer, entry.statement.action == "add"))

    def indexes(self, kind: type[st.Statement]) -> list[tuple[int, Index]]:
        """Each layer's rank and index, without the rows of rejected statements. Empty ones are left out."""
        if kind not in self._indexes:
            found = [(rank, self._index(rank, kind)) for rank in range(len(self._layers))]
            self._indexes[kind] = [(rank, index) for rank, index in found if index]
        return self._indexes[kind]

    def _index(self, rank: int, kind: type[st.Statement]) -> Index:
        index = self._layers[rank].store.index(kind)
        rejected = self._rejected_statements(rank, kind) if index and self.hides_any else ()
        if not rejected:
            return index
        kept = unpacked(index)
        statements_about = cache(lambda key: self.in_force(rank, kind, key))
        for key in index_of(rejected):
            rows = rows_in(kept.pop(key, "[]"))
            # A class's rows stand under its members, and begin with its name.
            about = dict.fromkeys(row[0] for row in rows) if kind is st.ClassDeclaration else (key,)
            entries = [entry for each in about for entry in statements_about(each)]
            entries.sort(key=lambda entry: (file_order(entry.file), entry.line))
            if text := rows_under(key, (entry.statement for entry in entries)):
                kept[key] = text
        return kept

    def _rejected_statements(self, rank: int, kind: type[st.Statement]) -> list[st.Statement]:
        if rank not in self._with_rejected_id:
            ids = (id for id, ranks in self._rejected.items() if rank in ranks)
            records = (record for id in ids for record in self._layers[rank].store.find(id))
            self._with_rejected_id[rank] = [self.entry(rank, record) for record in records]
        entries = self.written(rank, kind) if self.dropped_files else self._with_rejected_id[rank]
        return [
            each.statement
            for each in entries
            if isinstance(each.statement, kind) and not self.shows(each.id, each.file, rank)
        ]

    def entries(self, kind: type[st.Statement], key: str | None = None) -> list[Entry[Any]]:
        found: list[Entry[Any]] = []
        for rank in range(len(self._layers)):
            entries = self.in_force(rank, kind, key)
            # Statements about one class add up; they do not replace one another.
            if found and entries and kind is not st.ClassDeclaration:
                above = {entry.id for entry in found}
                entries = [entry for entry in entries if entry.id not in above]
            found += entries
        return found
