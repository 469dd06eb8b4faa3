"""Proposals for a predicate that is missing, unwanted, misnamed, or has the wrong features."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from kakari.authoring.alignment import Difference
from kakari.authoring.aspects import RowUnit, comparable, words
from kakari.authoring.own_words import OwnWords
from kakari.authoring.suggest.proposals.base import Proposal, binding, equals, head_word, propose
from kakari.authoring.suggest.proposals.words import choosing, declaring_lemma
from kakari.authoring.testing import Outcome
from kakari.compile.endings import Endings, NamedEnding
from kakari.core.dictionary.lexemes import Lexeme
from kakari.explain.endings import NO_ENDING
from kakari.units import Bunsetsu, Morpheme, Sentence
from kakari_dsl import statements as st
from kakari_dsl.spelling import fold

# An ending is sought in the content word's own bunsetsu, and in this many after it.
_FURTHER_BUNSETSU = 3
_MOST_ENDINGS = 24
_MOST_REQUIRED = 3
# What a noun takes to become the name of a predicate, and the part of speech that it then has.
_DERIVATIONS = {"する": "サ変名詞", "だ": ""}


def for_predicates(
    own: OwnWords, outcome: Outcome, sentence: Sentence, difference: Difference
) -> Iterator[Proposal]:
    named = {comparable(unit[0]) for unit in outcome.test.units}
    if not difference.expected:
        yield from _unwanted(own, outcome, sentence, difference.found[0], named)
        return
    wanted, found = difference.expected[0], difference.found[0] if difference.found else None
    if found and found.alias and "." in wanted.name and fold(wanted.name) != fold(found.alias):
        yield from _new_examples(sentence, _holding(sentence, found.start), wanted.name)
    content = _content_word(sentence, wanted.name, difference)
    if content is None:
        yield from _overruling(outcome, sentence, difference, wanted.features)
        yield from _other_word(outcome, wanted.name, difference)
        return
    present = found.features if found and comparable(found.name) == comparable(wanted.name) else None
    yield from _choosing_endings(content, wanted.features, present or ())
    yield from _overruling(outcome, sentence, difference, wanted.features)
    yield from _new_endings(own, sentence, content, wanted.features, present or (), named)
    if present is None:
        yield from _freeing(outcome, sentence, content)
        yield from _deciding(sentence, _holding(sentence, content.start), True)
        yield from _other_word(outcome, wanted.name, difference)


def _new_examples(sentence: Sentence, place: int, frame: str) -> Iterator[Proposal]:
    """Make an argument an example of the wanted frame. The nearest is likeliest to tell the sense."""
    name, _, sense = frame.rpartition(".")
    arguments = [
        argument for each in sentence.predicates if each.bunsetsu == place for argument in each.arguments
    ]
    for argument in sorted(arguments, key=lambda each: abs(each.bunsetsu - place)):
        example = st.Example(head_word(sentence.bunsetsu[argument.bunsetsu]))
        amendment = st.Amendment("add", st.Word(name), (example,), sense, (argument.case,))
        yield propose("one more example of this sense", amendment)


def _holding(sentence: Sentence, offset: int) -> int:
    return next(place for place, each in enumerate(sentence.bunsetsu) if offset < each.end)


def _content_word(sentence: Sentence, name: str, difference: Difference) -> Morpheme | None:
    """The nearest word with which the text spells a predicate's name, when it is in its dictionary form."""
    name = comparable(name)
    stems = [name, *(name.removesuffix(suffix) for suffix in _DERIVATIONS if name.endswith(suffix))]

    def distance(word: Morpheme) -> int:
        return max(difference.start - word.start, word.end - difference.end, 0)

    # The content of 勉強する is 勉強, though する too ends a spelling of that name.
    for stem in filter(None, reversed(stems)):
        spelling = (
            each
            for each in words(sentence)
            if comparable(sentence.text[: each.start] + each.lemma).endswith(stem)
        )
        if content := min(spelling, key=distance, default=None):
            return content
    return None


def _other_word(outcome: Outcome, name: str, difference: Difference) -> Iterator[Proposal]:
    """The name may be that of a rival word, or of one that the dictionary lacks."""
    yield from choosing(outcome, difference.start, difference.end, equals("lemma", name))
    for suffix, pos in _DERIVATIONS.items():
        if name.endswith(suffix) and name != suffix:
            yield propose("a new word", st.WordDeclaration(st.Word(name.removesuffix(suffix)), pos))
    if not name.endswith("する"):
        yield from declaring_lemma(name)


def _deciding(sentence: Sentence, place: int, wanted: bool) -> Iterator[Proposal]:
    bunsetsu = sentence.bunsetsu[place]
    word = equals("own.word", head_word(bunsetsu))
    context = st.Condition("final")
    if bunsetsu.head >= 0:
        context = equals("to.lemma", _head(sentence.bunsetsu[bunsetsu.head]).lemma)
    yield propose("this bunsetsu, in this context", binding(wanted, "predicate", word, context))
    yield propose("this bunsetsu, anywhere", binding(wanted, "predicate", word))


def _head(bunsetsu: Bunsetsu) -> Morpheme:
    return bunsetsu.morphemes[bunsetsu.head_morpheme]


def _unwanted(
    own: OwnWords, outcome: Outcome, sentence: Sentence, found: RowUnit, named: set[str]
) -> Iterator[Proposal]:
    """Proposals for an unwanted predicate: rule it out, or make it an ending of the predicate before."""
    place = _holding(sentence, found.start)
    yield from _deciding(sentence, place, False)
    for earlier in [each for each in sentence.predicates if each.bunsetsu < place][-1:]:
        content = _head(sentence.bunsetsu[earlier.bunsetsu])
        yield from _new_endings(own, sentence, content, earlier.features, earlier.features, named)


def _choosing_endings(content: Morpheme, wanted: Sequence[str], present: Sequence[str]) -> Iterator[Proposal]:
    """Bindings on the endings that the knowledge base has, by the meanings that are missing or unwanted."""
    owner = equals("content.word", content.lemma)
    for scope, is_wanted, listed, others in (
        ("this meaning, after this word", True, wanted, present),
        ("ruling out this meaning, after this word", False, present, wanted),
    ):
        for meaning in _meanings(listed):
            if meaning not in _meanings(others):
                yield propose(scope, binding(is_wanted, "ending", equals("meaning", meaning), owner))


def _named_ending(label: str) -> tuple[str, list[str]]:
    """The spelling and the meanings in a decision's label, such as ない (negated)."""
    spelling, _, meanings = label.partition(" (")
    return spelling, meanings.removesuffix(")").split(", ") if meanings else []


def _overruling(
    outcome: Outcome, sentence: Sentence, difference: Difference, wanted: Sequence[str]
) -> Iterator[Proposal]:
    """Bindings on single endings: one that was ruled out and is wanted, or was read and is not."""
    meanings = {*_meanings(wanted)}
    for decision in outcome.decisions:
        if decision.kind != "ending" or not difference.start <= decision.start < difference.end:
            continue
        is_read = decision.winner != NO_ENDING
        spelling, own = _named_ending(decision.winner if is_read else decision.runner_up or "")
        if not own or (meanings.issuperset(own) == is_read):
            continue
        # An ending that begins with a piece of a form, or is a potential form, lies within the word before.
        before = [each for each in words(sentence) if each.start <= decision.start]
        for word in reversed(before[-2:]):
            conditions = equals("ending", spelling), equals("before.lemma", word.lemma)
            scope = "ruling out this ending, after this word" if is_read else "this ending, after this word"
            yield propose(scope, binding(not is_read, "ending", *conditions))


def _freeing(outcome: Outcome, sentence: Sentence, content: Morpheme) -> Iterator[Proposal]:
    """Proposals that forbid the ending which has absorbed this word, so that it can be a predicate."""
    earlier = [sentence.bunsetsu[each.bunsetsu] for each in sentence.predicates]
    owners = [_head(each) for each in earlier if _head(each).start < content.start]
    before = [word for word in words(sentence) if word.start < content.start]
    for decision in outcome.decisions:
        if decision.kind == "ending" and decision.start <= content.start < decision.end and owners:
            spelling = equals("ending", _named_ending(decision.winner)[0])
            gap = equals("prev.surface", before[-1].text), equals("next.surface", content.text)
            for scope, conditions in (
                ("ruling out this ending, after this word", [equals("content.word", owners[-1].lemma)]),
                ("ruling out this ending, anywhere", []),
            ):
                forbidden = binding(False, "ending", spelling, *conditions)
                yield propose(scope, forbidden)
                yield propose(scope, forbidden, binding(True, "boundary", *gap))


def _meanings(features: Sequence[str]) -> tuple[str, ...]:
    """The meanings that give these features. Only a causative passive takes two."""
    return tuple(
        meaning
        for each in features
        for meaning in (each.split("-") if each == "causative-passive" else [each])
    )


def _following(sentence: Sentence, content: Morpheme, named: set[str]) -> list[Morpheme]:
    """The words that may be the content's endings: up to a mark, or a predicate that the test names."""
    place = last = _holding(sentence, content.start)
    kept = {each.bunsetsu for each in sentence.predicates if comparable(each.lemma) in named}
    while last < min(place + _FURTHER_BUNSETSU, len(sentence.bunsetsu) - 1) and last + 1 not in kept:
        last += 1
    following = []
    for word in words(sentence):
        if content.end <= word.start < sentence.bunsetsu[last].end:
            if word.pos == "特殊" or word.aside:
                break
            following.append(word)
    return following


def _spellings(own: OwnWords, content: Morpheme, following: Sequence[Morpheme]) -> Iterator[str]:
    """What an ending here could be, with its last word in the dictionary form: the shortest first."""
    row = [Lexeme(each.text, each.pos, form=each.form, lemma=each.lemma) for each in (content, *following)]
    # A piece such as 命令形 names a form, and spells nothing.
    segments = [each for each in own.segments(row) if not (each.is_piece and each.surface.endswith("形"))]
    # The する that makes a verb of a noun is best left out of the ending.
    openings = sorted(segments[1:], key=lambda each: content.subpos == "サ変名詞" and each.word == 1)
    for last, word in enumerate(row[1:], 1):
        if word.form or last == len(row) - 1:
            for first in (each for each in openings if each.word + each.is_piece <= last):
                piece = first.surface if first.is_piece else ""
                inner = row[first.word + first.is_piece : last]
                yield piece + "".join(each.surface for each in inner) + word.lemma


def _new_endings(
    own: OwnWords,
    sentence: Sentence,
    content: Morpheme,
    wanted: Sequence[str],
    present: Sequence[str],
    named: set[str],
) -> Iterator[Proposal]:
    """The ending may bring all that is expected, or only what the endings around it do not.

    A spelling that the knowledge base has already gets its new meaning only after this content word.
    """
    all_meanings = _meanings(wanted)
    choices = (
        tuple(each for each in all_meanings if each not in (*_meanings(present), "past", "negated")),
        tuple(each for each in all_meanings if each not in (*_meanings(present), "past")),
        tuple(each for each in all_meanings if each != "past"),
        all_meanings,
    )
    spellings = list(dict.fromkeys(_spellings(own, content, _following(sentence, content, named))))
    known = Endings(own.kb.with_base()).by_spelling
    new = [each for each in spellings[:_MOST_ENDINGS] if fold(each) not in known]
    owner = equals("content.word", content.lemma)
    for meanings in dict.fromkeys(choices):
        yield from (propose("a new ending", _ending(each, meanings)) for each in new)
        # The base grammar forbids some endings wherever they stand, such as one word that begins a bunsetsu.
        for spelling in sorted(new, key=len)[:_MOST_REQUIRED]:
            required = binding(True, "ending", equals("ending", spelling), owner)
            yield propose("a new ending", _ending(spelling, meanings), required)
    for meanings in dict.fromkeys(choices):
        for spelling in (each for each in spellings[:_MOST_ENDINGS] if each not in new):
            yield from _further_meaning(spelling, meanings, known[fold(spelling)], owner)


def _ending(spelling: str, meanings: tuple[str, ...]) -> st.Ending:
    return st.Ending((st.EndingPart((spelling,)),), meanings)


def _further_meaning(
    spelling: str, meanings: tuple[str, ...], present: Sequence[NamedEnding], owner: st.Condition
) -> Iterator[Proposal]:
    """A rival of the endings of this spelling, which a meaning of its own keeps away from other words."""
    taken = {meaning for each in present for meaning in each.entry.statement.meanings}
    if telling := next((each for each in meanings if each not in taken), None):
        rival = equals("ending", spelling), equals("meaning", telling)
        elsewhere = binding(False, "ending", *rival, replace(owner, negated=True))
        yield propose("another meaning of an ending, after this word", _ending(spelling, meanings), elsewhere)
