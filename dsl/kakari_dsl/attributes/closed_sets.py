"""The values that JumanDic can give an attribute of the kind `text`.

Unlike a label's values, these do not keep a statement from loading. `kakari check` warns of any other value.
"""

from kakari_dsl.attributes.parts_of_speech import ENDINGS, PARTS_OF_SPEECH, UNDECLARABLE


def _names(text: str) -> tuple[str, ...]:
    return tuple(text.split())


BROAD_TAGS = (*PARTS_OF_SPEECH, "助動詞", "判定詞", "未定義語")
# A word that has no fine part of speech has its broad one in that place.
FINE_TAGS = (*(tag for broad, fine in PARTS_OF_SPEECH.items() for tag in fine or [broad]), *UNDECLARABLE)
CONJUGATION_TYPES = (
    *ENDINGS,
    *_names("カ変動詞 カ変動詞来 判定詞 助動詞く型 助動詞そうだ型 助動詞だろう型 助動詞ぬ型"),
    *_names("動詞性接尾辞うる型 動詞性接尾辞ます型 無活用型"),
)
FORMS = _names("""
    語幹 基本形 未然形 意志形 省略意志形 命令形 基本条件形 基本連用形 基本推量形 基本省略推量形
    タ形 タ接連用形 タ系推量形 タ系省略推量形 タ系条件形 タ系連用テ形 タ系連用タリ形 タ系連用チャ形
    タ系連用チャ形２ 音便基本形 音便推量形 音便省略推量形 音便条件形 音便条件形２
    文語基本形 文語未然形 文語連用形 文語連体形 文語条件形 文語音便条件形 文語命令形
    ダ列基本連体形 ダ列特殊連体形 ダ列基本連用形 ダ列特殊連用形 ダ列基本条件形 ダ列基本推量形
    ダ列基本省略推量形 ダ列タ形 ダ列タ系推量形 ダ列タ系省略推量形 ダ列タ系条件形 ダ列タ系連用テ形
    ダ列タ系連用タリ形 ダ列タ系連用ジャ形 ダ列文語連体形 ダ列文語条件形
    デアル列基本形 デアル列命令形 デアル列基本連用形 デアル列基本条件形 デアル列基本推量形
    デアル列基本省略推量形 デアル列タ形 デアル列タ系推量形 デアル列タ系省略推量形 デアル列タ系条件形
    デアル列タ系連用テ形 デアル列タ系連用タリ形
    デス列基本形 デス列基本推量形 デス列基本省略推量形 デス列タ形 デス列タ系推量形 デス列タ系省略推量形
    デス列タ系条件形 デス列タ系連用テ形 デス列タ系連用タリ形
    ヤ列基本形 ヤ列基本推量形 ヤ列基本省略推量形 ヤ列タ形 ヤ列タ系推量形 ヤ列タ系省略推量形 ヤ列タ系条件形
    ヤ列タ系連用タリ形
""")
MARKERS = _names("が を に と で から より へ まで")
PARTICLES = MARKERS + _names("""
    は も の や か あるいは および かい かしら かつ かつまた かも きや きり くらい ぐらい けど けども けれど
    けれども こそ さ さあ さえ し しか じゃ すら ぜ そして それとも ぞ だけ だって だの っきり っけ ったら
    って っと つつ でも とて ど どころ ども な なあ ないし ないしは ながら など なら ならびに なり なんか
    なんぞ なんて にて ね ねえ ねん のみ ばかり ばっか ばっかり また または まま もしくは やいなや やら やろ
    よ わ ネ ヨ 並びに 乃至 乃至は 位 又 又は 及び 或いは 若しくは
""")
HINTS = _names("""
    人名末尾 地名末尾 組織名末尾 住所末尾 数量修飾 弱時相名詞 相対名詞 修飾（デ格） 修飾（ト格） 修飾（ニ格）
    内容語 準内容語 漢字読み：音 漢字読み：訓 人名：日本：姓 人名：日本：名 可能動詞 補文ト 自他動詞：自
    自他動詞：他 自他動詞：同 付属動詞候補
""")

_BY_LAST_NAME = {
    "pos": BROAD_TAGS,
    **dict.fromkeys(("subpos", "first_pos", "core_subpos", "last"), FINE_TAGS),
    "conjugation": CONJUGATION_TYPES,
    "form": FORMS,
    "marker": MARKERS,
    "particle": PARTICLES,
    "hint": HINTS,
}


def closed_set(attribute: str) -> tuple[str, ...]:
    """All the values of a `text` attribute such as `from.pos`, or none if it may have any."""
    return _BY_LAST_NAME.get(attribute.rpartition(".")[2], ())
