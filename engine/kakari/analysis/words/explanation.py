"""Why a word was chosen."""

from __future__ import annotations

from kakari.analysis.reasons import difference, reason
from kakari.analysis.results import Decision
from kakari.analysis.words.choosing import Choice, WordChooser
from kakari.text.lexemes import Lexeme


def _label(word: Lexeme, rival: Lexeme | None = None) -> str:
    """行った (動詞, 行く), with the reading or the form too where only that tells it from its rival."""
    details = [word.subpos or word.pos]
    if word.lemma != word.surface:
        details.append(word.lemma)
    if rival and (rival.surface, rival.lemma, rival.pos, rival.subpos) == (
        word.surface,
        word.lemma,
        word.pos,
        word.subpos,
    ):
        details.append(word.reading if word.reading != rival.reading else word.form)
    return f"{word.surface} ({', '.join(filter(None, details))})"


def explain_word(chooser: WordChooser, choice: Choice, start: int, end: int, subject: str) -> Decision | None:
    """None for a word of the dictionary that had no rival."""
    word = choice.step.lexeme
    reasons = [reason(entry) for entry in (choice.split, choice.step.node.statement) if entry]
    reasons += [reason(entry) for constraint in choice.constraints for entry in constraint.entries]
    used = {each.id for each in reasons}
    rivals = [
        number
        for number, option in enumerate(choice.options)
        if number != choice.winner and _label(option.step.lexeme, word) != _label(word, option.step.lexeme)
    ]
    if not rivals:
        return (
            Decision("word", start, end, subject, _label(word), reasons=tuple(reasons), used=frozenset(used))
            if reasons
            else None
        )
    rival = max(rivals, key=choice.scores.__getitem__)
    won, lost = choice.options[choice.winner], choice.options[rival]
    labels = _label(word, lost.step.lexeme), _label(lost.step.lexeme, word)
    for_winner, for_rival = (
        list(chooser.preferences.matches(choice.described[number].values))
        for number in (choice.winner, rival)
    )
    used.update(entry.id for entry in for_winner + for_rival)
    margin, notes = None, []
    if all(rival in constraint.allowed for constraint in choice.constraints):
        margin = round(choice.scores[choice.winner] - choice.scores[rival], 2)
        reasons += difference(for_winner, for_rival, labels)
        if lead := round(chooser.cost_weight * (lost.extra_cost - won.extra_cost), 2):
            notes.append(f"The dictionary's costs add {lead:+.2f}.")
        if won.bonus != lost.bonus:
            notes.append(f"Being declared by hand adds {won.bonus - lost.bonus:+.2f} (word.authored_weight).")
    return Decision(
        "word", start, end, subject, *labels, margin, tuple(reasons), tuple(notes), frozenset(used)
    )
