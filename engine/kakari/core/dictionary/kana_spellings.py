"""What it costs to spell a noun or a verb in hiragana, if it is usually written otherwise.

JumanDic lists nearly every word in hiragana too, and at much the same cost. So it finds 委員 in いいんです,
and 貸す in とかしてる.
"""

from __future__ import annotations

import cython

from kakari.compile.settings import word_set
from kakari.core.c_types import Bytes
from kakari.core.dictionary.entries import Dictionary, dictionary
from kakari.core.scoring.tables import zeros
from kakari_kb import KnowledgeBase

_OPEN_CLASSES = ("動詞,", "名詞,普通名詞,", "名詞,サ変名詞,", "名詞,人名,", "名詞,地名,", "名詞,組織名,")
_USUAL_SPELLING = 1
_UNUSUAL_SPELLING = 2


@cython.final
@cython.cclass
class KanaSpellings:
    _surcharge: cython.int
    _usual: frozenset[str]
    _dictionary: Dictionary
    # By entry, and 0 until it is first met.
    _verdicts: Bytes

    def __init__(self, kb: KnowledgeBase) -> None:
        self._surcharge, self._usual = int(kb.number("word.kana_cost")), word_set(kb, "word.usual_in_kana")
        self._dictionary = dictionary()
        self._verdicts = zeros("B", len(self._dictionary.fields) // 8)

    @cython.cfunc
    @cython.inline
    @cython.wraparound(False)
    def surcharge(self, entry: cython.int) -> cython.int:
        """That of an entry which is spelled in hiragana."""
        if not self._verdicts[entry]:
            self._verdicts[entry] = _USUAL_SPELLING if self._is_usual(entry) else _UNUSUAL_SPELLING
        return self._surcharge if self._verdicts[entry] == _UNUSUAL_SPELLING else 0

    @cython.cfunc
    def _is_usual(self, entry: cython.int) -> bool:
        features = self._dictionary.features(entry)
        if not features.startswith(_OPEN_CLASSES):
            return True
        lemma = features.split(",", 5)[4]
        return lemma in self._usual or f"代表表記:{lemma}/" in features
