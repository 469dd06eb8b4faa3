"""`kakari init`: a new knowledge base that already works."""

from pathlib import Path

from kakari_dsl.errors import KakariError
from kakari_dsl.files import write_atomically
from kakari_kb.files.folders import BUNDLED_NAME
from kakari_kb.files.git import prepare_for_git
from kakari_kb.files.manifest import MANIFEST, Manifest, format_manifest

_RULES = """\
# Your statements. They speak before those of any knowledge base that kb.yaml extends.

class <診療科>: 内科 外科 眼科

# In AのBのC, A modifies B (b) when B is a hospital department: 病院の外科の医師.
rule (*, <診療科>, *: b)

# A term that is never split.
word 経皮的冠動脈形成術
"""
_TESTS = """\
# `kakari test` checks these. `kakari suggest` proposes statements for one that fails.

test "病院の外科の医師": b
"""


def create(folder: Path, *, empty: bool = False) -> list[Path]:
    """Write the files, of which only git's may exist. An `empty` KB has no statements and extends nothing."""
    name = folder.resolve().name
    manifest = Manifest(name if name and name.isprintable() else "kb", () if empty else (BUNDLED_NAME,))
    files = {} if empty else {"rules.kkr": _RULES, "tests.kkr": _TESTS}
    files[MANIFEST] = format_manifest(manifest)
    for file in reversed(files):
        if (folder / file).exists():
            raise KakariError(f"{folder / file}: exists already, and init overwrites nothing")
    for file, text in files.items():
        write_atomically(folder / file, text)
    return [*(folder / file for file in files), *prepare_for_git(folder)]
