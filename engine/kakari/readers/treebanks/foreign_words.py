"""The words of treebanks that follow other dictionaries, with JumanDic's broad parts of speech.

Those are enough to tell predicates, particles and punctuation apart.
"""

from __future__ import annotations

from kakari.core.dictionary.lexemes import Lexeme
from kakari_dsl.spelling import fold

# IPADIC's, UniDic's and Universal Dependencies' names, where they are not JumanDic's.
_PARTS_OF_SPEECH = {
    **dict.fromkeys(("記号", "補助記号", "空白", "PUNCT", "SYM"), "特殊"),
    **dict.fromkeys(("代名詞", "NOUN", "PROPN", "PRON", "NUM", "X"), "名詞"),
    **dict.fromkeys(("ADP", "PART", "SCONJ"), "助詞"),
    **dict.fromkeys(("形状詞", "ADJ"), "形容詞"),
    "接頭詞": "接頭辞",
    "VERB": "動詞",
    "AUX": "助動詞",
    "ADV": "副詞",
    "DET": "連体詞",
    "CCONJ": "接続詞",
    "INTJ": "感動詞",
}


def foreign_word(text: str, pos: str, lemma: str) -> Lexeme:
    pos = _PARTS_OF_SPEECH.get(pos, pos)
    is_copula = pos == "助動詞" and lemma in ("だ", "です")
    return Lexeme(fold(text), "判定詞" if is_copula else pos, lemma=fold(lemma or text))
