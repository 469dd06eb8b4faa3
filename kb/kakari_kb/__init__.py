"""Knowledge bases: folders of statements in layers, compiled to SQLite."""

from kakari_kb.knowledge_base import Count, KnowledgeBase
from kakari_kb.layers import Entry, Layer
from kakari_kb.opening import open_kb
from kakari_kb.thesaurus import Thesaurus

__all__ = ["Count", "Entry", "KnowledgeBase", "Layer", "Thesaurus", "open_kb"]
