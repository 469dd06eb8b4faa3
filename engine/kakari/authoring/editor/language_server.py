"""`kakari lsp`: the checks, the formatter and the thesaurus, over the Language Server Protocol."""

from __future__ import annotations

import asyncio
import re
from collections.abc import Callable
from importlib.metadata import version
from pathlib import Path
from typing import Any

from lsprotocol import types
from pygls.lsp.server import LanguageServer
from pygls.uris import to_fs_path

from kakari.authoring.checking import check_loaded
from kakari.authoring.editor import lookups
from kakari_dsl.errors import KakariError
from kakari_dsl.languages import locale_language
from kakari_dsl.syntax.diagnostics import Code, Diagnostic, DiagnosticsError
from kakari_dsl.syntax.formatting import format_document
from kakari_dsl.syntax.parsing import parse_leniently
from kakari_kb import KnowledgeBase, open_kb
from kakari_kb.files.folders import decode_file, is_statement_file, is_yaml, parse_text, read_bytes
from kakari_kb.files.manifest import MANIFEST
from kakari_kb.files.opening import open_leniently

_PAUSE_IN_TYPING = 0.2
# pygls would also end a line at U+2028 and the like, which the protocol does not.
_LINE_END = re.compile("\r\n|[\r\n]")


def _path(uri: str) -> Path | None:
    return Path(path) if uri.startswith("file:") and (path := to_fs_path(uri)) else None


def _folder(uri: str) -> Path | None:
    """The knowledge base to which a document belongs."""
    path = _path(uri)
    return next((parent for parent in path.parents if (parent / MANIFEST).is_file()), None) if path else None


def _is_saved(path: Path, text: str) -> bool:
    try:
        return decode_file(read_bytes(path, path.name), path.name, None).split("\n") == _LINE_END.split(text)
    except KakariError:
        return False


class _Session:
    """A document outside any knowledge base is checked alone, and completed from the bundled one."""

    def __init__(self, server: LanguageServer) -> None:
        self._server = server
        self._kbs: dict[Path | None, KnowledgeBase] = {}
        self._published: dict[Path | str, set[str]] = {}
        self._waiting: dict[str, asyncio.TimerHandle] = {}

    def _open_texts(self) -> dict[str, str]:
        return {each.uri: each.source for each in self._server.workspace.text_documents.values()}

    def _units(self, text: str) -> int:
        """A length as the editor counts it, which is in UTF-16 unless it asked for something else."""
        return int(self._server.workspace.position_codec.client_num_units(text))

    def _range(self, number: int, line: str, start: int, end: int) -> types.Range:
        return types.Range(*(types.Position(number, self._units(line[:column])) for column in (start, end)))

    def _place(self, params: Any) -> tuple[KnowledgeBase, str, int]:
        uri, position = params.text_document.uri, params.position
        lines = _LINE_END.split(self._server.workspace.get_text_document(uri).source)
        line = lines[position.line] if position.line < len(lines) else ""
        column = units = 0
        while column < len(line) and units < position.character:
            column, units = column + 1, units + self._units(line[column])
        if uri in self._waiting:
            self._check(uri)
        folder = _folder(uri)
        if folder is None and None not in self._kbs:
            self._kbs[None] = open_kb()
        return self._kbs.get(folder) or KnowledgeBase(), line, column

    def changed(self, params: Any) -> None:
        uri = params.text_document.uri
        if uri in self._waiting:
            self._waiting[uri].cancel()
        self._waiting[uri] = asyncio.get_running_loop().call_later(_PAUSE_IN_TYPING, self._check, uri)

    def _check(self, uri: str) -> None:
        self._waiting.pop(uri).cancel()
        folder, texts = _folder(uri), self._open_texts()
        if folder:
            found = self._check_folder(folder, texts)
        else:
            found = {uri: parse_text(texts[uri], uri)[1] if uri in texts and not is_yaml(uri) else []}
        for each in {uri, *found, *self._published.get(folder or uri, ())}:
            diagnostics = [self._diagnostic(diagnostic) for diagnostic in found.get(each, ())]
            self._server.text_document_publish_diagnostics(types.PublishDiagnosticsParams(each, diagnostics))
        self._published[folder or uri] = set(found)

    def _check_folder(self, folder: Path, texts: dict[str, str]) -> dict[str, list[Diagnostic]]:
        uris = {path: uri for uri in texts if _folder(uri) == folder and (path := _path(uri))}
        unsaved = {
            path.relative_to(folder).as_posix(): texts[uri]
            for path, uri in uris.items()
            if is_statement_file(path.name) and not _is_saved(path, texts[uri])
        }
        try:
            loaded = open_leniently(folder, unsaved=unsaved)
            self._kbs[folder], diagnostics = loaded.kb, check_loaded(loaded)
        except DiagnosticsError as error:
            diagnostics = list(error.diagnostics)
        except KakariError as error:
            diagnostics = [Diagnostic(Code.UNREADABLE_FILE, str(error), MANIFEST)]
        found: dict[str, list[Diagnostic]] = {}
        for diagnostic in diagnostics:
            path = folder / diagnostic.file
            if path not in uris and not path.is_file():
                # The fault is in a knowledge base that this one extends.
                path, message = (
                    folder / MANIFEST,
                    f"{diagnostic.file}:{diagnostic.line}: {diagnostic.message}",
                )
                diagnostic = Diagnostic(diagnostic.code, message, MANIFEST)
            found.setdefault(uris.get(path, path.as_uri()), []).append(diagnostic)
        return found

    def _diagnostic(self, each: Diagnostic) -> types.Diagnostic:
        each = each.translated(locale_language())
        return types.Diagnostic(
            self._range(each.line - 1, each.source, each.column - 1, each.column - 1 + each.length),
            f"{each.message}\n{each.fix}".strip(),
            types.DiagnosticSeverity.Error if each.is_error else types.DiagnosticSeverity.Warning,
            each.code.value,
            source="kakari",
        )

    def complete(self, params: types.CompletionParams) -> list[types.CompletionItem]:
        kb, line, column = self._place(params)
        start, end, choices = lookups.complete(kb, line, column)
        replaced = self._range(params.position.line, line, start, end)
        # An input method types ＜, and the editor filters by what was typed.
        opener = line[start : start + 1]
        return [
            types.CompletionItem(
                choice,
                detail=meaning or None,
                filter_text=opener + choice[1:] if choice.startswith("<") else None,
                text_edit=types.TextEdit(replaced, choice),
            )
            for choice, meaning in choices.items()
        ]

    def hover(self, params: types.HoverParams) -> types.Hover | None:
        text = lookups.hover(*self._place(params))
        return types.Hover(types.MarkupContent(types.MarkupKind.PlainText, text)) if text else None

    def definition(self, params: types.DefinitionParams) -> list[types.Location]:
        kb, line, column = self._place(params)
        return [
            types.Location(path.absolute().as_uri(), self._range(entry.line - 1, "", 0, 0))
            for entry in lookups.definitions(kb, line, column)
            if (path := kb.layers[entry.layer].path(entry.file))
        ]

    def format(self, params: types.DocumentFormattingParams) -> list[types.TextEdit]:
        text = self._server.workspace.get_text_document(params.text_document.uri).source
        document, faults = parse_leniently(text)
        if faults or is_yaml(params.text_document.uri) or (formatted := format_document(document)) == text:
            return []
        lines = _LINE_END.split(text)
        end = types.Position(len(lines) - 1, self._units(lines[-1]))
        return [types.TextEdit(types.Range(types.Position(0, 0), end), formatted)]


def create_server() -> LanguageServer:
    server = LanguageServer("kakari", version("kakari"), types.TextDocumentSyncKind.Full)
    session = _Session(server)

    def serve(method: str, handler: Callable[[Any], Any], options: Any = None) -> None:
        # pygls sets attributes on a handler, which a bound method does not allow.
        server.feature(method, options)(lambda params: handler(params))

    for event in ("didOpen", "didChange", "didSave", "didClose"):
        serve(f"textDocument/{event}", session.changed)
    serve(
        types.TEXT_DOCUMENT_COMPLETION,
        session.complete,
        types.CompletionOptions(trigger_characters=["<", "＜", "."]),
    )
    serve(types.TEXT_DOCUMENT_HOVER, session.hover)
    serve(types.TEXT_DOCUMENT_DEFINITION, session.definition)
    serve(types.TEXT_DOCUMENT_FORMATTING, session.format)
    return server
