"""The attributes of `ending`."""

from attributes.notation import Family, Table

WORD = Family("word surface lemma pos subpos form conjugation")
YOMU = WORD(
    "word=読む/よむ surface=読む lemma=読む pos=動詞 subpos=動詞 form=基本形 conjugation=子音動詞マ行"
)
YOMA = YOMU | {"surface": "読ま", "form": "未然形"}
YONDA = YOMU | {"surface": "読んだ", "form": "タ形"}
SE = WORD(
    "word=せる/せる surface=せ lemma=せる pos=接尾辞 subpos=動詞性接尾辞 form=基本連用形 conjugation=母音動詞"
)
RARE = WORD(
    """word=られる/られる surface=られ lemma=られる pos=接尾辞 subpos=動詞性接尾辞 form=未然形
        conjugation=母音動詞"""
)
NAKATTA = WORD("""word=ない/ない surface=なかった lemma=ない pos=接尾辞 subpos=形容詞性述語接尾辞 form=タ形
    conjugation=イ形容詞アウオ段""")
KOTO = WORD("word=こと/こと surface=こと lemma=こと pos=名詞 subpos=形式名詞")
DEKI = WORD("word=出来る surface=でき lemma=できる pos=動詞 subpos=動詞 form=基本連用形 conjugation=母音動詞")
MASHITA = WORD("""word=ます/ます surface=ました lemma=ます pos=接尾辞 subpos=動詞性接尾辞 form=タ形
    conjugation=動詞性接尾辞ます型""")
NE = WORD("word=ね surface=ね lemma=ね pos=助詞 subpos=終助詞")
ANNAI = WORD("word=<活動> surface=案内 lemma=案内 pos=名詞 subpos=サ変名詞")
SHI = WORD("word=する surface=し lemma=する pos=動詞 subpos=動詞 form=基本連用形 conjugation=サ変動詞")
OWN = Family("ending meaning earlier single inflected light honorific split crosses last final")


def ending(text, subject, option, written, words):
    """`words` are the parties `content`, `before`, `first`, `end`, `after` and `after2`."""
    parties = WORD.around(words, 0, content=0, before=1, first=2, end=3, after=4, after2=5)
    return Table("ending", text, subject, option, OWN(written) | parties)


TABLES = [
    ending(
        "読ませられなかった",
        "せ",
        "せる (causative)",
        "ending=せる meaning=causative single=yes inflected=yes",
        [YOMA, YOMA, SE, SE, RARE, NAKATTA],
    ),
    ending(
        "読ませられなかった",
        "られ",
        "られる (passive)",
        "ending=られる meaning=passive earlier=causative single=yes inflected=yes",
        [YOMA, SE, RARE, RARE, NAKATTA, None],
    ),
    ending(
        "読むことができましたね",
        "ことができ",
        "ことができる (possible)",
        "ending=ことができる meaning=possible inflected=yes split=yes crosses=yes",
        [YOMU, YOMU, KOTO, DEKI, MASHITA, NE],
    ),
    # た is a piece of 読んだ, so the ending has no whole word.
    ending(
        "読んだね",
        "読んだ",
        "た (past)",
        "ending=た meaning=past single=yes inflected=yes final=yes",
        [YONDA, YONDA, None, None, NE, None],
    ),
    ending(
        "読んだことがある本",
        "読んだことがある",
        "たことがある (experience)",
        "ending=たことがある meaning=experience inflected=yes crosses=yes last=yes",
        [
            YONDA,
            YONDA,
            KOTO,
            WORD(
                "word=ある surface=ある lemma=ある pos=動詞 subpos=動詞 form=基本形 conjugation=子音動詞ラ行"
            ),
            WORD("word=<書物> surface=本 lemma=本 pos=名詞 subpos=普通名詞"),
            None,
        ],
    ),
    ending(
        "ご案内しました",
        "し",
        "する",
        "ending=する single=yes light=yes honorific=yes",
        [ANNAI, ANNAI, SHI, SHI, MASHITA, None],
    ),
    ending(
        "案内しましたね",
        "し",
        "する",
        "ending=する single=yes light=yes",
        [ANNAI, ANNAI, SHI, SHI, MASHITA, NE],
    ),
]
