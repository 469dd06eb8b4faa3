"""Why each link of a finished structure was made."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from kakari.core.dependencies.search import HeadOptions, LinkChoice
from kakari.core.scoring.constraints import all_below, includes
from kakari.explain.confidence import Calibration
from kakari.explain.leads import Account
from kakari.explain.reasons import difference, explain_yes_or_no, reason
from kakari.explain.themes import DISTANCE, MEANING
from kakari.units import Bunsetsu, Decision, Theme


def explain_link(
    link: LinkChoice, bunsetsu: Sequence[Bunsetsu], source: int, by_matrix: bool, calibration: Calibration
) -> list[Decision]:
    """The decisions about the link from one bunsetsu: its head, and whether it is a coordination."""
    own = bunsetsu[source]
    head = _explain_head(link, bunsetsu, source, by_matrix)
    if head.margin is None and head.runner_up is not None:
        head = replace(head, confidence=_bound_confidence(link, calibration))
    if not (answer := link.coordination):
        return [head]
    about = own.start, own.end, f"{own.text.strip()} → {bunsetsu[own.head].text.strip()}"
    words = ("coordination", "modification")
    decision = explain_yes_or_no(answer, "coordinate", about[:2], about[2], words)
    if by_matrix and not answer.ruling and not answer.weighing.score:
        winner, runner_up = words if own.link == "P" else words[::-1]
        note = "No weight speaks, so the similarity of the series decides (coordinate.threshold)."
        confidence = calibration.confidence("coordinate", 0.0)
        decision = Decision(
            "coordinate", *about, winner, runner_up, notes=(note,), used=decision.used, confidence=confidence
        )
    if series := link.series:
        first = "".join(each.text for each in bunsetsu[series.start : source + 1])
        second = "".join(each.text for each in bunsetsu[source + 1 : own.head + 1])
        note = f"The most similar series are {first} and {second}, with {series.points} points."
        decision = replace(decision, notes=(*decision.notes, note))
    return [head, decision]


def _scores(options: HeadOptions) -> list[float]:
    return [each.score + gain for each, gain in zip(options.weighings, options.gains, strict=True)]


def _bound_confidence(link: LinkChoice, calibration: Calibration) -> float:
    """For a head whose runner-up was ruled out. Other rivals may be left, and a learned rule may be wrong."""
    options, scores = link.options, _scores(link.options)
    left = [
        score for rank, score in enumerate(scores) if rank != link.rank and includes(options.allowed, rank)
    ]
    confidence = calibration.confidence("attach", scores[link.rank] - max(left) if left else None)
    guessed = any(
        answer.dependency
        and (answer.stage == "default" or any(entry.learned for entry in answer.entries))
        # A statement of a higher layer may have overruled the chain.
        and (answer.dependency == "b") == (rank == link.rank)
        for rank, answer in enumerate(options.answers[: link.rank + 1])
    )
    return min(confidence, calibration.learned_rule) if guessed else confidence


def _explain_head(link: LinkChoice, bunsetsu: Sequence[Bunsetsu], source: int, by_matrix: bool) -> Decision:
    own, options, chosen = bunsetsu[source], link.options, link.rank
    heads = options.heads
    decision = Decision("attach", own.start, own.end, own.text.strip(), bunsetsu[own.head].text.strip())
    if len(heads) == 1:
        return replace(decision, notes=("No other head is open.",))
    scores = _scores(options)
    rival = max((rank for rank in range(len(heads)) if rank != chosen), key=scores.__getitem__)
    runner_up = bunsetsu[heads[rival].place].text.strip()
    for_winner, for_rival = options.weighings[chosen].entries, options.weighings[rival].entries
    binding = {
        entry.id: entry
        for constraint in options.constraints
        if includes(constraint.allowed, chosen) and constraint.allowed != all_below(len(heads))
        for entry in constraint.entries
    }
    reasons = [reason(entry) for entry in binding.values()]
    notes = ["Its ending runs on into the next bunsetsu."] * bunsetsu[source + 1].auxiliary
    for answer in options.answers[: chosen + 1]:
        verdict = f"answers {answer.dependency}" if answer.dependency else "leaves it to the weights"
        notes += [f"In the chain for AのBのC, the stage '{answer.stage}' {verdict}.", *answer.notes]
    margin = None
    themes: tuple[Theme, ...] = ()
    if includes(options.allowed, rival):
        margin = round(scores[chosen] - scores[rival], 2)
        reasons += difference(for_winner, for_rival, (decision.winner, runner_up))
        lead = options.gains[chosen] - options.gains[rival]
        account = Account((decision.winner, runner_up)).preferences(for_winner, for_rival)
        account.amount(MEANING, "The case frames' scores", lead)
        if by_matrix:
            rest = scores[chosen] - scores[rival] - account.total()
            account.amount(DISTANCE, "The possible-dependency matrix, and nearness", rest)
        themes = account.themes(margin)
        if abs(lead) >= 0.05:
            notes.append(f"The case frames' scores add {lead:+.2f}.")
        if margin < 0:
            notes.append("Alone the runner-up scores higher, but this head makes the better whole sentence.")
        if by_matrix:
            notes.append("The possible-dependency matrix allows it; of equal heads the nearest wins.")
        weighed = filter(None, map(options.frames.get, (source, own.head, heads[rival].place)))
        if margin < 0 or lead:
            reasons += [reason(frame.entry) for each in weighed if each.authored for frame in each.frames]
    return replace(
        decision,
        runner_up=runner_up,
        margin=margin,
        reasons=tuple(reasons),
        notes=tuple(notes),
        themes=themes,
        used=frozenset([*binding, *(entry.id for entry in for_winner + for_rival)]),
    )
