"""A knowledge base as it was in a git revision: HEAD~1:my-kb."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from kakari_dsl.errors import KakariError
from kakari_kb.files.folders import BUNDLED_NAME, LARGEST_FILE, decode_file, is_statement_file
from kakari_kb.files.git import run_git
from kakari_kb.files.manifest import MANIFEST, format_manifest, parse_manifest
from kakari_kb.files.opening import Notify, open_kb
from kakari_kb.model.knowledge_base import KnowledgeBase


@contextmanager
def open_version(
    spec: str, *, notify: Notify | None = None, encoding: str | None = None
) -> Iterator[KnowledgeBase]:
    """Open a folder, a built file, or REVISION:PATH. What it extends in git is of that revision."""
    if ":" not in spec or Path(spec).exists():
        yield open_kb(spec, notify=notify, encoding=encoding)
        return
    revision, _, path = spec.partition(":")
    with tempfile.TemporaryDirectory(prefix="kakari-") as scratch:
        checkout = _Checkout(revision or "HEAD", Path(path or "."), Path(scratch), encoding)
        try:
            kb = open_kb(checkout.folder, notify=notify, encoding=encoding)
        except KakariError as error:
            raise KakariError(
                f"{spec} does not load:\n{str(error).replace(scratch, revision + ':')}"
            ) from None
        yield kb


class _Checkout:
    """The files of a knowledge base in one revision, copied below `scratch`."""

    def __init__(self, revision: str, path: Path, scratch: Path, encoding: str | None) -> None:
        self._scratch, self._encoding = scratch, encoding
        self._done: set[Path] = set()
        nearest = next(each for each in (path.resolve(), *path.resolve().parents) if each.is_dir())
        self._root = Path(
            os.fsdecode(run_git(nearest, "rev-parse", "--show-toplevel").rstrip(b"\n"))
        ).resolve()
        try:
            self._tree = run_git(
                self._root, "rev-parse", "--verify", "--end-of-options", f"{revision}^{{tree}}"
            ).strip()
        except KakariError:
            raise KakariError(f"{revision}: no such revision in {self._root}") from None
        # The path is taken from here, as a shell completes it, or else from the top, as git takes it.
        for candidate in (path.resolve(), (self._root / path).resolve()):
            if copy := self._copy(candidate):
                self.folder = copy
                return
        raise KakariError(f"{revision}:{path}: that revision has no {MANIFEST} there")

    def _copy(self, folder: Path) -> Path | None:
        if not folder.is_relative_to(self._root):
            return None
        relative = folder.relative_to(self._root)
        if folder in self._done:
            return self._scratch / relative
        blobs = {}
        for row in filter(
            None,
            run_git(self._root, "ls-tree", "-rlz", self._tree.decode(), "--", str(relative)).split(b"\0"),
        ):
            header, name = os.fsdecode(row).split("\t", 1)
            _, kind, blob, size = header.split()
            wanted = is_statement_file(name) or Path(name).name == MANIFEST
            if kind == "blob" and wanted and ".." not in Path(name).parts:
                if int(size) > LARGEST_FILE:
                    raise KakariError(f"{name}: is larger than the limit of {LARGEST_FILE:,} bytes")
                blobs[Path(name)] = blob
        if relative / MANIFEST not in blobs:
            return None
        self._done.add(folder)
        for file, blob in blobs.items():
            if not (self._scratch / file).exists():
                (self._scratch / file).parent.mkdir(parents=True, exist_ok=True)
                (self._scratch / file).write_bytes(run_git(self._root, "cat-file", "blob", blob))
        self._redirect_extends(folder, self._scratch / relative / MANIFEST)
        return self._scratch / relative

    def _redirect_extends(self, folder: Path, file: Path) -> None:
        name = str(folder / MANIFEST)
        manifest = parse_manifest(decode_file(file.read_bytes(), name, self._encoding), name, folder.name)
        extends = []
        for each in manifest.extends:
            target = (folder / os.path.expanduser(each)).resolve()  # noqa: PTH111
            extends.append(each if each == BUNDLED_NAME else str(self._copy(target) or target))
        file.write_text(format_manifest(replace(manifest, extends=tuple(extends))), encoding="utf-8")
