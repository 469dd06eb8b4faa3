"""The attributes of `omitted`."""

from attributes.notation import Family, Table
from attributes.tables.bunsetsu import ATTRIBUTES, BUNSETSU, NEIGHBOUR, far_links, sentence

OWN = Family("""case verb.name clause.ending clause.coordinated has.subject has.object side distance
    between.subjects owner.case owner.path owner.modifies_noun path.subject sense.lacks sense.subject
    sense.object sense.dative""")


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


NEAR = "distance=1 between.subjects=0 "
WORKING = "frame 働く.work {\n ガ: 学生\n ヲ?: 悪事\n ニ?: <人>\n}\n"
HOSPITAL = "「東京病院でありたくなかった」とは、"
TABLES = [
    omitted(
        "学生は>2 働き、 言われた。", 0, 1, 2, 2,
        NEAR + """case=ガ verb.name=働く clause.ending=基本連用形 clause.coordinated=yes side=before
        owner.case=ガ
        owner.path=head sense.lacks=ガ sense.subject=word sense.object=unlisted sense.dative=narrow_class""",
        WORKING + "set coordinate.keys: 基本連用形\nrequire coordinate: from.lemma = 働く",
    ),
    omitted(
        "辞書を 読む ことが できると、>5 母親が 言われた。", 0, 5, 1, None,
        """case=ヲ verb.name=言う clause.ending=タ形 has.subject=yes side=before distance=4-5
        between.subjects=1
        owner.case=ヲ owner.path=dependent""",
    ),
    omitted(
        "辞書を 読む ことが できると、>5 母親が 言われた。", 4, 1, 5, 5,
        NEAR + """case=ガ verb.name=読む clause.ending=と has.object=yes side=after owner.case=ガ
        owner.path=head""",
    ),
    omitted(
        "「東京病院だけには、 行きたくなかった」と 言われた。", 0, 2, 1, None,
        "case=ガ verb.name=言う clause.ending=タ形 side=before distance=2 between.subjects=0 owner.case=ニ"
        " owner.path=dependent",
    ),
    omitted(
        "学生は>3 「東京病院だけには、 行きたくなかった」と 言われた。", 0, 2, 3, 3,
        """case=ガ verb.name=行く clause.ending=と side=before distance=2 between.subjects=1 owner.case=ガ
        owner.path=head""",
    ),
    omitted(
        f"学生は>2 {HOSPITAL} 言われた。", 0, 1, 2, 2,
        NEAR + "case=ガ verb.name=病院だ clause.ending=は side=before owner.case=ガ owner.path=head",
    ),
    omitted(
        f"{HOSPITAL} 働き、 言われた。", 0, 2, 1, None,
        "case=ガ verb.name=言う clause.ending=タ形 side=before distance=2 between.subjects=0 owner.case=ト"
        " owner.path=dependent",
    ),
    omitted(
        "働き、 呼ぶ 先生だった", 2, 0, 1, 1,
        """case=ガ verb.name=働く clause.ending=基本連用形 side=after distance=2 between.subjects=0
        owner.case=ガ
        owner.path=head owner.modifies_noun=yes""",
    ),
    omitted(
        "呼ぶ 「辞書」を>3 母親が 働き、 学生でない", 4, 0, None, 1,
        """case=ヲ verb.name=呼ぶ clause.ending=基本形 has.subject=yes side=after distance=4-5
        between.subjects=1
        owner.case=none owner.path=above path.subject=yes""",
    ),
    omitted(
        f"学生は>2 {HOSPITAL} 働き、 言われた。", 0, 1, 2, 2,
        NEAR + "case=ガ verb.name=病院だ clause.ending=は side=before owner.case=ガ owner.path=head",
    ),
    omitted(
        "母親が、>3 辞書を 働き、 先生だった", 0, 2, 3, 3,
        """case=ガ verb.name=働く clause.ending=基本連用形 has.object=yes side=before distance=2
        between.subjects=0 owner.case=ガ owner.path=head""",
    ),
    omitted(
        "「辞書」を 働き、 学生でない", 0, 2, 1, None,
        """case=ガ verb.name=学生だ clause.ending=基本形 side=before distance=2 between.subjects=0
        owner.case=ヲ owner.path=dependent""",
    ),
    omitted(
        "働き、 「働く」 病院かも しれない", 2, 0, 1, 1,
        """case=ガ verb.name=働く clause.ending=基本連用形 side=after distance=2 between.subjects=0
        owner.case=ガ owner.path=head owner.modifies_noun=yes""",
    ),
    omitted(
        "学生は>2 「働く」 言われた。", 0, 1, 2, 2,
        NEAR + "case=ガ verb.name=働く clause.ending=基本形 side=before owner.case=ガ owner.path=head",
    ),
]  # fmt: skip
