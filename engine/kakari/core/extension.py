"""Finding the compiled core. The build hook reads this file too, so it uses only the standard library."""

from __future__ import annotations

import importlib
import os
import sys
import zlib
from pathlib import Path

CORE = Path(__file__).parent
PREFIX = "_compiled_"


def sources() -> dict[str, str]:
    """The text of each module that is compiled, by its name."""
    found = {}
    for path in sorted(CORE.rglob("*.py")):
        text = path.read_text(encoding="utf-8")
        if "\nimport cython\n" in text:
            found[".".join(("kakari", "core", *path.relative_to(CORE).with_suffix("").parts))] = text
    return found


def extension_name(modules: dict[str, str]) -> str:
    """It holds a checksum of the source, so an extension that an edit has outdated is never loaded."""
    return f"{PREFIX}{zlib.crc32(''.join(modules.values()).encode()):08x}"


def load_extension() -> str:
    """Let the extension stand in for the modules that it was made from. Returns why it cannot, or ""."""
    if os.environ.get("KAKARI_INTERPRETED"):
        return "KAKARI_INTERPRETED is set"
    modules = sources()
    name = f"kakari.core.{extension_name(modules)}"
    try:
        extension = importlib.import_module(name)
    except ImportError as error:
        if not (isinstance(error, ModuleNotFoundError) and error.name == name):
            return f"the compiled one cannot be loaded ({error}); install Kakari again"
        if any(CORE.glob(f"{PREFIX}*")):
            return "the compiled one was built from other source or for another Python; install Kakari again"
        return "no C compiler worked when Kakari was installed; install one, and then Kakari again"
    sys.modules.update(dict.fromkeys(modules, extension))
    return ""
