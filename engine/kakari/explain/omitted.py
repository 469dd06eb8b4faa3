"""Why a noun is, or is not, an omitted argument of a predicate."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from kakari.core.cases.omitted import OmittedChoice
from kakari.explain.leads import Account
from kakari.explain.reasons import binding_reasons, difference
from kakari.units import Bunsetsu, Decision, Theme
from kakari_dsl.attributes.omitted import OMITTED_LABELS


def explain_omitted(choices: Iterable[OmittedChoice], bunsetsu: Sequence[Bunsetsu]) -> Iterator[Decision]:
    for choice in choices:
        scores, own = choice.scores.as_list(), bunsetsu[choice.place]
        rival = max((label for label in range(len(scores)) if label != choice.label), key=scores.__getitem__)
        labels = OMITTED_LABELS[choice.label], OMITTED_LABELS[rival]
        for_winner, for_rival = choice.applied[choice.label], choice.applied[rival]
        reasons, margin, notes = binding_reasons(choice.constraints or ()), None, []
        themes: tuple[Theme, ...] = ()
        if choice.allowed >> rival & choice.allowed >> choice.label & 1:
            margin = round(scores[choice.label] - scores[rival], 2)
            reasons += difference(for_winner, for_rival, labels)
            themes = Account(labels).preferences(for_winner, for_rival).themes(margin)
            if margin < 0:
                notes.append(f"{labels[1]} scores higher, but another component takes it.")
        used = frozenset([*(each.id for each in reasons), *(entry.id for entry in for_winner + for_rival)])
        subject = f"{own.text.strip()} to {bunsetsu[choice.predicate].text.strip()}"
        about = "omitted", own.start, own.end, subject
        yield Decision(*about, *labels, margin, tuple(reasons), tuple(notes), used, themes=themes)
