"""All the words that a sentence could be cut into, and what the dictionary says each way would cost.

For every node, the cheapest way from it to the end of the sentence is worked out from right to left
(Viterbi). So whichever word is chosen at one place, the cost and the next words of each rival are at hand.
"""

from __future__ import annotations

from dataclasses import dataclass

import cython

from kakari.core.c_types import Ints, Key, MappedShorts
from kakari.core.dictionary.declared import DeclaredWords
from kakari.core.dictionary.entries import Dictionary, dictionary
from kakari.core.dictionary.guesses import kanji_pair, noun_from_verb
from kakari.core.dictionary.kana_spellings import KanaSpellings
from kakari.core.dictionary.lexemes import Lexeme, from_features, kana_reading
from kakari.core.dictionary.nodes import Node
from kakari.core.dictionary.records import WordRecord, WordRecords
from kakari.core.dictionary.unknown import HIRAGANA, SPACE
from kakari.core.scoring.tables import mixed, zeros
from kakari.core.words.lattice_nodes import (
    DEAREST,
    DERIVED_NOUN,
    LENGTHENED,
    MADE_NODE,
    ORIGINS,
    LatticeNodes,
)


@cython.final
@cython.no_gc
@cython.freelist(128)
@cython.cclass
@dataclass(eq=False, repr=False)
class Step:
    """A word at its place in the folded text. `right` is its context id. A dictionary word has no `node`.

    `following` is the number of the next node on the cheapest way from it.
    """

    start: cython.int
    end: cython.int
    right: cython.int
    following: cython.int
    word: WordRecord
    node: Node | None


@cython.final
@cython.cclass
@dataclass(eq=False, repr=False, init=False)
class Lattice:
    """The ways through one folded text, and then through the next: `build` uses its arrays again."""

    text: str
    size: cython.int
    _nodes: LatticeNodes
    _words: WordRecords
    _dictionary: Dictionary
    _connections: MappedShorts
    _width: cython.int

    # By node. `_rests` has the cost from the node, which is included, to the end of the sentence, and
    # `_followers` the next node on that way.
    _starts: Ints
    _rests: Ints
    _followers: Ints
    ranked: Ints
    extra_costs: Ints

    def __init__(self, words: WordRecords, lexicon: DeclaredWords, kana: KanaSpellings) -> None:
        shared: Dictionary = dictionary()
        self._nodes, self._words, self._dictionary = LatticeNodes(lexicon, kana), words, shared
        self._connections, self._width = shared.connections, shared.width
        self._make_room(512)

    @cython.cfunc
    def _make_room(self, count: cython.int) -> None:
        self._starts, self._rests, self._followers = zeros("i", count), zeros("i", count), zeros("i", count)
        self.ranked, self.extra_costs = zeros("i", count), zeros("i", count)

    @cython.ccall
    def build(self, text: str) -> None:
        self.text, self.size = text, len(text)
        self._nodes.find(text)
        if self._nodes.count > len(self._starts):
            self._make_room(2 * self._nodes.count)
        self._find_rests()

    @cython.cfunc
    @cython.boundscheck(False)
    @cython.wraparound(False)
    def _find_rests(self) -> None:
        last = self._nodes.count - 1
        self._rests[last], self._starts[last], self._followers[last] = 0, self.size, last
        for place in range(self.size - 1, -1, -1):
            follower: cython.int = 0
            for node in range(self._nodes.first_nodes[place], self._nodes.first_nodes[place + 1]):
                size, right = self._nodes.sizes[node], self._nodes.rights[node]
                # Words that differ only in their meaning come one after another, and go on alike.
                if (
                    not follower
                    or size != self._nodes.sizes[node - 1]
                    or right != self._nodes.rights[node - 1]
                ):
                    follower = self.cheapest_at(self.next_start(place + size), right)
                self._rests[node] = self._nodes.costs[node] + self.cost_of(follower, right)
                self._starts[node], self._followers[node] = place, follower

    @cython.ccall
    @cython.inline
    @cython.wraparound(False)
    def next_start(self, place: cython.int) -> cython.int:
        """Where the next word begins: past any white space."""
        return self._nodes.run_ends[place] if self._nodes.kinds[place] == SPACE else place

    @cython.cfunc
    @cython.inline
    @cython.boundscheck(False)
    @cython.wraparound(False)
    @cython.exceptval(check=False)
    def cost_of(self, node: cython.int, right: cython.int) -> cython.int:
        """The cost through a node to the end of the sentence, after a word with this right context id."""
        return self._connections[right + self._nodes.lefts[node] * self._width] + self._rests[node]

    @cython.cfunc
    @cython.inline
    @cython.boundscheck(False)
    @cython.wraparound(False)
    @cython.exceptval(check=False)
    def cheapest_at(self, place: cython.int, right: cython.int) -> cython.int:
        """The first of the cheapest nodes at a place that `next_start` gave. Each such place has a node."""
        cheapest: cython.int = 0
        least: cython.int = DEAREST
        for node in range(self._nodes.first_nodes[place], self._nodes.first_nodes[place + 1]):
            cost = self.cost_of(node, right)
            cheapest, least = node if cost < least else cheapest, min(cost, least)
        return cheapest

    @cython.cfunc
    @cython.boundscheck(False)
    @cython.wraparound(False)
    def rank_nodes(self, place: cython.int, right: cython.int, most: cython.int) -> cython.int:
        """Fill `ranked` and `extra_costs` with the nodes at a place that cost at most this much more than the
        cheapest, in order of their cost and then of their number. Returns how many there are. Outside
        hiragana, the limit is a quarter lower.
        """
        # The dictionary's costs are poor for the kana of speech. Elsewhere so dear a word is seldom right.
        most -= 0 if self._nodes.kinds[place] == HIRAGANA else most // 4
        least = self.least_cost(place, right)
        count: cython.int = 0
        for node in range(self._nodes.first_nodes[place], self._nodes.first_nodes[place + 1]):
            cost, rank = self.cost_of(node, right) - least, count
            if cost <= most:
                while rank and self.extra_costs[rank - 1] > cost:
                    self.ranked[rank], self.extra_costs[rank] = (
                        self.ranked[rank - 1],
                        self.extra_costs[rank - 1],
                    )
                    rank -= 1
                self.ranked[rank], self.extra_costs[rank] = node, cost
                count += 1
        return count

    @cython.cfunc
    @cython.boundscheck(False)
    @cython.wraparound(False)
    def key_of_word(self, node: cython.int) -> Key:
        """The key under which its record is kept. Unlike `word_of`, this reads nothing from far away."""
        start, origin = self._starts[node], self._nodes.origins[node]
        if origin % ORIGINS == MADE_NODE:
            return self._key_of_made(start, self._nodes.made[origin // ORIGINS])
        if origin % ORIGINS == LENGTHENED:
            return self._spelled(origin, start, start + self._nodes.sizes[node])
        return origin + 1

    @cython.cfunc
    def could_be_name(self, node: cython.int) -> bool:
        """Whether it is a guess, beside which the same word is offered as a name."""
        origin = self._nodes.origins[node]
        return origin % ORIGINS == MADE_NODE and bool(self._nodes.made[origin // ORIGINS].as_names)

    @cython.cfunc
    def least_cost(self, place: cython.int, right: cython.int) -> cython.int:
        return self.cost_of(self.cheapest_at(place, right), right)

    @cython.cfunc
    def cost_through(self, place: cython.int, right: cython.int, node: Node) -> cython.int:
        """As `cost_of`, for a node that is not in the lattice."""
        connection = self._connections[right + node.left * self._width]
        return connection + node.cost + self.least_cost(self.next_start(place + node.size), node.right)

    @cython.cfunc
    @cython.inline
    def follower(self, node: cython.int) -> cython.int:
        return self._followers[node]

    @cython.cfunc
    def step(self, node: cython.int) -> Step:
        start, origin, word = self._starts[node], self._nodes.origins[node], self.word_of(node)
        assert word is not None
        made = self._nodes.made[origin // ORIGINS] if origin % ORIGINS == MADE_NODE else None
        return Step(
            start,
            start + self._nodes.sizes[node],
            self._nodes.rights[node],
            self._followers[node],
            word,
            made,
        )

    @cython.cfunc
    def made_step(self, place: cython.int, node: Node) -> Step:
        """As `step`, for a node that is not in the lattice."""
        end = place + node.size
        follower = self.cheapest_at(self.next_start(end), node.right)
        return Step(place, end, node.right, follower, self._made_word(place, node), node)

    @cython.cfunc
    def word_of(self, node: cython.int) -> WordRecord | None:
        """None for the end of the sentence."""
        start, origin = self._starts[node], self._nodes.origins[node]
        if start == self.size:
            return None
        if origin % ORIGINS == MADE_NODE:
            return self._made_word(start, self._nodes.made[origin // ORIGINS])
        end, key = start + self._nodes.sizes[node], self.key_of_word(node)
        word = self._words.kept(key)
        if word is not None:
            return word
        lexeme = from_features(self.text[start:end], self._dictionary.features(origin // ORIGINS))
        if origin % ORIGINS == DERIVED_NOUN:
            return self._words.keep(key, noun_from_verb(lexeme), "derived")
        return self._words.keep(key, lexeme, "dictionary")

    @cython.cfunc
    def _made_word(self, start: cython.int, node: Node) -> WordRecord:
        key = self._key_of_made(start, node)
        word = self._words.kept(key)
        if word is not None:
            return word
        surface, lexeme = self.text[start : start + node.size], node.lexeme
        if node.source == "pair":
            lexeme = kanji_pair(surface, node.subpos)
        elif lexeme is None:
            lexeme = Lexeme(surface, node.pos, node.subpos, "", "", surface, kana_reading(surface), "", False)
        return self._words.keep(key, lexeme, node.source)

    @cython.cfunc
    @cython.inline
    def _key_of_made(self, start: cython.int, node: Node) -> Key:
        return self._spelled(node.key, start, start + node.size)

    @cython.cfunc
    def _spelled(self, key: Key, start: cython.int, end: cython.int) -> Key:
        key = mixed(0, key)
        for place in range(start, end):
            key = mixed(key, ord(self.text[place]))
        return key
