"""`kakari check`: every fault of a knowledge base's own files."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import suppress

from kakari.authoring.unknown_words import unknown_words
from kakari_dsl.errors import KakariError
from kakari_dsl.syntax.conflicts import without_conflict_markers
from kakari_dsl.syntax.diagnostics import Diagnostic, DiagnosticsError
from kakari_kb.checks import findings
from kakari_kb.files.compiling import Notify
from kakari_kb.files.folders import LABELLED, Source, decode_file, file_order, locate, read_bytes
from kakari_kb.files.opening import Loaded, open_leniently


def check(
    source: Source,
    *,
    notify: Notify | None = None,
    encoding: str | None = None,
    unsaved: Mapping[str, str] | None = None,
) -> list[Diagnostic]:
    """Errors and warnings, file by file. What the KB extends is reported only if it does not load."""
    try:
        loaded = open_leniently(source, notify=notify, encoding=encoding, unsaved=unsaved)
        return [*check_loaded(loaded), *_conflicting_labels(source, encoding)]
    except DiagnosticsError as error:
        return list(error.diagnostics)


def _conflicting_labels(source: Source, encoding: str | None) -> Iterator[Diagnostic]:
    """The markers that git leaves where two branches labelled one sentence differently."""
    for path in sorted(locate(source).glob(f"{LABELLED}/*.knp")):
        name = f"{LABELLED}/{path.name}"
        # A labelled file holds no statements, so its other faults are left to the commands that read it.
        with suppress(KakariError):
            yield from without_conflict_markers(decode_file(read_bytes(path, name), name, encoding), name)[1]


def check_loaded(loaded: Loaded) -> list[Diagnostic]:
    kb, diagnostics = loaded.kb, list(loaded.faults)
    for rank, layer in enumerate(kb.layers[: loaded.own_layers]):
        # A learner saw its words in text, and an imported thesaurus is not the author's to mend.
        found = [*findings(kb, rank), *(() if layer.learned else unknown_words(kb, rank))]
        diagnostics += [
            loaded.sources.place(problem, layer, entry.file, entry.line) for entry, problem in found
        ]
    return sorted(
        dict.fromkeys(diagnostics), key=lambda each: (file_order(each.file), each.line, each.column)
    )
