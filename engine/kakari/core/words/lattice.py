"""All the words that a sentence could be cut into, and what the dictionary says each way would cost.

For every node, the cheapest way from it to the end of the sentence is worked out from right to left
(Viterbi). So whichever word is chosen at one place, the cost and the next words of each rival are at hand.
"""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Any

import cython

from kakari.core.c_types import Ints, MappedInts, MappedShorts
from kakari.core.scoring.tables import zeros
from kakari.core.words.nodes import DeclaredNodes, Node, Step, new_step
from kakari.core.words.records import WordRecord, WordRecords, new_word
from kakari.core.words.unknown import (
    HIRAGANA,
    KANJI,
    KANJI_PAIR,
    LETTER,
    LONGEST_RUN,
    SPACE,
    SYMBOL,
    guessed_nodes,
    kind_of,
    symbol_size,
    unknown_node,
)
from kakari.text.dictionary import dictionary
from kakari.text.folding import NUMBER, URL
from kakari.text.guesses import kanji_pair, noun_from_verb
from kakari.text.lexemes import from_features, made_up

# Newspapers write 3.14 with a raised dot.
_DIGITS = "〇一二三四五六七八九"
_RAISED_DOT = f"(?<![・{_DIGITS}十])(?:[０-９]+・[０-９]+|[{_DIGITS}十]+・[{_DIGITS}]+)(?![・０-９])"
_WHOLE = re.compile(
    f"(?P<url>{URL})|(?<![０-９])(?:(?:[０-９]{{1,4}}[万億兆]){{0,3}}(?:{NUMBER})[千万億兆]?|{_RAISED_DOT})"
)
_WHOLE_COST = cython.declare(cython.int, 10_000)
_LONGEST_LENGTHENED = cython.declare(cython.int, 8)
_MOST_LENGTHENING_MARKS = cython.declare(cython.int, 20)
_LENGTHENING_COST = cython.declare(cython.int, 1_000)
# JumanDic lists 流れ and 悩み only as verbs. As a noun, such a form has this context id and costs this much
# more.
_NOUN_ID = cython.declare(cython.int, 1133)
_NOUN_SURCHARGE = cython.declare(cython.int, 3_000)
_DEAREST = cython.declare(cython.int, 2_000_000_000)

# What a node is made of. Its `origin` is one of these, plus `_ORIGINS` times the number of its entry or
# `Node`.
_ENTRY = cython.declare(cython.int, 0)
_DERIVED_NOUN = cython.declare(cython.int, 1)
_LENGTHENED = cython.declare(cython.int, 2)
_MADE = cython.declare(cython.int, 3)
_ORIGINS = cython.declare(cython.int, 4)

# The classes of entry. JumanDic gives each class its own context ids, so one entry tells the class of them
# all.
_NOUN = cython.declare(cython.int, 1)
_VERB_STEM = cython.declare(cython.int, 2)
_OTHER_STEM = cython.declare(cython.int, 3)
_MAY_PAUSE = cython.declare(cython.int, 4)


@cython.final
@cython.cclass
@dataclass(eq=False, repr=False, init=False)
class Lattice:
    """The nodes of one folded text, and then of the next: `build` uses its arrays again.

    Nodes are numbered in the order of the places at which they begin. White space has none.
    """

    text: str
    size: cython.int
    _words: WordRecords
    _lexicon: DeclaredNodes
    _entry_file: Any
    _trie: MappedInts
    _entries: MappedShorts
    _connections: MappedShorts
    _width: cython.int
    _entry_classes: Ints

    # By place. `_whole_starts` has, for a place within a URL or a number, where that begins, and else -1.
    _kinds: Ints
    _run_ends: Ints
    _whole_starts: Ints
    _first_nodes: Ints
    _wholes: dict[int, Node]

    # By node. `_rests` has the cost from the node, which is included, to the end of the sentence.
    _count: cython.int
    _sizes: Ints
    _lefts: Ints
    _rights: Ints
    _costs: Ints
    _origins: Ints
    _rests: Ints
    _made: list[Node]
    _steps: list[Step | None]

    def __init__(self, words: WordRecords, lexicon: DeclaredNodes) -> None:
        shared = dictionary()
        self._words, self._lexicon, self._entry_file = words, lexicon, shared.words
        self._trie, self._entries = shared.words.trie, shared.words.entry_fields
        self._connections, self._width = shared.connections, shared.width
        self._entry_classes = zeros("i", self._width)
        self._count = 0
        self._make_room_for_places(64)
        self._sizes = self._lefts = self._rights = self._costs = self._origins = zeros("i", 0)
        self._make_room_for_nodes(512)

    @cython.cfunc
    def _make_room_for_places(self, count: cython.int) -> None:
        self._kinds, self._run_ends = zeros("i", count), zeros("i", count)
        self._whole_starts, self._first_nodes = zeros("i", count), zeros("i", count)

    @cython.cfunc
    def _make_room_for_nodes(self, count: cython.int) -> None:
        self._sizes, self._costs = _enlarged(self._sizes, count), _enlarged(self._costs, count)
        self._lefts, self._rights = _enlarged(self._lefts, count), _enlarged(self._rights, count)
        self._origins, self._rests = _enlarged(self._origins, count), zeros("i", count)

    @cython.ccall
    def build(self, text: str) -> None:
        self._words.forget_if_full()
        self.text, self.size, self._count = text, len(text), 0
        self._made, self._wholes = [], {}
        if self.size + 2 > len(self._kinds):
            self._make_room_for_places(2 * self.size + 2)
        self._find_runs()
        for place in range(self.size):
            self._first_nodes[place] = self._count
            if self._kinds[place] != SPACE:
                self._add_nodes(place)
        # The end of the sentence is a node with the context id 0.
        self._first_nodes[self.size] = self._count
        self._add(0, 0, 0, 0, _ENTRY)
        self._first_nodes[self.size + 1] = self._count
        self._steps = [None] * self._count
        self._find_rests()

    @cython.cfunc
    def _find_runs(self) -> None:
        text = self.text
        may_have_whole: bool = False
        self._kinds[self.size], self._run_ends[self.size], self._whole_starts[self.size] = (
            SYMBOL,
            self.size,
            -1,
        )
        for place in range(self.size - 1, -1, -1):
            kind = self._kinds[place] = kind_of(text[place])
            goes_on: bool = kind == self._kinds[place + 1] and kind != SYMBOL
            self._run_ends[place] = self._run_ends[place + 1] if goes_on else place + 1
            self._whole_starts[place] = -1
            may_have_whole = may_have_whole or text[place] in "，．／・"
        if may_have_whole:
            self._find_wholes()

    @cython.cfunc
    def _find_wholes(self) -> None:
        for whole in _WHOLE.finditer(self.text):
            start, end = whole.span()
            subpos = "普通名詞" if whole["url"] else "数詞"
            node = self._wholes[start] = unknown_node(
                end - start, f"名詞,{subpos}", _WHOLE_COST, "dictionary"
            )
            node.lexeme = made_up(whole[0], "名詞", subpos)
            for place in range(start + 1, end):
                self._whole_starts[place] = start

    @cython.cfunc
    @cython.inline
    def _add(
        self, size: cython.int, left: cython.int, right: cython.int, cost: cython.int, origin: cython.int
    ) -> None:
        node = self._count
        if node == len(self._sizes):
            self._make_room_for_nodes(2 * node)
        self._sizes[node], self._costs[node], self._origins[node] = size, cost, origin
        self._lefts[node], self._rights[node] = left, right
        self._count += 1

    @cython.cfunc
    def _add_made(self, nodes: list[Node]) -> None:
        for node in nodes:
            self._add(node.size, node.left, node.right, node.cost, _MADE + _ORIGINS * len(self._made))
            self._made.append(node)

    @cython.cfunc
    def _remove(self, node: cython.int) -> None:
        self._count -= 1
        for each in range(node, self._count):
            self._sizes[each], self._costs[each] = self._sizes[each + 1], self._costs[each + 1]
            self._lefts[each], self._rights[each] = self._lefts[each + 1], self._rights[each + 1]
            self._origins[each] = self._origins[each + 1]

    @cython.cfunc
    def _add_nodes(self, place: cython.int) -> None:
        if self._wholes and place in self._wholes:
            self._add_made([self._wholes[place]])
            return
        first = self._count
        self._add_entries(place)
        declared = self._lexicon.at(self.text, place)
        if declared is not None:
            for each in declared:
                if each.features:
                    self._remove_amended(first, each)
            self._add_made(declared)
        for node in range(self._count - 1, first - 1, -1):
            end = place + self._sizes[node]
            # Such a word would cut a run of letters, as the A of ACTH would.
            if self._kinds[end] == LETTER and self._kinds[end - 1] == LETTER:
                self._remove(node)
        self._add_guesses(place, first)
        for node in range(first, self._count):
            if self._origins[node] % _ORIGINS == _ENTRY:
                self._add_lengthened(place, node)
        if self._wholes:
            self._keep_wholes(place, first)

    @cython.cfunc
    def _add_entries(self, place: cython.int) -> None:
        """Walk the dictionary's trie. Entries that end within a character are passed over."""
        text = self.text
        state = self._trie[0]
        for end in range(place, self.size):
            code: cython.int = ord(text[end])
            # The bytes of the character in UTF-8.
            further: cython.int = 0 if code < 0x80 else 1 if code < 0x800 else 2 if code < 0x10000 else 3
            byte: cython.int = code >> 6 * further | 0xFF80 >> further & 0xFF if further else code
            while True:
                cell = 2 * (state + byte + 1)
                if self._trie[cell + 1] != state:
                    return
                state = self._trie[cell]
                if not further:
                    break
                further -= 1
                byte = 0x80 | code >> 6 * further & 0x3F
            if self._trie[2 * state + 1] == state and self._trie[2 * state] < 0:
                self._add_group(end + 1 - place, -self._trie[2 * state] - 1)

    @cython.cfunc
    def _add_group(self, size: cython.int, group: cython.int) -> None:
        """The entries of one spelling, and the noun that its verb's continuative form makes."""
        verb, verb_cost = -1, _DEAREST
        has_noun: bool = False
        for entry in range(group >> 8, (group >> 8) + (group & 0xFF)):
            left, cost = self._entries[8 * entry], self._entries[8 * entry + 3]
            self._add(size, left, self._entries[8 * entry + 1], cost, _ENTRY + _ORIGINS * entry)
            entry_class = self._class_of(entry)
            has_noun = has_noun or entry_class == _NOUN
            if entry_class == _VERB_STEM and cost < verb_cost:
                verb, verb_cost = entry, cost
        if verb >= 0 and size > 1 and not has_noun:
            self._add(size, _NOUN_ID, _NOUN_ID, verb_cost + _NOUN_SURCHARGE, _DERIVED_NOUN + _ORIGINS * verb)

    @cython.cfunc
    @cython.inline
    def _class_of(self, entry: cython.int) -> cython.int:
        left = self._entries[8 * entry]
        if not self._entry_classes[left]:
            self._entry_classes[left] = _entry_class(self._entry_file.features(entry))
        return self._entry_classes[left]

    @cython.cfunc
    def _remove_amended(self, first: cython.int, declared: Node) -> None:
        """A declared word replaces the entry that it only adds a reading to."""
        for node in range(self._count - 1, first - 1, -1):
            entry = self._origins[node] // _ORIGINS
            if self._sizes[node] == declared.size and self._entry_file.features(entry) == declared.features:
                self._remove(node)

    @cython.cfunc
    def _has_size(self, first: cython.int, size: cython.int) -> bool:
        for node in range(first, self._count):
            if self._sizes[node] == size:
                return True
        return False

    @cython.cfunc
    def _add_guesses(self, place: cython.int, first: cython.int) -> None:
        kind, rest = self._kinds[place], self._run_ends[place] - place
        if kind in (KANJI, HIRAGANA) and first == self._count:
            self._add_made(guessed_nodes(kind, 1))
            if rest > 1:
                self._add_made(guessed_nodes(kind, 2))
        elif kind == KANJI:
            if rest > 1 and not self._has_size(first, 2):
                self._add_made(guessed_nodes(KANJI_PAIR, 2))
        elif kind != HIRAGANA:
            if kind == SYMBOL:
                rest = symbol_size(self.text, place)
            if not self._has_size(first, rest):
                self._add_made(guessed_nodes(kind, min(rest, LONGEST_RUN)))

    @cython.cfunc
    @cython.inline
    def _add_lengthened(self, place: cython.int, node: cython.int) -> None:
        """Let a word take in the marks that draw out its last vowel: よー, 寒いぃ."""
        text, size = self.text, self._sizes[node]
        start = end = place + size
        while end < min(self.size, start + _MOST_LENGTHENING_MARKS) and text[end] in "ー〜～ぁぃぅぇぉ":
            end += 1
        if end == start or size > _LONGEST_LENGTHENED or not "あ" <= text[start - 1] <= "ん":
            return
        entry = self._origins[node] // _ORIGINS
        if self._class_of(entry) == _MAY_PAUSE:
            cost, origin = self._costs[node] + _LENGTHENING_COST, _LENGTHENED + _ORIGINS * entry
            self._add(end - place, self._lefts[node], self._rights[node], cost, origin)

    @cython.cfunc
    def _keep_wholes(self, place: cython.int, first: cython.int) -> None:
        """Leave no word that ends within a later URL, or a number such as 1,000 or 3.5."""
        nearest = self.size
        for node in range(self._count - 1, first - 1, -1):
            start = self._whole_starts[place + self._sizes[node]]
            if start > place:
                nearest = min(nearest, start)
                self._remove(node)
        if first == self._count:
            self._add_made([unknown_node(nearest - place, "名詞,普通名詞", _WHOLE_COST, "unknown")])

    @cython.cfunc
    def _find_rests(self) -> None:
        self._rests[self._count - 1] = 0
        for place in range(self.size - 1, -1, -1):
            for node in range(self._first_nodes[place], self._first_nodes[place + 1]):
                following = self.next_start(place + self._sizes[node])
                self._rests[node] = self._costs[node] + self.least_cost(following, self._rights[node])

    @cython.ccall
    def next_start(self, place: cython.int) -> cython.int:
        """Where the next word begins: past any white space."""
        return self._run_ends[place] if self._kinds[place] == SPACE else place

    @cython.cfunc
    @cython.inline
    def first_node(self, place: cython.int) -> cython.int:
        """The nodes at a place are those from this up to that of the next place."""
        return self._first_nodes[place]

    @cython.cfunc
    @cython.inline
    @cython.wraparound(False)
    def cost_of(self, node: cython.int, right: cython.int) -> cython.int:
        """The cost through a node to the end of the sentence, after a word with this right context id."""
        return self._connections[right + self._lefts[node] * self._width] + self._rests[node]

    @cython.cfunc
    @cython.inline
    def least_cost(self, place: cython.int, right: cython.int) -> cython.int:
        least = _DEAREST
        for node in range(self._first_nodes[place], self._first_nodes[place + 1]):
            least = min(least, self.cost_of(node, right))
        return least

    @cython.cfunc
    def cost_through(self, place: cython.int, right: cython.int, node: Node) -> cython.int:
        """As `cost_of`, for a node that is not in the lattice."""
        connection = self._connections[right + node.left * self._width]
        return connection + node.cost + self.least_cost(self.next_start(place + node.size), node.right)

    @cython.cfunc
    def cheapest_after(self, step: Step) -> Step | None:
        """The next word on the cheapest way, or None at the end of the sentence."""
        place = self.next_start(step.end)
        if place == self.size:
            return None
        cheapest, least = 0, _DEAREST
        for node in range(self._first_nodes[place], self._first_nodes[place + 1]):
            cost = self.cost_of(node, step.right)
            if cost < least:
                cheapest, least = node, cost
        return self.step(place, cheapest)

    @cython.cfunc
    def step(self, place: cython.int, node: cython.int) -> Step:
        step = self._steps[node]
        if step is None:
            origin, end = self._origins[node], place + self._sizes[node]
            if origin % _ORIGINS == _MADE:
                step = self.made_step(place, self._made[origin // _ORIGINS])
            else:
                step = new_step(place, end, self._rights[node], self._entry_word(origin, place, end), None)
            self._steps[node] = step
        return step

    @cython.cfunc
    def _entry_word(self, origin: cython.int, start: cython.int, end: cython.int) -> WordRecord:
        key: object = (origin, self.text[start:end]) if origin % _ORIGINS == _LENGTHENED else origin
        word = self._words.by_entry.get(key)
        if word is None:
            lexeme = from_features(self.text[start:end], self._entry_file.features(origin // _ORIGINS))
            derived = origin % _ORIGINS == _DERIVED_NOUN
            word = new_word(noun_from_verb(lexeme), "derived") if derived else new_word(lexeme, "dictionary")
            self._words.by_entry[key] = word
        return word

    @cython.cfunc
    def made_step(self, place: cython.int, node: Node) -> Step:
        end = place + node.size
        key: object = node.lexeme or (self.text[place:end], node.features, node.source)
        word = self._words.by_entry.get(key)
        if word is None:
            guess = kanji_pair if node.source == "pair" else from_features
            word = new_word(node.lexeme or guess(self.text[place:end], node.features), node.source)
            self._words.by_entry[key] = word
        return new_step(place, end, node.right, word, node)


@cython.cfunc
def _enlarged(numbers: Ints, count: cython.int) -> Ints:
    larger: Ints = zeros("i", count)
    for place in range(len(numbers)):
        larger[place] = numbers[place]
    return larger


@cython.cfunc
def _entry_class(features: str) -> cython.int:
    """A vowel is drawn out where speech may pause, so not in a noun or in a stem that needs an ending."""
    pos, _, _, form, _ = features.split(",", 4)
    if pos == "名詞":
        return _NOUN
    if pos == "動詞" and form == "基本連用形":
        return _VERB_STEM
    return _OTHER_STEM if form.endswith(("語幹", "未然形", "基本連用形", "命令形")) else _MAY_PAUSE
