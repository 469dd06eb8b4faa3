"""Why each word was chosen, and why each number is read as it is."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from kakari.core.dictionary.lexemes import Lexeme
from kakari.core.scoring.constraints import includes
from kakari.core.words.choosing import WordChoice
from kakari.core.words.numbers import SpokenNumber
from kakari.core.words.tokens import TokenizedText
from kakari.explain.leads import Account
from kakari.explain.reasons import binding_reasons, difference, reason
from kakari.explain.themes import DICTIONARY
from kakari.units import Decision, Theme
from kakari_dsl.statements import WordDeclaration
from kakari_kb import Entry, KnowledgeBase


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


def explain_words(tokenized: TokenizedText, kb: KnowledgeBase, cost_weight: float) -> list[Decision]:
    """There are no decisions if another program cut the text."""
    if tokenized.trace is None:
        return []
    text = tokenized.text
    words = (
        _explain_word(
            choice,
            Decision("word", token.start, token.end, text[token.start : token.end], ""),
            kb,
            cost_weight,
        )
        for token, choice in zip(tokenized.tokens, tokenized.trace.choices, strict=True)
    )
    return [*filter(None, words), *(_explain_number(number, text, kb) for number in tokenized.trace.numbers)]


def _explain_word(
    choice: WordChoice, about: Decision, kb: KnowledgeBase, cost_weight: float
) -> Decision | None:
    """None for a word of the dictionary that had no rival."""
    word, constraints = choice.step.word.lexeme, choice.constraints or []
    place = choice.step.node.declaration if choice.step.node else None
    statement = kb.indexed(place.layer, WordDeclaration, place.stem, place.number) if place else None
    reasons = [
        *(reason(entry) for entry in (choice.split, statement) if entry),
        *binding_reasons(constraints),
    ]
    used = {each.id for each in reasons}
    weighings = {number: each.weighing for number, each in enumerate(choice.rivals) if each.weighing}
    others = [
        number
        for number, each in enumerate(choice.rivals)
        if _label(each.step.word.lexeme, word) != _label(word, each.step.word.lexeme)
    ]
    if not others:
        return (
            replace(about, winner=_label(word), reasons=tuple(reasons), used=frozenset(used))
            if reasons
            else None
        )
    second = max(others, key=lambda number: weighings[number].score)
    won, lost = choice.rivals[choice.winner], choice.rivals[second]
    for_winner, for_rival = weighings[choice.winner], weighings[second]
    labels = _label(word, lost.step.word.lexeme), _label(lost.step.word.lexeme, word)
    used.update(entry.id for entry in for_winner.entries + for_rival.entries)
    margin, notes = None, []
    themes: tuple[Theme, ...] = ()
    if all(includes(constraint.allowed, second) for constraint in constraints):
        margin = round(for_winner.score - for_rival.score, 2)
        reasons += difference(for_winner.entries, for_rival.entries, labels)
        costs = cost_weight * (lost.extra_cost - won.extra_cost)
        account = Account(labels).preferences(for_winner.entries, for_rival.entries)
        account.amount(DICTIONARY, "The dictionary's costs", costs)
        themes = account.amount(DICTIONARY, "Being declared by hand", won.bonus - lost.bonus).themes(margin)
        if lead := round(costs, 2):
            notes.append(f"The dictionary's costs add {lead:+.2f}.")
        if won.bonus != lost.bonus:
            notes.append(f"Being declared by hand adds {won.bonus - lost.bonus:+.2f} (word.authored_weight).")
    span = about.start, about.end, about.subject
    return Decision("word", *span, *labels, margin, tuple(reasons), tuple(notes), frozenset(used), themes)


def _explain_number(number: SpokenNumber, text: str, kb: KnowledgeBase) -> Decision:
    settings = [kb.setting_entry(f"number.{name}") for name in number.spoken.settings]
    entries: list[Entry[Any]] = [*number.spoken.counters[::-1], *filter(None, settings)]
    reasons = tuple(map(reason, dict.fromkeys(entries)))
    about = number.start, number.end, text[number.start : number.end]
    used = frozenset(each.id for each in reasons)
    return Decision("number", *about, " + ".join(number.readings), reasons=reasons, used=used)
