"""Proposals for a wrong head, coordination, case or AのBのC."""

from __future__ import annotations

from collections.abc import Iterator

from kakari.authoring.own_words import OwnWords
from kakari.authoring.suggest.proposals.base import (
    Proposal,
    binding,
    equals,
    head_word,
    main_class,
    outweighing,
    propose,
)
from kakari.authoring.testing import Miss, Outcome
from kakari.core.dependencies.links import distance_label
from kakari.units import Bunsetsu, Sentence
from kakari_dsl import statements as st
from kakari_dsl.attributes import CASES
from kakari_dsl.attributes.omitted import OMITTED_LABELS
from kakari_dsl.attributes.sentences import NO_CASE
from kakari_dsl.spelling import fold


def _particle(prefix: str, bunsetsu: Bunsetsu) -> tuple[st.Condition, ...]:
    words = [each for each in bunsetsu.morphemes if each.pos != "特殊" and not each.aside]
    return (equals(f"{prefix}.particle", words[-1].text),) if words and words[-1].pos == "助詞" else ()


def for_link(own: OwnWords, outcome: Outcome, sentence: Sentence, miss: Miss) -> Iterator[Proposal]:
    dependent, head = sentence.bunsetsu[miss.source], sentence.bunsetsu[miss.target]
    source, target, particle = head_word(dependent), head_word(head), _particle("from", dependent)
    source_class, target_class = main_class(own, source), main_class(own, target)
    wanted = not (miss.kind == "coordinate" and dependent.link == "P")

    def between(first: st.Term, second: st.Term) -> tuple[st.Condition, ...]:
        return equals("from.word", first), *particle, equals("to.word", second)

    exact = between(source, target)
    if sum(head_word(each) == target for each in sentence.bunsetsu[miss.source + 1 :]) > 1:
        exact += (equals("distance", distance_label(miss.target - miss.source)),)
    yield propose("these words", binding(wanted, miss.kind, *exact))
    if miss.kind == "attach":
        rival = head_word(sentence.bunsetsu[dependent.head])
        yield propose(
            "these words, ruling out the present head", binding(False, "attach", *between(source, rival))
        )
    if source_class:
        yield propose("the dependent's class", binding(wanted, miss.kind, *between(source_class, target)))
    weight = outweighing(outcome) * (1 if wanted else -1)
    if source_class and target_class:
        yield propose(
            "a weight on both classes",
            st.Preference("prefer", miss.kind, between(source_class, target_class), weight),
        )
    if particle:
        yield propose(
            "a weight on the particle and the head",
            st.Preference("prefer", miss.kind, (*particle, equals("to.word", target)), weight),
        )


def for_case(own: OwnWords, sentence: Sentence, miss: Miss) -> Iterator[Proposal]:
    written = fold(miss.link.label or "") if miss.link else ""
    label = next((case for case in (*CASES, NO_CASE) if written == fold(case)), None)
    if label is None:
        return
    noun, verb = sentence.bunsetsu[miss.source], sentence.bunsetsu[miss.target]
    first, last = sorted((miss.source, miss.target))
    if sentence.bunsetsu[first].head != last and label in OMITTED_LABELS:
        words = equals("noun.word", head_word(noun)), equals("verb.word", head_word(verb))
        yield propose("these words", binding(True, "omitted", equals("case", label), *words))
    place = (equals("relation", "modified"),) if miss.source > miss.target else _particle("noun", noun)

    def require(*about_noun: st.Condition) -> st.Statement:
        return binding(
            True, "case", equals("case", label), *about_noun, *place, equals("verb.word", head_word(verb))
        )

    yield propose("these words", require(equals("noun.word", head_word(noun))))
    if noun_class := main_class(own, head_word(noun)):
        yield propose("the noun's class", require(equals("noun.word", noun_class)))
    yield propose("any noun in this place", require())


def for_omitted(sentence: Sentence, miss: Miss) -> Iterator[Proposal]:
    """An argument of a clause that modifies another may be shared, and then its head should stay."""
    label = fold(miss.link.label or "") if miss.link else ""
    predicates, head = {each.bunsetsu for each in sentence.predicates}, sentence.bunsetsu[miss.source].head
    if label in OMITTED_LABELS and head in predicates and sentence.bunsetsu[head].head in predicates:
        noun, verb = (head_word(sentence.bunsetsu[place]) for place in (miss.source, miss.target))
        conditions = equals("case", label), equals("noun.word", noun), equals("verb.word", verb)
        yield propose("these words", binding(True, "omitted", *conditions))


def for_phrase(own: OwnWords, sentence: Sentence, dependency: st.Dependency) -> Iterator[Proposal]:
    a, b, c = (head_word(sentence.bunsetsu[place]) for place in (0, 1, sentence.bunsetsu[1].head))
    class_a, class_b, any_ = main_class(own, a), main_class(own, b), st.ROOT
    yield propose("these three words", st.Rule((a, b, c), dependency))
    yield propose("the first two words", st.Rule((a, b, any_), dependency))
    # An author's own general rule hides an exception, but yields to this.
    head = equals("to.word", b if dependency == "b" else c)
    yield propose(
        "these words, binding",
        binding(True, "attach", equals("from.word", a), equals("from.particle", "の"), head),
    )
    if class_a and class_b:
        yield propose("the classes of the first two", st.Rule((class_a, class_b, any_), dependency))
    yield propose("the middle noun", st.Rule((any_, class_b or b, any_), dependency))
