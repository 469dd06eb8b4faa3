"""A knowledge base on disk: which files it has, and the order of everything that it extends."""

from __future__ import annotations

import os
import stat
from dataclasses import dataclass
from pathlib import Path

from kakari_dsl.errors import KakariError
from kakari_dsl.files import EncodingError, FileError, decode
from kakari_dsl.syntax.diagnostics import Code, Diagnostic, DiagnosticsError
from kakari_dsl.syntax.documents import Document
from kakari_kb.files.manifest import MANIFEST, Manifest, parse_manifest

BUNDLED_NAME = "japanese"
BUNDLED = Path(__file__).resolve().parents[1] / BUNDLED_NAME
LEARNED = "learned/"
# The files that `kakari serve` and `kakari suggest` add to.
VERDICTS = "verdicts.kkr"
FIXES = "fixes.kkr"
# The part of the bundled knowledge base that every analysis needs, whatever its knowledge base extends.
BASE = "base/"
LARGEST_FILE = 64 * 2**20
DEEPEST_EXTENDS = 32
YAML_SUFFIXES = (".yaml", ".yml")
_SUFFIXES = (".kkr", *YAML_SUFFIXES)
_COMPRESSED = (".gz", ".xz", ".bz2")

# The subfolder for the sentences that were labelled in the browser.
LABELLED = "labelled"
Source = str | os.PathLike[str] | None


@dataclass(frozen=True, slots=True)
class Folder:
    path: Path
    manifest: Manifest

    def files(self, learned: bool | None = None) -> list[str]:
        """Statement files, relative and in order: all, those under learned/, or the others."""
        return [name for name in statement_files(self.path) if learned in (None, name.startswith(LEARNED))]


def plain_name(name: str) -> str:
    """A file's name without the suffix of its compression."""
    return name.rpartition(".")[0] if name.lower().endswith(_COMPRESSED) else name


def file_stem(name: str) -> str:
    """A statement file's name without its suffixes: `a` for `a.kkr` and for `a.yaml.gz`."""
    return plain_name(name).rpartition(".")[0] or name


def file_order(name: str) -> tuple[str, str]:
    """The key that sorts files by name without suffixes, so that converting them keeps their order."""
    return file_stem(name), name


def is_yaml(name: str) -> bool:
    return plain_name(name).lower().endswith(YAML_SUFFIXES)


def is_statement_file(name: str) -> bool:
    last = name.rpartition("/")[2]
    return plain_name(last).lower().endswith(_SUFFIXES) and last != MANIFEST and not last.startswith(".")


def statement_files(folder: Path) -> list[str]:
    """Hidden files and folders are skipped, and so is a folder that is a knowledge base of its own."""

    def refuse(error: OSError) -> None:
        raise FileError(str(error.filename), f"cannot be read: {error.strerror}")

    names, seen = [], {folder.resolve()}
    for directory, children, files in os.walk(folder, onerror=refuse, followlinks=True):
        here, kept = Path(directory), []
        for child in sorted(children):
            real = (here / child).resolve()
            if not child.startswith(".") and real not in seen and not (real / MANIFEST).exists():
                seen.add(real)
                kept.append(child)
        children[:] = kept
        within = "".join(f"{part}/" for part in here.relative_to(folder).parts)
        names += [within + name for name in files if is_statement_file(name)]
    return sorted(names, key=file_order)


def locate(source: Source) -> Path:
    """The folder or built file that the user means."""
    if source is None or source == BUNDLED_NAME:
        return BUNDLED
    path = Path(source)
    if path.name == MANIFEST and path.is_file():
        return path.parent
    if path.exists():
        return path
    if os.fspath(source) == BUNDLED_NAME:
        return BUNDLED
    raise KakariError(f"{path}: no such knowledge base. `kakari init {path}` makes one.")


def read_bytes(path: Path, name: str) -> bytes:
    try:
        status = path.stat()
        if not stat.S_ISREG(status.st_mode):
            raise FileError(name, "is not an ordinary file")
        if status.st_size > LARGEST_FILE:
            message = f"a file of a knowledge base may have {LARGEST_FILE // 2**20} MB at most"
            raise DiagnosticsError([Diagnostic(Code.OVER_LIMIT, message, name, fix="Split it.")])
        return path.read_bytes()
    except OSError as error:
        raise FileError(name, f"cannot be read: {error.strerror}") from None


def decode_file(data: bytes, name: str, encoding: str | None) -> str:
    """A file's text. `encoding` is used only if detection fails, since a folder's files may differ."""
    try:
        return decode(data, name, limit=LARGEST_FILE)
    except EncodingError:
        if encoding is None:
            raise
        return decode(data, name, encoding, LARGEST_FILE)


def parse_text(text: str, name: str) -> tuple[Document, list[Diagnostic]]:
    """What can be read of a file's text, as DSL or YAML by its name, and the faults of the rest."""
    if is_yaml(name):
        from kakari_kb.yaml.reading import parse_yaml

        return parse_yaml(text, name)
    from kakari_dsl.syntax.parsing import parse_leniently

    return parse_leniently(text, name)


def parse_file(data: bytes, name: str, encoding: str | None = None) -> tuple[Document, list[Diagnostic]]:
    try:
        return parse_text(decode_file(data, name, encoding), name)
    except FileError as error:
        return Document((), name), [Diagnostic(Code.UNREADABLE_FILE, error.cause, name, error.line or 1)]


def read_folder(path: Path, encoding: str | None = None) -> Folder:
    file = path / MANIFEST
    if not file.exists():
        raise KakariError(f"{path}: not a knowledge base, as it has no {MANIFEST}. `kakari init` makes one.")
    text = decode_file(read_bytes(file, str(file)), str(file), encoding)
    return Folder(path, parse_manifest(text, str(file), path.resolve().name or "kb"))


def resolve_extends(path: Path, encoding: str | None = None) -> list[Folder | Path]:
    """Folders and built files, highest first. Each comes once, and above all that it extends."""
    finished: dict[Path, Folder | Path] = {}

    def visit(path: Path, trail: dict[Path, str]) -> None:
        real = path.resolve()
        if real in finished:
            return
        if not path.is_dir():
            finished[real] = path
            return
        folder = read_folder(path, encoding)
        trail = trail | {real: folder.manifest.name}
        for name, line in reversed(list(zip(folder.manifest.extends, folder.manifest.lines, strict=True))):
            visit(_extended(folder, name, line, trail), trail)
        finished[real] = folder

    visit(path, {})
    return list(reversed(finished.values()))


def _extended(folder: Folder, name: str, line: int, trail: dict[Path, str]) -> Path:
    target = BUNDLED if name == BUNDLED_NAME else folder.path / os.path.expanduser(name)  # noqa: PTH111
    code, fix = Code.BAD_EXTENDS, ""
    if not name or not os.path.isfile(target) and not os.path.isfile(target / MANIFEST):  # noqa: PTH113, RUF021
        message = f"there is no knowledge base at {name}"
        fix = f"Name `{BUNDLED_NAME}`, or give a path from this folder to a folder with {MANIFEST}."
    elif target.resolve() in trail:
        message = f"extends runs in a circle: {' -> '.join([*trail.values(), trail[target.resolve()]])}"
    elif len(trail) > DEEPEST_EXTENDS:
        code, message = Code.OVER_LIMIT, f"extends may go {DEEPEST_EXTENDS} deep at most"
    else:
        return target
    raise DiagnosticsError([Diagnostic(code, message, str(folder.path / MANIFEST), line, 1, fix)])
