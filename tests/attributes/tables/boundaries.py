"""The attributes of `boundary`."""

from attributes.notation import Family, Table

MORPHEME = Family("word surface lemma pos subpos form script category group hint length last_char unknown")
WORDS = [
    MORPHEME("""word=走る/はしる surface=走った lemma=走る pos=動詞 subpos=動詞 form=タ形 script=mixed
        length=3 last_char=た"""),
    MORPHEME("""word=ズモモ surface=ズモモ lemma=ズモモ pos=名詞 subpos=人名 script=katakana length=3
        last_char=モ unknown=yes"""),
    MORPHEME("""word=<人> surface=教授 lemma=教授 pos=名詞 subpos=サ変名詞 script=kanji category=<物>
        group=<生物> hint=人名末尾 length=2 last_char=授"""),
    MORPHEME("word=を surface=を lemma=を pos=助詞 subpos=格助詞 script=hiragana length=1 last_char=を"),
    MORPHEME("""word=呼ぶ/よぶ surface=呼んだ lemma=呼ぶ pos=動詞 subpos=動詞 form=タ形 script=mixed
        length=3 last_char=だ"""),
    MORPHEME("""word=ガポポン surface=ガポポン lemma=ガポポン pos=名詞 subpos=人名 script=katakana length=4+
        last_char=ン unknown=yes"""),
    MORPHEME("""word=<人> surface=先生 lemma=先生 pos=名詞 subpos=普通名詞 script=kanji category=<物>
        group=<生物> hint=人名末尾 length=2 last_char=生"""),
]
GAP = Family(
    "style space closing run.before run.after run.start run.end run.last run.echo ending ending.place"
)


def gap(text, subject, written, parties=None):
    before, after = subject.split("|")
    expected = {"prev.surface": before, "next.surface": after} | GAP(written) | (parties or {})
    return Table("boundary", text, subject, "split", expected)


def before_word(place, written, words=WORDS):
    """The gap before one of the words, with the three words on each side of it."""
    surfaces = [word["surface"] for word in words]
    parties = MORPHEME.around(words, place, prev3=-3, prev2=-2, prev=-1, next=0, next2=1, next3=2)
    return gap("".join(surfaces), "|".join(surfaces[place - 1 : place + 1]), written, parties)


TABLES = [
    before_word(1, "style=plain run.before=0 run.after=2 run.end=を run.last=サ変名詞"),
    before_word(2, "style=plain run.before=1 run.after=1 run.start=動詞 run.end=を run.last=サ変名詞"),
    before_word(3, "style=plain run.before=2 run.after=0 run.start=動詞 run.end=を"),
    before_word(4, "style=plain run.before=0 run.after=0 run.end=動詞"),
    before_word(5, "style=plain run.before=0 run.after=2 run.last=普通名詞"),
    before_word(6, "style=plain run.before=1 run.after=1 run.start=動詞 run.last=普通名詞"),
    before_word(3, "style=plain run.before=2 run.after=0 run.start=動詞 run.end=を", WORDS[:4]),
    before_word(4, "style=plain run.before=0 run.after=0 run.end=動詞", WORDS[:5]),
    gap(
        "「母の先生 田中教授」",
        "先生|田中",
        """style=verbless space=yes closing=1-2 run.before=1 run.after=2 run.start=の run.end=」
        run.last=サ変名詞 run.echo=yes""",
    ),
    gap(
        "学生教授である",
        "学生|教授",
        "style=expository run.before=1 run.after=1 run.end=判定詞 run.last=サ変名詞 run.echo=yes",
    ),
    # An ending is named by its shortest spelling.
    gap(
        "読むことができます",
        "読む|こと",
        """style=polite run.before=0 run.after=1 run.end=が run.last=形式名詞
        ending=ことできる ending.place=before""",
    ),
    gap(
        "読むことができる",
        "が|できる",
        "style=plain run.before=0 run.after=0 run.end=動詞 ending=ことできる ending.place=within",
    ),
]
