"""Knowledge bases: folders of statements in layers, compiled to SQLite."""

from kakari_kb.files.opening import open_kb
from kakari_kb.model.knowledge_base import Count, KnowledgeBase
from kakari_kb.model.layers import Entry, Layer
from kakari_kb.model.thesaurus import Thesaurus

__all__ = ["Count", "Entry", "KnowledgeBase", "Layer", "Thesaurus", "open_kb"]
