"""From the core's records to the results that callers see."""

from __future__ import annotations

from dataclasses import fields
from operator import itemgetter
from typing import Any

import cython

from kakari.core.bunsetsu import BunsetsuRecord
from kakari.core.cases.assignment import CaseStructure
from kakari.core.compounds.placing import cut_tokens, spell
from kakari.core.compounds.structure import CompoundStructure
from kakari.core.dependencies.search import Dependencies
from kakari.core.words.records import Token
from kakari.core.words.tokens import TokenizedText
from kakari.units import Argument, BasePhrase, Bunsetsu, Morpheme, Predicate, Sentence
from kakari_dsl.attributes.sentences import NO_CASE

_BY_PLACE = itemgetter(0)


@cython.final
@cython.cclass
class ResultMaker:
    """Makes a frozen dataclass from all its fields in order, several times as fast as its `__init__` does."""

    _kind: Any
    _setters: list[Any]

    def __init__(self, kind: Any) -> None:
        self._kind, self._setters = kind, [getattr(kind, each.name).__set__ for each in fields(kind)]

    @cython.cfunc
    def make(self, values: tuple[Any, ...]) -> Any:
        result = object.__new__(self._kind)
        for number in range(len(self._setters)):
            self._setters[number](result, values[number])
        return result


_MORPHEMES = cython.declare(ResultMaker, ResultMaker(Morpheme))
_BASE_PHRASES = cython.declare(ResultMaker, ResultMaker(BasePhrase))
_BUNSETSU = cython.declare(ResultMaker, ResultMaker(Bunsetsu))
_ARGUMENTS = cython.declare(ResultMaker, ResultMaker(Argument))
_PREDICATES = cython.declare(ResultMaker, ResultMaker(Predicate))


@cython.ccall
def base_phrases(
    compound: CompoundStructure, tokens: list[Token], begin: int, end: int
) -> tuple[BasePhrase, ...]:
    """Those of the text from `begin` to `end`, whose tokens are cut as the compound is."""
    phrases = []
    for number in range(len(compound.starts) - 1):
        stop = tokens[compound.starts[number + 1]].start
        link = "P" if number in compound.grouping.coordinated else "D"
        phrases.append(_BASE_PHRASES.make((begin, stop, compound.grouping.heads[number], link)))
        begin = stop
    return (*phrases, _BASE_PHRASES.make((begin, end, -1, "D")))


@cython.cfunc
def _predicate_of(structure: CaseStructure) -> Any:
    found = [
        (each.place, each.case, structure.role(each)) for each in structure.choices if each.case != NO_CASE
    ]
    if len(found) > 1:
        found.sort(key=_BY_PLACE)
    bunsetsu = structure.clause.bunsetsu
    return _PREDICATES.make(
        (
            structure.clause.place,
            bunsetsu.predicate_name(),
            structure.matches[0].frame.name if structure.matches else None,
            tuple([_ARGUMENTS.make(each) for each in found]),
            bunsetsu.features.negated,
            bunsetsu.features.past,
            bunsetsu.features.voice,
            bunsetsu.features.modality,
        )
    )


@cython.cfunc
def _morphemes_of(text: str, tokens: list[Token], fillers: list[Token]) -> tuple[Morpheme, ...]:
    """The tokens and the fillers of one bunsetsu, in the order of the text."""
    morphemes = []
    done = 0
    for number in range(len(tokens) + 1):
        while done < len(fillers) and (number == len(tokens) or fillers[done].start < tokens[number].start):
            filler, done = fillers[done], done + 1
            aside = filler.word.subpos != "空白"
            morphemes.append(
                _MORPHEMES.make((text[filler.start : filler.end], filler.start, filler.word.lexeme, aside))
            )
        if number < len(tokens):
            token = tokens[number]
            morphemes.append(
                _MORPHEMES.make((text[token.start : token.end], token.start, token.word.lexeme, False))
            )
    return tuple(morphemes)


@cython.ccall
def build_sentence(
    tokenized: TokenizedText,
    found: Dependencies,
    structures: list[CaseStructure],
    compounds: list[CompoundStructure | None],
) -> Sentence:
    text, fillers = tokenized.text, tokenized.fillers
    bunsetsu = []
    begin = end = first_filler = stop_filler = 0
    for place in range(len(found.bunsetsu)):
        record: BunsetsuRecord = found.bunsetsu[place]
        compound: CompoundStructure | None = compounds[place]
        stop = record.start + len(record.words)
        begin, end = end, tokenized.tokens[stop].start if stop < len(tokenized.tokens) else len(text)
        first_filler = stop_filler
        while stop_filler < len(fillers) and fillers[stop_filler].start < end:
            stop_filler += 1
        tokens: list[Token] = tokenized.tokens[record.start : stop]
        if compound is not None and compound.is_cut:
            tokens = cut_tokens(text, tokens, compound.stem.words)
        head_word = head_morpheme = record.head + len(tokens) - len(record.words)
        for filler in range(first_filler, stop_filler):
            head_morpheme += fillers[filler].start < tokens[head_word].start
        bracketing = None if compound is None else spell(compound.grouping.tree, text, tokens)
        bunsetsu.append(
            _BUNSETSU.make(
                (
                    text[begin:end],
                    begin,
                    end,
                    found.heads[place],
                    "P" if found.coordinated[place] else "D",
                    _morphemes_of(text, tokens, fillers[first_filler:stop_filler]),
                    head_morpheme,
                    (_BASE_PHRASES.make((begin, end, -1, "D")),)
                    if compound is None
                    else base_phrases(compound, tokens, begin, end),
                    None if isinstance(bracketing, str) else bracketing,
                    (),
                    record.continues,
                )
            )
        )
    return Sentence(text, tuple(bunsetsu), tuple([_predicate_of(each) for each in structures]))
