"""The page on which a sentence is analysed, explained, corrected and tried with draft statements."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import lru_cache

from datasette import Request

from kakari.analyzer import Analyzer
from kakari.browser.pages.corrections import LABELS, correct
from kakari.browser.site import LONGEST_DRAFT, LONGEST_SENTENCE, Context, Site, number_argument, text_argument
from kakari.browser.wording.language import current_language
from kakari.browser.wording.messages import name
from kakari.units import Amount, Decision, Reason, Sentence, Theme, written
from kakari_dsl.errors import KakariError
from kakari_dsl.languages import Language
from kakari_kb.files.folders import LEARNED

# The page comes with the decisions of the bunsetsu that are at most this far from the selected one.
_EXPLAINED_AROUND = 6


@dataclass(frozen=True, slots=True)
class BunsetsuChange:
    """What a draft does to a bunsetsu. Where it cuts the sentence otherwise, one side is None."""

    start: int
    text: str
    before: str | None
    after: str | None


def try_sentence(site: Site, request: Request) -> Context:
    snapshot, language = site.workspace.current(), current_language()
    # A fault is shown beside what was typed, so that none of it is lost.
    context: Context = {each: request.args.get(each) or "" for each in ("text", "draft")}
    try:
        text = text_argument(request, "text", LONGEST_SENTENCE)
        draft = text_argument(request, "draft", LONGEST_DRAFT)
        place, head = number_argument(request, "at") or 0, number_argument(request, "head")
        if not text:
            return context
        with site.workspace.analysing:
            sentence = explained(snapshot.analyzer, text, language, False)
            context |= {
                "sentence": sentence,
                "labels": LABELS,
                "selected": place,
                "explained_around": _EXPLAINED_AROUND,
            }
            if draft:
                after = explained(site.workspace.draft(snapshot, draft), text, language, False)
                changes = _changes(sentence, after)
                context |= {"sentence": after, "before": sentence, "changes": changes}
                if changes and "at" not in request.args:
                    context["selected"] = sum(each.end <= changes[0].start for each in after.bunsetsu)
            elif head is not None:
                label = text_argument(request, "label")
                context["picked"] = {"at": place, "head": head, "label": label}
                context["correction"] = correct(snapshot.analyzer, sentence, place, head, label)
    except KakariError as error:
        context["error"] = error
    return context


@lru_cache(maxsize=3)
def explained(analyzer: Analyzer, text: str, language: Language, unfold: bool) -> Sentence:
    """Kept, since a page asks again for each thing that is unfolded or corrected."""
    return analyzer.parse(text, explain=True, unfold=unfold, language=language)


def _decisions_at(site: Site, request: Request, unfold: bool) -> tuple[Decision, ...]:
    """Those of one bunsetsu of the Try page. It has none if it is gone."""
    snapshot, text = site.workspace.current(), text_argument(request, "text", LONGEST_SENTENCE)
    draft, place = text_argument(request, "draft", LONGEST_DRAFT), number_argument(request, "at") or 0
    with site.workspace.analysing:
        analyzer = site.workspace.draft(snapshot, draft) if draft else snapshot.analyzer
        bunsetsu = explained(analyzer, text, current_language(), unfold).bunsetsu[place:]
    return bunsetsu[0].decisions if bunsetsu else ()


def decisions_of_bunsetsu(site: Site, request: Request) -> Context:
    """For what the page fetches when it is wanted: the boundaries, or a far bunsetsu."""
    return {"address": {"at": number_argument(request, "at")}, "made": _decisions_at(site, request, False)}


def unfolded_theme(site: Site, request: Request) -> Context:
    """All the statements of one theme. A sentence has thousands, so they are fetched when wanted."""
    number = number_argument(request, "decision") or 0
    shown = text_argument(request, "theme"), text_argument(request, "effect")
    for decision in _decisions_at(site, request, unfold=True)[number : number + 1]:
        for theme in decision.themes:
            if (theme.name, str(theme.effect)) == shown:
                return {"decision": decision, "theme": theme}
    raise KakariError("The knowledge base has changed since this analysis. Analyse the sentence again.")


def gist(theme: Theme) -> Reason | Amount:
    """What a folded theme shows: a hand-written statement, or else its strongest part."""
    parts: list[Reason | Amount] = [each for each in theme.reasons if LEARNED not in each.file]
    parts = parts or [*theme.reasons, *theme.amounts]
    return max(parts, key=lambda each: (each.effect or 0) * theme.effect)


def unthemed_reasons(decision: Decision) -> list[Reason]:
    """Those that no theme holds, such as a `require`. Where there are themes, only those show figures."""
    if not decision.themes:
        return list(decision.reasons)
    themed = {each.id for theme in decision.themes for each in theme.reasons}
    others = (each for each in decision.reasons if not each.statement.startswith("prefer"))
    return [replace(each, effect=None) for each in others if each.id not in themed]


def unthemed_notes(decision: Decision) -> list[str]:
    """A note that only repeats an amount of a theme is left out."""
    amounts = tuple(each.meaning for theme in decision.themes for each in theme.amounts)
    return [note for note in decision.notes if not note.startswith(amounts)]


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
            f"→ {sentence.bunsetsu[each.head].text.strip()}" if each.head >= 0 else name("root"),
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
