"""A sentence as a tree of words, with the nearest Universal Dependencies labels.

Each bunsetsu's head word takes its link, and its other words hang from the head word. As in the Japanese
treebanks, the last conjunct is the head. Two kinds of bunsetsu have no head word of their own, but hang
from the one before: the rest of a predicate (管理する ものと する), and the verb of a compound marker
(本に ついて).
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import groupby

from kakari.units import Morpheme, Predicate, Sentence

_TAGS = {
    **dict.fromkeys(("人名", "地名", "組織名", "固有名詞"), "PROPN"),
    **dict.fromkeys(("判定詞", "助動詞", "動詞性接尾辞", "形容詞性述語接尾辞"), "AUX"),
    **dict.fromkeys(("名詞", "接頭辞", "接尾辞"), "NOUN"),
    **dict.fromkeys(("連体詞", "連体詞形態指示詞"), "DET"),
    **dict.fromkeys(("副詞", "副詞形態指示詞"), "ADV"),
    "数詞": "NUM",
    "名詞形態指示詞": "PRON",
    "動詞": "VERB",
    "形容詞": "ADJ",
    "形容詞性名詞接尾辞": "ADJ",
    "接続詞": "CCONJ",
    "感動詞": "INTJ",
    "助詞": "ADP",
    "終助詞": "PART",
    "記号": "SYM",
    "特殊": "PUNCT",
}
_NOMINAL_TAGS = ("NOUN", "PROPN", "PRON", "NUM")
_INNER = {
    "ADP": "case",
    "PART": "mark",
    "SCONJ": "mark",
    "AUX": "aux",
    "PUNCT": "punct",
    "NUM": "nummod",
    "CCONJ": "cc",
}
_BY_CASE = {"ガ": "nsubj", "ガ２": "nsubj:outer", "ヲ": "obj"}
_CLAUSE_BY_CASE = {"ガ": "csubj", "ガ２": "csubj:outer", "ヲ": "ccomp", "ト": "ccomp"}
_BY_TAG = {"ADV": "advmod", "DET": "det", "CCONJ": "cc", "INTJ": "discourse", "PUNCT": "punct"}
# UD lets these have few kinds of dependent. One that has any other gets the relation beside it.
_LEAVES = {
    "det": ("nmod", ("det", "case", "advmod", "compound", "discourse", "cc", "punct")),
    "cc": ("advmod", ("punct",)),
    "punct": ("dep", ("punct",)),
}
# A predicate has one subject and one object. Any that stands farther from it gets the relation beside it.
_SURPLUS = {"nsubj": "nsubj:outer", "csubj": "csubj:outer", "obj": "obl"}


@dataclass(eq=False, slots=True)
class UdWord:
    """A word. `place` is its bunsetsu, and `number` counts the words from 1. The root has no `head`."""

    number: int
    word: Morpheme
    place: int
    tag: str
    head: UdWord | None = None
    relation: str = "root"
    dependents: list[UdWord] = field(default_factory=list)

    def attach(self, head: UdWord, relation: str) -> None:
        self.head, self.relation = head, relation
        head.dependents.append(self)


class UdTree:
    """For each bunsetsu, `owners` has the one whose head word its words hang from, and `heads` that word."""

    def __init__(self, sentence: Sentence) -> None:
        self._sentence = sentence
        self.predicates = {predicate.bunsetsu: predicate for predicate in sentence.predicates}
        words = (
            (place, word)
            for place, each in enumerate(sentence.bunsetsu)
            for word in each.morphemes
            if word.subpos != "空白"
        )
        self.nodes = [
            UdWord(number, word, place, _TAGS.get(word.subpos) or _TAGS.get(word.pos, "X"))
            for number, (place, word) in enumerate(words, 1)
        ]
        self._markers = set(self._compound_markers())
        self.owners = [
            sentence.content_of(place - (place in self._markers)) for place in range(len(sentence.bunsetsu))
        ]
        by_start = {node.word.start: node for node in self.nodes}
        own_heads = [by_start[each.morphemes[each.head_morpheme].start] for each in sentence.bunsetsu]
        self.heads = [own_heads[owner] for owner in self.owners]
        self._attach_inner_words()
        self._attach_head_words()
        for node in self.nodes:
            _obey_limits(node)

    def _compound_markers(self) -> Iterator[int]:
        """A verb that stands between a predicate and its linked argument can be nothing else."""
        bunsetsu = self._sentence.bunsetsu
        for predicate in self._sentence.predicates:
            for argument in predicate.arguments:
                verb = bunsetsu[argument.bunsetsu].head
                between = argument.bunsetsu + 1 == verb < predicate.bunsetsu
                if argument.linked and between and not bunsetsu[verb].auxiliary:
                    yield verb

    def _attach_inner_words(self) -> None:
        for (head, is_aside), run in groupby(
            self.nodes, lambda node: (self.heads[node.place], node.word.aside)
        ):
            if is_aside:
                _attach_aside(list(run), head)
                continue
            predicate = self.predicates.get(head.place)
            for node in run:
                if node.place in self._markers and node.tag in ("VERB", "AUX"):
                    node.tag = "VERB"
                    node.attach(head, "case")
                elif node is not head:
                    _attach_inner(node, head, predicate)
                elif node.tag == "AUX":
                    node.tag = "ADJ" if node.word.subpos == "形容詞性述語接尾辞" else "VERB"

    def _attach_head_words(self) -> None:
        cases = {
            (self.owners[argument.bunsetsu], predicate.bunsetsu): argument.case
            for predicate in self._sentence.predicates
            for argument in predicate.arguments
            if argument.linked
        }
        # Of several bunsetsu with one owner, the last has their link.
        for place, last in dict(zip(self.owners, self._sentence.bunsetsu, strict=True)).items():
            if last.head < 0:
                continue
            node, head = self.heads[place], self.heads[last.head]
            is_clause = place in self.predicates
            if case := cases.get((place, head.place)):
                is_verbal = is_clause and node.tag not in _NOMINAL_TAGS
                relation = _CLAUSE_BY_CASE.get(case, "advcl") if is_verbal else _BY_CASE.get(case, "obl")
            elif is_clause:
                relation = (
                    "advcl" if head.place in self.predicates and (head.place, place) not in cases else "acl"
                )
            else:
                modifies_clause = head.place in self.predicates and last.link == "D"
                relation = _BY_TAG.get(node.tag, "obl" if modifies_clause else "nmod")
            node.attach(head, relation)


def _attach_inner(node: UdWord, head: UdWord, predicate: Predicate | None) -> None:
    """A word that is not the head word of its bunsetsu. `predicate` is the head word's, if it is one."""
    word, follows = node.word, node.number > head.number
    if follows and node.tag in ("VERB", "ADJ"):
        is_light = word.lemma in ("する", "できる", "出来る")
        if is_light and head.tag in _NOMINAL_TAGS:
            head.tag = "VERB"
        if is_light or (predicate and not (node.tag == "VERB" and predicate.lemma.endswith(word.lemma))):
            node.tag = "AUX"
    subordinates = word.subpos == "接続助詞" or (word.subpos == "形式名詞" and word.text in ("の", "ん"))
    if follows and subordinates and predicate and head.tag in ("VERB", "ADJ"):
        node.tag = "SCONJ"
    node.attach(head, "cop" if word.pos == "判定詞" else _INNER.get(node.tag, "compound"))


def _attach_aside(nodes: list[UdWord], host: UdWord) -> None:
    """The words in parentheses hang from their last content word. Apposition only runs rightwards."""
    contents = [node for node in nodes if node.tag not in ("ADP", "PART", "AUX", "PUNCT")]
    head = contents[-1] if contents else host
    for node in nodes:
        if node is head:
            node.attach(host, "appos" if node.number > host.number else "compound")
        else:
            node.attach(head, _INNER.get(node.tag, "compound"))


def _obey_limits(node: UdWord) -> None:
    """Change the labels that UD allows only in some places. Earlier words have been seen to already."""
    if node.relation in _LEAVES:
        other, allowed = _LEAVES[node.relation]
        if any(each.relation not in allowed for each in node.dependents):
            node.relation = other
    if node.tag == "PUNCT" and node.relation not in ("punct", "root"):
        node.tag = "SYM"
    taken: set[str] = set()
    for each in sorted(node.dependents, key=lambda each: -each.number):
        if each.relation in _SURPLUS:
            slot = "obj" if each.relation == "obj" else "nsubj"
            if slot in taken:
                each.relation = _SURPLUS[each.relation]
            taken.add(slot)
    heads_clause = node.relation in ("root", "advcl", "acl") or "nsubj" in taken
    if node.tag in _NOMINAL_TAGS and not (
        heads_clause or any(each.relation == "cop" for each in node.dependents)
    ):
        for each in node.dependents:
            if each.relation == "obl":
                each.relation = "nmod"
