"""`kakari test`: whether the analyser does what a `test` statement expects."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import Literal, NamedTuple

from kakari.analyzer import Analyzer
from kakari.authoring.alignment import Difference, differences
from kakari.authoring.aspects import AnalysedText
from kakari.units import Decision, Sentence
from kakari_dsl.attributes.sentences import NO_CASE
from kakari_dsl.errors import KakariError
from kakari_dsl.languages import Language, translate, translate_as
from kakari_dsl.spelling import fold
from kakari_dsl.statements import ANY_UNITS, Expectation, Link, Tree, format_tree
from kakari_dsl.syntax.tokens import write_row
from kakari_kb import Entry, KnowledgeBase

_MARKS = re.compile(r"^\W+|\W+$")
_START = "^"
_WORD_DECISIONS = ("word", "number")
# The kinds of decision that shape each aspect. Those not listed are the words' own.
_DECISIONS = {
    "bunsetsu": ("boundary", *_WORD_DECISIONS),
    "predicates": ("predicate", "ending", *_WORD_DECISIONS),
    "sentences": ("sentence_end",),
}
Status = Literal["passed", "failed", "known failure", "passed unexpectedly"]


class NoSuchBunsetsuError(KakariError):
    """A test's link names no bunsetsu of its sentence, or several."""


class Miss(NamedTuple):
    """An unmet expectation. For a link, `source` and `target` index the bunsetsu that it should join.

    For a row of units, `differences` say where it is wrong, and the message has a line for each row.
    """

    message: str
    kind: Literal["text", "phrase", "bracketing", "boundary", "attach", "coordinate", "case", "units"]
    link: Link | None = None
    source: int = -1
    target: int = -1
    differences: tuple[Difference, ...] = ()

    def lines(self, language: Language) -> list[str]:
        if self.kind == "units":
            return [translate_as("row", line, language) for line in self.message.split("\n")]
        return translate(self.message, language).split("\n")


@dataclass(frozen=True, slots=True)
class Outcome:
    """`decisions` are all that the analysis made.

    A compound has a `bracketing` and no `sentence`, and neither has a text that was split into sentences.
    """

    test: Expectation
    misses: tuple[Miss, ...]
    decisions: tuple[Decision, ...] = ()
    sentence: Sentence | None = None
    bracketing: Tree | None = None

    @property
    def status(self) -> Status:
        if self.test.failing:
            return "known failure" if self.misses else "passed unexpectedly"
        return "failed" if self.misses else "passed"

    @property
    def explanation(self) -> list[Decision]:
        """The decisions that led to the misses."""
        if self.test.aspect:
            wrong = [difference for miss in self.misses for difference in miss.differences]
            kinds = _DECISIONS.get(self.test.aspect, _WORD_DECISIONS) + ("frame",) * _names_frame(self.test)
            return [
                decision
                for decision in self.decisions
                if decision.kind in kinds
                and any(_concerns(decision, self.test.text, difference) for difference in wrong)
            ]
        if self.sentence is None:
            return list(self.decisions)
        return [
            decision
            for miss in self.misses
            if miss.source >= 0
            for decision in self.sentence.bunsetsu[miss.source].decisions
            if _led_to(decision, miss, self.sentence)
        ]


def _names_frame(test: Expectation) -> bool:
    return test.aspect == "predicates" and any("." in name for name, *_ in test.units if name != ANY_UNITS)


def _led_to(decision: Decision, miss: Miss, sentence: Sentence) -> bool:
    """A noun has a decision about its case for each predicate, linked to it or not."""
    if miss.kind == "case":
        predicate = sentence.bunsetsu[miss.target].text.strip()
        return decision.kind in ("case", "omitted") and decision.subject.endswith(f" to {predicate}")
    return decision.kind == ("attach" if miss.kind == "phrase" else miss.kind)


def _concerns(decision: Decision, text: str, difference: Difference) -> bool:
    if decision.kind == "sentence_end":
        return any(
            decision.start < cut and not text[decision.end : cut].strip() for cut, _ in difference.cuts()
        )
    if decision.kind == "boundary":
        return any(decision.start < cut < decision.end for cut, _ in difference.cuts())
    return decision.start < difference.end and difference.start < decision.end


def own_tests(kb: KnowledgeBase) -> list[Entry[Expectation]]:
    """The knowledge base's own tests. Those of what it extends are left out, as it may overrule them."""
    return [
        entry for entry in kb.entries(Expectation) if kb.layers[entry.layer].prefix == kb.layers[0].prefix
    ]


def run_tests(
    kb: KnowledgeBase, analyzer: Analyzer | None = None, language: Language = "en"
) -> list[tuple[Entry[Expectation], Outcome]]:
    analyzer = analyzer or Analyzer(kb)
    return [(entry, run_test(analyzer, entry.statement, language)) for entry in own_tests(kb)]


def run_test(analyzer: Analyzer, test: Expectation, language: Language = "en") -> Outcome:
    """`language` is that of the decisions."""
    try:
        if test.aspect:
            return _run_row_test(analyzer, test, language)
        if test.dependency:
            phrase = analyzer.phrase(test.text, language=language)
            message = f"expected {test.dependency}, got {phrase.dependency} from the stage '{phrase.stage}'"
            misses = () if phrase.dependency == test.dependency else (Miss(message, "phrase", source=0),)
            return Outcome(test, misses, phrase.sentence.decisions, phrase.sentence)
        if test.bracketing is not None:
            compound = analyzer.compound(test.text, language=language)
            found = _bracketing_misses(test.text, test.bracketing, compound.bracketing)
            return Outcome(test, tuple(found), compound.decisions, bracketing=compound.bracketing)
        sentence = analyzer.parse(test.text, explain=True, language=language)
    except KakariError as error:
        return Outcome(test, (Miss(str(error), "text"),))
    return Outcome(
        test,
        tuple(filter(None, (_link_miss(sentence, link) for link in test.links))),
        sentence.decisions,
        sentence,
    )


def _run_row_test(analyzer: Analyzer, test: Expectation, language: Language) -> Outcome:
    if test.aspect == "sentences":
        sentences = list(analyzer.parse_text(test.text, explain=True, language=language))
        sentence, passage = None, AnalysedText.of(test.text, sentences)
    else:
        # Unfolded, a decision scores every frame, and so the expected one however far behind it is.
        sentence = analyzer.parse(test.text, explain=True, language=language, unfold=_names_frame(test))
        passage = AnalysedText.of(test.text, [sentence])
    found = passage.row(test.aspect)
    misses: tuple[Miss, ...] = ()
    if wrong := differences(test.text, test.aspect, test.units, found):
        # A test that names a frame is answered with frames.
        if _names_frame(test):
            found = [unit._replace(name=unit.alias or unit.name) for unit in found]
        got = write_row(tuple(unit.written for unit in found)) or f"no {test.aspect}"
        message = f"expected {write_row(test.units)}\ngot      {got}"
        misses = (Miss(message, "units", differences=tuple(wrong)),)
    return Outcome(test, misses, passage.decisions(), sentence)


def leaves(tree: Tree) -> list[str]:
    return [tree] if isinstance(tree, str) else [leaf for branch in tree for leaf in leaves(branch)]


def _plain(tree: Tree) -> Tree:
    if isinstance(tree, str):
        return fold(tree)
    return _plain(tree[0]) if len(tree) == 1 else tuple(map(_plain, tree))


def _bracketing_misses(text: str, expected: Tree, found: Tree) -> Iterator[Miss]:
    if _plain(expected) == _plain(found):
        return
    if "".join(fold("".join(leaves(expected))).split()) != "".join(fold(text).split()):
        yield Miss(f"the words of {format_tree(expected)} do not make up {text}", "text")
    else:
        yield Miss(f"expected {format_tree(expected)}, got {format_tree(found)}", "bracketing")


def find_bunsetsu(sentence: Sentence, name: str) -> int:
    """The bunsetsu that is spelt so, apart from punctuation; or else the one in which the name ends."""
    texts, wanted = [fold(each.text) for each in sentence.bunsetsu], fold(name).strip()
    places = [place for place, text in enumerate(texts) if wanted in (text.strip(), _MARKS.sub("", text))]
    if not places and wanted and texts:
        texts[0] = fold(_START) + texts[0]
        owners = [place for place, text in enumerate(texts) for _ in text]
        starts = (match.start() for match in re.finditer(f"(?={re.escape(wanted)})", "".join(texts)))
        places = sorted({owners[start + len(wanted) - 1] for start in starts})
    if not places:
        raise NoSuchBunsetsuError(f"{name} is not in the sentence")
    if len(places) > 1:
        raise NoSuchBunsetsuError(
            f"{name} occurs {len(places)} times; write the words before it too, or {_START} for the start"
        )
    return places[0]


def name_bunsetsu(sentence: Sentence, place: int) -> str:
    """The shortest name by which a test can refer to this bunsetsu."""
    texts = [each.text for each in sentence.bunsetsu[: place + 1]]
    names = [_MARKS.sub("", texts[-1]), *("".join(texts[first:]).strip() for first in range(place, -1, -1))]
    for name in names:
        with suppress(NoSuchBunsetsuError):
            if find_bunsetsu(sentence, name) == place:
                return name
    return _START + "".join(texts).rstrip()


def split_names(outcome: Outcome) -> Iterator[tuple[str, list[str]]]:
    """Each name in the test's links that spans several bunsetsu for no need, with those bunsetsu.

    Its writer probably took it for one. The words before a bunsetsu are needed only if that occurs twice.
    """
    if (sentence := outcome.sentence) is None:
        return
    for name in dict.fromkeys(name for link in outcome.test.links for name in (link.source, link.target)):
        with suppress(NoSuchBunsetsuError):
            place = find_bunsetsu(sentence, name)
            texts = [each.text for each in sentence.bunsetsu[: place + 1]]
            firsts = [first for first in range(place + 1) if fold(name) in fold("".join(texts[first:]))]
            if firsts and firsts[-1] < place and name_bunsetsu(sentence, place) in texts[-1]:
                yield name, [each.strip() for each in texts[firsts[-1] :]]


def expect_link(sentence: Sentence, source: int, target: int, label: str | None = None) -> Expectation:
    """The test that one bunsetsu depends on another, or with a case as label, is its argument."""
    return Expectation(
        sentence.text, links=(Link(name_bunsetsu(sentence, source), name_bunsetsu(sentence, target), label),)
    )


def _link_miss(sentence: Sentence, link: Link) -> Miss | None:
    try:
        source, target = find_bunsetsu(sentence, link.source), find_bunsetsu(sentence, link.target)
    except NoSuchBunsetsuError as error:
        return Miss(str(error), "text", link)
    bunsetsu, label = sentence.bunsetsu, link.label
    if source == target:
        message = f"{link.source} and {link.target} are in one bunsetsu, {bunsetsu[source].text.strip()}"
        return Miss(message, "boundary", link, source, target)
    if label not in (None, "D", "P"):
        return _case_miss(sentence, link, source, target)
    if source > target:
        return Miss(
            f"{link.source} follows {link.target}, and a head always follows its dependent", "text", link
        )
    if bunsetsu[source].head != target:
        return _attachment_miss(sentence, link, source, target)
    if label and bunsetsu[source].link != label:
        relation = "coordinated with" if label == "P" else "a modifier of"
        return Miss(
            f"expected {link.source} to be {relation} {link.target}; it is not",
            "coordinate",
            link,
            source,
            target,
        )
    return None


def _attachment_miss(sentence: Sentence, link: Link, source: int, target: int) -> Miss:
    own, wanted, found = (
        sentence.bunsetsu[place].text.strip() for place in (source, target, sentence.bunsetsu[source].head)
    )
    return Miss(f"expected {own} -> {wanted}, got {own} -> {found}", "attach", link, source, target)


def _case_miss(sentence: Sentence, link: Link, source: int, target: int) -> Miss | None:
    """The arrow runs from the noun to the predicate, also where the predicate comes first and modifies it."""
    cases = [
        argument
        for predicate in sentence.predicates
        for argument in predicate.arguments
        if (argument.bunsetsu, predicate.bunsetsu) == (source, target)
    ]
    label = fold(link.label or "")
    if any(label in (fold(each.case), fold(each.role or "")) for each in cases):
        return None
    if label == fold(NO_CASE):
        message = f"expected {link.source} to have no case of {link.target}, got "
        return Miss(message + cases[0].case, "case", link, source, target) if cases else None
    first, last = sorted((source, target))
    if not cases and sentence.bunsetsu[first].head != last:
        return _attachment_miss(sentence, link, first, last)
    found = cases[0].case if cases else "no case"
    if cases and cases[0].role and (link.label or "").isascii():
        found = cases[0].role
    return Miss(
        f"expected {link.source} to be {link.label} of {link.target}, got {found}",
        "case",
        link,
        source,
        target,
    )
