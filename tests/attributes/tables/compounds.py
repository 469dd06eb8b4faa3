"""The attributes of `phrase_boundary` and `bracket`."""

from attributes.notation import Family, Table, values

PART = Family("word lemma subpos role bound script length last_char category group name_part")
_REGION, _PERSON = "category=<場所> group=<地域>", "category=<物> group=<生物>"
PARTS = [
    PART(
        f"""word=東京/とうきょう lemma=東京 subpos=地名 role=content script=kanji length=2
        last_char=京 {_REGION}"""
    ),
    PART(f"""word=都/と lemma=都 subpos=名詞性特殊接尾辞 role=suffix bound=yes script=kanji
        length=1 last_char=都 {_REGION} name_part=district"""),
    PART(
        f"""word=<人> lemma=田中 subpos=人名 role=content script=kanji length=2 last_char=中
        {_PERSON} name_part=surname"""
    ),
    PART(f"""word=<人> lemma=教授 subpos=サ変名詞 role=content script=kanji length=2 last_char=授 {_PERSON}
        name_part=title"""),
    PART(
        """word=たち lemma=たち subpos=名詞性名詞接尾辞 role=suffix bound=yes script=hiragana
        length=2 last_char=ち"""
    ),
]


def before_part(place, parts=PARTS):
    lemmas = [part["lemma"] for part in parts]
    expected = PART.around(parts, place, prev2=-2, prev=-1, next=0, next2=1) | values("within=- across=-")
    return Table(
        "phrase_boundary", "".join(lemmas), "|".join(lemmas[place - 1 : place + 1]), "split", expected
    )


def within_katakana(subject, written, given=""):
    before, after = subject.split("|")
    expected = {"prev.lemma": before, "next.lemma": after} | values(written)
    return Table("phrase_boundary", before + after, subject, "split", expected, given)


PHRASE = Family("""word lemma subpos core core_subpos role script length last_char category group name_part
    ending opens""")
_KANJI = "role=content script=kanji length=2"
_ACTIVITY = "subpos=サ変名詞 core_subpos=サ変名詞 category=<抽象> group=<活動>"
_DISTRICT = f"subpos=名詞性特殊接尾辞 core_subpos=地名 {_REGION} name_part=district"
PHRASES = {
    "「東京都」": PHRASE(
        f"{_KANJI} {_DISTRICT} word=東京都 lemma=都 core=東京 last_char=都 ending=」 opens=yes"
    ),
    "各": PHRASE(
        """word=各/かく lemma=各 subpos=名詞接頭辞 core=各 core_subpos=名詞接頭辞 role=prefix
        script=kanji length=1 last_char=各"""
    ),
    "センター": PHRASE("""word=センター/せんたー lemma=センター subpos=普通名詞 core=センター
        core_subpos=普通名詞 role=content script=katakana length=4 last_char=ー"""),
    "「田中さん」": PHRASE(f"""{_KANJI} {_PERSON} word=田中さん lemma=さん subpos=名詞性名詞接尾辞 core=田中
        core_subpos=人名 last_char=ん ending=」 opens=yes"""),
    "「大阪府」": PHRASE(
        f"{_KANJI} {_DISTRICT} word=大阪府 lemma=府 core=大阪 last_char=府 ending=」 opens=yes"
    ),
    "病院・": PHRASE(f"""{_KANJI} word=<医療施設> lemma=病院 subpos=普通名詞 core=病院 core_subpos=普通名詞
        last_char=院 category=<場所> group=<施設> name_part=institution ending=・"""),
    "研究": PHRASE(f"{_KANJI} {_ACTIVITY} word=研究/けんきゅう lemma=研究 core=研究 last_char=究"),
    "山田さん": PHRASE(f"""{_KANJI} {_PERSON} word=山田さん lemma=さん subpos=名詞性名詞接尾辞 core=山田
        core_subpos=人名 last_char=ん"""),
}
LINK = Family("""adjacent distance from.initial from.remaining to.final between.marks pair.count pair.share
    pair.lead from.count previous.count to.count to.share""")
ONE_BUNSETSU = "forbid boundary: next.surface != 該当なし\n"


def link(source, target, written):
    """A link within the compound of all the `PHRASES`, of which no collocation is known."""
    texts, members = list(PHRASES), list(PHRASES.values())
    expected = PHRASE.around(members, source, **{"before": -1, "from": 0, "next": 1})
    expected |= PHRASE.around(members, target, previous=-1, to=0, after=1)
    expected |= LINK(f"pair.count=never pair.share=unknown {written}")
    text = "".join(texts)
    return Table(
        "bracket", text, text.lstrip("「"), f"{texts[source]} → {texts[target]}", expected, ONE_BUNSETSU
    )


_ONWARD = "pair.lead=equal to.count=never to.share=unknown"
COLLOCATIONS = """
collocation 東京 病院: 1
collocation 病院 研究: 5
collocation 病院 雑誌: 95
collocation 教育 研究: 10
collocation 研究 辞書: 100
"""
TABLES = [
    *map(before_part, range(1, len(PARTS))),
    before_part(3, PARTS[:4]),
    within_katakana("ホームページ|ビルダー", "within=new across=-"),
    within_katakana("ホームページ|ビルダー", "within=listed across=-", "class <道具>: ホームページビルダー"),
    # The dictionary's ホームページ runs across the cut.
    within_katakana("ホーム|ページング", "within=new across=5+", "require word: surface = ホームページング"),
    link(0, 3, f"distance=3 from.initial=yes from.remaining=5+ previous.count=never {_ONWARD}"),
    link(0, 2, f"distance=2 from.initial=yes from.remaining=5+ previous.count=never {_ONWARD}"),
    link(1, 2, f"adjacent=yes distance=1 from.remaining=5+ from.count=never {_ONWARD}"),
    link(
        1,
        5,
        f"distance=4 from.remaining=5+ between.marks=yes from.count=never previous.count=never {_ONWARD}",
    ),
    link(
        2,
        5,
        f"distance=3 from.remaining=5+ between.marks=yes from.count=never previous.count=never {_ONWARD}",
    ),
    link(3, 4, f"adjacent=yes distance=1 from.remaining=4 from.count=never {_ONWARD}"),
    link(
        4, 6, f"distance=2 from.remaining=3 between.marks=yes from.count=never previous.count=never {_ONWARD}"
    ),
    link(5, 7, "distance=2 from.remaining=2 to.final=yes from.count=never previous.count=never"),
    link(
        3,
        7,
        "distance=4 from.remaining=4 to.final=yes between.marks=yes from.count=never previous.count=never",
    ),
    Table(
        "bracket",
        "東京病院教育研究辞書",
        "東京病院教育研究辞書",
        "病院 → 研究",
        values("from.core=病院 to.core=研究")
        | LINK("""distance=2 from.remaining=3 pair.count=3-8 pair.share=small pair.lead=far_less
        from.count=1-2
            previous.count=9-26 to.count=81+ to.share=large"""),
        COLLOCATIONS,
    ),
]
