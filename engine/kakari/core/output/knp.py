"""KNP format, as the Kyoto corpora have it and rhoknp reads it."""

from __future__ import annotations

import cython

from kakari.core.analysis import Analysis
from kakari.core.cases.assignment import CaseStructure
from kakari.core.dictionary.records import Token, WordRecord
from kakari.core.output.places import PlacedBunsetsu, arguments_of, placed_bunsetsu
from kakari.formats.knp_fields import as_field, as_target, feature_tags, grammar_fields

_DECIMALS = cython.declare(list[str], [str(number) for number in range(-1, 100)])


@cython.cfunc
def _decimal(number: cython.int) -> str:
    return _DECIMALS[number + 1] if number < 100 else str(number)


@cython.cfunc
def _add_link(lines: list[str], mark: str, head: cython.int, coordinated: bool) -> None:
    lines.extend((mark, _decimal(head), "P" if coordinated else "D"))


@cython.cfunc
def _is_spelled(token: Token, text: str, spelling: str) -> bool:
    if token.end - token.start != len(spelling):
        return False
    for offset in range(len(spelling)):
        if spelling[offset] != text[token.start + offset]:
            return False
    return True


@cython.cfunc
def _needs_no_escape(text: str) -> bool:
    for character in text:
        if character.isspace() or character in '"<>':
            return False
    return True


@cython.cfunc
def _field(text: str) -> str:
    return text if _needs_no_escape(text) else as_field(text)


@cython.cfunc
def _in_tag(text: str, space: str) -> str:
    return text if _needs_no_escape(text) else as_target(text, space)


@cython.cfunc
def _morpheme_line(token: Token, text: str) -> str:
    """A word keeps its line for as long as it is spelled the same."""
    word: WordRecord = token.word
    if not _is_spelled(token, text, word.knp_text):
        own = word.surface if _is_spelled(token, text, word.surface) else text[token.start : token.end]
        reading = word.lexeme.reading
        lemma = own if word.lemma == word.surface and not reading else word.lemma
        grammar = grammar_fields(word.pos, word.subpos, word.conjugation, word.form)
        word.knp_text, word.knp_line = (
            own,
            f"{_field(own)} {_field(reading or own)} {_field(lemma)} {grammar} NIL\n",
        )
    return word.knp_line


@cython.cfunc
def _target_of(bunsetsu: PlacedBunsetsu, text: str) -> str:
    """The word that names the last basic phrase: the head word, or else its first (の in 泳ぐのが)."""
    place, last_phrase = bunsetsu.head, bunsetsu.phrase_start(bunsetsu.phrase_count() - 1)
    while bunsetsu.morphemes[place].start < last_phrase:
        place += 1
    return _in_tag(text[bunsetsu.morphemes[place].start : bunsetsu.morphemes[place].end], "\u3000")


@cython.cfunc
def _add_tags(
    tags: list[str],
    structure: CaseStructure,
    placed: list[PlacedBunsetsu],
    lasts: list[int],
    text: str,
    sentence_id: str,
) -> None:
    bunsetsu = structure.clause.bunsetsu
    tags.append(" ")
    for each in arguments_of(structure):
        target = _target_of(placed[each.place], text)
        last: cython.int = lasts[each.place]
        tags.extend(
            (
                '<rel type="',
                each.case,
                '" target="',
                target,
                '" sid="',
                sentence_id,
                '" id="',
                _decimal(last),
                '"/>',
            )
        )
    tags.extend(("<述語名:", _in_tag(bunsetsu.predicate_name(), "_"), ">"))
    if structure.matches:
        tags.extend(("<格フレーム:", _in_tag(structure.matches[0].frame.name, "_"), ">"))
    features = bunsetsu.features
    if features.negated or features.past or features.modality or features.voice != "active":
        tags.append(feature_tags(features.negated, features.past, features.voice, features.modality))


@cython.ccall
def knp_text(analysis: Analysis, sentence_id: str) -> str:
    text, placed = analysis.tokenized.text, placed_bunsetsu(analysis)
    # A bunsetsu's last basic phrase stands for it, as a head, a predicate and an argument.
    lasts: list[int] = []
    last: cython.int = -1
    for bunsetsu in placed:
        last += bunsetsu.phrase_count()
        lasts.append(last)
    structures: list[CaseStructure | None] = [None] * len(placed)
    for each in analysis.structures:
        structures[each.clause.place] = each
    lines = [f"# S-ID:{sentence_id}\n"]
    for place in range(len(placed)):
        bunsetsu, last = placed[place], lasts[place]
        head: cython.int = analysis.dependencies.heads[place]
        coordinated: bool = analysis.dependencies.coordinated[place]
        _add_link(lines, "* ", head, coordinated)
        lines.append("\n")
        count = bunsetsu.phrase_count()
        phrase: cython.int = 0
        for token in bunsetsu.morphemes:
            if phrase < count and token.start == bunsetsu.phrase_start(phrase):
                if bunsetsu.compound is None or phrase == count - 1:
                    _add_link(lines, "+ ", lasts[head] if head >= 0 else -1, coordinated)
                    structure = structures[place]
                    if structure is not None:
                        _add_tags(lines, structure, placed, lasts, text, sentence_id)
                else:
                    grouping = bunsetsu.compound.grouping
                    inner: cython.int = grouping.heads[phrase]
                    _add_link(lines, "+ ", last + 1 - count + inner, phrase in grouping.coordinated)
                lines.append("\n")
                phrase += 1
            lines.append(_morpheme_line(token, text))
    lines.append("EOS\n")
    return "".join(lines)
