"""The attributes of `word`."""

from attributes.notation import Family, Table, values

WORD = Family("word surface lemma reading pos subpos form conjugation script length hint category source")
RAN = WORD("""word=走る/はしる surface=走った lemma=走る reading=はしった pos=動詞 subpos=動詞 form=タ形
    conjugation=子音動詞ラ行 script=mixed length=3 source=dictionary""")
CALLED = WORD("""word=呼ぶ/よぶ surface=呼んだ lemma=呼ぶ reading=よんだ pos=動詞 subpos=動詞 form=タ形
    conjugation=子音動詞バ行 script=mixed length=3 source=dictionary""")
PROFESSOR = WORD("""word=<人> surface=教授 lemma=教授 reading=きょうじゅ pos=名詞 subpos=サ変名詞
    script=kanji length=2 hint=人名末尾 category=<物> source=dictionary""")
HOSPITAL = WORD("""word=<施設> surface=病院 lemma=病院 reading=びょういん pos=名詞 subpos=普通名詞
    script=kanji length=2 hint=組織名末尾 category=<場所> source=dictionary""")
GA = WORD("""word=が surface=が lemma=が reading=が pos=助詞 subpos=格助詞 script=hiragana length=1
    source=dictionary""")
# An author's word, which the dictionary would cut into 教授 and 室.
OFFICE = WORD("""word=<施設> surface=教授室 lemma=教授室 reading=きょうじゅしつ pos=名詞 subpos=普通名詞
    script=kanji length=3 category=<場所> source=author""")
TAUGHT = WORD("""word=教える/おしえる surface=教えた lemma=教える reading=おしえた pos=動詞 subpos=動詞
    form=タ形 conjugation=母音動詞 script=mixed length=3 source=dictionary""")
TEACHING = WORD("""word=教/きょう surface=教 lemma=教 reading=きょう pos=名詞 subpos=普通名詞 script=kanji
    length=1 hint=漢字読み：音 source=dictionary""")
# A word without a rival is no decision. An author's statement lets every word that it names compete.
EVERY_RIVAL = "prefer word +1: surface"


def chosen(words, place, option, written):
    """The word at `place` is the option. It is the dictionary's first choice too."""
    expected = WORD.party("", words[place]) | WORD.party("cheapest", words[place])
    expected |= WORD.around(words, place, before2=-2, before=-1, after=1, after2=2) | values(written)
    text = "".join(word["surface"] for word in words)
    return Table("word", text, words[place]["surface"], option, expected, EVERY_RIVAL)


SENTENCE = [RAN, PROFESSOR, GA, CALLED, HOSPITAL]
WENT = "surface=行った subpos=動詞 source=dictionary"
FIRST = "extra_cost=0 reach=same "
TABLES = [
    chosen(SENTENCE, 0, "走った (動詞)", FIRST + "before.particle=- marked.group=-"),
    chosen(SENTENCE, 1, "教授 (名詞)", FIRST + "before.particle=- marked.group=-"),
    chosen(SENTENCE, 2, "が (助詞)", FIRST + "before.particle=- marked.group=-"),
    chosen(SENTENCE, 3, "呼んだ (動詞)", FIRST + "before.particle=が marked.group=<生物>"),
    chosen(SENTENCE, 4, "病院 (名詞)", FIRST + "before.particle=が marked.group=<生物>"),
    Table(
        "word",
        "会議を東京で行った",
        "行った",
        "行った (動詞, 行う)",
        values(f"{WENT} lemma=行う reading=おこなった has.object=yes"),
        EVERY_RIVAL,
    ),
    Table(
        "word",
        "本を買って駅に行った",
        "行った",
        "行った (動詞, 行く)",
        values(f"{WENT} lemma=行く reading=いった has.object=no"),
        EVERY_RIVAL,
    ),
    chosen([RAN, PROFESSOR, GA], 2, "が (助詞)", FIRST),
    Table(
        "word",
        "母が教えた",
        "教",
        "教 (名詞)",
        WORD.party("", TEACHING) | WORD.party("cheapest", TAUGHT) | values("reach=shorter"),
    ),
    Table(
        "word",
        "教授室",
        "教授室",
        "教授室 (名詞)",
        WORD.party("", OFFICE) | WORD.party("cheapest", PROFESSOR) | values("reach=longer"),
        "word 教授室/きょうじゅしつ\nclass <施設>: 教授室",
    ),
    Table(
        "word",
        "川の流れが速い",
        "流れ",
        "流れ (動詞)",
        values("""surface=流れ lemma=流れる reading=ながれ pos=動詞 subpos=動詞 source=dictionary
            conjugation=母音動詞 cheapest.conjugation=-
            cheapest.lemma=流れ cheapest.pos=名詞 cheapest.source=derived reach=same"""),
    ),
]
