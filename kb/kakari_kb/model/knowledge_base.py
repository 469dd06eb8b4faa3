"""What the engine sees of a knowledge base: the statements in force, highest layer first."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property, lru_cache
from typing import Any, Literal, NamedTuple, TypeVar

from kakari_dsl import statements as st
from kakari_dsl.attributes import OPTIONS
from kakari_dsl.errors import KakariError
from kakari_dsl.statements import problems, statement_id
from kakari_dsl.syntax.diagnostics import DiagnosticsError
from kakari_dsl.syntax.formatting import format_statement
from kakari_kb.files.compiling import base_layer
from kakari_kb.files.folders import BUNDLED, file_order
from kakari_kb.files.source_texts import SourceTexts
from kakari_kb.model.frames import FramesInForce
from kakari_kb.model.indexes import Index
from kakari_kb.model.integrity import class_faults
from kakari_kb.model.layers import Entry, Layer, MemoryStore, Record, records_of
from kakari_kb.model.thesaurus import Thesaurus
from kakari_kb.model.verdicts import content_in, layer_name
from kakari_kb.model.visibility import Visibility

S = TypeVar("S", bound=st.Statement)
_REMEMBERED_KEYS = 256
_Reader = Callable[[Any, str | None], list[Entry[Any]]]


class Count(NamedTuple):
    """A relation as plain values. `KnowledgeBase.entry_of` gives its statement."""

    keys: tuple[str, ...]
    dependency: st.Dependency
    frequency: int
    layer: int
    handle: int


class KnowledgeBase:
    """Layers of statements, highest first. It never changes, and may be used from several threads.

    Look-ups return new lists of the statements in force. They leave out a statement that a verdict of the
    same or a higher layer rejects, and one whose id also stands in a higher layer.

    It can be pickled. A layer that is on disk is pickled as a reference to its file, and a draft whole.
    """

    def __init__(
        self,
        layers: Sequence[Layer] = (),
        dropped_ids: frozenset[str] = frozenset(),
        dropped_files: tuple[Callable[[str], bool], ...] = (),
    ) -> None:
        self.layers = tuple(layers)
        self._visibility = Visibility(self.layers, dropped_ids, dropped_files)
        self._entries: _Reader = lru_cache(None)(self._visibility.entries)
        self._lookup: _Reader = lru_cache(_REMEMBERED_KEYS)(self._visibility.entries)

    def __reduce__(self) -> tuple[Any, ...]:
        return KnowledgeBase, (self.layers, self._visibility.dropped_ids, self._visibility.dropped_files)

    @classmethod
    def from_statements(cls, statements: Iterable[st.Statement], learned: bool = False) -> KnowledgeBase:
        return cls().with_statements(statements, learned=learned)

    @classmethod
    def from_text(cls, text: str) -> KnowledgeBase:
        return cls().with_text(text, file="<text>")

    def with_statements(
        self, statements: Iterable[st.Statement], file: str = "<draft>", learned: bool = False
    ) -> KnowledgeBase:
        """This knowledge base with one more layer on top. Each statement counts as one line."""
        records = [(each, statement_id(each), file, line) for line, each in enumerate(statements, 1)]
        faults = [
            problem.at(file, line, format_statement(each).split("\n")[:1])
            for each, _, _, line in records
            for problem in problems(each)
        ]
        if faults:
            raise DiagnosticsError(faults)
        return self._with_records(records, learned, SourceTexts())

    def with_text(self, text: str, file: str = "<draft>", learned: bool = False) -> KnowledgeBase:
        from kakari_dsl.syntax.parsing import parse

        return self._with_records(records_of([parse(text, file)]), learned, SourceTexts({file: text}))

    def with_appended(self, statements: Iterable[st.Statement], file: str) -> KnowledgeBase:
        """As it would be with these statements at the end of a file of its highest layer."""
        top, added = self.layers[0], self.with_statements(statements, file).written(0)
        records: list[Record] = [
            (*entry[:2], entry.file.removeprefix(top.prefix), entry.line) for entry in self.written(0)
        ]
        last_line = max((line for _, _, name, line in records if name == file), default=0)
        records += [(*entry[:3], last_line + entry.line) for entry in added]
        records.sort(key=lambda record: file_order(record[2]))
        layers = (replace(top, store=MemoryStore(records)), *self.layers[1:])
        return KnowledgeBase(layers, self._visibility.dropped_ids, self._visibility.dropped_files)

    def _with_records(self, records: list[Record], learned: bool, sources: SourceTexts) -> KnowledgeBase:
        layer = Layer(self.name, learned, MemoryStore(records))
        kb = KnowledgeBase(
            (layer, *self.layers), self._visibility.dropped_ids, self._visibility.dropped_files
        )
        if faults := class_faults([layer], kb.thesaurus, sources):
            raise DiagnosticsError(faults)
        return kb

    def with_base(self) -> KnowledgeBase:
        """This knowledge base with the base grammar as its lowest layer, unless it has the bundled one."""
        return self._with_base or self

    @cached_property
    def _with_base(self) -> KnowledgeBase | None:
        folders = {layer.folder.resolve() for layer in self.layers if layer.folder}
        if BUNDLED in folders or not (base := base_layer()):
            return None
        return KnowledgeBase(
            (*self.layers, base), self._visibility.dropped_ids, self._visibility.dropped_files
        )

    def without(self, ids: Iterable[str]) -> KnowledgeBase:
        """As if the statements with these ids were rejected, in every layer."""
        return KnowledgeBase(
            self.layers, self._visibility.dropped_ids | set(ids), self._visibility.dropped_files
        )

    def without_files(self, drops: Callable[[str], bool]) -> KnowledgeBase:
        """Without the files, named as in `Entry.file`, for which `drops` is true.

        The result can be pickled only if `drops` can: `names.__contains__` can, and a lambda cannot.
        """
        return KnowledgeBase(
            self.layers, self._visibility.dropped_ids, (*self._visibility.dropped_files, drops)
        )

    @property
    def name(self) -> str:
        return self.layers[0].kb if self.layers else "draft"

    @cached_property
    def thesaurus(self) -> Thesaurus:
        return Thesaurus(self.layers, self._visibility)

    def entries(self, kind: type[S]) -> list[Entry[S]]:
        """The statements of a kind that are in force: highest layer first, then in file order."""
        found: list[Entry[Any]] = (
            self.thesaurus.entries() if kind is st.ClassDeclaration else self._entries(kind, None)
        )
        return list(found)

    def written(self, layer: int, kind: type[st.Statement] | None = None) -> list[Entry[Any]]:
        """A layer's statements in file order, including those that are rejected or hidden."""
        if kind is not None:
            return self._visibility.written(layer, kind)
        order = lru_cache(None)(file_order)
        entries = [entry for each in st.KINDS for entry in self._visibility.written(layer, each)]
        return sorted(entries, key=lambda entry: (order(entry.file), entry.line))

    def find(self, id: str, highest: int = 0) -> Entry[st.Statement] | None:
        """The first statement with this id from the layer `highest` down, even if it is rejected."""
        return next(self.find_all(id, highest), None)

    def find_all(self, id: str, highest: int = 0) -> Iterator[Entry[Any]]:
        """As `find`, with the other statements that have this id."""
        for rank, layer in enumerate(self.layers[highest:], highest):
            for record in layer.store.find(id):
                yield self._visibility.entry(rank, record)

    def verdict_on(self, entry: Entry[Any], outcome: Literal["accept", "reject", "note"]) -> st.Verdict:
        """The verdict, for the highest layer, that is about just this statement as it is now."""
        layer, seen = layer_name(self.layers, entry.layer), content_in(self.layers[entry.layer], entry.id)
        return st.Verdict(outcome, entry.id, entry.brief, "", layer, seen)

    def is_rejected(self, entry: Entry[st.Statement]) -> bool:
        return self.rejects(entry.id, entry.file, entry.layer)

    def rejects(self, id: str, file: str, layer: int) -> bool:
        """As `is_rejected`, for a caller that has a statement's id and place but not its entry."""
        return not self._visibility.shows(id, file, layer)

    def rejected_among(self, ids: Sequence[str], file: str, layer: int) -> set[str]:
        """Those of one file's ids that it `rejects`."""
        return self._visibility.hidden_among(ids, file, layer) if self._visibility.hides_any else set()

    def preferences(self, decision: str) -> list[Entry[st.Preference]]:
        return list(self._entries(st.Preference, decision))

    def frames(self, predicate_key: str) -> list[Entry[st.Frame]]:
        """The predicate's frames in the highest layer that has any, after every `add` and `drop`."""
        return self._frames.of(predicate_key)

    def written_frames(self, predicate_key: str) -> list[Entry[st.Frame]]:
        """The predicate's frames in all the layers, including those that are rejected, hidden or dropped."""
        return [
            entry
            for rank in range(len(self.layers))
            for key in (st.ADDED_FRAMES, predicate_key)
            for entry in self._visibility.written(rank, st.Frame, key)
            if entry.statement.predicate.key == predicate_key
        ]

    def hidden_frames(self, predicate_key: str) -> list[Entry[st.Frame]]:
        """The senses that the predicate has lost, because a `frame` in a higher layer replaces them."""
        return self._frames.hidden(predicate_key)

    def is_authored_frame(self, layer: int, key: str, row: int) -> bool:
        """Whether the frame behind a row of an index is hand-written. This reads no statement."""
        amended = self._frames.amended.get(key)
        return not (amended[row] if amended else self.layers[layer]).learned

    @cached_property
    def _frames(self) -> FramesInForce:
        return FramesInForce(self._visibility)

    def indexes(self, kind: type[st.Statement]) -> list[tuple[int, Index]]:
        """The rank and the index of each layer that has statements of this kind in force, highest first."""
        if kind is st.Frame:
            return self._frames.indexes
        return self.thesaurus.indexes if kind is st.ClassDeclaration else self._visibility.indexes(kind)

    def indexed(self, layer: int, kind: type[S], key: str, row: int) -> Entry[S]:
        """The statement behind one of the rows that a layer's index has under this key."""
        amended: list[Entry[Any]] | None = self._frames.amended.get(key) if kind is st.Frame else None
        entries = amended or self._visibility.in_force(layer, kind, key)
        if row >= len(entries):
            raise KakariError(f"{self.layers[layer].kb}: a {kind.KIND} statement is missing. Build it again.")
        return entries[row]

    def collocations(self, left_key: str) -> list[Entry[st.Collocation]]:
        return list(self._lookup(st.Collocation, left_key))

    def relations(self) -> list[Count]:
        """All the relations, several times as fast as `entries`."""
        counts: list[Count] = []
        above: set[str] = set()
        shows, make = self._visibility.shows, tuple.__new__
        for rank, layer in enumerate(self.layers):
            rows = [
                row
                for row in layer.store.relations()
                if row[5] not in above and shows(row[5], layer.prefix + row[6], rank)
            ]
            above.update(row[5] for row in rows)
            counts += [
                make(Count, ((a, b, c), dependency, count, rank, handle))
                for a, b, c, dependency, count, _, _, handle in rows
            ]
        return counts

    def entry_of(self, count: Count) -> Entry[Any]:
        return self._visibility.entry(count.layer, self.layers[count.layer].store.record(count.handle))

    @property
    def chain(self) -> Entry[st.Chain] | None:
        return next(iter(self._entries(st.Chain, None)), None)

    def setting_entry(self, name: str) -> Entry[st.Setting] | None:
        return next(iter(self._entries(st.Setting, name)), None)

    def setting(self, name: str) -> tuple[str, ...]:
        entry = self.setting_entry(name)
        return entry.statement.values if entry else OPTIONS[name].default

    def number(self, name: str) -> float:
        return float(self.setting(name)[0])

    def choice(self, name: str) -> str:
        return self.setting(name)[0]
