"""CaboCha's lattice format. It has no place for white space, cases, or where a sentence came from."""

from __future__ import annotations

from collections.abc import Callable

from kakari.formats.origins import Origin
from kakari.units import Morpheme, Sentence

# IPADIC's nearest four levels, by JumanDic's finer part of speech or else by its broad one.
_IPADIC_TAGS = {
    "普通名詞": "名詞,一般,*,*",
    "サ変名詞": "名詞,サ変接続,*,*",
    "固有名詞": "名詞,固有名詞,一般,*",
    "人名": "名詞,固有名詞,人名,一般",
    "地名": "名詞,固有名詞,地域,一般",
    "組織名": "名詞,固有名詞,組織,*",
    "数詞": "名詞,数,*,*",
    "形式名詞": "名詞,非自立,一般,*",
    "副詞的名詞": "名詞,非自立,副詞可能,*",
    "時相名詞": "名詞,副詞可能,*,*",
    "名詞形態指示詞": "名詞,代名詞,一般,*",
    "連体詞形態指示詞": "連体詞,*,*,*",
    "副詞形態指示詞": "副詞,助詞類接続,*,*",
    "副詞": "副詞,一般,*,*",
    "動詞": "動詞,自立,*,*",
    "形容詞": "形容詞,自立,*,*",
    "判定詞": "助動詞,*,*,*",
    "格助詞": "助詞,格助詞,一般,*",
    "接頭辞": "接頭詞,名詞接続,*,*",
    "接尾辞": "名詞,接尾,一般,*",
    "名詞性名詞助数辞": "名詞,接尾,助数詞,*",
    "動詞性接尾辞": "動詞,接尾,*,*",
    "形容詞性名詞接尾辞": "形容詞,接尾,*,*",
    "形容詞性述語接尾辞": "形容詞,接尾,*,*",
    "句点": "記号,句点,*,*",
    "読点": "記号,読点,*,*",
    "括弧始": "記号,括弧開,*,*",
    "括弧終": "記号,括弧閉,*,*",
    "特殊": "記号,一般,*,*",
}
# Words that scripts look for under another tag than the one above, by their finer part of speech and lemma.
_IPADIC_TAGS_OF_WORDS = {
    **dict.fromkeys((("副助詞", "は"), ("副助詞", "も")), "助詞,係助詞,*,*"),
    **dict.fromkeys((("動詞性接尾辞", "ます"), ("形容詞性述語接尾辞", "ない")), "助動詞,*,*,*"),
    ("形容詞性述語接尾辞", "たい"): "助動詞,*,*,*",
    ("接続助詞", "の"): "助詞,連体化,*,*",
}
_TO_KATAKANA = {code: code + 0x60 for code in range(0x3041, 0x3097)}
# Scripts split the features at every comma, and know no quoting.
_UNFIT_FOR_FEATURE = str.maketrans(',"', "，”")


def _quoted(feature: str) -> str:
    return '"' + feature.replace('"', '""') + '"' if "," in feature or '"' in feature else feature or "*"


def _jumandic_features(word: Morpheme) -> str:
    features = (word.pos, word.subpos, word.conjugation, word.form, word.lemma, word.reading, "")
    return ",".join(map(_quoted, features))


def _ipadic_features(word: Morpheme) -> str:
    tags = (
        _IPADIC_TAGS_OF_WORDS.get((word.subpos, word.lemma))
        or _IPADIC_TAGS.get(word.subpos)
        or _IPADIC_TAGS.get(word.pos, f"{word.pos},{word.subpos or '*'},*,*")
    )
    reading = word.reading.translate(_TO_KATAKANA)
    rest = (word.conjugation, word.form, word.lemma, reading, reading)
    return ",".join([tags, *(each.translate(_UNFIT_FOR_FEATURE) or "*" for each in rest)])


def _lattice(sentence: Sentence, features: Callable[[Morpheme], str], link: str | None = None) -> str:
    lines = []
    for place, bunsetsu in enumerate(sentence.bunsetsu):
        words = [morpheme for morpheme in bunsetsu.morphemes if morpheme.subpos != "空白"]
        head = words.index(bunsetsu.morphemes[bunsetsu.head_morpheme])
        function = max(
            [head, *(number for number, word in enumerate(words) if word.pos != "特殊" and not word.aside)]
        )
        lines.append(f"* {place} {bunsetsu.head}{link or bunsetsu.link} {head}/{function} 0.000000")
        lines += (f"{word.text}\t{features(word)}" for word in words)
    return "\n".join([*lines, "EOS", ""])


def write(sentence: Sentence, sentence_id: str, origin: Origin | None = None) -> str:
    """With JumanDic's features, and P for coordination."""
    return _lattice(sentence, _jumandic_features)


def write_classic(sentence: Sentence, sentence_id: str, origin: Origin | None = None) -> str:
    """As scripts written for CaboCha expect it: every link D, and IPADIC's nine features."""
    return _lattice(sentence, _ipadic_features, "D")
