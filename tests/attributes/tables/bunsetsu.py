"""The bunsetsu from which the tables of `predicate`, `attach`, `coordinate` and `case` make sentences."""

from attributes.notation import Family

ATTRIBUTES = Family("""word lemma pos subpos category group subgroup kind predicate nominal modifies ending
    tail particle marker form auxiliary voice comma mark opens closes first first_pos last_char script hint
    compound negated past modality stative continued continues""")
NEIGHBOUR = Family("lemma subpos group kind modifies ending tail comma")

_NOUN = "pos=名詞 kind=noun nominal=yes modifies=predicate voice=active"
_VERB = "pos=動詞 subpos=動詞 first_pos=動詞 kind=verb predicate=yes"
_COMMON = "subpos=普通名詞 first_pos=普通名詞 script=kanji"
_PERSON = "category=<物> group=<生物> subgroup=<人>"
_COPULA = f"pos=名詞 kind=copula predicate=yes nominal=yes modifies=noun voice=active {_COMMON} {_PERSON}"
_HOSPITAL = """lemma=病院 subpos=普通名詞 category=<場所> group=<施設> subgroup=<医療施設> last_char=院
    script=kanji hint=組織名末尾"""

_WRITTEN = {
    "母親が": f"""{_NOUN} {_COMMON} {_PERSON} word=母親/ははおや lemma=母親 first=母親 last_char=親
        ending=が tail=が particle=が marker=が""",
    "母親が、": f"""{_NOUN} {_COMMON} {_PERSON} word=母親/ははおや lemma=母親 first=母親 last_char=親
        ending=が tail=が particle=が marker=が comma=yes mark=、""",
    "先生に": f"""{_NOUN} {_COMMON} {_PERSON} word=<生物> lemma=先生 first=先生 last_char=生 hint=人名末尾
        ending=に tail=に particle=に marker=に""",
    "学生は": f"""{_NOUN} {_COMMON} {_PERSON} word=<物> lemma=学生 first=学生 last_char=生
        ending=は tail=は particle=は""",
    "辞書を": f"""{_NOUN} {_COMMON} word=辞書/じしょ lemma=辞書 category=<物> group=<道具>
        subgroup=<書物> first=辞書
        last_char=書 ending=を tail=を particle=を marker=を""",
    "「東京病院だけには、": f"""{_NOUN} {_HOSPITAL} word=東京病院 first=東京 first_pos=地名 compound=yes
        ending=は tail=だけには particle=は marker=に comma=yes mark=、 opens=yes""",
    "行きたくなかった」と": f"""{_VERB} word=行く/いく lemma=行く first=行く last_char=く script=mixed
        hint=付属動詞候補 modifies=predicate ending=と tail=たくなかったと particle=と marker=と form=タ形
        auxiliary=ない voice=active mark=」 closes=yes negated=yes past=yes modality=desire stative=yes""",
    "言われた。": f"""{_VERB} word=言う/いう lemma=言う first=言う last_char=う script=mixed hint=補文ト
        modifies=noun ending=タ形 tail=れた form=タ形 auxiliary=れる voice=passive mark=。 past=yes""",
    # 読む|ことが|できると is one predicate, whose features are those of its first bunsetsu.
    "読む": f"""{_VERB} word=読む/よむ lemma=読む first=読む last_char=む script=mixed modifies=noun
        ending=基本形 form=基本形 voice=active modality=possible stative=yes continued=yes""",
    "ことが": f"""{_NOUN} word=こと/こと lemma=こと subpos=形式名詞 first=こと first_pos=形式名詞 last_char=と
        script=hiragana ending=が tail=が particle=が marker=が continued=yes continues=yes""",
    "できると、": f"""{_VERB} word=出来る lemma=できる first=できる last_char=る script=hiragana
        modifies=predicate ending=と tail=と particle=と marker=と form=基本形 voice=active comma=yes mark=、
        continues=yes""",
    "できる": f"""{_VERB} word=出来る lemma=できる first=できる last_char=る script=hiragana modifies=noun
        ending=基本形 form=基本形 voice=active continues=yes""",
    "働く": f"""{_VERB} word=働く/はたらく lemma=働く first=働く last_char=く script=mixed modifies=noun
        ending=基本形 form=基本形 voice=active""",
    "「東京病院でありたくなかった」とは、": f"""{_HOSPITAL} word=東京病院 pos=名詞 kind=copula predicate=yes
        nominal=yes first=東京 first_pos=地名 compound=yes modifies=predicate ending=は
        tail=でありたくなかったとは particle=は marker=と form=タ形 auxiliary=ない voice=active
        comma=yes mark=、
        opens=yes closes=yes negated=yes past=yes modality=desire stative=yes""",
    "「辞書」を": f"""{_NOUN} {_COMMON} word=<道具> lemma=辞書 category=<物> group=<道具> subgroup=<書物>
        first=辞書 last_char=書 ending=を tail=を particle=を marker=を mark=」 opens=yes closes=yes""",
    "「働く」": f"""{_VERB} word=働く/はたらく lemma=働く first=働く last_char=く script=mixed modifies=noun
        ending=基本形 form=基本形 voice=active mark=」 opens=yes closes=yes""",
    "呼ぶ": f"""{_VERB} word=呼ぶ/よぶ lemma=呼ぶ first=呼ぶ last_char=ぶ script=mixed modifies=noun
        ending=基本形 form=基本形 voice=active""",
    "働き、": f"""{_VERB} word=働く/はたらく lemma=働く first=働く last_char=く script=mixed
        modifies=predicate
        ending=基本連用形 form=基本連用形 voice=active mark=、 comma=yes""",
    "学生でない": f"""{_COPULA} word=学生だ lemma=学生 first=学生 last_char=生 ending=基本形 tail=でない
        form=基本形 auxiliary=ない negated=yes""",
    "先生だった": f"""{_COPULA} word=先生だ lemma=先生 first=先生 last_char=生 hint=人名末尾 ending=ダ列タ形
        tail=だった form=ダ列タ形 auxiliary=だ past=yes""",
    "病院かも": f"""{_NOUN} {_HOSPITAL} word=病院/びょういん first=病院 first_pos=普通名詞
        ending=かも tail=かも
        particle=かも modality=conjecture continued=yes""",
}
BUNSETSU = {text: ATTRIBUTES(written) for text, written in _WRITTEN.items()}


def sentence(written):
    """The bunsetsu of `母親が>2 辞書を 読む`, and their heads. A head is the next unless it is given."""
    parts = [each.partition(">") for each in written.split()]
    heads = [int(head) if head else place + 1 for place, (_, _, head) in enumerate(parts)]
    return [text for text, _, _ in parts], heads


def far_links(texts, heads, first=0):
    """The statements that make the links from `first` on. A link to the next bunsetsu needs none."""
    return "".join(
        f"require attach: from.lemma = {BUNSETSU[texts[place]]['lemma']}, "
        f"to.lemma = {BUNSETSU[texts[head]]['lemma']}\n"
        for place, head in enumerate(heads)
        if place >= first and head > place + 1
    )
