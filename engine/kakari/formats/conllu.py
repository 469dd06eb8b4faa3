"""CoNLL-U, which passes level 3 of the Universal Dependencies validator."""

from __future__ import annotations

import re
import unicodedata

from kakari.formats.origins import Origin
from kakari.formats.ud_tree import UdTree, UdWord
from kakari.units import Predicate, Sentence
from kakari.units.captions import printable

_FEATS = {"negated": "Polarity=Neg", "past": "Tense=Past", "passive": "Voice=Pass", "causative": "Voice=Cau"}
_BLANK = re.compile(r"\s+")


def _composed(text: str) -> str:
    """CoNLL-U must be in NFC."""
    return unicodedata.normalize("NFC", text)


def _field(text: str) -> str:
    return _composed(_BLANK.sub(" ", printable(text)))


def _misc_value(value: str) -> str:
    return _field(value).replace(" ", "_").replace("|", "｜").replace("=", "＝")


def _predicate_misc(predicate: Predicate, tree: UdTree) -> list[str]:
    """All that FEATS has no place for. Universal Dependencies has no value for the causative passive."""
    fields = {
        "Predicate": _misc_value(predicate.lemma),
        "Frame": _misc_value(predicate.frame or ""),
        "Voice": predicate.voice if predicate.voice == "causative-passive" else "",
        "Modality": ",".join(predicate.modality),
        "Arguments": ",".join(
            f"{each.case}:{tree.heads[each.bunsetsu].number}" for each in predicate.arguments
        ),
    }
    return [f"{key}={value}" for key, value in fields.items() if value]


def _link_misc(place: int, sentence: Sentence, tree: UdTree) -> list[str]:
    """What the tree does not tell of a link: that it is P, or ends on a bunsetsu without a head word."""
    while place + 1 < len(tree.owners) and tree.owners[place + 1] == tree.owners[place]:
        place += 1
    last = sentence.bunsetsu[place]
    misc = ["Link=P"] * (last.link == "P")
    if last.head >= 0 and tree.owners[last.head] != last.head:
        misc.append(f"BunsetuHead={last.head}")
    return misc


def _word_line(node: UdWord, opens_bunsetsu: bool, spaced: bool, sentence: Sentence, tree: UdTree) -> str:
    word, feats = node.word, ""
    misc = [f"BunsetuBILabel={'B' if opens_bunsetsu else 'I'}"]
    if node is tree.heads[node.place]:
        misc += _link_misc(node.place, sentence, tree)
        if predicate := tree.predicates.get(node.place):
            feats = "|".join(_FEATS[each] for each in predicate.features if each in _FEATS)
            misc += _predicate_misc(predicate, tree)
    misc += ["SpaceAfter=No"] * (not spaced)
    xpos = f"{word.pos}-{word.subpos}".rstrip("-")
    return (
        f"{node.number}\t{_field(word.text)}\t{_field(word.lemma)}\t{node.tag}\t{xpos}\t{feats or '_'}\t"
        f"{node.head.number if node.head else 0}\t{node.relation}\t_\t{'|'.join(misc)}"
    )


def write(sentence: Sentence, sentence_id: str, origin: Origin | None = None) -> str:
    tree = UdTree(sentence)
    if not tree.nodes:
        return ""
    text, lines = "", []
    for before, node, after in zip([None, *tree.nodes], tree.nodes, [*tree.nodes[1:], None], strict=False):
        gap = sentence.text[node.word.end : after.word.start if after else None]
        text += _field(node.word.text) + "".join(char if char == "\u3000" else " " for char in gap)
        lines.append(_word_line(node, not before or before.place != node.place, bool(gap), sentence, tree))
    comments = {"sent_id": sentence_id, "text": text.rstrip()}
    if origin:
        comments |= {f"source_{name}": _field(str(value)) for name, value in origin.fields().items()}
    return "\n".join([*(f"# {name} = {value}".rstrip() for name, value in comments.items()), *lines, "", ""])
