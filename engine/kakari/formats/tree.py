"""A tree for the terminal, with the decisions beneath it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from rich.cells import cell_len

from kakari.formats.origins import Origin
from kakari.units import Decision, Sentence, written
from kakari.units.captions import caption, printable

_STEP = 4
# A boundary or word this clear is not worth a reader's time, unless a hand-written statement had a say.
_CLEAR_MARGIN = 3.0


def _remarks(sentence: Sentence) -> list[str]:
    bunsetsu = sentence.bunsetsu
    remarks: list[list[str]] = [[] for _ in bunsetsu]
    for predicate in sentence.predicates:
        for argument in predicate.arguments:
            label = f"{argument.case} ({argument.role})" if argument.role else argument.case
            modified = argument.bunsetsu > predicate.bunsetsu
            remarks[argument.bunsetsu].append(f"{label} of {predicate.lemma}" if modified else label)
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


def _worth_showing(decision: Decision) -> bool:
    if decision.kind not in ("boundary", "phrase_boundary", "word"):
        return True
    if decision.margin is None:
        return bool(decision.reasons)
    hand_written = any("learned/" not in reason.file for reason in decision.reasons)
    return hand_written or decision.margin < _CLEAR_MARGIN


def _is_routine_ending(decision: Decision) -> bool:
    """Whether the base grammar alone read or passed over an ending."""
    return decision.kind == "ending" and all("base/" in reason.file for reason in decision.reasons)


def explain(decisions: Iterable[Decision]) -> Iterator[str]:
    clear = 0
    after_ending = False
    for decision in decisions:
        if _is_routine_ending(decision):
            yield from [""] * (not after_ending)
            places = " ".join(f"{reason.file}:{reason.line}" for reason in decision.reasons)
            yield printable(f"ending {decision.subject}: {decision.winner}  {places}")
            after_ending = True
            continue
        if not _worth_showing(decision):
            clear += 1
            continue
        after_ending = False
        heading = f"{decision.kind.replace('_', ' ')} {decision.subject}: {decision.winner}"
        if decision.runner_up is not None:
            heading += f", rather than {decision.runner_up}"
        if decision.margin is not None:
            heading += f" (lead {decision.margin:+.2f})"
        yield ""
        yield printable(heading)
        for note in decision.notes:
            yield f"    {printable(note)}"
        for reason in decision.reasons:
            effect = "" if reason.effect is None else f"{reason.effect:+.2f} "
            option = "" if reason.option is None else f"({reason.option}) "
            first, _, rest = reason.statement.partition("\n")
            yield f"    {effect}{printable(option + reason.meaning)}"
            yield f"        {reason.file}:{reason.line}  {printable(first)}{' … }' if rest else ''}"
    if clear:
        yield ""
        yield f"Clear words and boundaries left out: {clear}. --format json lists every decision."


def heading(origin: Origin | None) -> list[str]:
    return [printable(f"# {origin.as_heading()}")] if origin else []


def write(sentence: Sentence, sentence_id: str, origin: Origin | None = None) -> str:
    return "\n".join([*heading(origin), *draw(sentence), *explain(sentence.decisions), "", ""])
