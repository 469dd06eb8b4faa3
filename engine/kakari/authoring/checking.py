"""`kakari check`: every fault of a knowledge base's own files."""

from __future__ import annotations

from collections.abc import Mapping

from kakari.authoring.unknown_words import unknown_words
from kakari_dsl.syntax.diagnostics import Diagnostic, DiagnosticsError
from kakari_kb.checks import findings
from kakari_kb.files.compiling import Notify
from kakari_kb.files.folders import Source, file_order
from kakari_kb.files.opening import Loaded, open_leniently


def check(
    source: Source,
    *,
    notify: Notify | None = None,
    encoding: str | None = None,
    unsaved: Mapping[str, str] | None = None,
) -> list[Diagnostic]:
    """Errors and warnings in file order. What the KB extends is reported only if it does not load."""
    try:
        return check_loaded(open_leniently(source, notify=notify, encoding=encoding, unsaved=unsaved))
    except DiagnosticsError as error:
        return list(error.diagnostics)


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
