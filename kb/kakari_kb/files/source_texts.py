"""The text of a knowledge base's files, fetched when a diagnostic has to quote it."""

from collections.abc import Mapping

from kakari_dsl.errors import KakariError
from kakari_dsl.syntax.diagnostics import Diagnostic, Problem
from kakari_kb.files.folders import decode_file, read_bytes
from kakari_kb.model.layers import Layer


class SourceTexts:
    """Reads each file at most once. `texts` stand in for files that are not on disk, or not yet saved."""

    def __init__(self, texts: Mapping[str, str] | None = None, encoding: str | None = None) -> None:
        self._lines = {file: text.split("\n") for file, text in (texts or {}).items()}
        self._encoding = encoding

    def lines(self, layer: Layer, file: str) -> list[str]:
        if file not in self._lines:
            path = layer.path(file)
            try:
                text = decode_file(read_bytes(path, file), file, self._encoding) if path else ""
            except KakariError:
                text = ""
            self._lines[file] = text.split("\n")
        return self._lines[file]

    def place(self, problem: Problem, layer: Layer, file: str, line: int) -> Diagnostic:
        """The problem as a diagnostic in the statement that starts at this line."""
        lines = self.lines(layer, file)
        end = line
        while problem.culprit and end < len(lines) and lines[end][:1].isspace():
            end += 1
        return problem.at(file, line, lines[line - 1 : end])
