"""The attributes of `case`."""

from attributes.notation import NOTHING, YES, Family, Table
from attributes.tables.bunsetsu import ATTRIBUTES, BUNSETSU, far_links, sentence

OWN = Family("""case relation verb.name verb.final adjacent others has.subject has.object has.dative
    topic.before topic.after frame.best frame.odds frame.subject frame.object frame.dative frame.transitive
    frame.takes_dative sense sense.lacks sense.case sense.lead sense.subject sense.object sense.dative
    sense.means subject.group""")


def case(written, noun, verb, own, given=""):
    """The case of the bunsetsu at `noun` to that at `verb`."""
    texts, heads = sentence(written)
    expected = OWN(own)
    above = heads[max(noun, verb)]
    while noun < verb and texts[above:] and BUNSETSU[texts[above]]["continues"] == YES:
        above = heads[above]
    expected["head.kind"] = (
        BUNSETSU[texts[above]]["kind"] if texts[above:] and texts[above] in BUNSETSU else NOTHING
    )
    if texts[above:] == ["しれない"]:
        del expected["head.kind"]
    expected |= ATTRIBUTES.party("noun", BUNSETSU[texts[noun]]) | ATTRIBUTES.party(
        "verb", BUNSETSU[texts[verb]]
    )
    subject = f"{texts[noun]} to {texts[verb]}"
    return Table("case", "".join(texts), subject, expected["case"], expected, far_links(texts, heads) + given)


REFUSAL = "母親が>4 「東京病院だけには、 行きたくなかった」と>4 先生に 言われた。"
HOSPITAL = "母親が 働く 「東京病院でありたくなかった」とは、 言われた。"
WORKPLACE = (
    "case=デ relation=modified verb.name=働く adjacent=yes others=が has.subject=yes subject.group=<生物>"
)
# 読む has ヲ now and then, and ニ seldom. 学生 is often its ガ, never its ヲ, and seldom its ニ.
READING = """frame 読む.read {
  ガ: 学生*50 彼*50 {count: 100}
  ヲ: 手紙 {count: 20}
  ニ: 学生 彼*99 {count: 5}
}
"""
TABLES = [
    case(REFUSAL, 1, 2, "case=ニ relation=dependent verb.name=行く adjacent=yes"),
    case(
        REFUSAL, 0, 4, "case=ガ relation=dependent verb.name=言う verb.final=yes others=とに has.dative=yes"
    ),
    case(
        REFUSAL,
        2,
        4,
        """case=ト relation=dependent verb.name=言う verb.final=yes others=がに has.subject=yes
        has.dative=yes subject.group=<生物>""",
    ),
    case(HOSPITAL, 2, 1, WORKPLACE),
    case("母親が 働く 病院かも しれない", 2, 1, WORKPLACE),
    case(
        "学生は 「東京病院でありたくなかった」とは、 言われた。",
        0,
        1,
        "case=ガ relation=dependent verb.name=病院だ adjacent=yes",
    ),
    case(
        "学生は>2 辞書を 読む ことが できると、 言われた。",
        1,
        2,
        "case=ヲ relation=dependent verb.name=読む adjacent=yes others=は topic.before=yes",
    ),
    case(
        "辞書を>2 学生は 読む ことが できる",
        0,
        2,
        "case=ヲ relation=dependent verb.name=読む verb.final=yes others=は topic.after=yes",
    ),
    case(
        "学生は>2 辞書を 読む ことが できる",
        0,
        2,
        """case=ガ relation=dependent verb.name=読む verb.final=yes others=を has.object=yes
        frame.best=ガ frame.odds=none frame.subject=top frame.object=none frame.dative=high
        frame.transitive=middle frame.takes_dative=low sense=読む.read sense.lacks=ガニ sense.case=ガ
        sense.lead=none sense.subject=word sense.object=no_slot sense.dative=word sense.means=no_slot""",
        READING,
    ),
    case(
        "学生は 呼ぶ",
        0,
        1,
        """case=ヲ relation=dependent verb.name=呼ぶ verb.final=yes adjacent=yes frame.best=ヲ frame.odds=high
        frame.subject=top frame.object=top frame.dative=none frame.transitive=high frame.takes_dative=none
        sense=呼ぶ.call sense.lacks=ガヲ sense.case=ガ sense.lead=none sense.subject=word sense.object=word
        sense.dative=no_slot sense.means=no_slot""",
        "frame 呼ぶ.call {\n ガ: 彼*19 学生 {count: 100}\n ヲ: 学生 {count: 50}\n}",
    ),
    case(
        "学生は 働く",
        0,
        1,
        """case=ニ relation=dependent verb.name=働く verb.final=yes adjacent=yes frame.best=ニ
        frame.odds=middle frame.subject=none frame.object=none frame.dative=top frame.transitive=middle
        frame.takes_dative=middle sense=働く.work sense.lacks=ガ sense.case=ニ sense.lead=middle
        sense.subject=idiom sense.object=unlisted sense.dative=narrow_class sense.means=broad_class""",
        "frame 働く.work {\n ガ: 勘\n ヲ?: 悪事\n ニ?: <人>\n デ?: <物> <場所> <抽象>\n}",
    ),
    case(
        "「辞書」を 「働く」", 0, 1, "case=ヲ relation=dependent verb.name=働く verb.final=yes adjacent=yes"
    ),
    case("母親が 働き、 言われた。", 0, 1, "case=ガ relation=dependent verb.name=働く adjacent=yes"),
    case("学生でない 先生だった", 1, 0, "case=ガ relation=modified verb.name=学生だ adjacent=yes"),
    case("先生だった 学生でない", 1, 0, "case=ガ relation=modified verb.name=先生だ adjacent=yes"),
    # A noun that governs a case stands for a predicate whose copula is left out.
    case("母親が 先生に 言われた。", 0, 1, "case=ガ relation=dependent verb.name=先生だ adjacent=yes"),
    case(
        "読む ことが できると、 言われた。",
        2,
        3,
        "case=ト relation=dependent verb.name=言う verb.final=yes adjacent=yes",
    ),
    case(
        "読む ことが できる 辞書を 言われた。",
        3,
        2,
        "case=ヲ relation=modified verb.name=できる adjacent=yes",
        "require predicate: own.lemma = できる",
    ),
]
