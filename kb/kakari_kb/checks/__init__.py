"""What is wrong in a knowledge base that loads: statements that clash, repeat or can never apply."""

from collections.abc import Iterator

from kakari_kb.checks.amendments import hiding_frames, idle_amendments
from kakari_kb.checks.conditions import impossible_conditions
from kakari_kb.checks.findings import Finding
from kakari_kb.checks.repeats import clashes, repeated_slots
from kakari_kb.checks.shadows import silent_rules
from kakari_kb.checks.values import impossible_values
from kakari_kb.checks.verdicts import faulty_verdicts
from kakari_kb.model.knowledge_base import KnowledgeBase

__all__ = ["Finding", "findings"]
_CHECKS = (
    clashes,
    repeated_slots,
    faulty_verdicts,
    impossible_conditions,
    impossible_values,
    silent_rules,
    hiding_frames,
    idle_amendments,
)


def findings(kb: KnowledgeBase, layer: int) -> Iterator[Finding]:
    """Those about one layer. That a higher layer overrules it is never a fault."""
    entries = [entry for entry in kb.written(layer) if not kb.is_rejected(entry)]
    for check in _CHECKS:
        yield from check(kb, entries)
