"""The page on which a sentence is analysed, explained, corrected and tried with draft statements."""

from __future__ import annotations

from dataclasses import dataclass

from datasette import Request

from kakari.browser.pages.corrections import LABELS, correct
from kakari.browser.site import LONGEST_DRAFT, LONGEST_SENTENCE, Context, Site, number_argument, text_argument
from kakari.units import Decision, Reason, Sentence, written
from kakari_dsl.errors import KakariError


@dataclass(frozen=True, slots=True)
class BunsetsuChange:
    """What a draft does to a bunsetsu. Where it cuts the sentence otherwise, one side is None."""

    start: int
    text: str
    before: str | None
    after: str | None


def try_sentence(site: Site, request: Request) -> Context:
    snapshot = site.workspace.current()
    # A fault is shown beside what was typed, so that none of it is lost.
    context: Context = {name: request.args.get(name) or "" for name in ("text", "draft")}
    try:
        text = text_argument(request, "text", LONGEST_SENTENCE)
        draft = text_argument(request, "draft", LONGEST_DRAFT)
        place, head = number_argument(request, "at") or 0, number_argument(request, "head")
        if not text:
            return context
        with site.workspace.analysing:
            sentence = snapshot.analyzer.parse(text, explain=True)
            context |= {"sentence": sentence, "labels": LABELS, "selected": place}
            if draft:
                after = site.workspace.draft(snapshot, draft).parse(text, explain=True)
                changes = _changes(sentence, after)
                context |= {"sentence": after, "before": sentence, "changes": changes}
                if changes and "at" not in request.args:
                    context["selected"] = sum(each.end <= changes[0].start for each in after.bunsetsu)
            elif head is not None:
                label = text_argument(request, "label")
                context["picked"] = {"at": place, "head": head, "label": label}
                context["correction"] = correct(snapshot.analyzer, sentence, place, head, label)
    except KakariError as error:
        context["error"] = str(error)
    return context


def is_about_runner_up(decision: Decision, reason: Reason) -> bool:
    """Whether a reason concerns the runner-up and not the winner.

    The page must say so, or a weight against the runner-up would seem to count against the winner.
    """
    return reason.option is not None and reason.option == decision.runner_up != decision.winner


def _cases_of(sentence: Sentence, place: int) -> list[str]:
    """The cases along a bunsetsu's link: its own, or in parentheses that of the noun that it modifies."""
    head = sentence.bunsetsu[place].head
    return [
        argument.case if argument.bunsetsu == place else f"({argument.case})"
        for predicate in sentence.predicates
        for argument in predicate.arguments
        if {predicate.bunsetsu, argument.bunsetsu} == {place, head}
    ]


def _outline(sentence: Sentence) -> dict[tuple[int, int], str]:
    frames = {predicate.bunsetsu: predicate.frame for predicate in sentence.predicates}
    outline = {}
    for place, each in enumerate(sentence.bunsetsu):
        facts = [
            f"→ {sentence.bunsetsu[each.head].text.strip()}" if each.head >= 0 else "root",
            "並列" if each.link == "P" else None,
            *_cases_of(sentence, place),
            frames.get(place),
            written(each.bracketing) if each.bracketing else None,
        ]
        outline[each.start, each.end] = ", ".join(filter(None, facts))
    return outline


def _changes(before: Sentence, after: Sentence) -> list[BunsetsuChange]:
    old, new = _outline(before), _outline(after)
    return [
        BunsetsuChange(start, before.text[start:end], old.get((start, end)), new.get((start, end)))
        for start, end in sorted(old.keys() | new.keys())
        if old.get((start, end)) != new.get((start, end))
    ]
