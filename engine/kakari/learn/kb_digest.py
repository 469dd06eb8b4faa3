"""Telling whether counts that were made with a knowledge base are still good."""

from __future__ import annotations

import hashlib
from importlib.metadata import version

from kakari_dsl.statements import KINDS
from kakari_kb import KnowledgeBase


def kb_digest(kb: KnowledgeBase) -> str:
    """A hash of the statements in force and their ranks, and of the version of Kakari that applies them."""
    digest = hashlib.sha256(version("kakari").encode())
    for kind in KINDS:
        for entry in kb.entries(kind):
            digest.update(ascii((entry.layer, entry.learned, entry.statement)).encode())
    return digest.hexdigest()
