"""Why a bunsetsu is a predicate, why its frame was selected, and why each argument has its case."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from kakari.compile.decisions import CASE_LABELS
from kakari.core.cases.assignment import CaseStructure
from kakari.core.cases.choices import RULED_OUT, CaseChoice
from kakari.core.cases.frame_matching import Filling, FrameMatch
from kakari.core.scoring.preferences import YesOrNo
from kakari.explain.leads import Account
from kakari.explain.reasons import binding_reasons, difference, explain_yes_or_no, reason
from kakari.explain.style import current_style
from kakari.explain.themes import FORM, MEANING, SIBLINGS
from kakari.units import Bunsetsu, Decision, Reason, Theme
from kakari_dsl.languages import say
from kakari_dsl.syntax.tokens import write_term

_RIVAL_FRAMES = 3


def _example(match: FrameMatch, filling: Filling) -> str:
    """The example that a component is most like, as its frame writes it."""
    examples = match.frame.entry.statement.slots[filling.slot].examples
    return next(write_term(each.term) for each in examples if each.term.key == filling.example)


def _amendment_reasons(match: FrameMatch, fillings: Sequence[Filling]) -> list[Reason]:
    """The `add` statements that gave the frame the examples which these components are most like."""
    examples = {filling.example for filling in fillings}
    return [
        reason(entry)
        for entry in match.frame.entry.amendments
        if entry.statement.action == "add" and any(term.key in examples for term, _ in entry.statement.terms)
    ]


def explain_predicates(answers: Mapping[int, YesOrNo], bunsetsu: Sequence[Bunsetsu]) -> Iterator[Decision]:
    for place, answer in answers.items():
        own, words = bunsetsu[place], ("a predicate", "no predicate")
        yield explain_yes_or_no(answer, "predicate", (own.start, own.end), own.text.strip(), words)


def explain_cases(
    structure: CaseStructure, bunsetsu: Sequence[Bunsetsu], lone_outer_cost: float, by_defaults: bool
) -> Iterator[Decision]:
    """`by_defaults` says that nothing is learned about cases, so that their default order counts."""
    predicate = bunsetsu[structure.clause.place]
    if structure.matches:
        yield _explain_frame(structure.matches, predicate, bunsetsu)
    for choice in structure.choices:
        if choice.omitted and not choice.given:
            continue
        own = bunsetsu[choice.place]
        about = Decision(
            "case", own.start, own.end, f"{own.text.strip()} to {predicate.text.strip()}", choice.case
        )
        if choice.given:
            decision = _explain_given(about, choice, bunsetsu[choice.filler])
        else:
            decision = _explain_weighed(about, choice, structure, lone_outer_cost, by_defaults)
        yield _with_general_role(decision, choice, structure)


def _with_general_role(decision: Decision, choice: CaseChoice, structure: CaseStructure) -> Decision:
    """A role from the selected frame is explained by the choice of that frame."""
    slot = structure.role_slot(choice)
    if slot is None or (structure.matches and slot.frame is structure.matches[0].frame):
        return decision
    entry = slot.frame.entry
    note = f"Its deep case is {slot.role}, by {slot.frame.name} ({entry.file}:{entry.line})."
    return replace(decision, notes=(*decision.notes, note), used=decision.used | {entry.id})


def _explain_given(about: Decision, choice: CaseChoice, filler: Bunsetsu) -> Decision:
    note = f"It is coordinated with {filler.text.strip()}, whose case is {choice.given}."
    if choice.filler == choice.place:
        note = f"Its marker gives {choice.given}, by case.compound_markers."
    reasons = tuple(binding_reasons(choice.constraints))
    runner_up = None if choice.case == choice.given else choice.given
    used = frozenset(each.id for each in reasons)
    own = (f"Its own marker gives {choice.case}.",) if runner_up and not reasons else ()
    return replace(about, runner_up=runner_up, reasons=reasons, notes=(note, *own), used=used)


def _account(
    choice: CaseChoice, runner_up: str, structure: CaseStructure, lone_outer_cost: float, by_defaults: bool
) -> Account:
    options, scores = (choice.case, runner_up), choice.scores.as_list()
    chosen, rival = map(CASE_LABELS.index, options)
    account = Account(options).preferences(choice.applied[chosen], choice.applied[rival])
    if structure.lacks_subject and "ガ２" in options:
        effect = lone_outer_cost if runner_up == "ガ２" else -lone_outer_cost
        account.amount(SIBLINGS, "The cost of a ガ２ beside no ガ", effect)
    # The trace has the frame's score and the defaults only within the total.
    rest = scores[chosen] - scores[rival] - account.total()
    fillings = structure.matches[0].fillings if structure.matches and not choice.marked else ()
    if any(each.place == choice.place and each.case in options for each in fillings):
        account.amount(
            MEANING, "The case frames' scores" + ", and the default order of cases" * by_defaults, rest
        )
    elif by_defaults:
        account.amount(FORM, "The default order of cases", rest)
    return account


def _explain_weighed(
    about: Decision, choice: CaseChoice, structure: CaseStructure, lone_outer_cost: float, by_defaults: bool
) -> Decision:
    scores, chosen = choice.scores.as_list(), CASE_LABELS.index(choice.case)
    rival = max((label for label in range(len(scores)) if label != chosen), key=scores.__getitem__)
    runner_up = CASE_LABELS[rival]
    for_winner, for_rival = choice.applied[chosen], choice.applied[rival]
    reasons = binding_reasons(choice.constraints)
    notes = []
    margin = None
    themes: tuple[Theme, ...] = ()
    if scores[rival] > RULED_OUT / 2:
        margin = round(scores[chosen] - scores[rival], 2)
        reasons += difference(for_winner, for_rival, (choice.case, runner_up))
        themes = _account(choice, runner_up, structure, lone_outer_cost, by_defaults).themes(margin)
        if margin < 0:
            notes.append(f"{runner_up} scores higher, but another component takes it.")
    if structure.lacks_subject and lone_outer_cost and "ガ２" in (choice.case, runner_up):
        notes.append(f"ガ２ loses {lone_outer_cost:g} (case.lone_outer_cost), since nothing else is ガ.")
    for match in () if choice.marked else structure.matches[:1]:
        for filling in match.fillings:
            if filling.place == choice.place and filling.example:
                notes.append(
                    f"{match.frame.name} would make it {filling.case}, like {_example(match, filling)}."
                )
                if not match.frame.entry.learned:
                    reasons.append(reason(match.frame.entry))
                reasons += _amendment_reasons(match, [filling])
    used = frozenset([*(each.id for each in reasons), *(entry.id for entry in for_winner + for_rival)])
    return replace(
        about,
        runner_up=runner_up,
        margin=margin,
        reasons=tuple(reasons),
        notes=tuple(notes),
        used=used,
        themes=themes,
    )


def _filling_in_words(match: FrameMatch, filling: Filling, bunsetsu: Sequence[Bunsetsu]) -> str:
    filler, language = f"{filling.case} {bunsetsu[filling.place].text.strip()}", current_style().language
    if not filling.example:
        return say("{} like no example", language, filler)
    return say("{} like {} ({})", language, filler, _example(match, filling), f"{filling.score:.2f}")


def _explain_frame(matches: Sequence[FrameMatch], own: Bunsetsu, bunsetsu: Sequence[Bunsetsu]) -> Decision:
    notes = []
    for match in matches if current_style().unfold else matches[:_RIVAL_FRAMES]:
        slots = [_filling_in_words(match, filling, bunsetsu) for filling in match.fillings]
        notes.append(
            f"{match.frame.name} scores {match.score:.2f}: {'; '.join(slots) or 'no slot is filled'}."
        )
    best, rival = matches[0], matches[1] if len(matches) > 1 else None
    reasons = (reason(best.frame.entry), *_amendment_reasons(best, best.fillings))
    margin = None
    themes: tuple[Theme, ...] = ()
    if rival:
        margin = round(best.score - rival.score, 2)
        account = Account((best.frame.name, rival.frame.name)).statement(best.frame.entry, best.score, 1)
        themes = account.statement(rival.frame.entry, rival.score, -1).themes(margin)
    return Decision(
        "frame",
        own.start,
        own.end,
        own.text.strip(),
        best.frame.name,
        rival.frame.name if rival else None,
        margin,
        reasons,
        tuple(notes),
        frozenset(each.id for each in reasons),
        themes,
    )
