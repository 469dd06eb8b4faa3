"""The nodes of a lattice: each word that could begin at each place of a text, with its context ids and cost.

They are the dictionary's entries, the knowledge base's lexicon, and guesses where neither has a word.
"""

from __future__ import annotations

import re

import cython

from kakari.core.c_types import Ints, MappedShorts
from kakari.core.dictionary.declared import DeclaredWords
from kakari.core.dictionary.entries import Dictionary, damaged_dictionary, dictionary
from kakari.core.dictionary.kana_spellings import KanaSpellings
from kakari.core.dictionary.lexemes import made_up
from kakari.core.dictionary.nodes import Node
from kakari.core.dictionary.scan import DictionaryScan
from kakari.core.dictionary.unknown import (
    HIRAGANA,
    KANJI,
    KANJI_PAIR,
    LETTER,
    LONGEST_RUN,
    NUMERAL,
    SPACE,
    SYMBOL,
    guessed_nodes,
    kind_of,
    symbol_size,
    unknown_node,
)
from kakari.core.scoring.tables import enlarged, zeros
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
DEAREST = 2_000_000_000

# What a node is made of. Its origin is one of these, plus `ORIGINS` times the number of its entry or `Node`.
FROM_ENTRY = 0
DERIVED_NOUN = 1
LENGTHENED = 2
MADE_NODE = 3
ORIGINS = 4

# The classes of entry. JumanDic gives each class its own context ids, so one entry tells the class of them
# all.
_NOUN = 1
_VERB_STEM = 2
_OTHER_STEM = 3
_MAY_PAUSE = 4
# JumanDic lists each verb's bare stem, as the お of おく. It is hardly ever a word, and crowds out others.
_BARE_VERB_STEM = 5


@cython.final
@cython.cclass
class LatticeNodes:
    """The nodes of one folded text, and then of the next: `find` uses its arrays again.

    Nodes are numbered in the order of the places at which they begin. White space has none, and the last
    is the end of the sentence.
    """

    text: str
    size: cython.int
    _lexicon: DeclaredWords
    _kana: KanaSpellings
    _dictionary: Dictionary
    _scan: DictionaryScan
    _entries: MappedShorts
    _width: cython.int
    _entry_classes: Ints

    # By place. `_whole_starts` has, for a place within a URL or a number, where that begins, and else -1.
    kinds: Ints
    run_ends: Ints
    first_nodes: Ints
    _whole_starts: Ints
    _wholes: dict[int, Node]
    _has_lengthening: bool
    _has_letters: bool

    # By node.
    count: cython.int
    sizes: Ints
    lefts: Ints
    rights: Ints
    costs: Ints
    origins: Ints
    made: list[Node]
    _declared: list[Node]

    def __init__(self, lexicon: DeclaredWords, kana: KanaSpellings) -> None:
        shared: Dictionary = dictionary()
        self._lexicon, self._kana, self._dictionary = lexicon, kana, shared
        self._scan, self._entries, self._width = DictionaryScan(shared), shared.fields, shared.width
        self._entry_classes, self.count, self._declared = zeros("i", self._width), 0, []
        self._make_room_for_places(64)
        self.sizes = self.lefts = self.rights = self.costs = self.origins = zeros("i", 0)
        self._make_room_for_nodes(512)

    @cython.cfunc
    def _make_room_for_places(self, count: cython.int) -> None:
        self.kinds, self.run_ends = zeros("i", count), zeros("i", count)
        self._whole_starts, self.first_nodes = zeros("i", count), zeros("i", count)

    @cython.cfunc
    def _make_room_for_nodes(self, count: cython.int) -> None:
        self.sizes, self.costs = enlarged(self.sizes, count), enlarged(self.costs, count)
        self.lefts, self.rights = enlarged(self.lefts, count), enlarged(self.rights, count)
        self.origins = enlarged(self.origins, count)

    @cython.cfunc
    def find(self, text: str) -> None:
        self.text, self.size, self.count = text, len(text), 0
        self.made, self._wholes = [], {}
        if self.size + 2 > len(self.kinds):
            self._make_room_for_places(2 * self.size + 2)
        self._find_runs()
        self._scan.read(text)
        for place in range(self.size):
            self.first_nodes[place] = self.count
            if self.kinds[place] != SPACE:
                self._add_nodes(place)
        # The end of the sentence is a node with the context id 0.
        self.first_nodes[self.size] = self.count
        self._add(0, 0, 0, 0, FROM_ENTRY)
        self.first_nodes[self.size + 1] = self.count

    @cython.cfunc
    @cython.boundscheck(False)
    @cython.wraparound(False)
    def _find_runs(self) -> None:
        may_have_whole = self._has_letters = self._has_lengthening = False
        place: cython.int = 0
        before: cython.Py_UCS4 = " "
        for character in self.text:
            self.kinds[place], self._whole_starts[place] = kind_of(character), -1
            self._has_letters = self._has_letters or self.kinds[place] == LETTER
            if character in "，．／・" and (before == "：" or kind_of(before) == NUMERAL):
                may_have_whole = True
            if _is_plain_kana(before) and _lengthens(character):
                self._has_lengthening = True
            place, before = place + 1, character
        self.kinds[place], self.run_ends[place], self._whole_starts[place] = SYMBOL, place, -1
        for place in range(self.size - 1, -1, -1):
            goes_on: bool = self.kinds[place] == self.kinds[place + 1] != SYMBOL
            self.run_ends[place] = self.run_ends[place + 1] if goes_on else place + 1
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
        node = self.count
        if node == len(self.sizes):
            self._make_room_for_nodes(2 * node)
        # The connections are read without a check.
        if not (0 <= left < self._width and 0 <= right < self._width):
            raise damaged_dictionary()
        self.sizes[node], self.costs[node], self.origins[node] = size, cost, origin
        self.lefts[node], self.rights[node] = left, right
        self.count += 1

    @cython.cfunc
    def _add_made(self, nodes: list[Node]) -> None:
        for node in nodes:
            self._add(node.size, node.left, node.right, node.cost, MADE_NODE + ORIGINS * len(self.made))
            self.made.append(node)

    @cython.cfunc
    def _remove(self, node: cython.int) -> None:
        self.count -= 1
        for each in range(node, self.count):
            self.sizes[each], self.costs[each] = self.sizes[each + 1], self.costs[each + 1]
            self.lefts[each], self.rights[each] = self.lefts[each + 1], self.rights[each + 1]
            self.origins[each] = self.origins[each + 1]

    @cython.cfunc
    @cython.boundscheck(False)
    @cython.wraparound(False)
    def _add_nodes(self, place: cython.int) -> None:
        if self._wholes and place in self._wholes:
            self._add_made([self._wholes[place]])
            return
        first = self.count
        self._add_entries(place)
        self._lexicon.add_nodes(self.text, place, self._declared)
        if self._declared:
            for each in self._declared:
                if each.replaces >= 0:
                    self._remove_amended(first, each.replaces)
            self._add_made(self._declared)
            del self._declared[:]
        for node in range(self.count - 1, first - 1 if self._has_letters else self.count, -1):
            end = place + self.sizes[node]
            # Such a word would cut a run of letters, as the A of ACTH would.
            if self.kinds[end] == LETTER and self.kinds[end - 1] == LETTER:
                self._remove(node)
        self._add_guesses(place, first)
        for node in range(first, self.count if self._has_lengthening else first):
            if self.origins[node] % ORIGINS == FROM_ENTRY:
                self._add_lengthened(place, node)
        if self._wholes:
            self._keep_wholes(place, first)

    @cython.cfunc
    @cython.boundscheck(False)
    @cython.wraparound(False)
    def _add_entries(self, place: cython.int) -> None:
        for size in range(1, self._scan.reach[place] + 1):
            group = self._scan.group(place, size)
            if group:
                in_kana: bool = self.kinds[place] == HIRAGANA and place + size <= self.run_ends[place]
                self._add_group(size, group, in_kana)

    @cython.cfunc
    @cython.boundscheck(False)
    @cython.wraparound(False)
    def _add_group(self, size: cython.int, group: cython.int, in_kana: bool) -> None:
        """The entries of one spelling, and the noun that its verb's continuative form makes."""
        verb: cython.int = -1
        verb_cost: cython.int = DEAREST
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
                self._add(size, left, self._entries[8 * entry + 1], cost, FROM_ENTRY + ORIGINS * entry)
            has_noun = has_noun or entry_class == _NOUN
            if entry_class == _VERB_STEM and cost < verb_cost:
                verb, verb_cost = entry, cost
        if verb >= 0 and size > 1 and not has_noun:
            self._add(size, _NOUN_ID, _NOUN_ID, verb_cost + _NOUN_SURCHARGE, DERIVED_NOUN + ORIGINS * verb)

    @cython.cfunc
    def _class_of(self, entry: cython.int) -> cython.int:
        left = self._entries[8 * entry]
        if not self._entry_classes[left]:
            self._entry_classes[left] = _entry_class(self._dictionary.features(entry))
        return self._entry_classes[left]

    @cython.cfunc
    def _remove_amended(self, first: cython.int, entry: cython.int) -> None:
        """A declared word replaces the entry that it only adds a reading to."""
        for node in range(self.count - 1, first - 1, -1):
            if self.origins[node] // ORIGINS == entry:
                self._remove(node)

    @cython.cfunc
    @cython.boundscheck(False)
    @cython.wraparound(False)
    def _has_size(self, first: cython.int, size: cython.int) -> bool:
        for node in range(first, self.count):
            if self.sizes[node] == size:
                return True
        return False

    @cython.cfunc
    def _add_guesses(self, place: cython.int, first: cython.int) -> None:
        kind, rest = self.kinds[place], self.run_ends[place] - place
        if kind in (KANJI, HIRAGANA) and first == self.count:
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
        text, size = self.text, self.sizes[node]
        start = end = place + size
        while end < min(self.size, start + _MOST_LENGTHENING_MARKS) and _lengthens(text[end]):
            end += 1
        if end == start or size > _LONGEST_LENGTHENED or not _is_plain_kana(text[start - 1]):
            return
        entry = self.origins[node] // ORIGINS
        if self._class_of(entry) == _MAY_PAUSE:
            cost, origin = self.costs[node] + _LENGTHENING_COST, LENGTHENED + ORIGINS * entry
            self._add(end - place, self.lefts[node], self.rights[node], cost, origin)

    @cython.cfunc
    def _keep_wholes(self, place: cython.int, first: cython.int) -> None:
        """Leave no word that ends within a later URL, or a number such as 1,000 or 3.5."""
        nearest = self.size
        for node in range(self.count - 1, first - 1, -1):
            start = self._whole_starts[place + self.sizes[node]]
            if start > place:
                nearest = min(nearest, start)
                self._remove(node)
        if first == self.count:
            self._add_made([unknown_node(nearest - place, "名詞,普通名詞", _WHOLE_COST, "unknown")])


@cython.cfunc
@cython.inline
def _lengthens(character: cython.Py_UCS4) -> bool:
    return character in "ー〜～ぁぃぅぇぉ"


@cython.cfunc
@cython.inline
def _is_plain_kana(character: cython.Py_UCS4) -> bool:
    return 0x3042 <= ord(character) <= 0x3093


@cython.cfunc
def _entry_class(features: str) -> cython.int:
    """A vowel is drawn out where speech may pause, so not in a noun or in a stem that needs an ending."""
    pos, _, _, form, _ = features.split(",", 4)
    if pos == "名詞":
        return _NOUN
    if pos == "動詞" and form in ("基本連用形", "語幹"):
        return _BARE_VERB_STEM if form == "語幹" else _VERB_STEM
    return _OTHER_STEM if form.endswith(("語幹", "未然形", "基本連用形", "命令形")) else _MAY_PAUSE
