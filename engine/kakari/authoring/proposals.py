"""Statements that might mend one miss of a test, from narrow to general. None has been tried yet."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count
from math import ceil
from typing import Literal

from kakari.analysis.links import DISTANCES
from kakari.analysis.results import Bunsetsu, Sentence
from kakari.authoring.testing import Miss, Outcome, leaves
from kakari.text.morphemes import tag
from kakari_dsl import statements as st
from kakari_dsl.spelling import fold
from kakari_dsl.vocabulary import CASES
from kakari_kb import KnowledgeBase

# Each way is named for the reader. A test with several misses is mended in one way throughout.
Ways = dict[str, tuple[st.Statement, ...]]
_COLLOCATION_COUNT = 100
_LEAST_WEIGHT = 2


def proposals(kb: KnowledgeBase, outcome: Outcome) -> Ways:
    miss, sentence = outcome.misses[0], outcome.sentence
    if miss.kind == "bracketing":
        assert outcome.test.bracketing is not None and outcome.bracketing is not None
        ways = _bracketing(kb, outcome.test.bracketing, outcome.bracketing)
    elif sentence is None or miss.kind == "text":
        return {}
    elif miss.kind == "phrase":
        ways = _phrase(kb, sentence, "b" if outcome.test.dependency == "b" else "c")
    elif miss.kind == "boundary":
        ways = _boundary(sentence, miss)
    elif miss.kind == "case":
        ways = _case(kb, sentence, miss)
    else:
        ways = _link(kb, outcome, sentence, miss)
    return ways | _rejection(kb, outcome)


def _word(bunsetsu: Bunsetsu) -> st.Word:
    """A compound noun as a whole, such as 望遠鏡; anything else by its head."""
    stem = bunsetsu.morphemes[: bunsetsu.head_morpheme + 1]
    if len(stem) > 1 and all(each.pos in ("名詞", "接頭辞", "接尾辞") and not each.aside for each in stem):
        return st.Word("".join(each.text for each in stem))
    return st.Word(stem[-1].lemma)


def _class(kb: KnowledgeBase, word: st.Word) -> st.ClassName | None:
    """The word's main class. A compound that no class lists has that of its last word."""
    keys = [word.key, *(name for lexeme in tag(word.text)[-1:] for name in lexeme.names)]
    names = [name for key in keys for name in kb.thesaurus.classes_of(key)]
    return st.ClassName(names[0]) if names else None


def _is(attribute: str, value: st.Term | str) -> st.Condition:
    return st.Condition(attribute, (st.Word(value) if isinstance(value, str) else value,))


def _particle(party: str, bunsetsu: Bunsetsu) -> tuple[st.Condition, ...]:
    words = [each for each in bunsetsu.morphemes if each.pos != "特殊" and not each.aside]
    return (_is(f"{party}.particle", words[-1].text),) if words and words[-1].pos == "助詞" else ()


def _link(kb: KnowledgeBase, outcome: Outcome, sentence: Sentence, miss: Miss) -> Ways:
    own, wanted = sentence.bunsetsu[miss.source], sentence.bunsetsu[miss.target]
    source, target, particle = _word(own), _word(wanted), _particle("from", own)
    source_class, target_class = _class(kb, source), _class(kb, target)
    force: Literal["require", "forbid"] = "require"
    if miss.kind == "coordinate" and own.link == "P":
        force = "forbid"

    def between(first: st.Term, second: st.Term) -> tuple[st.Condition, ...]:
        return _is("from.word", first), *particle, _is("to.word", second)

    exact = between(source, target)
    if sum(_word(each) == target for each in sentence.bunsetsu[miss.source + 1 :]) > 1:
        exact += (_is("distance", DISTANCES[miss.target - miss.source]),)
    ways: Ways = {"these words": (st.Preference(force, miss.kind, exact),)}
    if miss.kind == "attach":
        rival = _word(sentence.bunsetsu[own.head])
        ways["these words, ruling out the present head"] = (
            st.Preference("forbid", "attach", between(source, rival)),
        )
    if source_class:
        ways["the dependent's class"] = (st.Preference(force, miss.kind, between(source_class, target)),)
    lead = max((abs(each.margin or 0) for each in outcome.explanation), default=0)
    weight = (ceil(lead) + _LEAST_WEIGHT) * (1.0 if force == "require" else -1.0)
    if source_class and target_class:
        ways["a weight on both classes"] = (
            st.Preference("prefer", miss.kind, between(source_class, target_class), weight),
        )
    if particle:
        ways["a weight on the particle and the head"] = (
            st.Preference("prefer", miss.kind, (*particle, _is("to.word", target)), weight),
        )
    return ways


def _case(kb: KnowledgeBase, sentence: Sentence, miss: Miss) -> Ways:
    label = next((case for case in CASES if miss.link and fold(miss.link.label or "") == case), None)
    if label is None:
        return {}
    noun, verb = sentence.bunsetsu[miss.source], sentence.bunsetsu[miss.target]
    place = (_is("relation", "modified"),) if miss.source > miss.target else _particle("noun", noun)

    def require(*about_noun: st.Condition) -> tuple[st.Statement, ...]:
        return (
            st.Preference(
                "require", "case", (_is("case", label), *about_noun, *place, _is("verb.word", _word(verb)))
            ),
        )

    ways = {"these words": require(_is("noun.word", _word(noun)))}
    if noun_class := _class(kb, _word(noun)):
        ways["the noun's class"] = require(_is("noun.word", noun_class))
    return ways | {"any noun in this place": require()}


def _boundary(sentence: Sentence, miss: Miss) -> Ways:
    assert miss.link
    morphemes = sentence.bunsetsu[miss.source].morphemes
    for place in range(1, len(morphemes)):
        if fold(sentence.text[: morphemes[place].start]).endswith(fold(miss.link.source)):
            before, after = morphemes[place - 1 : place + 1]
            word = _is("next.surface", after.text)
            return {
                "these words": (
                    st.Preference("require", "boundary", (_is("prev.surface", before.text), word)),
                ),
                "any such word before it": (
                    st.Preference(
                        "require", "boundary", (_is("prev.subpos", before.subpos or before.pos), word)
                    ),
                ),
            }
    return {}


def _phrase(kb: KnowledgeBase, sentence: Sentence, dependency: st.Dependency) -> Ways:
    a, b, c = (_word(sentence.bunsetsu[place]) for place in (0, 1, sentence.bunsetsu[1].head))
    class_a, class_b, any_ = _class(kb, a), _class(kb, b), st.ROOT
    ways: Ways = {
        "these three words": (st.Rule((a, b, c), dependency),),
        "the first two words": (st.Rule((a, b, any_), dependency),),
        # An author's own general rule hides an exception, but yields to this.
        "these words, binding": (
            st.Preference(
                "require",
                "attach",
                (
                    _is("from.word", a),
                    _is("from.particle", "の"),
                    _is("to.word", b if dependency == "b" else c),
                ),
            ),
        ),
    }
    if class_a and class_b:
        ways["the classes of the first two"] = (st.Rule((class_a, class_b, any_), dependency),)
    return ways | {"the middle noun": (st.Rule((any_, class_b or b, any_), dependency),)}


def _groups(tree: st.Tree) -> Iterator[tuple[st.Tree, ...]]:
    """Inner ones first."""
    if not isinstance(tree, str):
        for branch in tree:
            yield from _groups(branch)
        yield tree


def _template(tree: tuple[st.Tree, ...], first: st.Term | None = None) -> st.Template:
    """The template that spells this tree out, with `first` in place of its first word."""
    numbers = count()

    def numbered(branches: tuple[st.Tree, ...]) -> st.PartTree:
        return tuple(next(numbers) if isinstance(each, str) else numbered(each) for each in branches)

    words = leaves(tree)
    terms = [first or st.Word(words[0]), *map(st.Word, words[1:])]
    name = "".join(words[1:] if first else words)
    return st.Template(name, tuple(st.TemplatePart((term,)) for term in terms), numbered(tree))


def _bracketing(kb: KnowledgeBase, expected: st.Tree, found: st.Tree) -> Ways:
    words = leaves(expected)
    if isinstance(expected, str) or len(words) == 1:
        return {"this word": (st.WordDeclaration(st.Word(words[0])),)}
    present = {fold("".join(leaves(group))) for group in _groups(found)}
    ways: Ways = {"this term": (_template(expected),)}
    if split := [word for word in words if fold(word) in present]:
        ways["its words, never split"] = tuple(st.WordDeclaration(st.Word(word)) for word in split)
    missing = next(
        (group for group in _groups(expected) if fold("".join(leaves(group))) not in present), None
    )
    if missing and len(missing) > 1:
        ways["this group, in any term"] = (_template(missing),)
        left, right = st.Word(leaves(missing[-2])[-1]), st.Word(leaves(missing[-1])[-1])
        ways["this pair of words"] = (st.Collocation(left, right, _COLLOCATION_COUNT),)
    if first_class := _class(kb, st.Word(words[0])):
        ways["the class of the first word"] = (_template(expected, first_class),)
    return ways


def _rejection(kb: KnowledgeBase, outcome: Outcome) -> Ways:
    """Where one binding statement forced the wrong answer, it may simply be wrong."""
    for decision in outcome.explanation:
        for reason in decision.reasons:
            entry = kb.find(reason.id) if reason.effect is None else None
            if entry and isinstance(entry.statement, st.Rule | st.Preference | st.Template):
                return {f"rejecting {entry.file}:{entry.line}": (st.Verdict("reject", entry.id, entry.text),)}
    return {}
