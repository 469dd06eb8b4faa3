"""Naming a knowledge base to the workers that count with it, and to the cache of their counts."""

from __future__ import annotations

import hashlib
from importlib.metadata import version

from kakari_dsl.statements import KINDS
from kakari_kb import KnowledgeBase
from kakari_kb.files.folders import BUNDLED, locate


def worker_source(kb: str | None) -> str | None:
    """A worker of a cluster does not share our working directory."""
    return None if (path := locate(kb)) is BUNDLED else str(path.resolve())


def kb_digest(kb: KnowledgeBase) -> str:
    """A hash of the statements in force and their ranks, and of the version of Kakari that applies them."""
    digest = hashlib.sha256(version("kakari").encode())
    for kind in KINDS:
        for entry in kb.entries(kind):
            digest.update(ascii((entry.layer, entry.learned, entry.statement)).encode())
    return digest.hexdigest()
