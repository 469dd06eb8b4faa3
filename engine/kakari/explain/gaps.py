"""Why a sentence ends, or a bunsetsu begins, at a gap between two words."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise

from kakari.core.boundaries import BoundaryChoice
from kakari.core.sentences.splitter import EndChoice
from kakari.core.words.tokens import TokenizedText
from kakari.explain.reasons import explain_yes_or_no
from kakari.units import Decision

SPLIT_OR_JOIN = ("split", "join")


def explain_sentence_end(choice: EndChoice) -> Decision:
    span = choice.start, choice.end
    if choice.answer:
        return explain_yes_or_no(choice.answer, "sentence_end", span, choice.subject, ("end", "no end"))
    note = "The line ends here, and with it the sentence."
    return Decision("sentence_end", *span, choice.subject, "end", notes=(note,))


def explain_boundaries(choices: Sequence[BoundaryChoice], tokenized: TokenizedText) -> Iterator[Decision]:
    text = tokenized.text
    for choice, (before, after) in zip(choices, pairwise(tokenized.tokens), strict=True):
        span = before.start, after.end
        subject = f"{text[before.start : before.end]}|{text[after.start : after.end]}"
        if choice.answer:
            yield explain_yes_or_no(choice.answer, "boundary", span, subject, SPLIT_OR_JOIN)
        else:
            winner, runner_up = SPLIT_OR_JOIN if choice.split else SPLIT_OR_JOIN[::-1]
            note = "No statement speaks, so a bunsetsu is a content word with its function words."
            yield Decision("boundary", *span, subject, winner, runner_up, notes=(note,))
