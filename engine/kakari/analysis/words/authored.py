"""Putting an author's `word` and `split` statements into a sentence whose words were chosen without them.

Working in two passes is what keeps a declaration from doing harm. It applies only where its characters are
whole words of the first pass, so 東京都 stays as it is beside `word 京都`, and so does all that comes before
the place where it applies. From there the words are chosen again, until they agree with the first pass.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import accumulate

from kakari.analysis.words.choosing import Choice, WordChooser
from kakari.analysis.words.declared import DeclaredWords
from kakari.analysis.words.lattice import Lattice, Step
from kakari.analysis.words.nodes import Node
from kakari.analysis.words.options import Option, options_at, right_id
from kakari.analysis.words.unknown import unknown_node
from kakari.text.lexemes import Lexeme
from kakari.text.morphemes import without_blanks
from kakari_dsl.spelling import fold
from kakari_dsl.statements import Split
from kakari_kb import Entry, KnowledgeBase

# An author's word counts as fitting its context if the dictionary finds it at most this much dearer.
_BENEFIT_OF_DOUBT = 2_500
_PIECE_COST = 8_000


class AuthoredWords:
    def __init__(self, kb: KnowledgeBase, declared: DeclaredWords, chooser: WordChooser) -> None:
        self._declared = declared
        self._chooser = chooser
        self._bonus = kb.number("word.authored_weight")
        # By their first character, highest layer first, with their folded pieces.
        self._splits: dict[str, list[tuple[Entry[Split], list[str]]]] = {}
        for entry in kb.entries(Split):
            pieces = [without_blanks(fold(piece)).strip() for piece in entry.statement.pieces]
            if all(pieces):
                self._splits.setdefault(pieces[0][0], []).append((entry, pieces))

    def apply(self, lattice: Lattice, first_pass: list[Choice]) -> list[Choice]:
        if not (self._declared.has_authored or self._splits):
            return first_pass
        found = FirstPass(first_pass)
        choices: list[Choice] = []
        steps: list[Step] = []
        place = lattice.next_start[0]
        while place < len(lattice.text):
            for choice in self._next_words(lattice, found, place, steps):
                choices.append(choice)
                steps.append(choice.step)
            place = lattice.next_start[steps[-1].end]
        return choices

    def _next_words(
        self, lattice: Lattice, found: FirstPass, place: int, before: list[Step]
    ) -> Iterator[Choice]:
        """One word, or the pieces of a split. The caller adds each to `before` as it comes."""
        fitting = self._fitting(lattice, found, place, before)
        layer = min(
            (option.step.node.statement.layer for option in fitting if option.step.node.statement),
            default=None,
        )
        for entry, pieces in self._splits.get(lattice.text[place], ()):
            end = place + sum(map(len, pieces))
            applies = lattice.text.startswith("".join(pieces), place) and end in found.ends
            if applies and (layer is None or entry.layer <= layer):
                for start, piece in zip(accumulate(map(len, pieces), initial=place), pieces, strict=False):
                    options = self._piece_options(lattice, start, piece, before)
                    yield self._chooser.choose(lattice, before, options)._replace(split=entry)
                return
        earlier = found.choice_after(before, place)
        if earlier and not fitting:
            yield earlier
        else:
            options = self._chooser.options(lattice, place, before)
            yield self._chooser.choose(lattice, before, [*options, *fitting])

    def _fitting(self, lattice: Lattice, found: FirstPass, place: int, before: list[Step]) -> list[Option]:
        """The longest of the author's words that may stand here, from the highest layer that has one."""
        options = []
        for node in self._declared.at(lattice.text, place, learned=False):
            step, right = lattice.step(place, node), right_id(before)
            covered = found.words_within(place, step.end)
            if step.end not in found.ends and not _mends_fragments(lattice, step, covered):
                continue
            extra_cost = lattice.cost_through(place, right, node) - min(lattice.costs(place, right))
            if (step.end in found.ends and _replaces_outright(step, covered)) or extra_cost <= (
                _BENEFIT_OF_DOUBT if step.end in found.ends else 0
            ):
                options.append(Option(step, extra_cost))
        if not options:
            return []
        best = min(_precedence(option.step.node) for option in options)
        options = [option for option in options if _precedence(option.step.node) == best]
        least = min(option.extra_cost for option in options)
        return [Option(step, extra_cost - least, self._bonus) for step, extra_cost, _ in options]

    def _piece_options(self, lattice: Lattice, start: int, piece: str, before: list[Step]) -> list[Option]:
        """The known words that are spelled as a piece of a split is, or else a common noun."""
        declared = [
            node for node in self._declared.at(lattice.text, start, learned=False) if node.size == len(piece)
        ]
        if declared:
            right = right_id(before)
            declared.sort(key=lambda node: (_precedence(node), lattice.cost_through(start, right, node)))
            return [Option(lattice.step(start, declared[0]), 0)]
        known = [
            option
            for option in options_at(lattice, start, before, every=True)
            if option.step.node.size == len(piece)
            and (option.step.lexeme.known or option.step.lexeme.subpos == "数詞")
        ]
        noun = Lexeme(piece, "名詞", "普通名詞", lemma=piece, authored=True)
        node = unknown_node(len(piece), "名詞,普通名詞", _PIECE_COST, "author")._replace(lexeme=noun)
        return known or [Option(lattice.step(start, node), 0)]


class FirstPass:
    """The words that were chosen without the author's, by where they begin."""

    def __init__(self, choices: list[Choice]) -> None:
        self._choices = choices
        self._steps = [choice.step for choice in choices]
        self._numbers = {step.start: number for number, step in enumerate(self._steps)}
        self.ends = {step.end for step in self._steps}

    def choice_after(self, before: Sequence[Step], place: int) -> Choice | None:
        """The choice that was made here, if the word before is still tagged as it was then."""
        if (number := self._numbers.get(place)) is None:
            return None
        if number and _outline(before[-1]) != _outline(self._steps[number - 1]):
            return None
        return self._choices[number]

    def words_within(self, start: int, end: int) -> list[Lexeme]:
        """The words that lie wholly within these places. None do, unless one begins at `start`."""
        words = []
        for number in range(self._numbers.get(start, len(self._steps)), len(self._steps)):
            if self._steps[number].end > end:
                break
            words.append(self._steps[number].lexeme)
        return words


def _outline(step: Step) -> tuple[int, int, str]:
    return step.start, step.node.right, step.lexeme.lemma


def _precedence(node: Node) -> tuple[int, int]:
    return -node.size, node.statement.layer if node.statement else 0


def _replaces_outright(step: Step, covered: list[Lexeme]) -> bool:
    """Whether context has no say: a term replaces the nouns and scraps that it was cut into.

    It has to compete where its characters are also a verb or a particle (いか in いかない).
    """
    word = step.lexeme
    if len(covered) == 1 and (covered[0].pos, covered[0].form) == (word.pos, word.form):
        return True
    if word.conjugation or not covered:
        return False
    return all(each.nominal or each.pos in ("接頭辞", "特殊") or each.form == "語幹" for each in covered)


def _mends_fragments(lattice: Lattice, step: Step, covered: list[Lexeme]) -> bool:
    """Whether a word may end within one of the first pass, because that pass has plainly gone astray.

    That is so for 内 + 服して beside `word 内服`, where a lone kanji and する are left over, and after a
    scrap of hiragana that is no word.
    """
    if not covered or not (after := lattice.cheapest_after(step)):
        return False
    if any(not word.known and word.script == "hiragana" for word in covered):
        return True
    lone_kanji = covered[-1].script == "kanji" and len(covered[-1].surface) == 1
    return (
        lone_kanji
        and step.lexeme.nominal
        and after.lexeme.conjugation == "サ変動詞"
        and after.lexeme.lemma == "する"
    )
