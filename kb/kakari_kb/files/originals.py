"""The files of a layer as their authors wrote them, wherever the layer is kept."""

import re
from pathlib import PurePosixPath

from kakari_dsl.statements import KINDS, Statement
from kakari_dsl.syntax.formatting import format_file
from kakari_kb.files.folders import LEARNED, decode_file, read_bytes, statement_files
from kakari_kb.files.git import GIT_FILES
from kakari_kb.files.manifest import MANIFEST
from kakari_kb.model.layers import Layer
from kakari_kb.sqlite.storage import SqliteStore

# Credits and licences must travel with the statements.
_NOTICE = re.compile(r"(README|CREDITS|LICEN[CS]E|NOTICE)(\.md|\.txt)?")


def originals(layer: Layer, encoding: str | None = None) -> dict[str, str]:
    """The text of each file by its path. The hand-written layer also has kb.yaml, notices and git's files."""
    if layer.folder is not None:
        folder = layer.folder
        names = [name for name in statement_files(folder) if name.startswith(LEARNED) == layer.learned]
        if not layer.learned:
            notices = sorted(path.name for path in folder.iterdir() if _travels(path.name))
            names = [MANIFEST, *notices, *names]
        return {name: decode_file(read_bytes(folder / name, name), name, encoding) for name in names}
    if isinstance(layer.store, SqliteStore):
        database = layer.store.database
        rows = database.query(
            "SELECT path, text FROM files WHERE layer = ? ORDER BY number", layer.store.layer
        )
        for path, text in rows:
            # Whoever made the database chose these paths, and they may be written to.
            if not (
                isinstance(path, str) and isinstance(text, str) and (_travels(path) or _stays_inside(path))
            ):
                raise database.damaged(f"{path!r} is not a file of a knowledge base")
        return dict(rows)
    statements: list[Statement] = [record[0] for kind in KINDS for record in layer.store.records(kind)]
    return {"draft.kkr": format_file(statements)} if statements else {}


def _travels(name: str) -> bool:
    return name in GIT_FILES or bool(_NOTICE.fullmatch(name))


def _stays_inside(path: str) -> bool:
    parts = PurePosixPath(path).parts
    return (
        bool(parts) and not re.search(r"^/|[\\\0]|^\w:", path) and not any(p.startswith(".") for p in parts)
    )
