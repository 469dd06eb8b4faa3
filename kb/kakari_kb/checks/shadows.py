"""Rules that can never fire.

A rule is shadowed when one that is asked earlier matches every phrase that it matches. Each of the earlier
rule's terms then covers the later one's, so it is found by looking up the few terms that do, and no two
rules are compared.
"""

from collections.abc import Iterator, Sequence
from functools import cache, partial
from typing import Any

from kakari_dsl import statements as st
from kakari_dsl.syntax.diagnostics import Code, Problem
from kakari_kb.checks.findings import Finding, cite, of_kind
from kakari_kb.checks.repeats import rule_keys
from kakari_kb.model.knowledge_base import KnowledgeBase
from kakari_kb.model.layers import Entry

# A rule's place in the order of asking. Within a pattern a covering rule is never the deeper one.
_Asked = tuple[int, int, tuple[str, ...], Entry[st.Rule]]


def covering_keys(kb: KnowledgeBase, key: str) -> list[str]:
    """The terms that match every word that this one matches, itself included."""
    thesaurus = kb.thesaurus
    words = [] if key.startswith("<") else list(dict.fromkeys((key, key.partition("/")[0])))
    classes = [name for word in words for name in thesaurus.classes_of(word)] if words else [key[1:-1]]
    above = dict.fromkeys(f"<{name}>" for each in classes for name in thesaurus.path(each))
    return [*words, *above, st.ROOT.key]


def silent_rules(kb: KnowledgeBase, entries: Sequence[Entry[Any]]) -> Iterator[Finding]:
    rules = list(of_kind(entries, st.Rule))
    if not rules:
        return
    chain = kb.chain.statement if kb.chain else st.DEFAULT_CHAIN
    patterns = [pattern for stage in _reached(kb, chain) for pattern in st.RULE_STAGES.get(stage, ())]
    asked: list[_Asked] = []
    filed: dict[str, dict[str, dict[str, _Asked]]] = {}
    for number, entry in enumerate(rules):
        if entry.statement.pattern in patterns:
            a, b, c = keys = rule_keys(kb, entry.statement)
            asked.append((patterns.index(entry.statement.pattern), number, keys, entry))
            filed.setdefault(a, {}).setdefault(b, {}).setdefault(c, asked[-1])
        elif not entry.learned or kb.chain is None or kb.chain.layer >= entry.layer:
            yield Finding(entry, _unused_stage(kb, chain, entry.statement.stage))
    covering = cache(partial(covering_keys, kb))
    for rule in asked:
        a, b, c = rule[2]
        earlier = [
            other
            for by_b in filter(None, map(filed.get, covering(a)))
            for by_c in filter(None, map(by_b.get, covering(b)))
            for other in filter(None, map(by_c.get, covering(c)))
            if _hides(other, rule)
        ]
        if earlier:
            yield Finding(rule[3], _shadowed(chain, rule[3], min(earlier)[3]))


def _reached(kb: KnowledgeBase, chain: st.Chain) -> Sequence[str]:
    """The weights always have an answer, so the chain ends with them."""
    if "preferences" in chain.stages[:-1] and kb.preferences("attach"):
        return chain.stages[: chain.stages.index("preferences")]
    return chain.stages


def _hides(covering: _Asked, rule: _Asked) -> bool:
    if covering[0] != rule[0]:
        return covering[0] < rule[0]
    # Only 母 and 母/はは are different and equally deep. Equal rules are reported as repeats.
    equally_deep = [key.partition("/")[0] for key in covering[2]] == [
        key.partition("/")[0] for key in rule[2]
    ]
    return equally_deep and covering[2] != rule[2] and covering[1] < rule[1]


def _chain_text(chain: st.Chain, stage: str, before: str | None) -> str:
    stages = [each for each in chain.stages if each != stage]
    stages.insert(stages.index(before) if before in stages else len(stages), stage)
    return f"chain {chain.name}: {', '.join(stages)}, default {chain.default}"


def _unused_stage(kb: KnowledgeBase, chain: st.Chain, stage: str) -> Problem:
    where = f" ({kb.chain.file}:{kb.chain.line})" if kb.chain else ""
    message = f"this rule never fires: the chain{where} does not reach the stage {stage}"
    return Problem(Code.UNUSED_STAGE, message, f"Declare: {_chain_text(chain, stage, 'preferences')}")


def _shadowed(chain: st.Chain, rule: Entry[st.Rule], hider: Entry[st.Rule]) -> Problem:
    stage, earlier = rule.statement.stage, hider.statement.stage
    message = f"this rule never fires: {cite(hider)} is asked first and matches all that it matches"
    if hider.statement.dependency == rule.statement.dependency:
        fix = "Both give the same answer, so this one can go."
    elif stage != earlier:
        fix = f"Narrow that rule, or ask {stage} before {earlier}: {_chain_text(chain, stage, earlier)}"
    else:
        fix = "Narrow that rule, or move it to a lower layer."
    return Problem(Code.SHADOWED_RULE, message, fix)
