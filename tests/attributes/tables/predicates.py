"""The attributes of `predicate`."""

from attributes.notation import Table, values
from attributes.tables.bunsetsu import ATTRIBUTES, BUNSETSU, NEIGHBOUR, far_links, sentence


def predicate(written, place, own):
    texts, heads = sentence(written)
    members = [BUNSETSU[text] for text in texts]
    expected = ATTRIBUTES.party("own", members[place]) | values(own)
    expected |= NEIGHBOUR.around(members, place, before=-1, to=heads[place] - place)
    return Table("predicate", "".join(texts), texts[place], "a predicate", expected, far_links(texts, heads))


REFUSAL = "母親が>4 「東京病院だけには、 行きたくなかった」と>4 先生に 言われた。"
ABILITY = "学生は>2 辞書を 読む ことが できると、>6 母親が 言われた。"
TABLES = [
    predicate(REFUSAL, 1, "final=no governs=no"),
    predicate(REFUSAL, 2, "final=no governs=yes"),
    predicate(REFUSAL, 4, "final=yes governs=yes"),
    predicate(ABILITY, 0, "final=no governs=no"),
    predicate(ABILITY, 2, "final=no governs=yes"),
    predicate(ABILITY, 3, "final=no governs=no"),
    predicate(ABILITY, 4, "final=no governs=yes"),
    predicate("働く 母親が 言われた。", 0, "final=no governs=no"),
    predicate("「辞書」を 読む ことが できる", 0, "final=no governs=no"),
    predicate("母親が 働く 「東京病院でありたくなかった」とは、 言われた。", 2, "final=no governs=no"),
]
