"""A tree for the terminal, with the decisions beneath it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace

from rich.cells import cell_len

from kakari.explain.style import PLAIN, Style
from kakari.formats.origins import Origin
from kakari.units import Argument, Decision, Predicate, Reason, Sentence, Theme, written
from kakari.units.captions import caption, printable
from kakari_dsl.attributes.sentences import NO_CASE
from kakari_dsl.languages import Language, listed, say, translate

_STEP = 4
# A boundary or word this clear is not worth a reader's time, unless a hand-written statement had a say.
_CLEAR_MARGIN = 3.0
_WITH_FIXED_OPTIONS = (
    "sentence_end",
    "boundary",
    "bunsetsu_boundary",
    "phrase_boundary",
    "coordinate",
    "predicate",
    "case",
    "ending",
)


def _follows_linked_conjunct(argument: Argument, predicate: Predicate, sentence: Sentence) -> bool:
    """Whether it is coordinated with a noun that a link joins to the predicate."""
    linked, place = {each.bunsetsu for each in predicate.arguments if each.linked}, argument.bunsetsu
    while place not in linked and sentence.bunsetsu[place].link == "P":
        place = sentence.bunsetsu[place].head
    return place in linked


def _remarks(sentence: Sentence) -> list[str]:
    bunsetsu = sentence.bunsetsu
    remarks: list[list[str]] = [[] for _ in bunsetsu]
    for predicate in sentence.predicates:
        for argument in predicate.arguments:
            label = f"{argument.case} ({argument.role})" if argument.role else argument.case
            shared = not argument.linked and not _follows_linked_conjunct(argument, predicate, sentence)
            named = shared or argument.bunsetsu > predicate.bunsetsu
            remarks[argument.bunsetsu].append(f"{label} of {predicate.lemma}" if named else label)
        remarks[predicate.bunsetsu] += filter(None, [caption(predicate, bunsetsu[predicate.bunsetsu].text)])
    for own, each in zip(remarks, bunsetsu, strict=True):
        if isinstance(each.bracketing, tuple) and len(each.phrases) > 1:
            own.append(written(each.bracketing))
    return [printable(", ".join(own)) for own in remarks]


def draw(sentence: Sentence) -> Iterator[str]:
    """A row for each bunsetsu. A line runs from it to the right, then down to its head."""
    bunsetsu = sentence.bunsetsu
    texts = [printable(each.text).strip() for each in bunsetsu]
    depths = [0] * len(bunsetsu)
    for place in range(len(bunsetsu) - 2, -1, -1):
        depths[place] = depths[bunsetsu[place].head] + 1
    width = max(
        (cell_len(text) + _STEP * depth for text, depth in zip(texts, depths, strict=True)), default=0
    )
    running: set[int] = set()
    for each, text, depth, remark in zip(bunsetsu, texts, depths, _remarks(sentence), strict=True):
        row = " " * (width - _STEP * depth - cell_len(text)) + text
        if depth:
            row += ("─P─" if each.link == "P" else "───") + ("┤" if depth - 1 in running else "┐")
            row += "".join("   │" if level in running else "    " for level in range(depth - 2, -1, -1))
            running = {level for level in running if level < depth} | {depth - 1}
        yield f"{row}  {remark}".rstrip()


def _is_hand_written(reason: Reason) -> bool:
    return "learned/" not in reason.file


def _worth_showing(decision: Decision) -> bool:
    passed_over = (decision.kind, decision.winner) == ("omitted", NO_CASE)
    if decision.kind not in ("boundary", "phrase_boundary", "word") and not passed_over:
        return True
    if decision.margin is None:
        return bool(decision.reasons)
    return any(map(_is_hand_written, decision.reasons)) or decision.margin < _CLEAR_MARGIN


def _is_routine_ending(decision: Decision) -> bool:
    """Whether the base grammar alone read or passed over an ending."""
    return decision.kind == "ending" and all("base/" in reason.file for reason in decision.reasons)


def _title(decision: Decision, language: Language) -> str:
    """The decision and its winner. Names that come from the text are not translated."""
    subject = decision.subject
    if language == "ja" and decision.kind == "case":
        subject = subject.replace(" to ", " → ", 1)
    kind = translate(decision.kind.replace("_", " "), language)
    return f"{kind} {subject}: {_option(decision, decision.winner, language)}"


def _option(decision: Decision, option: str, language: Language) -> str:
    return translate(option, language) if decision.kind in _WITH_FIXED_OPTIONS else option


def _meaning(decision: Decision, reason: Reason, language: Language) -> str:
    option = "" if reason.option is None else f"({_option(decision, reason.option, language)}) "
    return option + reason.meaning


def _in_full(decision: Decision, reason: Reason, language: Language, indent: str) -> Iterator[str]:
    effect = "" if reason.effect is None else f"{reason.effect:+.2f} "
    first, _, rest = reason.statement.partition("\n")
    yield f"{indent}{effect}{_meaning(decision, reason, language)}"
    yield f"{indent}    {reason.file}:{reason.line}  {first}{' … }' if rest else ''}  [{reason.id}]"


def _theme_lines(decision: Decision, theme: Theme, style: Style) -> Iterator[str]:
    """Folded, a theme takes one line for its strongest part, and more only for hand-written statements."""
    language = style.language
    line = f"    {theme.effect:+.2f} {translate(theme.name, language)}"
    reasons, amounts = theme.reasons, theme.amounts
    if not style.unfold:
        reasons, amounts = tuple(filter(_is_hand_written, reasons)), ()
        parts = [(each.effect, each.meaning) for each in theme.amounts]
        for each in theme.reasons[:1]:
            # The notes have already said how each frame fits.
            said = each.option if decision.kind == "frame" else _meaning(decision, each, language)
            parts.append((each.effect or 0.0, f"{said} [{each.id}]"))
        count = theme.count + len(theme.amounts)
        if reasons:
            amounts = theme.amounts
        else:
            strongest = max(parts, key=lambda part: part[0] * theme.effect)[1]
            line += f": {say('{} (1 of {})', language, strongest, count) if count > 1 else strongest}"
    yield line
    yield from (f"        {each.effect:+.2f} {each.meaning}" for each in amounts)
    for reason in reasons:
        yield from _in_full(decision, reason, language, " " * 8)


def _decision_lines(decision: Decision, style: Style) -> Iterator[str]:
    language = style.language
    title = _title(decision, language)
    if decision.runner_up is not None:
        title = say("{}, rather than {}", language, title, _option(decision, decision.runner_up, language))
    figures = [] if decision.margin is None else [say("lead {}", language, f"{decision.margin:+.2f}")]
    if decision.confidence is not None:
        # Rounded down, so that 100% is never shown for what may be wrong.
        figures.append(say("confidence {}%", language, round(10_000 * decision.confidence) // 100))
    if figures:
        title += ("（{}）" if language == "ja" else " ({})").format(listed(figures, language))
    yield title
    # An amount stands under its theme, so the note that gives it again is left out.
    amounts = tuple(each.meaning for theme in decision.themes for each in theme.amounts)
    yield from (f"    {note}" for note in decision.notes if not note.startswith(amounts))
    themed = {each.id for theme in decision.themes for each in theme.reasons}
    for reason in decision.reasons:
        is_summed = decision.themes and reason.statement.startswith("prefer")
        if not (is_summed or reason.id in themed):
            # Only the themes show figures, so that all that is shown adds up.
            shown = replace(reason, effect=None) if decision.themes else reason
            yield from _in_full(decision, shown, language, " " * 4)
    for theme in decision.themes:
        yield from _theme_lines(decision, theme, style)


def explain(decisions: Iterable[Decision], style: Style = PLAIN) -> Iterator[str]:
    clear = 0
    after_ending = False
    for decision in decisions:
        if _is_routine_ending(decision) and not style.unfold:
            yield from [""] * (not after_ending)
            places = " ".join(f"{reason.file}:{reason.line} [{reason.id}]" for reason in decision.reasons)
            yield printable(f"{_title(decision, style.language)}  {places}")
            after_ending = True
        elif _worth_showing(decision):
            after_ending = False
            yield ""
            yield from map(printable, _decision_lines(decision, style))
        else:
            clear += 1
    if clear:
        yield ""
        message = "Clear words and boundaries left out: {}. --format json lists every decision."
        yield say(message, style.language, clear)


def heading(origin: Origin | None) -> list[str]:
    return [printable(f"# {origin.as_heading()}")] if origin else []


def write(sentence: Sentence, sentence_id: str, origin: Origin | None = None, style: Style = PLAIN) -> str:
    return "\n".join([*heading(origin), *draw(sentence), *explain(sentence.decisions, style), "", ""])
