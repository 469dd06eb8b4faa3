"""CoNLL-U: a tree of words, with the nearest Universal Dependencies labels.

Each bunsetsu's head word takes its link, and its other words hang from the head word. As in the Japanese
treebanks, the last conjunct is the head.
"""

from __future__ import annotations

import re

from kakari.analysis.results import Bunsetsu, Morpheme, Sentence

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
    "接続詞": "CCONJ",
    "感動詞": "INTJ",
    "助詞": "ADP",
    "終助詞": "PART",
    "記号": "SYM",
    "特殊": "PUNCT",
}
_INNER = {"ADP": "case", "PART": "mark", "AUX": "aux", "PUNCT": "punct", "NUM": "nummod", "VERB": "aux"}
_BY_CASE = {"ガ": "nsubj", "ガ２": "nsubj:outer", "ヲ": "obj"}
_BY_TAG = {"ADV": "advmod", "DET": "det", "CCONJ": "cc", "INTJ": "discourse", "PUNCT": "punct"}
_BLANK = re.compile(r"\s+")
_LINE_BREAK = re.compile("[\n\r\x0b\x0c\x1c-\x1e\x85\u2028\u2029]")


def _tag(morpheme: Morpheme) -> str:
    return _TAGS.get(morpheme.subpos) or _TAGS.get(morpheme.pos, "X")


def _inner_relation(morpheme: Morpheme) -> str:
    if morpheme.pos == "判定詞":
        return "cop"
    return "appos" if morpheme.aside and morpheme.pos != "特殊" else _INNER.get(_tag(morpheme), "compound")


def _relation(sentence: Sentence, place: int, predicates: set[int], cases: dict[tuple[int, int], str]) -> str:
    own = sentence.bunsetsu[place]
    if own.head < 0:
        return "root"
    if case := cases.get((place, own.head)):
        return _BY_CASE.get(case, "obl")
    if place in predicates:
        return "advcl" if own.head in predicates and (own.head, place) not in cases else "acl"
    return _BY_TAG.get(_tag(_head_word(own)), "obl" if own.head in predicates and own.link == "D" else "nmod")


def _head_word(bunsetsu: Bunsetsu) -> Morpheme:
    return bunsetsu.morphemes[bunsetsu.head_morpheme]


def _misc(value: str) -> str:
    return _BLANK.sub("_", value).replace("|", "｜").replace("=", "＝")


def write(sentence: Sentence, sentence_id: str) -> str:
    bunsetsu = sentence.bunsetsu
    words = [
        (place, word)
        for place, each in enumerate(bunsetsu)
        for word in each.morphemes
        if word.subpos != "空白"
    ]
    if not words:
        return ""
    numbers = {word.start: number for number, (_, word) in enumerate(words, 1)}
    head_numbers = [numbers[_head_word(each).start] for each in bunsetsu]
    cases = {
        (each.bunsetsu, found.bunsetsu): each.case
        for found in sentence.predicates
        for each in found.arguments
    }
    predicates = {predicate.bunsetsu: predicate for predicate in sentence.predicates}
    places = set(predicates)
    lines = [f"# sent_id = {sentence_id}", f"# text = {_LINE_BREAK.sub(' ', sentence.text)}"]
    for number, (place, word) in enumerate(words, 1):
        own = bunsetsu[place]
        misc = [f"BunsetuBILabel={'I' if number > 1 and words[number - 2][0] == place else 'B'}"]
        head, relation = head_numbers[place], _inner_relation(word)
        if number == head:
            head = head_numbers[own.head] if own.head >= 0 else 0
            relation = _relation(sentence, place, places, cases)
            misc += ["Link=P"] * (own.link == "P")
            if predicate := predicates.get(place):
                misc += [f"Frame={_misc(predicate.frame)}"] if predicate.frame else []
                listed = ",".join(
                    f"{each.case}:{head_numbers[each.bunsetsu]}" for each in predicate.arguments
                )
                misc += [f"Arguments={listed}"] if listed else []
        misc += ["SpaceAfter=No"] * (not sentence.text[word.end : word.end + 1].isspace())
        form, lemma = _BLANK.sub(" ", word.text), _BLANK.sub(" ", word.lemma)
        xpos = f"{word.pos}-{word.subpos}".rstrip("-")
        lines.append(
            f"{number}\t{form}\t{lemma}\t{_tag(word)}\t{xpos}\t_\t{head}\t{relation}\t_\t{'|'.join(misc)}"
        )
    return "\n".join([*lines, "", ""])
