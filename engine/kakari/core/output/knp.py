"""KNP format, as the Kyoto corpora have it, and as rhoknp and pyknp read it."""

from __future__ import annotations

import cython

from kakari.core.analysis import Analysis
from kakari.core.cases.assignment import CaseStructure
from kakari.core.cases.choices import CaseChoice
from kakari.core.dictionary.records import Token, WordRecord
from kakari.core.output.places import PlacedBunsetsu, arguments_of, placed_bunsetsu
from kakari.formats.knp_fields import (
    as_case_result_field,
    as_tag_value,
    as_target,
    feature_tags,
    grammar_fields,
    made_up_representative,
    spaced_word_lines,
)

_DECIMALS = cython.declare(list[str], [str(number) for number in range(-1, 100)])
_REPRESENTATIVE_KEY = cython.declare(str, "代表表記:")
# The lines of bunsetsu and basic phrases up to the value of their first tag, by their heads and links.
_BUNSETSU_STARTS = cython.declare(
    list[str], [f"* {head}{link} <正規化代表表記:" for head in range(-1, 100) for link in "DP"]
)
_PHRASE_STARTS = cython.declare(
    list[str], [f"+ {head}{link} <正規化代表表記:" for head in range(-1, 100) for link in "DP"]
)


@cython.cfunc
def _decimal(number: cython.int) -> str:
    return _DECIMALS[number + 1] if number < 100 else str(number)


@cython.cfunc
def _line_start(starts: list[str], head: cython.int, coordinated: bool) -> str:
    if head < 100:
        return starts[2 * (head + 1) + coordinated]
    return starts[coordinated].replace("-1", str(head))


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
        if character.isspace() or character in '"<>\\/;:':
            return False
    return True


@cython.cfunc
def _tag_value(text: str) -> str:
    return text if _needs_no_escape(text) else as_tag_value(text)


@cython.cfunc
def _case_result_field(text: str) -> str:
    return text if _needs_no_escape(text) else as_case_result_field(text)


@cython.cfunc
def _has_space(text: str) -> bool:
    for character in text:
        if character.isspace() and character != "\u3000":
            return True
    return False


@cython.cfunc
def _semantics_of(word: WordRecord) -> str:
    """Every content word gets a 代表表記. 連語 tells only how an entry came into MeCab's dictionary."""
    semantics: str = word.lexeme.semantics
    if semantics == "連語":
        semantics = ""
    if word.is_content and _REPRESENTATIVE_KEY not in semantics:
        own = made_up_representative(word.surface, word.lemma, word.lexeme.reading)
        return f"代表表記:{own} 疑似代表表記 {semantics}".rstrip()
    return semantics


@cython.cfunc
def _morpheme_line(token: Token, text: str) -> str:
    """A word keeps its line for as long as it is spelled the same."""
    word: WordRecord = token.word
    if _is_spelled(token, text, word.knp_text):
        return word.knp_line
    own = word.surface if _is_spelled(token, text, word.surface) else text[token.start : token.end]
    reading, semantics = word.lexeme.reading, _semantics_of(word)
    lemma = own if word.lemma == word.surface and not reading else word.lemma
    grammar: str = grammar_fields(word.pos, word.subpos, word.conjugation, word.form)
    if _has_space(own) or _has_space(lemma) or _has_space(reading):
        line = spaced_word_lines(own, grammar, semantics)
    elif semantics:
        line = f'{own} {reading or own} {lemma} {grammar} "{semantics}"\n'
    else:
        line = f"{own} {reading or own} {lemma} {grammar} NIL\n"
    word.knp_text, word.knp_line, word.knp_representative = own, line, ""
    return word.knp_line


@cython.cfunc
def _representative_of(token: Token, text: str) -> str:
    word, line = token.word, _morpheme_line(token, text)
    if not word.knp_representative:
        word.knp_representative = _representative_in(line, word)
    return word.knp_representative


@cython.cfunc
def _representative_in(line: str, word: WordRecord) -> str:
    start: cython.Py_ssize_t = line.rfind(_REPRESENTATIVE_KEY)
    if start < 0:
        return made_up_representative(word.surface, word.lemma, word.lexeme.reading)
    start += len(_REPRESENTATIVE_KEY)
    end: cython.Py_ssize_t = start
    while line[end] != " " and line[end] != '"':
        end += 1
    return line[start:end]


@cython.cfunc
def _representatives(bunsetsu: PlacedBunsetsu, start: cython.int, end: cython.int, text: str) -> str:
    """Those of the content words within the span, joined by +, or else that of the head word."""
    joined = ""
    for token in bunsetsu.tokens:
        if token.word.is_content and start <= token.start < end:
            own = _representative_of(token, text)
            joined = f"{joined}+{own}" if joined else own
    return joined or _representative_of(bunsetsu.morphemes[bunsetsu.head], text)


@cython.cfunc
def _target_of(bunsetsu: PlacedBunsetsu, text: str) -> str:
    """The word that names the last basic phrase: the head word, or else its first (の in 泳ぐのが)."""
    place, last_phrase = bunsetsu.head, bunsetsu.phrase_start(bunsetsu.phrase_count() - 1)
    while bunsetsu.morphemes[place].start < last_phrase:
        place += 1
    target = text[bunsetsu.morphemes[place].start : bunsetsu.morphemes[place].end]
    return target if _needs_no_escape(target) else as_target(target)


@cython.cfunc
def _case_flag(choice: CaseChoice, structure: CaseStructure) -> str:
    """KNP's flags: C where a particle shows the case, N where none does, O where no link joins the two."""
    if not choice.linked:
        return "/O/"
    return "/C/" if choice.marked and choice.place < structure.clause.place else "/N/"


@cython.cfunc
def _add_tags(
    tags: list[str],
    structure: CaseStructure,
    placed: list[PlacedBunsetsu],
    lasts: list[int],
    text: str,
    sentence_id: str,
) -> None:
    """The cases stand twice: in <rel>, as the corpora have them, and in <格解析結果>, as KNP has.

    The tag before them is open, and so is the last of them.
    """
    bunsetsu = structure.clause.bunsetsu
    name, sense = _tag_value(bunsetsu.predicate_name()), "0"
    tags.extend(("><述語名:", name, ">"))
    if structure.matches:
        frame: str = _tag_value(structure.matches[0].frame.name)
        tags.extend(("<格フレーム:", frame, ">"))
        sense = _case_result_field(frame[frame.rfind(".") + 1 :])
    features = structure.clause.features
    if features.negated or features.past or features.modality or features.voice != "active":
        tags.append(feature_tags(features.negated, features.past, features.voice, features.modality))
    kind = ":動" if bunsetsu.kind == "verb" else ":形" if bunsetsu.kind == "adjective" else ":判"
    result = ["<格解析結果:", _case_result_field(name), kind, sense]
    separator = ":"
    for each in arguments_of(structure):
        target, last = _target_of(placed[each.place], text), _decimal(lasts[each.place])
        tags.extend(('<rel type="', each.case, '" target="', target, '" sid="', sentence_id))
        tags.extend(('" id="', last, '"/>'))
        result.extend((separator, each.case, _case_flag(each, structure), _case_result_field(target)))
        result.extend(("/", last, "/0/", sentence_id))
        separator = ";"
    tags.extend(result)


@cython.ccall
def knp_text(analysis: Analysis, sentence_id: str, remarks: str = "") -> str:
    """`remarks` follow the id on the first line, and begin with a space."""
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
    lines = ["# S-ID:", sentence_id, remarks, "\n"]
    for place in range(len(placed)):
        bunsetsu, last = placed[place], lasts[place]
        head: cython.int = analysis.dependencies.heads[place]
        coordinated: bool = analysis.dependencies.coordinated[place]
        count, whole = bunsetsu.phrase_count(), _representatives(bunsetsu, bunsetsu.start, bunsetsu.end, text)
        lines.extend((_line_start(_BUNSETSU_STARTS, head, coordinated), whole, ">\n"))
        phrase: cython.int = 0
        for token in bunsetsu.morphemes:
            if phrase < count and token.start == bunsetsu.phrase_start(phrase):
                structure: CaseStructure | None = None
                if bunsetsu.compound is None or phrase == count - 1:
                    lines.append(_line_start(_PHRASE_STARTS, lasts[head] if head >= 0 else -1, coordinated))
                    structure = structures[place]
                else:
                    grouping = bunsetsu.compound.grouping
                    inner: cython.int = last + 1 - count + grouping.heads[phrase]
                    lines.append(_line_start(_PHRASE_STARTS, inner, phrase in grouping.coordinated))
                phrase += 1
                end = bunsetsu.phrase_start(phrase)
                lines.append(whole if count == 1 else _representatives(bunsetsu, token.start, end, text))
                if structure is not None:
                    _add_tags(lines, structure, placed, lasts, text, sentence_id)
                lines.append(">\n")
            lines.append(_morpheme_line(token, text))
    lines.append("EOS\n")
    return "".join(lines)
