"""Why each link of a finished structure was made."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from kakari.analysis.attachment import Search
from kakari.analysis.binding import chain_answers
from kakari.analysis.chain import Answer
from kakari.analysis.lockstep import run
from kakari.analysis.open_heads import Head, Partial, option_values
from kakari.analysis.preferences import narrow
from kakari.analysis.reasons import difference, explain_yes_or_no, reason
from kakari.analysis.results import Bunsetsu, Decision


def _chosen(step: Partial) -> tuple[list[Head], int]:
    """The heads that were open to the top of this structure, and the rank of the one that it took."""
    assert step.previous and step.top.parent
    heads = step.previous.open_heads()
    return heads, [head.place for head in heads].index(step.top.parent.place)


def answers(search: Search, step: Partial) -> list[Answer]:
    """What the chain said of the top of this structure, as far as its link reaches."""
    heads, chosen = _chosen(step)
    asked = chain_answers(search.attacher.chain, search.links, step.top.place, heads)
    return [answer for rank, answer in asked if rank <= chosen]


def explain_link(search: Search, step: Partial, bunsetsu: Sequence[Bunsetsu]) -> list[Decision]:
    """The decisions about the link from the top of this structure."""
    own = bunsetsu[step.top.place]
    decisions = [_explain_head(search, step, bunsetsu)]
    values = search.links.values(step.top.place, own.head)
    preferences = search.attacher.coordinating
    if search.links.keys[step.top.place] or preferences.ruling(values):
        subject = f"{own.text.strip()} → {bunsetsu[own.head].text.strip()}"
        words = ("coordination", "modification")
        decision = explain_yes_or_no(preferences, values, "coordinate", (own.start, own.end), subject, words)
        if step.top.coordinated:
            decision = replace(decision, winner=words[0], runner_up=words[1])
        if series := search.links.series[step.top.place].get(own.head):
            points, start = series
            first = "".join(each.text for each in bunsetsu[start : step.top.place + 1])
            second = "".join(each.text for each in bunsetsu[step.top.place + 1 : own.head + 1])
            note = f"The most similar series are {first} and {second}, with {points} points."
            decision = replace(decision, notes=(note,))
        decisions.append(decision)
    return decisions


def _explain_head(search: Search, step: Partial, bunsetsu: Sequence[Bunsetsu]) -> Decision:
    source = step.top.place
    own = bunsetsu[source]
    heads, chosen = _chosen(step)
    decision = Decision("attach", own.start, own.end, own.text.strip(), bunsetsu[own.head].text.strip())
    if len(heads) == 1:
        return replace(decision, notes=("No other head is open.",))
    gains = [search.frame_gain(source, head) for head in heads]
    scores = [sum(pair) for pair in zip(run(search.scoring(source, [heads]))[0], gains, strict=True)]
    constraints = search.binding.constraints(source, heads)
    allowed = narrow(range(len(heads)), constraints)[0]
    rival = max((rank for rank in range(len(heads)) if rank != chosen), key=scores.__getitem__)
    runner_up = bunsetsu[heads[rival].place].text.strip()
    options = option_values(search.links, source, heads)
    for_winner, for_rival = (
        list(search.attacher.preferences.matches(options[rank])) for rank in (chosen, rival)
    )
    binding = {
        entry.id: entry
        for constraint in constraints
        if chosen in constraint.allowed and len(constraint.allowed) < len(heads)
        for entry in constraint.entries
    }
    reasons = [reason(entry) for entry in binding.values()]
    notes = ["Its ending runs on into the next bunsetsu."] * search.links.chunks[source].continued
    for answer in answers(search, step):
        verdict = f"answers {answer.dependency}" if answer.dependency else "leaves it to the weights"
        notes += [f"In the chain for AのBのC, the stage '{answer.stage}' {verdict}.", *answer.notes]
    margin = None
    if rival in allowed:
        margin = round(scores[chosen] - scores[rival], 2)
        reasons += difference(for_winner, for_rival, (decision.winner, runner_up))
        if abs(lead := gains[chosen] - gains[rival]) >= 0.05:
            notes.append(f"The case frames' scores add {lead:+.2f}.")
        if margin < 0:
            notes.append("Alone the runner-up scores higher, but this head makes the better whole sentence.")
        if search.matrix:
            notes.append("The possible-dependency matrix allows it; of equal heads the nearest wins.")
        framed = [
            search.frames[place] for place in (source, own.head, heads[rival].place) if place in search.frames
        ]
        if margin < 0 or lead:
            reasons += [reason(entry) for frames in framed if frames.authored for entry in frames.entries]
    return replace(
        decision,
        runner_up=runner_up,
        margin=margin,
        reasons=tuple(reasons),
        notes=tuple(notes),
        used=frozenset([*binding, *(entry.id for entry in for_winner + for_rival)]),
    )
