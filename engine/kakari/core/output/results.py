"""From the core's records to the results that callers see."""

from __future__ import annotations

from dataclasses import fields
from typing import Any

import cython

from kakari.core.analysis import Analysis
from kakari.core.cases.assignment import CaseStructure
from kakari.core.compounds.placing import spell
from kakari.core.dictionary.records import Token, WordRecord
from kakari.core.output.nouns import noun_text
from kakari.core.output.places import PlacedBunsetsu, arguments_of, placed_bunsetsu
from kakari.units import Argument, BasePhrase, Bunsetsu, Morpheme, Predicate, Sentence
from kakari.units.morpheme import WordForm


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
def base_phrases(bunsetsu: PlacedBunsetsu) -> tuple[BasePhrase, ...]:
    phrases = []
    for number in range(bunsetsu.phrase_count()):
        head, link = -1, "D"
        if bunsetsu.compound is not None:
            grouping = bunsetsu.compound.grouping
            head, link = grouping.heads[number], "P" if number in grouping.coordinated else "D"
        phrases.append(
            _BASE_PHRASES.make((bunsetsu.phrase_start(number), bunsetsu.phrase_start(number + 1), head, link))
        )
    return tuple(phrases)


@cython.cfunc
def _predicate_of(structure: CaseStructure, analysis: Analysis, placed: list[PlacedBunsetsu]) -> Any:
    arguments = []
    for each in arguments_of(structure):
        noun = noun_text(placed[each.place], analysis.bunsetsu[each.place].nominal, analysis.tokenized.text)
        arguments.append(_ARGUMENTS.make((each.place, each.case, structure.role(each), noun, each.linked)))
    bunsetsu = structure.clause.bunsetsu
    return _PREDICATES.make(
        (
            structure.clause.place,
            bunsetsu.predicate_name(),
            structure.matches[0].frame.name if structure.matches else None,
            tuple(arguments),
            structure.clause.features.negated,
            structure.clause.features.past,
            structure.clause.features.voice,
            structure.clause.features.modality,
        )
    )


@cython.cfunc
def _morpheme_of(text: str, token: Token) -> Any:
    word: WordRecord = token.word
    if word.result is None:
        tags = (word.pos, word.subpos, word.conjugation, word.form)
        word.result = tuple.__new__(WordForm, (word.surface, word.lemma, word.lexeme.reading, *tags))
    return _MORPHEMES.make((text[token.start : token.end], token.start, word.result, token.aside))


@cython.ccall
def build_sentence(analysis: Analysis) -> Sentence:
    text, placed = analysis.tokenized.text, placed_bunsetsu(analysis)
    bunsetsu = []
    for place in range(len(placed)):
        own = placed[place]
        bracketing = None if own.compound is None else spell(own.compound.grouping.tree(), text, own.tokens)
        bunsetsu.append(
            _BUNSETSU.make(
                (
                    text[own.start : own.end],
                    own.start,
                    own.end,
                    analysis.dependencies.heads[place],
                    "P" if analysis.dependencies.coordinated[place] else "D",
                    tuple([_morpheme_of(text, token) for token in own.morphemes]),
                    own.head,
                    base_phrases(own),
                    None if isinstance(bracketing, str) else bracketing,
                    (),
                    analysis.bunsetsu[place].continues,
                )
            )
        )
    predicates = [_predicate_of(each, analysis, placed) for each in analysis.structures]
    return Sentence(text, tuple(bunsetsu), tuple(predicates))
