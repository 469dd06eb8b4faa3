"""The parts of speech and conjugations that a `word` statement may name, and what a declaration comes to.

The names are JumanDic's. A declaration may leave much unsaid: `word バズる: 動詞` is of the conjugation
子音動詞ラ行, and its stem is バズ.
"""

import re
from typing import NamedTuple, Protocol

from kakari_dsl.spelling import fold
from kakari_dsl.syntax.terms import Word

# Each broad part of speech with its fine ones. The broad name alone means the first of them.
PARTS_OF_SPEECH: dict[str, tuple[str, ...]] = {
    "名詞": (
        "普通名詞",
        "サ変名詞",
        "固有名詞",
        "地名",
        "人名",
        "組織名",
        "数詞",
        "形式名詞",
        "副詞的名詞",
        "時相名詞",
    ),
    "動詞": (),
    "形容詞": (),
    "副詞": (),
    "連体詞": (),
    "接続詞": (),
    "感動詞": (),
    "指示詞": ("名詞形態指示詞", "連体詞形態指示詞", "副詞形態指示詞"),
    "助詞": ("副助詞", "格助詞", "接続助詞", "終助詞"),
    "接頭辞": ("名詞接頭辞", "動詞接頭辞", "イ形容詞接頭辞", "ナ形容詞接頭辞"),
    "接尾辞": ("名詞性名詞接尾辞", "名詞性名詞助数辞", "名詞性特殊接尾辞", "名詞性述語接尾辞"),
    "特殊": ("記号",),
}
# JumanDic's other names. These words are closed sets whose forms the grammar depends on.
UNDECLARABLE = (
    "助動詞",
    "判定詞",
    "動詞性接尾辞",
    "形容詞性名詞接尾辞",
    "形容詞性述語接尾辞",
    "句点",
    "読点",
    "括弧始",
    "括弧終",
    "空白",
    "未定義語",
)
# For the parts of speech that inflect: each conjugation, and the ending of its dictionary form.
CONJUGATIONS: dict[str, dict[str, str]] = {
    "動詞": {
        "母音動詞": "る",
        "子音動詞カ行": "く",
        "子音動詞カ行促音便形": "く",
        "子音動詞ガ行": "ぐ",
        "子音動詞サ行": "す",
        "子音動詞タ行": "つ",
        "子音動詞ナ行": "ぬ",
        "子音動詞バ行": "ぶ",
        "子音動詞マ行": "む",
        "子音動詞ラ行": "る",
        "子音動詞ラ行イ形": "る",
        "子音動詞ワ行": "う",
        "子音動詞ワ行文語音便形": "う",
        "サ変動詞": "する",
        "ザ変動詞": "ずる",
    },
    "形容詞": {
        "イ形容詞アウオ段": "い",
        "イ形容詞イ段": "い",
        "イ形容詞イ段特殊": "い",
        "ナ形容詞": "だ",
        "ナノ形容詞": "だ",
        "ナ形容詞特殊": "だ",
        "タル形容詞": "たる",
    },
}
ENDINGS = {name: ending for endings in CONJUGATIONS.values() for name, ending in endings.items()}
# Kinds of adjective that may stand for the part of speech, each with the conjugations that it covers.
ADJECTIVE_KINDS: dict[str, tuple[str, ...]] = {
    "イ形容詞": ("イ形容詞アウオ段", "イ形容詞イ段", "イ形容詞イ段特殊"),
    "ナ形容詞": ("ナ形容詞", "ナノ形容詞", "ナ形容詞特殊"),
    "形容動詞": ("ナ形容詞", "ナノ形容詞", "ナ形容詞特殊", "タル形容詞"),
    "ナノ形容詞": ("ナノ形容詞",),
}
# Every name that may follow the colon, with the broad and the fine part of speech that it means.
NAMES: dict[str, tuple[str, str]] = {
    **{broad: (broad, fine[0] if fine else "") for broad, fine in PARTS_OF_SPEECH.items()},
    **{name: (broad, name) for broad, fine in PARTS_OF_SPEECH.items() for name in fine},
    **dict.fromkeys(ADJECTIVE_KINDS, ("形容詞", "")),
}
# A variant names an entry of the dictionary, so it takes all of JumanDic's names, and no others.
DICTIONARY_NAMES = (*(name for name in NAMES if name not in ADJECTIVE_KINDS), *UNDECLARABLE)
# These adjectives are usually listed without their ending: 静謐 for 静謐だ.
_OPTIONAL_ENDINGS = ("だ", "たる")

_I_ROW = "いきぎしじちぢにひびぴみりぃ"
_E_ROW = "えけげせぜてでねへべぺめれぇ"
_KANJI = "々\u3400-\u9fff\uf900-\ufaff\U00020000-\U0003ffff"
_HIRAGANA = {code: code - 0x60 for code in range(ord("ァ"), ord("ヶ") + 1)}
# The first pattern that the end of a verb matches gives its conjugation.
_VERB_SHAPES = tuple(
    (re.compile(f"(?:{shape})$"), conjugation)
    for shape, conjugation in (
        (".する", "サ変動詞"),
        (f"[{_KANJI}]ずる", "ザ変動詞"),
        ("[行逝往]く|[てで]いく", "子音動詞カ行促音便形"),
        ("[問請乞]う", "子音動詞ワ行文語音便形"),
        ("なさる|くださる|下さる|っしゃる|ござる", "子音動詞ラ行イ形"),
        # Coinages in katakana have a vowel stem after e (モテる), but not after i (コピる).
        (f"[{_I_ROW}{_E_ROW}エケゲセゼテデネヘベペメレ]る", "母音動詞"),
    )
)
# Only a vowel stem of one syllable is spelt with no kana before る, so 帰る and 走る have none.
_SHORT_VOWEL_STEM = re.compile("(?:[見観視診看着寝出居似煮得獲経射鋳干]|出来)る$")
_REGULAR_VERBS = {
    ending: name for name, ending in CONJUGATIONS["動詞"].items() if re.fullmatch("子音動詞.行", name)
}


class WordFields(Protocol):
    """The fields of a `word` statement. Its module imports this one, so its class cannot be named here."""

    @property
    def word(self) -> Word: ...

    @property
    def pos(self) -> str: ...

    @property
    def conjugation(self) -> str: ...

    @property
    def standard(self) -> str: ...


class ResolvedWord(NamedTuple):
    """What is absent is "". `lemma` and `stem` are folded, and are equal if the word does not inflect."""

    pos: str
    subpos: str
    conjugation: str
    lemma: str
    stem: str


def resolve(declaration: WordFields) -> ResolvedWord:
    """Fill in what a declaration leaves unsaid. The result is sound only if the declaration is valid."""
    text = fold(declaration.word.text)
    if declaration.standard:
        # Only the dictionary knows the rest, and a variant is one form, which does not inflect further.
        return ResolvedWord(declaration.pos, "", "", text, text)
    pos, subpos = NAMES.get(declaration.pos, ("", ""))
    if pos not in CONJUGATIONS:
        return ResolvedWord(pos, subpos, "", text, text)
    conjugation = declaration.conjugation
    if not conjugation:
        reading = to_hiragana(declaration.word.reading)
        conjugation = _verb(text, reading) if pos == "動詞" else _adjective(text, reading, declaration.pos)
    ending = ENDINGS.get(conjugation, "")
    lemma = text + ending if ending in _OPTIONAL_ENDINGS and not text.endswith(ending) else text
    return ResolvedWord(pos, subpos, conjugation, lemma, lemma.removesuffix(ending))


def stem_reading(declaration: WordFields) -> str:
    """The reading of the stem in hiragana, or "" if the declaration gives no reading."""
    word, stem = declaration.word, resolve(declaration).stem
    return to_hiragana(word.reading).removesuffix(fold(word.text)[len(stem) :])


def to_hiragana(text: str) -> str:
    return fold(text).translate(_HIRAGANA)


def _verb(text: str, reading: str) -> str:
    for shape, conjugation in _VERB_SHAPES:
        if shape.search(text):
            return conjugation
    # The reading tells 居る/いる from 居る/おる.
    if _SHORT_VOWEL_STEM.search(text) and reading[-2:-1] in _I_ROW + _E_ROW:
        return "母音動詞"
    return _REGULAR_VERBS.get(text[-1:], "")


def _adjective(text: str, reading: str, named: str) -> str:
    if named == "イ形容詞" or (named == "形容詞" and text.endswith("い")):
        before = (reading or to_hiragana(text))[-2:-1]
        return "イ形容詞イ段" if before and before in _I_ROW else "イ形容詞アウオ段"
    if named == "ナノ形容詞":
        return named
    return "タル形容詞" if named != "ナ形容詞" and text.endswith("たる") else "ナ形容詞"
