"""Ordinary entries of the dictionary, from which declared words borrow their context ids, costs and forms."""

from __future__ import annotations

from functools import cache

import cython

from kakari.core.dictionary.entries import Dictionary, DictionaryEntry, dictionary
from kakari.core.scoring.tables import Spellings

# The stem and the lemma of the model of each conjugation.
_INFLECTING_MODELS = {
    "母音動詞": ("綻び", "綻びる"),
    "子音動詞カ行": ("囁", "囁く"),
    "子音動詞カ行促音便形": ("行", "行く"),
    "子音動詞ガ行": ("凌", "凌ぐ"),
    "子音動詞サ行": ("促", "促す"),
    "子音動詞タ行": ("穿", "穿つ"),
    "子音動詞ナ行": ("死", "死ぬ"),
    "子音動詞バ行": ("叫", "叫ぶ"),
    "子音動詞マ行": ("滲", "滲む"),
    "子音動詞ラ行": ("罵", "罵る"),
    "子音動詞ラ行イ形": ("仰", "仰る"),
    "子音動詞ワ行": ("漂", "漂う"),
    "子音動詞ワ行文語音便形": ("問", "問う"),
    "サ変動詞": ("察", "察する"),
    "ザ変動詞": ("乗", "乗ずる"),
    "イ形容詞アウオ段": ("渋", "渋い"),
    "イ形容詞イ段": ("険し", "険しい"),
    "イ形容詞イ段特殊": ("大き", "大きい"),
    "ナ形容詞": ("緻密", "緻密だ"),
    "ナノ形容詞": ("格別", "格別だ"),
    "ナ形容詞特殊": ("同じ", "同じだ"),
    "タル形容詞": ("悠然", "悠然たる"),
}
# The model of each part of speech that does not inflect.
_MODELS = {
    "普通名詞": "寸法",
    "サ変名詞": "勘案",
    "固有名詞": "天台宗",
    "人名": "亜子",
    "地名": "熱海",
    "組織名": "電通",
    "時相名詞": "昨今",
    "数詞": "八",
    "形式名詞": "はず",
    "副詞的名詞": "ゆえ",
    "副詞": "やはり",
    "連体詞": "ふとした",
    "接続詞": "ついで",
    "感動詞": "どっこいしょ",
    "名詞形態指示詞": "そこ",
    "連体詞形態指示詞": "あんな",
    "副詞形態指示詞": "こう",
    "格助詞": "から",
    "副助詞": "さえ",
    "接続助詞": "けれど",
    "終助詞": "ね",
    "記号": "★",
    "名詞接頭辞": "準",
    "動詞接頭辞": "ぶっ",
    "イ形容詞接頭辞": "まっ",
    "ナ形容詞接頭辞": "最",
    "名詞性名詞接尾辞": "ごと",
    "名詞性名詞助数辞": "匹",
    "名詞性特殊接尾辞": "以内",
    "名詞性述語接尾辞": "よう",
}


@cython.final
@cython.cclass
class ModelForms:
    """The `endings` of one conjugation, and for each the `entries` of the model in that form."""

    endings: list[str]
    spellings: Spellings
    entries: list[list[DictionaryEntry]]

    def __init__(self, conjugation: str) -> None:
        stem, lemma = _INFLECTING_MODELS[conjugation]
        words: Dictionary = dictionary()
        # The bare stem comes first, even where it is no form.
        self.endings, self.entries = [], []
        for spelling in words.continuations(stem):
            entries = [
                each
                for each in words.spelled(spelling)
                if each.lexeme.conjugation == conjugation and each.lexeme.lemma == lemma
                # No verb's bare stem stands alone, and in the lattice it would only rival the noun (バズ).
                if not (each.lexeme.pos == "動詞" and each.lexeme.form == "語幹")
            ]
            if entries or spelling == stem:
                self.endings.append(spelling[len(stem) :])
                self.entries.append(entries)
        self.spellings = Spellings(self.endings)


@cache
def model_forms(conjugation: str) -> ModelForms:
    return ModelForms(conjugation)


@cache
def model_of(pos: str, subpos: str) -> DictionaryEntry:
    entries = dictionary().spelled(_MODELS[subpos or pos])
    return next(each for each in entries if (each.lexeme.pos, each.lexeme.subpos) == (pos, subpos))
