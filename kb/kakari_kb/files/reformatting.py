"""`kakari fmt`: files in their canonical layout."""

from collections.abc import Iterable
from pathlib import Path

from kakari_dsl.errors import KakariError
from kakari_dsl.files import write_atomically
from kakari_dsl.syntax.formatting import format_document
from kakari_dsl.syntax.parsing import parse
from kakari_kb.files.folders import decode_file, locate, read_bytes, statement_files


def formattable_files(paths: Iterable[str]) -> list[Path]:
    """The named files, and the .kkr files in folders. YAML and compressed files are left alone."""
    files = []
    for given in paths:
        path = Path(given) if Path(given).exists() or Path(given).suffix else locate(given)
        if path.is_dir():
            files += [path / name for name in statement_files(path) if name.lower().endswith(".kkr")]
        elif path.suffix.lower() == ".kkr":
            files.append(path)
        else:
            raise KakariError(f"{path}: not a folder or a .kkr file, which is all that fmt lays out")
    return list(dict.fromkeys(files))


def reformat(path: Path, *, write: bool = True, encoding: str | None = None) -> bool:
    """Whether the file's layout or encoding was not canonical. A faulty file raises, and is left as it is."""
    data = read_bytes(path, str(path))
    canonical = format_document(parse(decode_file(data, str(path), encoding), str(path))).encode()
    # With core.autocrlf, git checks out every line with CRLF, and commits it with LF.
    is_canonical = data in (canonical, canonical.replace(b"\n", b"\r\n"))
    if write and not is_canonical:
        write_atomically(path, canonical)
    return not is_canonical
