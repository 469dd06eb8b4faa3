"""Putting an author's `word` and `split` statements into a sentence whose words were chosen without them.

Working in two passes is what keeps a declaration from doing harm. It applies only where its characters are
whole words of the first pass, so 東京都 stays as it is beside `word 京都`, and so does all that comes before
the place where it applies. From there the words are chosen again, until they agree with the first pass.
"""

from __future__ import annotations

from typing import Any

import cython

from kakari.core.dictionary.declared import DeclaredWords
from kakari.core.dictionary.lexemes import Lexeme
from kakari.core.dictionary.nodes import Node
from kakari.core.dictionary.records import WordRecord
from kakari.core.dictionary.unknown import unknown_node
from kakari.core.words.choosing import ANY_COST, Rival, WordChoice, WordChooser, right_id, rivals_at
from kakari.core.words.lattice import Lattice, Step
from kakari.text.folding import without_blanks
from kakari_dsl.spelling import fold
from kakari_dsl.statements import Split
from kakari_kb import Entry, KnowledgeBase

# An author's word counts as fitting its context if the dictionary finds it at most this much dearer.
_BENEFIT_OF_DOUBT = 2_500
_PIECE_COST = 8_000
# A piece that is a known word becomes a made-up noun only if statements rule every such word out.
_LAST_RESORT = 100_000
# These follow the stem of an adjective: 静かさ, 静かすぎる, 静かそうだ.
_STEM_SUFFIXES = ("名詞性述語接尾辞", "動詞性接尾辞", "形容詞性述語接尾辞")


@cython.final
@cython.no_gc
@cython.cclass
class FirstPass:
    """The words that were chosen without the author's."""

    _choices: list[WordChoice]

    def __init__(self, choices: list[WordChoice]) -> None:
        self._choices = choices

    @cython.cfunc
    def _covering(self, place: cython.int) -> cython.int:
        """The number of the last word that begins at or before a place."""
        low: cython.int = 0
        high: cython.int = len(self._choices) - 1
        while low < high:
            middle = (low + high + 1) // 2
            if self._choices[middle].step.start <= place:
                low = middle
            else:
                high = middle - 1
        return low

    @cython.cfunc
    def has_end(self, place: cython.int) -> bool:
        return self._choices[self._covering(place - 1)].step.end == place

    @cython.cfunc
    def has_bound_stem(self, end: cython.int) -> bool:
        """Whether an adjective's stem ends here, and a suffix follows that no noun could take instead."""
        number = self._covering(end - 1)
        word = self._choices[number].step.word
        if word.pos != "形容詞" or word.form != "語幹" or number + 1 == len(self._choices):
            return False
        return self._choices[number + 1].step.word.subpos in _STEM_SUFFIXES

    @cython.cfunc
    def choice_after(self, before: list[Step], place: cython.int) -> WordChoice | None:
        """The choice that was made here, if the word before is still tagged as it was then."""
        number = self._covering(place)
        if self._choices[number].step.start != place:
            return None
        if number:
            now, then = before[-1], self._choices[number - 1].step
            if now.start != then.start or now.right != then.right or now.word.lemma != then.word.lemma:
                return None
        return self._choices[number]

    @cython.cfunc
    def words_within(self, start: cython.int, end: cython.int) -> list[WordRecord]:
        """The words that lie wholly within these places. None do, unless one begins at `start`."""
        words: list[WordRecord] = []
        number = self._covering(start)
        if self._choices[number].step.start == start:
            while number < len(self._choices) and self._choices[number].step.end <= end:
                words.append(self._choices[number].step.word)
                number += 1
        return words


@cython.final
@cython.cclass
class AuthoredWords:
    _declared: DeclaredWords
    _chooser: WordChooser
    _bonus: float
    # By their first character, highest layer first, with their folded pieces.
    _splits: dict[str, list[tuple[Entry[Split], list[str]]]]

    def __init__(self, kb: KnowledgeBase, declared: DeclaredWords, chooser: WordChooser) -> None:
        self._declared, self._chooser = declared, chooser
        self._bonus = kb.number("word.authored_weight")
        self._splits = {}
        for entry in kb.entries(Split):
            pieces = [without_blanks(fold(piece)).strip() for piece in entry.statement.pieces]
            if all(pieces):
                self._splits.setdefault(pieces[0][0], []).append((entry, pieces))

    @cython.cfunc
    def apply(self, lattice: Lattice, first_pass: list[WordChoice], tracing: bool) -> list[WordChoice]:
        if self._declared.is_empty and not self._splits:
            return first_pass
        found = FirstPass(first_pass)
        choices: list[WordChoice] = []
        steps: list[Step] = []
        place = lattice.next_start(0)
        while place < lattice.size:
            fitting = self._fitting(lattice, found, place, steps)
            split = self._split_at(lattice, found, place, fitting) if self._splits else None
            if split is not None:
                for piece in split[1]:
                    choice = self._chooser.choose(
                        lattice, steps, self._piece(lattice, place, piece, steps), tracing
                    )
                    choice.split, place = split[0], place + len(piece)
                    choices.append(choice)
                    steps.append(choice.step)
            else:
                earlier = None if fitting else found.choice_after(steps, place)
                if earlier is None:
                    rivals = self._chooser.rivals(lattice, place, steps) + fitting
                    earlier = self._chooser.choose(lattice, steps, rivals, tracing)
                choices.append(earlier)
                steps.append(earlier.step)
            place = lattice.next_start(steps[-1].end)
        return choices

    @cython.cfunc
    def _split_at(self, lattice: Lattice, found: FirstPass, place: cython.int, fitting: list[Rival]) -> Any:
        """The entry and the pieces of a split that applies here, unless a higher layer has a word."""
        for entry, pieces in self._splits.get(lattice.text[place], ()):
            spelling = "".join(pieces)
            if lattice.text.startswith(spelling, place) and found.has_end(place + len(spelling)):
                node = fitting[0].step.node if fitting else None
                if node is None or entry.layer <= _layer_of(node):
                    return entry, pieces
        return None

    @cython.cfunc
    def _fitting(
        self, lattice: Lattice, found: FirstPass, place: cython.int, before: list[Step]
    ) -> list[Rival]:
        """The longest of the author's words that may stand here, from the highest layer that has one."""
        rivals: list[Rival] = []
        nodes: list[Node] = []
        self._declared.add_nodes(lattice.text, place, nodes)
        if not nodes:
            return rivals
        right = right_id(before)
        best: Node | None = None
        for node in nodes:
            whole, covered = found.has_end(place + node.size), found.words_within(place, place + node.size)
            if not (whole or covered) or (best is not None and _precedence(node) > _precedence(best)):
                continue
            step = lattice.made_step(place, node)
            extra_cost = lattice.cost_through(place, right, node) - lattice.least_cost(place, right)
            if (
                whole
                and len(covered) == 1
                and step.word.subpos == "普通名詞"
                and found.has_bound_stem(step.end)
            ):
                fits = False
            elif whole:
                fits = extra_cost <= _BENEFIT_OF_DOUBT or _replaces_outright(step.word, covered)
            else:
                fits = extra_cost <= 0 and _mends_fragments(
                    step.word, covered, lattice.word_of(step.following)
                )
            if fits:
                if best is None or _precedence(node) < _precedence(best):
                    best, rivals = node, []
                rivals.append(Rival(step, extra_cost, self._bonus))
        least = min([rival.extra_cost for rival in rivals], default=0)
        for rival in rivals:
            rival.extra_cost -= least
        return rivals

    @cython.cfunc
    def _piece(self, lattice: Lattice, start: cython.int, piece: str, before: list[Step]) -> list[Rival]:
        """The author's and the known words that are spelled as a piece of a split is, and a common noun."""
        rivals = self._declared_piece(lattice, start, piece, before)
        for rival in rivals_at(lattice, start, before, ANY_COST):
            word = rival.step.word
            if rival.step.end == start + len(piece) and (word.known or word.subpos == "数詞"):
                rivals.append(rival)
        noun = unknown_node(len(piece), "名詞,普通名詞", _PIECE_COST, "author")
        reading = rivals[0].step.word.lexeme.reading if rivals else ""
        noun.lexeme = Lexeme(piece, "名詞", "普通名詞", "", "", piece, reading)
        noun.lexeme.authored = True
        extra_cost: cython.int = max([rival.extra_cost + _LAST_RESORT for rival in rivals], default=0)
        rivals.append(Rival(lattice.made_step(start, noun), extra_cost))
        return rivals

    @cython.cfunc
    def _declared_piece(
        self, lattice: Lattice, start: cython.int, piece: str, before: list[Step]
    ) -> list[Rival]:
        """The author's word that is spelled as a piece is: of the highest layer, and then the cheapest."""
        declared: list[Node] = []
        self._declared.add_nodes(lattice.text, start, declared)
        declared = [node for node in declared if node.size == len(piece)]
        if not declared:
            return []
        right = right_id(before)
        ranks = [(_precedence(node), lattice.cost_through(start, right, node)) for node in declared]
        return [Rival(lattice.made_step(start, declared[ranks.index(min(ranks))]), 0, self._bonus)]


@cython.cfunc
def _layer_of(node: Node) -> cython.int:
    assert node.declaration is not None
    return node.declaration.layer


@cython.cfunc
def _precedence(node: Node) -> tuple[int, int]:
    return -node.size, _layer_of(node)


@cython.cfunc
def _replaces_outright(word: WordRecord, covered: list[WordRecord]) -> bool:
    """Whether context has no say: a term replaces the nouns and scraps that it was cut into.

    It has to compete where its characters are also a verb or a particle (いか in いかない).
    """
    if len(covered) == 1 and covered[0].pos == word.pos and covered[0].form == word.form:
        return True
    if word.inflects or not covered:
        return False
    if len(covered) == 1 and covered[0].is_content and not covered[0].inflects:
        return True
    return all([each.nominal or each.pos in ("接頭辞", "特殊") or each.form == "語幹" for each in covered])


@cython.cfunc
def _mends_fragments(word: WordRecord, covered: list[WordRecord], after: WordRecord | None) -> bool:
    """Whether a word may end within one of the first pass, because that pass has plainly gone astray.

    That is so for 内 + 服して beside `word 内服`, where a lone kanji and する are left over, and after a
    scrap of hiragana that is no word.
    """
    if after is None:
        return False
    if any([not each.known and each.script == "hiragana" for each in covered]):
        return True
    lone_kanji = covered[-1].script == "kanji" and len(covered[-1].surface) == 1
    return lone_kanji and word.nominal and after.conjugation == "サ変動詞" and after.lemma == "する"
