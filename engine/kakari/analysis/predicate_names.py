"""The name of a predicate: the dictionary form of its content, with its derivation (効果的だ, 再起動する)."""

from __future__ import annotations

from collections.abc import Sequence

from kakari.analysis.content_words import Content
from kakari.analysis.grammar import Grammar
from kakari.analysis.potentials import potential_keys, potential_of
from kakari.text.lexemes import Lexeme


def _is_verb_stem(word: Lexeme) -> bool:
    return word.pos == "動詞" and word.form == "基本連用形"


def _is_part_of_noun(word: Lexeme) -> bool:
    return word.nominal or word.pos in ("接頭辞", "未定義語") or word.form == "語幹" or _is_verb_stem(word)


def _clings(before: Lexeme, word: Lexeme) -> bool:
    """Whether a word is as good as a prefix (急上昇), or the two are one loanword (アップロード)."""
    if before.pos == "接頭辞" or before.script == word.script == "katakana":
        return True
    short = len(before.surface) == 1 and before.script == word.script == "kanji"
    return short and word.subpos == "サ変名詞" and (before.subpos == "普通名詞" or before.form == "語幹")


def _is_made_from_verb(word: Lexeme) -> bool:
    """A noun with kana after its kanji, such as the 付け of 順序付け, is a verb's stem too."""
    return _is_verb_stem(word) or (word.nominal and word.script == "mixed")


def _name_start(words: Sequence[Lexeme], content: Content, nominal: bool, grammar: Grammar) -> int:
    """The first word of the name. A noun that ends in a suffix keeps all its compound: 経済産業省だ."""
    head = content.head
    start = head
    if words[head].pos == "動詞":
        while start and _is_verb_stem(words[start - 1]):
            start -= 1
    if content.light and start and _is_made_from_verb(words[head]) and words[start - 1].nominal:
        start -= 1
    whole = nominal and (grammar.is_bound(words[head]) or words[head].pos == "動詞")
    while start and (whole or grammar.is_bound(words[start])) and _is_part_of_noun(words[start - 1]):
        start -= 1
    while start and _clings(words[start - 1], words[start]):
        start -= 1
    while start < head and grammar.is_honorific(words[start]):
        start += 1
    return start


def _is_verbal_noun(words: Sequence[Lexeme], start: int, content: Content, grammar: Grammar) -> bool:
    """Whether a light verb makes a verb of a noun (読み込みする), and is not only polite (お待ちする)."""
    if not content.light:
        return False
    if not words[content.head].conjugation:
        return True
    polite = start > 0 and grammar.is_honorific(words[start - 1])
    followed = grammar.begins_with_light_verb(words[content.last + 1 : content.last + 2])
    return _is_verb_stem(words[content.last]) and followed and not polite


def names_of(
    words: Sequence[Lexeme], content: Content, kind: str, grammar: Grammar
) -> tuple[str, tuple[str, ...]]:
    """The name, and the keys under which its frames may stand: the name, then those of its head word."""
    head, last = words[content.head], content.last
    nominal = kind in ("noun", "copula")
    start = _name_start(words, content, nominal, grammar)
    keys = head.names
    if _is_verbal_noun(words, start, content, grammar):
        form = words[last].surface + "する"
        keys = keys if head.conjugation else (head.surface + "する",)
    elif last > content.head or (head.conjugation and not nominal):
        form = words[last].lemma
        if content.potential:
            form = potential_of(words[last])
            keys = (*potential_keys(words[last]), *keys) if last == content.head else keys
        keys = (head.surface + "だ",) if nominal else keys
    else:
        # Without a copula, a noun of action (本日発売) has left out する.
        suffix = "する" if kind == "noun" and head.subpos == "サ変名詞" and not content.continued else "だ"
        while last + 1 < len(words) and words[last + 1].pos == "接尾辞" and words[last + 1].nominal:
            last += 1
        form, keys = words[last].surface + suffix, (head.surface + suffix,)
    name = grammar.plain_name("".join([word.surface for word in words[start:last]]) + form)
    return name, keys if name in keys else (name, *keys)
