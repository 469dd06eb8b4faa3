"""The name of a predicate: the dictionary form of its content, with its derivation (効果的だ, 再起動する).

The functions here take the words of one bunsetsu, and the places in it of the head and the name's last word.
"""

from __future__ import annotations

import cython

from kakari.core.dictionary.records import WordRecord
from kakari.core.predicates.content_words import Content
from kakari.core.predicates.grammar import Grammar
from kakari.core.predicates.potentials import potential_keys, potential_of


@cython.cfunc
def spelling_of(words: list[WordRecord], start: cython.int, stop: cython.int) -> str:
    if stop == start + 1:
        return words[start].surface
    return "".join([words[place].surface for place in range(start, stop)])


@cython.cfunc
def _is_verb_stem(word: WordRecord) -> bool:
    return word.pos == "動詞" and word.form == "基本連用形"


@cython.cfunc
def _is_made_from_verb(word: WordRecord) -> bool:
    """A noun with kana after its kanji, such as the 付け of 順序付け, is a verb's stem too."""
    return _is_verb_stem(word) or (word.nominal and word.script == "mixed")


@cython.cfunc
def _is_part_of_noun(word: WordRecord) -> bool:
    return word.nominal or word.pos in ("接頭辞", "未定義語") or word.form == "語幹" or _is_verb_stem(word)


@cython.cfunc
def _clings(before: WordRecord, word: WordRecord) -> bool:
    """Whether a word is as good as a prefix (急上昇, 筋トレ), or the two are one loanword (アップロード)."""
    if before.pos == "接頭辞" or before.script == word.script == "katakana":
        return True
    short = len(before.surface) == 1 and before.script == "kanji" and word.script in ("kanji", "katakana")
    of_action = word.subpos == "サ変名詞" or word.script == "katakana"
    return short and of_action and (before.subpos == "普通名詞" or before.form == "語幹")


@cython.cfunc
def _name_start(
    words: list[WordRecord], head: cython.int, light: bool, nominal: bool, grammar: Grammar
) -> cython.int:
    """The first word of the name. A noun that ends in a suffix keeps all its compound: 経済産業省だ."""
    start = head
    if not start:
        return start
    if words[head].pos == "動詞":
        while start and _is_verb_stem(words[start - 1]):
            start -= 1
    if light and start and _is_made_from_verb(words[head]) and words[start - 1].nominal:
        start -= 1
    whole = nominal and (
        grammar.is_bound(words[head]) or words[head].pos == "動詞" or words[head].source == "derived"
    )
    while start and (whole or grammar.is_bound(words[start])) and _is_part_of_noun(words[start - 1]):
        start -= 1
    while start and _clings(words[start - 1], words[start]):
        start -= 1
    while start < head and grammar.follows_honorific(words, start + 1):
        start += 1
    return start


@cython.cfunc
def names_of(
    words: list[WordRecord], head: cython.int, content: Content, kind: str, grammar: Grammar
) -> tuple[str, tuple[str, ...]]:
    """The name, and the keys under which its frames may stand: the name, then those of its head word."""
    word, last = words[head], head + content.last - content.head
    nominal = kind in ("noun", "copula")
    start = _name_start(words, head, content.light, nominal, grammar)
    keys: tuple[str, ...] = word.lexeme.names
    # A light verb makes a verb of a noun (読み込みする), unless it is only polite (お待ちする) or is one of
    # the honorific verbs, which follow any stem (読みなさい).
    verbal_noun = content.light and (
        (last == head and not word.inflects)
        or (
            _is_verb_stem(words[last])
            and grammar.begins_with_light_verb(words, last + 1, last + 2)
            and not grammar.follows_honorific(words, start)
            and words[last + 1].conjugation != "子音動詞ラ行イ形"
        )
    )
    if verbal_noun:
        form = words[last].surface + "する"
        keys = keys if word.inflects else (word.surface + "する",)
    elif last > head or (word.inflects and not nominal):
        form = words[last].lemma
        if content.potential:
            form = potential_of(words[last])
            keys = potential_keys(words[last]) + keys if last == head else keys
        if nominal or not word.inflects:
            keys = (word.surface + ("だ" if nominal else "する"),)
    else:
        # Without a copula, a noun of action (本日発売) has left out する.
        suffix = "する" if kind == "noun" and word.subpos == "サ変名詞" and not content.continued else "だ"
        while last + 1 < len(words) and words[last + 1].pos == "接尾辞" and words[last + 1].nominal:
            last += 1
        form, keys = words[last].surface + suffix, (word.surface + suffix,)
    name = grammar.plain_name(spelling_of(words, start, last) + form if start < last else form)
    return name, keys if name in keys else (name, *keys)
