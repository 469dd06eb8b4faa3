"""The attributes of `omitted`."""

from attributes.notation import Family, Table
from attributes.tables.bunsetsu import ATTRIBUTES, BUNSETSU, NEIGHBOUR, far_links, sentence

OWN = Family("""case verb.name clause.ending clause.coordinated has.subject has.object side distance
    between.subjects owner.case owner.path owner.modifies_noun path.subject sense.lacks sense.subject
    sense.object sense.dative clause.link clause.modified noun.initial noun.repeated path.weakest path.up
    path.up_ending path.down path.down_ending top.kind top.final frame.transitive frame.takes_dative
    frame.best frame.odds""")


def omitted(written, noun, verb, owner, head, own, given=""):
    """The noun at `noun` as an argument of the predicate at `verb`. `owner` and `head` may be None."""
    texts, heads = sentence(written)
    members = [BUNSETSU.get(text) for text in texts]
    expected = OWN(own) | ATTRIBUTES.party("noun", members[noun]) | ATTRIBUTES.party("verb", members[verb])
    for name, place in (("owner", owner), ("head", head)):
        expected |= NEIGHBOUR.party(name, None if place is None else members[place])
    subject = f"{texts[noun]} to {texts[verb]}"
    return Table(
        "omitted", "".join(texts), subject, expected["case"], expected, far_links(texts, heads) + given
    )


def up(kind, ending):
    """A path of one link up from the predicate."""
    return f" clause.link={kind} path.weakest={kind} path.up={kind} path.up_ending={ending} "


def down(kind, ending):
    return f" path.weakest={kind} path.down={kind} path.down_ending={ending} "


# The noun begins the sentence, and meets the predicate at its end.
ACROSS = " noun.initial=yes top.final=yes top.kind="
NEAR = "distance=1 between.subjects=0 "
WORKING = "frame 働く.work {\n ガ: 学生\n ヲ?: 悪事\n ニ?: <人>\n}\n"
HOSPITAL = "「東京病院でありたくなかった」とは、"
TABLES = [
    omitted(
        "学生は>2 働き、 言われた。", 0, 1, 2, 2,
        up("coordinate_clause", "基本連用形") + ACROSS + "verb "
        + "frame.transitive=high frame.takes_dative=high frame.best=ガ frame.odds=none " +
        NEAR + """case=ガ verb.name=働く clause.ending=基本連用形 clause.coordinated=yes side=before
        owner.case=ガ
        owner.path=head sense.lacks=ガ sense.subject=word sense.object=unlisted sense.dative=narrow_class""",
        WORKING + "set coordinate.keys: 基本連用形\nrequire coordinate: from.lemma = 働く",
    ),
    omitted(
        "辞書を 読む ことが できると、>5 母親が 言われた。", 0, 5, 1, None,
        down("quotation", "と") + ACROSS + "verb " +
        """case=ヲ verb.name=言う clause.ending=タ形 has.subject=yes side=before distance=4-5
        between.subjects=1
        owner.case=ヲ owner.path=dependent""",
    ),
    omitted(
        "辞書を 読む ことが できると、>5 母親が 言われた。", 4, 1, 5, 5,
        up("quotation", "と") + "top.final=yes top.kind=verb " +
        NEAR + """case=ガ verb.name=読む clause.ending=と has.object=yes side=after owner.case=ガ
        owner.path=head""",
    ),
    omitted(
        "「東京病院だけには、 行きたくなかった」と 言われた。", 0, 2, 1, None,
        down("quotation", "と") + ACROSS + "verb " +
        "case=ガ verb.name=言う clause.ending=タ形 side=before distance=2 between.subjects=0 owner.case=ニ"
        " owner.path=dependent",
    ),
    omitted(
        "学生は>3 「東京病院だけには、 行きたくなかった」と 言われた。", 0, 2, 3, 3,
        up("quotation", "と") + ACROSS + "verb " +
        """case=ガ verb.name=行く clause.ending=と side=before distance=2 between.subjects=1 owner.case=ガ
        owner.path=head""",
    ),
    omitted(
        f"学生は>2 {HOSPITAL} 言われた。", 0, 1, 2, 2,
        up("quotation", "は") + ACROSS + "verb " +
        NEAR + "case=ガ verb.name=病院だ clause.ending=は side=before owner.case=ガ owner.path=head",
    ),
    omitted(
        f"{HOSPITAL} 働き、 言われた。", 0, 2, 1, None,
        down("continuative", "基本連用形") + ACROSS + "verb " +
        "case=ガ verb.name=言う clause.ending=タ形 side=before distance=2 between.subjects=0 owner.case=ト"
        " owner.path=dependent",
    ),
    omitted(
        "働き、 呼ぶ 先生だった", 2, 0, 1, 1,
        up("continuative", "基本連用形") + ACROSS + "copula " +
        """case=ガ verb.name=働く clause.ending=基本連用形 side=after distance=2 between.subjects=0
        owner.case=ガ
        owner.path=head owner.modifies_noun=yes""",
    ),
    omitted(
        "呼ぶ 「辞書」を>3 母親が 働き、 学生でない", 4, 0, None, 1,
        "clause.link=relative clause.modified=ガ path.weakest=relative path.up=continuative "
        + "path.up_ending=基本連用形" + ACROSS + "copula " +
        """case=ヲ verb.name=呼ぶ clause.ending=基本形 has.subject=yes side=after distance=4-5
        between.subjects=2+
        owner.case=none owner.path=above path.subject=yes""",
    ),
    omitted(
        f"学生は>2 {HOSPITAL} 働き、 言われた。", 0, 1, 2, 2,
        up("quotation", "は") + "noun.initial=yes top.kind=verb " +
        NEAR + "case=ガ verb.name=病院だ clause.ending=は side=before owner.case=ガ owner.path=head",
    ),
    omitted(
        "母親が、>3 辞書を 働き、 先生だった", 0, 2, 3, 3,
        up("continuative", "基本連用形") + ACROSS + "copula " +
        """case=ガ verb.name=働く clause.ending=基本連用形 has.object=yes side=before distance=2
        between.subjects=0 owner.case=ガ owner.path=head""",
    ),
    omitted(
        "「辞書」を 働き、 学生でない", 0, 2, 1, None,
        down("continuative", "基本連用形") + ACROSS + "copula " +
        """case=ガ verb.name=学生だ clause.ending=基本形 side=before distance=2 between.subjects=0
        owner.case=ヲ owner.path=dependent""",
    ),
    omitted(
        "働き、 「働く」 病院かも しれない", 2, 0, 1, 1,
        up("continuative", "基本連用形") + ACROSS + "noun " +
        """case=ガ verb.name=働く clause.ending=基本連用形 side=after distance=2 between.subjects=0
        owner.case=ガ owner.path=head owner.modifies_noun=yes""",
    ),
    omitted(
        "学生は>2 「働く」 言われた。", 0, 1, 2, 2,
        up("relative", "基本形") + ACROSS + "verb " +
        NEAR + "case=ガ verb.name=働く clause.ending=基本形 side=before owner.case=ガ owner.path=head",
    ),
    omitted(
        "辞書を 働き、>3 「辞書」を 言われた。", 0, 3, 1, None,
        down("continuative", "基本連用形") + ACROSS + "verb " +
        """case=ガ verb.name=言う clause.ending=タ形 has.object=yes side=before distance=3 between.subjects=0
        owner.case=ヲ owner.path=dependent noun.repeated=yes""",
    ),
    omitted(
        "辞書を 働き、 呼ぶ", 0, 2, 1, None,
        down("continuative", "基本連用形") + ACROSS + "verb " +
        """case=ヲ verb.name=呼ぶ clause.ending=基本形 side=before distance=2 between.subjects=0 owner.case=ヲ
        owner.path=dependent frame.transitive=high frame.takes_dative=none frame.best=ヲ frame.odds=top
        sense.lacks=ガヲ sense.subject=idiom sense.object=word sense.dative=no_slot""",
        "frame 呼ぶ.call {\n ガ: 母親\n ヲ: 辞書\n}\n",
    ),
]  # fmt: skip
