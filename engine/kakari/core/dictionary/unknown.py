"""Words that neither the dictionary nor the knowledge base has, guessed from the kinds of their characters.

As in MeCab, a run of katakana, letters, digits or symbols may be one word, and one or two kanji or hiragana
may be one where no known word begins. The costs are those of JumanDic's unk.dic, except that a guess is a
common noun: whether it is a name is left to the preferences.
"""

from __future__ import annotations

import unicodedata

import cython

from kakari.core.dictionary.lexemes import is_kanji
from kakari.core.dictionary.nodes import Node
from kakari.core.scoring.attributes import key_of

# The kinds of character. The last stands for two kanji that are each a word, and may still be one term.
SPACE = 0
NUMERAL = 1
KANJI = 2
HIRAGANA = 3
KATAKANA = 4
LETTER = 5
SYMBOL = 6
KANJI_PAIR = 7

# A longer run is no word. The limit also keeps the time linear.
LONGEST_RUN = 256
_CONTEXT_IDS = {
    "名詞,普通名詞": 1133,
    "名詞,サ変名詞": 1125,
    "名詞,数詞": 1131,
    "名詞,人名": 1126,
    "名詞,地名": 1129,
    "名詞,組織名": 1134,
    "感動詞,": 1430,
    "特殊,記号": 1873,
}
_NAME_TAGS = ("名詞,人名", "名詞,地名", "名詞,組織名")
_GUESSES = {
    NUMERAL: (("名詞,数詞", 13_984),),
    KANJI: (("名詞,普通名詞", 8_307), ("名詞,サ変名詞", 11_889)),
    HIRAGANA: (("名詞,普通名詞", 14_417), ("感動詞,", 14_758)),
    KATAKANA: (("名詞,普通名詞", 8_687), ("名詞,サ変名詞", 10_500), ("感動詞,", 11_889)),
    LETTER: (("名詞,普通名詞", 8_945), ("名詞,サ変名詞", 11_889)),
    SYMBOL: (("特殊,記号", 8_556),),
    KANJI_PAIR: (("名詞,普通名詞", 15_000), ("名詞,サ変名詞", 15_000)),
}
# The longer a run of katakana is, the likelier it is to be several words.
_USUAL_KATAKANA, _COST_OF_LETTER = 6, 700
_guessed_nodes = cython.declare(list, [None] * 8 * (LONGEST_RUN + 1))


@cython.cfunc
def kind_of(character: cython.Py_UCS4) -> cython.int:
    code: cython.int = ord(character)
    if 0x3041 <= code <= 0x309F:
        return HIRAGANA
    if character in "０１２３４５６７８９〇一二三四五六七八九十百千万億兆":
        return NUMERAL
    if is_kanji(code) or character in "々〆":
        return KANJI
    if (0x30A1 <= code <= 0x30FF and character != "・") or 0x31F0 <= code <= 0x31FF:
        return KATAKANA
    if (
        0xFF21 <= code <= 0xFF3A
        or 0xFF41 <= code <= 0xFF5A
        or (0xC0 <= code <= 0x24F and character not in "×÷")
    ):
        return LETTER
    # Greek, Cyrillic, accented Latin and Hangul.
    if 0x370 <= code <= 0x52F or 0x1E00 <= code <= 0x1EFF or 0xAC00 <= code <= 0xD7AF:
        return LETTER
    return SPACE if character == " " else SYMBOL


@cython.cfunc
def symbol_size(text: str, place: cython.int) -> cython.int:
    """A symbol with its repetitions and modifiers, and those that zero-width joiners tie to it."""
    end = place + 1
    while end < min(len(text), place + LONGEST_RUN) and kind_of(text[end]) == SYMBOL:
        before, code = ord(text[end - 1]), ord(text[end])
        joined = before == 0x200D or code == 0x200D or unicodedata.category(text[end])[0] == "M"
        skin_tone = 0x1F3FB <= code <= 0x1F3FF
        flag = 0x1F1E6 <= before <= 0x1F1FF and 0x1F1E6 <= code <= 0x1F1FF
        if not (joined or skin_tone or flag or text[end] == text[place]):
            break
        end += 1
    return end - place


@cython.cfunc
def unknown_node(size: cython.int, tags: str, cost: cython.int, source: str) -> Node:
    """`tags` are the broad and the fine part of speech, parted by a comma."""
    pos, subpos = tags.split(",")
    node = Node(
        size, _CONTEXT_IDS[tags], _CONTEXT_IDS[tags], cost, source, key_of(tags + source), pos, subpos
    )
    if source in ("unknown", "pair") and subpos == "普通名詞":
        node.as_names = [unknown_node(size, name, cost, source) for name in _NAME_TAGS]
    return node


@cython.cfunc
def guessed_nodes(kind: cython.int, size: cython.int) -> list[Node]:
    key: cython.int = size * 8 + kind
    nodes: list[Node] | None = _guessed_nodes[key]
    if nodes is None:
        surcharge = _COST_OF_LETTER * max(0, size - _USUAL_KATAKANA) if kind == KATAKANA else 0
        source = "pair" if kind == KANJI_PAIR else "unknown"
        nodes = [unknown_node(size, tags, cost + surcharge, source) for tags, cost in _GUESSES[kind]]
        _guessed_nodes[key] = nodes
    return nodes
