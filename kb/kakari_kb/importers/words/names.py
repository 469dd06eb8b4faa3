"""From the names of IPADIC, UniDic, Sudachi, input methods and school grammar to those of JumanDic."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache

from kakari_dsl.attributes import parts_of_speech as speech
from kakari_kb.importers.words.rows import RowError

_BETWEEN_LABELS = re.compile(r"[-‐−–,、/・:;>()\[\]\s*]+")
# Names that stand for one or more labels of IPADIC or JumanDic.
_SYNONYMS = {
    name: labels.split()
    for labels, names in {
        "名詞": "noun n 一般名詞 カスタム名詞 代名詞 pronoun pron 数量名詞",
        "名詞 固有名詞": "proper propn propernoun",
        "名詞 人名": "姓 名 姓名 氏名 人名姓 人名名 カスタム人名 person",
        "名詞 地名": "地域 地名その他 国名 place location",
        "名詞 組織名": "組織 社名 会社名 団体名 organization organisation",
        "名詞 サ変名詞": "さ変名詞 名詞サ変 名サ変 サ変接続 サ変可能 サ変形状詞可能 名サ形動 さ変形動名詞",
        "名詞 数詞": "数 numeral number num",
        "動詞": "verb v 自動詞 他動詞",
        "形容詞": "adjective adj",
        "イ形容詞": "い形容詞 iadjective",
        "ナ形容詞": "な形容詞 形容動詞 形状詞 形容動詞語幹 形動名詞 名詞形動 naadjective",
        "副詞": "adverb adv",
        "連体詞": "adnominal",
        "接続詞": "conjunction",
        "感動詞": "フィラー 感嘆詞 間投詞 interjection",
        "助詞": "particle",
        "接頭辞": "接頭詞 接頭語 prefix",
        "接尾辞": "接尾 接尾語 接尾一般 suffix",
        "記号": "補助記号 顔文字 symbol",
    }.items()
    for name in names.split()
}
# The first rule whose labels a row has all of gives its part of speech. "" is for what cannot be declared.
_RULES = [
    (frozenset(labels.split()), pos)
    for labels, pos in (
        *((name, "") for name in (*speech.UNDECLARABLE, "括弧開", "括弧閉", "助動詞語幹")),
        *(
            (f"接尾辞 {label}", "")
            for label in ("動詞", "形容詞", "ナ形容詞", "動詞的", "形容詞的", "形状詞的")
        ),
        *((name, name) for name in speech.PARTS_OF_SPEECH["接尾辞"] + speech.PARTS_OF_SPEECH["接頭辞"]),
        ("接尾辞 助数詞", "名詞性名詞助数辞"),
        ("接尾辞", "接尾辞"),
        ("助数詞", "名詞性名詞助数辞"),
        ("接頭辞 動詞接続", "動詞接頭辞"),
        ("接頭辞 形容詞接続", "イ形容詞接頭辞"),
        ("接頭辞", "接頭辞"),
        *((name, name) for name in ("人名", "地名", "組織名", "固有名詞", "サ変名詞", "数詞")),
        ("動詞 サ変", "動詞"),
        ("サ変", "サ変名詞"),
        ("名詞 非自立 副詞可能", "副詞的名詞"),
        ("名詞 非自立", "形式名詞"),
        ("名詞 副詞可能", "時相名詞"),
        ("ナ形容詞 タリ", "タル形容詞"),
        *((name, name) for name in ("ナ形容詞", "ナノ形容詞", "イ形容詞")),
        *((f"助詞 {label}", "接続助詞") for label in ("連体化", "準体助詞")),
        *((name, name) for name in ("副助詞", "格助詞", "接続助詞", "終助詞")),
        ("並立助詞", "接続助詞"),
        ("普通名詞", "名詞"),
        *((name, name) for name in speech.NAMES if name not in speech.PARTS_OF_SPEECH),
        *((name, name) for name in speech.PARTS_OF_SPEECH),
    )
]
_BROAD = {
    *speech.PARTS_OF_SPEECH,
    "助動詞",
    "判定詞",
    "記号",
    "補助記号",
    "形状詞",
    "代名詞",
    "接頭詞",
    "フィラー",
}
_BROAD |= {"形容動詞", "カスタム名詞", "空白", "その他"}
# The first pattern that a type of conjugation holds gives the conjugations that it may be.
_TYPES = [
    (re.compile(pattern), tuple(names.split()))
    for pattern, names in (
        ("文語|四段|上二|下二|ラ変|カ変|カ行変格|特殊.[タナダデマヌヤジ]|不変化|助動詞", ""),
        ("カ行促音便", "子音動詞カ行促音便形"),
        ("ラ行特殊", "子音動詞ラ行イ形"),
        ("ワ行ウ音便", "子音動詞ワ行文語音便形"),
        ("一段|ichidan", "母音動詞"),
        ("[サザさざ](?:行変格|変)", "サ変動詞 ザ変動詞"),
        ("五段|godan", " ".join(name for name in speech.ENDINGS if name.startswith("子音動詞"))),
        ("形容詞.イ段", "イ形容詞イ段"),
        ("形容詞", " ".join(speech.ADJECTIVE_KINDS["イ形容詞"])),
    )
]


def is_broad_pos(cell: str) -> bool:
    """Whether a dictionary's columns for the part of speech may start with this."""
    return cell in _BROAD


@lru_cache(maxsize=1 << 12)
def _labels(cells: tuple[str, ...]) -> frozenset[str]:
    labels = set()
    for cell in cells:
        written = unicodedata.normalize("NFKC", cell).lower()
        joined = _BETWEEN_LABELS.sub("", written)
        for label in [joined] if joined in _SYNONYMS else _BETWEEN_LABELS.split(written.rstrip(".")):
            labels.update(_SYNONYMS.get(label, [label]))
            # Input methods name a verb with its conjugation: 動詞ラ行五段, ら行五段, 一段動詞.
            if _is_verb_type(label):
                labels.add("動詞")
    return frozenset(labels - {""})


def _is_verb_type(label: str) -> bool:
    types = (
        "(?:動詞)?(?:.{1,2}行)?(?:五段|[上下]?一段)(?:動詞|活用)?|動詞[サザカ]変|[サザカ](?:変動詞|行変格)"
    )
    return bool(re.fullmatch(types, label)) or label in speech.CONJUGATIONS["動詞"]


@lru_cache(maxsize=1 << 12)
def _rule_for(cells: tuple[str, ...]) -> str | None:
    labels = _labels(cells)
    return next((pos for needed, pos in _RULES if needed <= labels), None)


def is_pos(cell: str) -> bool:
    """A name such as 姓 or 数 is a word as well, so the caller must weigh this against the other rows."""
    return _rule_for((cell,)) is not None


def is_conjugation(cell: str) -> bool:
    return cell in speech.ENDINGS or bool(
        re.search("五段|一段|変格|^[サザカ]変(?!名詞|接続|可能)|^形容詞・", cell)
    )


def part_of_speech(cells: tuple[str, ...]) -> str:
    """A name that `word` takes, or タル形容詞, or "" if the cells are empty."""
    if not any(cells):
        return ""
    written = ",".join(filter(None, cells))
    if (pos := _rule_for(cells)) is None:
        raise RowError(f"unknown part of speech {written}; write a name such as 名詞, サ変名詞, 人名 or 動詞")
    if not pos:
        raise RowError(f"a word cannot be declared as {written}")
    return pos


@lru_cache(maxsize=1 << 12)
def conjugations(written: str) -> tuple[str, ...]:
    """Those of JumanDic that a type of conjugation covers: 五段・ラ行, 下一段-バ行, 動詞ラ行五段."""
    if written in speech.ENDINGS:
        return (written,)
    for pattern, names in _TYPES:
        if pattern.search(unicodedata.normalize("NFKC", written).lower()):
            if not names:
                raise RowError(f"a word cannot be declared with the conjugation {written}")
            return names
    raise RowError(f"unknown conjugation {written}; write a name such as 五段, 一段 or 子音動詞ラ行")
