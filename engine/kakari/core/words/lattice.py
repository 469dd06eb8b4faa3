"""All the words that a sentence could be cut into, and what the dictionary says each way would cost.

For every node, the cheapest way from it to the end of the sentence is worked out from right to left
(Viterbi). So whichever word is chosen at one place, the cost and the next words of each rival are at hand.
"""

from __future__ import annotations

import re
from dataclasses import dataclass

import cython

from kakari.core.c_types import Ints, Key, MappedShorts
from kakari.core.dictionary.declared import DeclaredWords
from kakari.core.dictionary.entries import DEAD_END, Dictionary, damaged_dictionary, dictionary
from kakari.core.dictionary.guesses import kanji_pair, noun_from_verb
from kakari.core.dictionary.kana_spellings import KanaSpellings
from kakari.core.dictionary.lexemes import Lexeme, from_features, kana_reading, made_up
from kakari.core.dictionary.nodes import Node
from kakari.core.dictionary.records import WordRecord, WordRecords
from kakari.core.dictionary.unknown import (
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
from kakari.core.scoring.tables import mixed, zeros
from kakari.text.folding import NUMBER, URL

# Newspapers write 3.14 with a raised dot.
_DIGITS = "〇一二三四五六七八九"
_RAISED_DOT = f"(?<![・{_DIGITS}十])(?:[０-９]+・[０-９]+|[{_DIGITS}十]+・[{_DIGITS}]+)(?![・０-９])"
_WHOLE = re.compile(
    f"(?P<url>{URL})|(?<![０-９])(?:(?:[０-９]{{1,4}}[万億兆]){{0,3}}(?:{NUMBER})[千万億兆]?|{_RAISED_DOT})"
)
_WHOLE_COST = 10_000
_LONGEST_LENGTHENED = 8
_MOST_LENGTHENING_MARKS = 20
_LENGTHENING_COST = 1_000
# JumanDic lists 流れ and 悩み only as verbs. As a noun, such a form has this context id and costs this much
# more.
_NOUN_ID = 1133
_NOUN_SURCHARGE = 3_000
_DEAREST = 2_000_000_000
_REMEMBERED_MOVES = 65_536

# What a node is made of. Its `origin` is one of these, plus `_ORIGINS` times the number of its entry or
# `Node`.
_ENTRY = 0
_DERIVED_NOUN = 1
_LENGTHENED = 2
_MADE = 3
_ORIGINS = 4

# The classes of entry. JumanDic gives each class its own context ids, so one entry tells the class of them
# all.
_NOUN = 1
_VERB_STEM = 2
_OTHER_STEM = 3
_MAY_PAUSE = 4
# JumanDic lists each verb's bare stem, as the お of おく. It is hardly ever a word, and crowds out others.
_BARE_VERB_STEM = 5


@cython.final
@cython.no_gc
@cython.freelist(64)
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
    """The nodes of one folded text, and then of the next: `build` uses its arrays again.

    Nodes are numbered in the order of the places at which they begin. White space has none.
    """

    text: str
    size: cython.int
    _words: WordRecords
    _lexicon: DeclaredWords
    _kana: KanaSpellings
    _dictionary: Dictionary
    _entries: MappedShorts
    _connections: MappedShorts
    _width: cython.int
    _entry_classes: Ints
    # Recent moves in the dictionary's trie, each a state, a character, the next state and its group. The trie
    # itself takes four reads for a move, from all over its 27 MB.
    _moves: Ints

    # By place. `_whole_starts` has, for a place within a URL or a number, where that begins, and else -1.
    _kinds: Ints
    _run_ends: Ints
    _whole_starts: Ints
    _first_nodes: Ints
    _wholes: dict[int, Node]
    _has_lengthening: bool
    _has_letters: bool

    # By node. `_rests` has the cost from the node, which is included, to the end of the sentence, and
    # `_followers` the next node on that way.
    _count: cython.int
    _starts: Ints
    _followers: Ints
    _sizes: Ints
    _lefts: Ints
    _rights: Ints
    _costs: Ints
    _origins: Ints
    _rests: Ints
    ranked: Ints
    extra_costs: Ints
    _made: list[Node]
    _declared: list[Node]

    def __init__(self, words: WordRecords, lexicon: DeclaredWords, kana: KanaSpellings) -> None:
        shared: Dictionary = dictionary()
        self._kana = kana
        self._words, self._lexicon, self._dictionary, self._entries = words, lexicon, shared, shared.fields
        self._connections, self._width = shared.connections, shared.width
        self._entry_classes, self._moves = zeros("i", self._width), zeros("i", 4 * _REMEMBERED_MOVES)
        self._count, self._declared = 0, []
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
        self._starts, self._followers = zeros("i", count), zeros("i", count)
        self.ranked, self.extra_costs = zeros("i", count), zeros("i", count)

    @cython.ccall
    def build(self, text: str) -> None:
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
        self._find_rests()

    @cython.cfunc
    @cython.boundscheck(False)
    @cython.wraparound(False)
    def _find_runs(self) -> None:
        text = self.text
        may_have_whole = self._has_letters = self._has_lengthening = False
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
            self._has_letters = self._has_letters or kind == LETTER
            may_have_whole = may_have_whole or text[place] in "，．／・"
            if place and _is_plain_kana(text[place - 1]) and _lengthens(text[place]):
                self._has_lengthening = True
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
    @cython.boundscheck(False)
    @cython.wraparound(False)
    def _add(
        self, size: cython.int, left: cython.int, right: cython.int, cost: cython.int, origin: cython.int
    ) -> None:
        node = self._count
        if node == len(self._sizes):
            self._make_room_for_nodes(2 * node)
        # The connections are read without a check.
        if not (0 <= left < self._width and 0 <= right < self._width):
            raise damaged_dictionary()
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
    @cython.boundscheck(False)
    @cython.wraparound(False)
    def _add_nodes(self, place: cython.int) -> None:
        if self._wholes and place in self._wholes:
            self._add_made([self._wholes[place]])
            return
        first = self._count
        self._add_entries(place)
        self._lexicon.add_nodes(self.text, place, self._declared)
        if self._declared:
            for each in self._declared:
                if each.replaces >= 0:
                    self._remove_amended(first, each.replaces)
            self._add_made(self._declared)
            del self._declared[:]
        for node in range(self._count - 1, first - 1 if self._has_letters else self._count, -1):
            end = place + self._sizes[node]
            # Such a word would cut a run of letters, as the A of ACTH would.
            if self._kinds[end] == LETTER and self._kinds[end - 1] == LETTER:
                self._remove(node)
        self._add_guesses(place, first)
        for node in range(first, self._count if self._has_lengthening else first):
            if self._origins[node] % _ORIGINS == _ENTRY:
                self._add_lengthened(place, node)
        if self._wholes:
            self._keep_wholes(place, first)

    @cython.cfunc
    @cython.boundscheck(False)
    @cython.wraparound(False)
    def _add_entries(self, place: cython.int) -> None:
        text, entries = self.text, self._dictionary
        state = entries.root
        for end in range(place, self.size):
            code: cython.int = ord(text[end])
            move: cython.longlong = 4 * (mixed(mixed(0, state), code) % _REMEMBERED_MOVES)
            if self._moves[move] != state or self._moves[move + 1] != code:
                following = entries.after(state, code)
                self._moves[move + 3] = entries.group_at(following)
                self._moves[move], self._moves[move + 1], self._moves[move + 2] = state, code, following
            state = self._moves[move + 2]
            if state == DEAD_END:
                break
            if self._moves[move + 3]:
                in_kana: bool = self._kinds[place] == HIRAGANA and end < self._run_ends[place]
                self._add_group(end + 1 - place, self._moves[move + 3], in_kana)

    @cython.cfunc
    @cython.boundscheck(False)
    @cython.wraparound(False)
    def _add_group(self, size: cython.int, group: cython.int, in_kana: bool) -> None:
        """The entries of one spelling, and the noun that its verb's continuative form makes."""
        verb: cython.int = -1
        verb_cost: cython.int = _DEAREST
        if 8 * ((group >> 8) + (group & 0xFF)) > len(self._entries):
            raise damaged_dictionary()
        has_noun: bool = False
        for entry in range(group >> 8, (group >> 8) + (group & 0xFF)):
            left = self._entries[8 * entry]
            cost: cython.int = self._entries[8 * entry + 3] + (self._kana.surcharge(entry) if in_kana else 0)
            if not 0 <= left < self._width:
                raise damaged_dictionary()
            entry_class = self._entry_classes[left] or self._class_of(entry)
            if entry_class != _BARE_VERB_STEM:
                self._add(size, left, self._entries[8 * entry + 1], cost, _ENTRY + _ORIGINS * entry)
            has_noun = has_noun or entry_class == _NOUN
            if entry_class == _VERB_STEM and cost < verb_cost:
                verb, verb_cost = entry, cost
        if verb >= 0 and size > 1 and not has_noun:
            self._add(size, _NOUN_ID, _NOUN_ID, verb_cost + _NOUN_SURCHARGE, _DERIVED_NOUN + _ORIGINS * verb)

    @cython.cfunc
    def _class_of(self, entry: cython.int) -> cython.int:
        left = self._entries[8 * entry]
        if not self._entry_classes[left]:
            self._entry_classes[left] = _entry_class(self._dictionary.features(entry))
        return self._entry_classes[left]

    @cython.cfunc
    def _remove_amended(self, first: cython.int, entry: cython.int) -> None:
        """A declared word replaces the entry that it only adds a reading to."""
        for node in range(self._count - 1, first - 1, -1):
            if self._origins[node] // _ORIGINS == entry:
                self._remove(node)

    @cython.cfunc
    @cython.boundscheck(False)
    @cython.wraparound(False)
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
        while end < min(self.size, start + _MOST_LENGTHENING_MARKS) and _lengthens(text[end]):
            end += 1
        if end == start or size > _LONGEST_LENGTHENED or not _is_plain_kana(text[start - 1]):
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
    @cython.boundscheck(False)
    @cython.wraparound(False)
    def _find_rests(self) -> None:
        last = self._count - 1
        self._rests[last], self._starts[last], self._followers[last] = 0, self.size, last
        for place in range(self.size - 1, -1, -1):
            follower: cython.int = 0
            for node in range(self._first_nodes[place], self._first_nodes[place + 1]):
                size, right = self._sizes[node], self._rights[node]
                # Words that differ only in their meaning come one after another, and go on alike.
                if not follower or size != self._sizes[node - 1] or right != self._rights[node - 1]:
                    follower = self.cheapest_at(self.next_start(place + size), right)
                self._rests[node] = self._costs[node] + self.cost_of(follower, right)
                self._starts[node], self._followers[node] = place, follower

    @cython.ccall
    @cython.inline
    @cython.wraparound(False)
    def next_start(self, place: cython.int) -> cython.int:
        """Where the next word begins: past any white space."""
        return self._run_ends[place] if self._kinds[place] == SPACE else place

    @cython.cfunc
    @cython.inline
    @cython.boundscheck(False)
    @cython.wraparound(False)
    @cython.exceptval(check=False)
    def cost_of(self, node: cython.int, right: cython.int) -> cython.int:
        """The cost through a node to the end of the sentence, after a word with this right context id."""
        return self._connections[right + self._lefts[node] * self._width] + self._rests[node]

    @cython.cfunc
    @cython.inline
    @cython.boundscheck(False)
    @cython.wraparound(False)
    @cython.exceptval(check=False)
    def cheapest_at(self, place: cython.int, right: cython.int) -> cython.int:
        """The first of the cheapest nodes at a place that `next_start` gave. Each such place has a node."""
        cheapest: cython.int = 0
        least: cython.int = _DEAREST
        for node in range(self._first_nodes[place], self._first_nodes[place + 1]):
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
        most -= 0 if self._kinds[place] == HIRAGANA else most // 4
        least = self.least_cost(place, right)
        count: cython.int = 0
        for node in range(self._first_nodes[place], self._first_nodes[place + 1]):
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
        start, origin = self._starts[node], self._origins[node]
        if origin % _ORIGINS == _MADE:
            return self._spelled(self._made[origin // _ORIGINS].key, start, start + self._sizes[node])
        if origin % _ORIGINS == _LENGTHENED:
            return self._spelled(origin, start, start + self._sizes[node])
        return origin + 1

    @cython.cfunc
    def could_be_name(self, node: cython.int) -> bool:
        """Whether it is a guess, beside which the same word is offered as a name."""
        origin = self._origins[node]
        return origin % _ORIGINS == _MADE and bool(self._made[origin // _ORIGINS].as_names)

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
        start, origin, word = self._starts[node], self._origins[node], self.word_of(node)
        assert word is not None
        made = self._made[origin // _ORIGINS] if origin % _ORIGINS == _MADE else None
        return Step(start, start + self._sizes[node], self._rights[node], self._followers[node], word, made)

    @cython.cfunc
    def made_step(self, place: cython.int, node: Node) -> Step:
        """As `step`, for a node that is not in the lattice."""
        end = place + node.size
        follower = self.cheapest_at(self.next_start(end), node.right)
        return Step(place, end, node.right, follower, self._made_word(place, node), node)

    @cython.cfunc
    def word_of(self, node: cython.int) -> WordRecord | None:
        """None for the end of the sentence."""
        start, origin = self._starts[node], self._origins[node]
        if start == self.size:
            return None
        if origin % _ORIGINS == _MADE:
            return self._made_word(start, self._made[origin // _ORIGINS])
        end, key = start + self._sizes[node], self.key_of_word(node)
        word = self._words.kept(key)
        if word is not None:
            return word
        lexeme = from_features(self.text[start:end], self._dictionary.features(origin // _ORIGINS))
        if origin % _ORIGINS == _DERIVED_NOUN:
            return self._words.keep(key, noun_from_verb(lexeme), "derived")
        return self._words.keep(key, lexeme, "dictionary")

    @cython.cfunc
    def _made_word(self, start: cython.int, node: Node) -> WordRecord:
        key = self._spelled(node.key, start, start + node.size)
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
    def _spelled(self, key: Key, start: cython.int, end: cython.int) -> Key:
        key = mixed(0, key)
        for place in range(start, end):
            key = mixed(key, ord(self.text[place]))
        return key


@cython.cfunc
@cython.inline
def _lengthens(character: cython.Py_UCS4) -> bool:
    return character in "ー〜～ぁぃぅぇぉ"


@cython.cfunc
@cython.inline
def _is_plain_kana(character: cython.Py_UCS4) -> bool:
    return 0x3042 <= ord(character) <= 0x3093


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
    if pos == "動詞" and form in ("基本連用形", "語幹"):
        return _BARE_VERB_STEM if form == "語幹" else _VERB_STEM
    return _OTHER_STEM if form.endswith(("語幹", "未然形", "基本連用形", "命令形")) else _MAY_PAUSE
