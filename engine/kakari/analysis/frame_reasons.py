"""Why a predicate's frame was selected."""

from __future__ import annotations

from collections.abc import Sequence

from kakari.analysis.frame_matching import Match
from kakari.analysis.reasons import reason
from kakari.analysis.results import Bunsetsu, Decision
from kakari_dsl.syntax.tokens import write_term

_RIVAL_FRAMES = 3


def explain_frame(matches: Sequence[Match], own: Bunsetsu, bunsetsu: Sequence[Bunsetsu]) -> Decision:
    notes = []
    for match in matches[:_RIVAL_FRAMES]:
        slots = [
            f"{filling.case} {bunsetsu[filling.place].text.strip()} "
            + (
                f"like {write_term(filling.example)} ({filling.score:.2f})"
                if filling.example
                else "like no example"
            )
            for filling in match.fillings
        ]
        notes.append(
            f"{match.frame.name} scores {match.score:.2f}: {'; '.join(slots) or 'no slot is filled'}."
        )
    best, rival = matches[0], matches[1] if len(matches) > 1 else None
    return Decision(
        "frame",
        own.start,
        own.end,
        own.text.strip(),
        best.frame.name,
        rival.frame.name if rival else None,
        round(best.score - rival.score, 2) if rival else None,
        (reason(best.frame.entry),),
        tuple(notes),
        frozenset([best.frame.entry.id]),
    )
