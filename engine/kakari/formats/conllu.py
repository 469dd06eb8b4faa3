"""CoNLL-U: a tree of words, with the nearest Universal Dependencies labels.

Each bunsetsu's head word takes its link, and its other words hang from the head word. As in the Japanese
treebanks, the last conjunct is the head. A predicate that runs over several bunsetsu (管理する ものと する)
has its content word for a head, and all the words of its endings hang from that.
"""

from __future__ import annotations

import re

from kakari.units import Bunsetsu, Morpheme, Predicate, Sentence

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
_FEATS = {"negated": "Polarity=Neg", "past": "Tense=Past", "passive": "Voice=Pass", "causative": "Voice=Cau"}
_BLANK = re.compile(r"\s+")
_LINE_BREAK = re.compile("[\n\r\x0b\x0c\x1c-\x1e\x85\u2028\u2029]")


def _tag(morpheme: Morpheme) -> str:
    return _TAGS.get(morpheme.subpos) or _TAGS.get(morpheme.pos, "X")


def _inner_relation(morpheme: Morpheme, follows: Predicate | None) -> str:
    """`follows` is the predicate whose head word comes before this word, if there is one."""
    if morpheme.pos == "判定詞":
        return "cop"
    if morpheme.aside and morpheme.pos != "特殊":
        return "appos"
    tag = _tag(morpheme)
    if follows and tag == "VERB" and morpheme.lemma != "する" and follows.lemma.endswith(morpheme.lemma):
        return "compound"
    if follows and tag in ("ADJ", "CCONJ"):
        return "aux" if tag == "ADJ" else "cc"
    return _INNER.get(tag, "compound")


def _links(sentence: Sentence) -> list[tuple[int, str]]:
    """Each bunsetsu's head and link, with the content of a predicate standing for its auxiliary bunsetsu."""
    links = [(-1, "D")] * len(sentence.bunsetsu)
    for place, each in enumerate(sentence.bunsetsu):
        links[sentence.content_of(place)] = (
            sentence.content_of(each.head) if each.head >= 0 else -1,
            each.link,
        )
    return links


def _relation(
    word: Morpheme, place: int, link: tuple[int, str], predicates: set[int], cases: dict[tuple[int, int], str]
) -> str:
    head, kind = link
    if head < 0:
        return "root"
    if case := cases.get((place, head)):
        return _BY_CASE.get(case, "obl")
    if place in predicates:
        return "advcl" if head in predicates and (head, place) not in cases else "acl"
    return _BY_TAG.get(_tag(word), "obl" if head in predicates and kind == "D" else "nmod")


def _head_word(bunsetsu: Bunsetsu) -> Morpheme:
    return bunsetsu.morphemes[bunsetsu.head_morpheme]


def _misc(value: str) -> str:
    return _BLANK.sub("_", value).replace("|", "｜").replace("=", "＝")


def _predicate_misc(predicate: Predicate, head_numbers: list[int]) -> list[str]:
    """All that FEATS has no place for. Universal Dependencies has no value for the causative passive."""
    fields = {
        "Predicate": _misc(predicate.lemma),
        "Frame": _misc(predicate.frame or ""),
        "Voice": predicate.voice if predicate.voice == "causative-passive" else "",
        "Modality": ",".join(predicate.modality),
        "Arguments": ",".join(f"{each.case}:{head_numbers[each.bunsetsu]}" for each in predicate.arguments),
    }
    return [f"{key}={value}" for key, value in fields.items() if value]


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
    head_numbers = [numbers[_head_word(bunsetsu[sentence.content_of(n)]).start] for n in range(len(bunsetsu))]
    links = _links(sentence)
    cases = {
        (sentence.content_of(each.bunsetsu), found.bunsetsu): each.case
        for found in sentence.predicates
        for each in found.arguments
    }
    predicates = {predicate.bunsetsu: predicate for predicate in sentence.predicates}
    places = set(predicates)
    lines = [f"# sent_id = {sentence_id}", f"# text = {_LINE_BREAK.sub(' ', sentence.text)}"]
    for number, (place, word) in enumerate(words, 1):
        misc = [f"BunsetuBILabel={'I' if number > 1 and words[number - 2][0] == place else 'B'}"]
        head, feats = head_numbers[place], ""
        predicate = predicates.get(sentence.content_of(place))
        relation = _inner_relation(word, predicate if number > head else None)
        if number == head:
            target, link = links[place]
            head = head_numbers[target] if target >= 0 else 0
            relation = _relation(word, place, links[place], places, cases)
            misc += ["Link=P"] * (link == "P")
            if predicate:
                feats = "|".join(_FEATS[each] for each in predicate.features if each in _FEATS)
                misc += _predicate_misc(predicate, head_numbers)
        misc += ["SpaceAfter=No"] * (not sentence.text[word.end : word.end + 1].isspace())
        form, lemma = _BLANK.sub(" ", word.text), _BLANK.sub(" ", word.lemma)
        xpos = f"{word.pos}-{word.subpos}".rstrip("-")
        lines.append(
            f"{number}\t{form}\t{lemma}\t{_tag(word)}\t{xpos}\t{feats or '_'}\t"
            f"{head}\t{relation}\t_\t{'|'.join(misc)}"
        )
    return "\n".join([*lines, "", ""])
