"""All the words that a sentence could be cut into, and what the dictionary says each way would cost.

For every node, the cheapest way from it to the end of the sentence is worked out from right to left
(Viterbi). So whichever word is chosen at one place, the cost and the next words of each rival are at hand.
"""

from __future__ import annotations

import re
from typing import NamedTuple

from kakari.analysis.words.declared import DeclaredWords
from kakari.analysis.words.nodes import Node, dictionary_nodes, lexeme_of
from kakari.analysis.words.unknown import CharacterRuns, unknown_node
from kakari.text.dictionary import dictionary, encoded
from kakari.text.lexemes import Lexeme, made_up
from kakari.text.morphemes import NUMBER, URL

_WHOLE = re.compile(f"(?P<url>{URL})|(?<![０-９])(?:[０-９]{{1,4}}[万億兆]){{0,3}}(?:{NUMBER})[千万億兆]?")
_WHOLE_COST = 10_000
_LENGTHENING = re.compile("(?<=[あ-ん])[ー〜～ぁぃぅぇぉ]{1,20}")
_LONGEST_LENGTHENED, _LENGTHENING_COST = 8, 1_000
# The context id of the beginning and the end of a sentence.
EDGE = 0


class Step(NamedTuple):
    """A node at its place."""

    start: int
    node: Node
    lexeme: Lexeme

    @property
    def end(self) -> int:
        return self.start + self.node.size


class Lattice:
    """`nodes[place]` begin at that place of the folded text. White space has none."""

    def __init__(self, text: str, lexicon: DeclaredWords) -> None:
        self.text = text
        self.nodes: list[list[Node]] = [[] for _ in text]
        # Where the next word begins, from each place: past any white space.
        self.next_start = list(range(len(text) + 1))
        self._dictionary = dictionary()
        self._find_nodes(lexicon)
        for lengthening in _LENGTHENING.finditer(text):
            self._lengthen(*lengthening.span())
        for whole in _WHOLE.finditer(text):
            self._keep_whole(whole)
        # For each node: where its connections begin in the matrix, and the cost from it to the end.
        self._onward: list[list[tuple[int, int]]] = [*[[] for _ in text], [(EDGE, 0)]]
        self._find_costs()

    def _find_nodes(self, lexicon: DeclaredWords) -> None:
        text, runs, characters = self.text, CharacterRuns(self.text), encoded(self.text)
        prefixes = self._dictionary.words.prefixes
        for place, nodes in enumerate(self.nodes):
            if runs.kinds[place] == "space":
                self.next_start[place] = runs.ends[place]
                continue
            for size, group in prefixes(characters, place):
                nodes += dictionary_nodes(size, group)
            if declared := lexicon.at(text, place, learned=True):
                nodes[:] = _beside(nodes, declared)
            if runs.has_letters:
                nodes[:] = [node for node in nodes if not runs.is_within_letters(place + node.size)]
            nodes += runs.guesses(place, {node[0] for node in nodes})

    def _lengthen(self, start: int, end: int) -> None:
        """Let the words that end at `start` take in the marks that draw out their vowel: よー, 寒いぃ."""
        for place in range(max(0, start - _LONGEST_LENGTHENED), start):
            self.nodes[place] += [
                node._replace(size=end - place, cost=node.cost + _LENGTHENING_COST)
                for node in self.nodes[place]
                if place + node.size == start and _may_lengthen(node)
            ]

    def _keep_whole(self, whole: re.Match[str]) -> None:
        """Leave no other way through a URL, or a number such as 1,000 or 3.5."""
        start, end = whole.span()
        for place in range(max(0, start - 256), start):
            kept = [node for node in self.nodes[place] if not start < place + node.size < end]
            if self.nodes[place] and not kept:
                kept = [unknown_node(start - place, "名詞,普通名詞", _WHOLE_COST)]
            self.nodes[place] = kept
        subpos = "普通名詞" if whole["url"] else "数詞"
        node = unknown_node(end - start, f"名詞,{subpos}", _WHOLE_COST)
        self.nodes[start] = [node._replace(source="dictionary", lexeme=made_up(whole[0], "名詞", subpos))]

    def _find_costs(self) -> None:
        connections, width = self._dictionary.connections, self._dictionary.width
        onward, next_start = self._onward, self.next_start
        for place in range(len(self.text) - 1, -1, -1):
            own = onward[place]
            for size, left, right, cost, _, _, _, _ in self.nodes[place]:
                least = 1 << 60
                for column, rest in onward[next_start[place + size]]:
                    rest += connections[right + column]
                    if rest < least:
                        least = rest
                own.append((left * width, cost + least))

    def costs(self, place: int, right: int) -> list[int]:
        """For each node here: the cost to the end of the sentence, after a word with this right id."""
        connections = self._dictionary.connections
        return [connections[right + column] + rest for column, rest in self._onward[place]]

    def cost_through(self, place: int, right: int, node: Node) -> int:
        """The same for a node that is not in the lattice."""
        connection = self._dictionary.connections[right + node.left * self._dictionary.width]
        return connection + node.cost + min(self.costs(self.next_start[place + node.size], node.right))

    def step(self, place: int, node: Node) -> Step:
        return Step(place, node, lexeme_of(node, self.text[place : place + node.size]))

    def cheapest_after(self, step: Step) -> Step | None:
        """The next word on the cheapest way, or None at the end of the sentence."""
        place = self.next_start[step.end]
        if place == len(self.text):
            return None
        costs = self.costs(place, step.node.right)
        return self.step(place, self.nodes[place][costs.index(min(costs))])


def _may_lengthen(node: Node) -> bool:
    """A vowel is drawn out where speech may pause, so not in a noun or in a stem that needs an ending."""
    if node.source != "dictionary":
        return False
    pos, _, _, form, _ = node.features.split(",", 4)
    return pos != "名詞" and not form.endswith(("語幹", "未然形", "基本連用形", "命令形"))


def _beside(nodes: list[Node], declared: list[Node]) -> list[Node]:
    """The dictionary's nodes with the declared ones, which replace those that they only add a reading to."""
    amended = {node.features for node in declared}
    return [node for node in nodes if node.features not in amended] + declared
