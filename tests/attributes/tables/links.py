"""The attributes of `attach`, and those of `coordinate`, which are the same but for the structural ones."""

from itertools import takewhile

from attributes.notation import NOTHING, YES, Family, Table, values
from attributes.tables.bunsetsu import ATTRIBUTES, BUNSETSU, NEIGHBOUR, far_links, sentence

PAIR = Family("""from.initial to.final distance between.commas between.topics between.predicates between.same
    brackets same.ending same.subpos same.modifier shared kinship frame.slot frame.fit""")
STRUCTURE = Family("""rank rank.kind to.scope passed.scope to.parallel to.has_same to.has_topic to.has_subject
    to.has_object beyond.final sense.fit""")
# What a pair has unless its table says otherwise.
PLAIN = "distance=1 between.commas=0 between.topics=0 between.predicates=0 brackets=none shared=nothing"
# `coordinate` is decided only for a key, so the endings in these tables are made keys.
KEYS = "set coordinate.keys: が は を に と 基本形 基本連用形 ダ列タ形\n"


def both(texts, source, target, pair, structure, given="", parties=None, beyond_and_passed=None):
    """A table for each decision. In that of `coordinate` the link is required, so that it can be judged."""
    text, given = "".join(texts), KEYS + given
    shared = PAIR("") | values(PLAIN) | values(pair) | parties
    only_attach = STRUCTURE(structure) | (beyond_and_passed or {})
    yield Table("attach", text, texts[source], texts[target], shared | only_attach, given)
    if shared.get("from.continued") != "yes":
        given += f"require attach: from.lemma = {shared['from.lemma']}, to.lemma = {shared['to.lemma']}"
        yield Table("coordinate", text, f"{texts[source]} → {texts[target]}", "coordination", shared, given)


def left_of(earlier):
    """What the bunsetsu before a dependent tell."""
    clause = takewhile(lambda each: each["predicate"] != YES or each["modifies"] == "noun", reversed(earlier))
    return {
        "earlier.topic": YES if any(each["particle"] == "は" for each in earlier) else NOTHING,
        "clause.topic": YES if any(each["ending"] == "は" for each in clause) else NOTHING,
        "earlier.ending": next((each["ending"] for each in earlier[::-1] if each["comma"] == YES), NOTHING),
    }


def place_in_tree(members, heads, source):
    target = above = heads[source]
    siblings = [place for place in range(source + 1, target) if heads[place] == target]
    depth = 0
    while (above := heads[above]) < len(members):
        depth += 1
    counts, distances = ("0", "1", "2", "3+", "3+"), (NOTHING, "1", "2", "3", "4-5", "4-5")
    return {
        "to.dependents": counts[len(siblings)],
        "to.depth": counts[depth],
        "beyond.distance": distances[heads[target] - target if depth else 0],
    }


def link(written, source, pair, structure, passed=None):
    """The link from a bunsetsu to its head, with all its parties. `passed` is the last head passed over."""
    texts, heads = sentence(written)
    members, target = [BUNSETSU[text] for text in texts], heads[source]
    parties = ATTRIBUTES.party("from", members[source]) | ATTRIBUTES.party("to", members[target])
    parties |= NEIGHBOUR.around(members, source, before=-1, next=1)
    parties |= NEIGHBOUR.around(members, target, previous=-1, after=1)
    parties |= left_of(members[:source])
    beyond_and_passed = NEIGHBOUR.around(members, heads[target], beyond=0) | NEIGHBOUR.party(
        "passed", BUNSETSU.get(passed)
    )
    beyond_and_passed |= place_in_tree(members, heads, source)
    return both(
        texts,
        source,
        target,
        pair,
        structure,
        far_links(texts, heads, source + 1),
        parties,
        beyond_and_passed,
    )


def pair(written, source, target, lemmas, own, structure, given="", beyond=""):
    """A link between bunsetsu that are not tabled."""
    parties = dict(zip(("from.lemma", "to.lemma"), lemmas.split(), strict=True))
    return both(written.split(), source, target, own, structure, given, parties, values(beyond))


REFUSAL = "母親が>4 「東京病院だけには、 行きたくなかった」と>4 先生に 言われた。"
ABILITY = "学生は>2 辞書を 読む ことが できると、>6 母親が 言われた。"
NEAREST = "rank=1 rank.kind=1 "
# 読む has ヲ half as often as ガ, and one in 200 of those has 辞書.
READING = "frame 読む.read {\n ガ: 学生*100 {count: 100}\n ヲ: 手紙*199 辞書 {count: 50}\n}\n"
# 母親が 辞書を 読み、 and 学生が 雑誌を 読む are coordinated.
CLAUSES = """
require attach: from.lemma = 買う, to.lemma = 読む
require attach: from.lemma = 学生, to.lemma = 読む
require attach: from.lemma = 辞書, to.lemma = 買う
require coordinate: from.lemma = 買う
"""

_LINKS = [
    link(
        REFUSAL,
        0,
        "from.initial=yes to.final=yes distance=4-5 between.commas=1 between.topics=1 between.predicates=1",
        "rank=3 rank.kind=2",
        passed="行きたくなかった」と",
    ),
    link(REFUSAL, 1, "", NEAREST + "beyond.final=yes"),
    link(REFUSAL, 2, "to.final=yes distance=2 same.subpos=yes", "rank=2 rank.kind=1", passed="先生に"),
    link(
        "母親が 「東京病院だけには、 行きたくなかった」と 言われた。",
        0,
        "from.initial=yes brackets=enters same.subpos=yes kinship=0",
        NEAREST,
    ),
    link(
        "学生は>2 「東京病院だけには、 行きたくなかった」と 言われた。",
        0,
        "from.initial=yes distance=2 between.commas=1 between.topics=1 between.same=yes",
        "rank=2 rank.kind=1 to.has_same=yes to.has_topic=yes beyond.final=yes",
        passed="「東京病院だけには、",
    ),
    link(
        ABILITY,
        0,
        "from.initial=yes distance=2",
        "rank=2 rank.kind=1 to.has_object=yes",
        passed="辞書を",
    ),
    link(ABILITY, 2, "", NEAREST),
    link(ABILITY, 3, "", NEAREST + "beyond.final=yes"),
    link(
        ABILITY,
        4,
        "to.final=yes distance=2 same.subpos=yes same.modifier=yes",
        "rank=2 rank.kind=1 to.has_subject=yes",
        passed="母親が",
    ),
    link(
        "先生に>4 読む ことが できると、 言われた。",
        0,
        "from.initial=yes to.final=yes distance=4-5 between.commas=1 between.predicates=2+",
        "rank=4+ rank.kind=3+",
        passed="できると、",
    ),
    link(
        "働く 「東京病院でありたくなかった」とは、 学生は 言われた。",
        0,
        "from.initial=yes",
        NEAREST,
    ),
    link(
        "「東京病院でありたくなかった」とは、>2 母親が 学生は 言われた。",
        0,
        "from.initial=yes distance=2 same.ending=yes same.subpos=yes kinship=0",
        "rank=2 rank.kind=2 to.has_subject=yes beyond.final=yes",
        passed="母親が",
    ),
    link("辞書を 読む ことが できる", 0, "from.initial=yes", NEAREST),
    link(
        "学生でない 先生だった 母親が 働く",
        0,
        "from.initial=yes same.subpos=yes shared=end kinship=3",
        NEAREST,
    ),
    link(
        "先生だった 学生でない 母親が 働く",
        0,
        "from.initial=yes same.subpos=yes shared=end kinship=3",
        NEAREST,
    ),
    link("「辞書」を 「働く」 母親が 言われた。", 0, "from.initial=yes", NEAREST),
    link(
        "学生は>2 読む ことが できると、 言われた。",
        0,
        "from.initial=yes distance=2 between.predicates=1",
        "rank=2 rank.kind=1",
        passed="読む",
    ),
    link("母親が 働き、 学生は 言われた。", 0, "from.initial=yes", NEAREST),
    link("学生は 呼ぶ>3 働き、 先生に 言われた。", 0, "from.initial=yes", NEAREST),
    link("読む ことが できる 「辞書」を 呼ぶ", 2, "", NEAREST + "beyond.final=yes"),
    pair(
        "母の 雑誌と 先生の 日誌を 読む",
        1,
        3,
        "雑誌 日誌",
        "distance=2 same.subpos=yes same.modifier=yes shared=end kinship=4+ series=top series.rank=1"
        " series.gap=0",
        "rank=2 rank.kind=2 beyond.final=yes",
    ),
    pair(
        "母の 雑誌と 先生の 日誌を 読む",
        1,
        2,
        "雑誌 先生",
        "same.subpos=yes kinship=1 series=low series.rank=2 series.gap=5+",
        NEAREST,
        beyond="beyond.distance=1",
    ),
    pair(
        "母が 雑誌と 先生が 日誌を 読む",
        2,
        3,
        "先生 日誌",
        "earlier.scope=end same.subpos=yes kinship=1",
        NEAREST + "beyond.final=yes",
    ),
    # 辞書を selects 引く.consult, which has no ニ, though another sense has.
    pair(
        "先生に 辞書を 引く",
        0,
        2,
        "先生 引く",
        "from.initial=yes to.final=yes distance=2 frame.slot=high frame.fit=top",
        "rank=2 rank.kind=1 to.has_object=yes sense.fit=no_slot",
        "frame 引く.withdraw {\n ニ: 先生\n}\nframe 引く.consult {\n ヲ: 辞書\n}\n",
    ),
    link(
        "学生は>4 「東京病院だけには、>4 母親が 働く 「東京病院でありたくなかった」とは、 言われた。",
        2,
        "",
        NEAREST,
    ),
    link(
        "学生は>3 働き、>3 母親が 言われた。",
        1,
        "to.final=yes distance=2 same.subpos=yes",
        "rank=2 rank.kind=1 to.has_subject=yes",
        passed="母親が",
    ),
    link("学生は 働き、 先生に 呼ぶ 母親が 言われた。", 2, "", NEAREST),
    pair(
        "辞書を 雑誌を 学生が 読む",
        0,
        3,
        "辞書 読む",
        "from.initial=yes to.final=yes distance=3 between.same=yes frame.slot=high frame.fit=middle",
        "rank=3 rank.kind=1 to.has_subject=yes sense.fit=word",
        READING,
    ),
    pair(
        "母親が 辞書を 買い、 学生が 雑誌を 読む",
        0,
        2,
        "母親 買う",
        "from.initial=yes distance=2",
        "rank=2 rank.kind=1 to.scope=inside to.parallel=yes to.has_object=yes beyond.final=yes",
        CLAUSES,
    ),
    pair(
        "母親が 辞書を 買い、 学生が 雑誌を 読む",
        0,
        5,
        "母親 読む",
        "from.initial=yes to.final=yes distance=4-5 between.commas=1 between.predicates=1 between.same=yes",
        "rank=3 rank.kind=2 passed.scope=inside to.has_same=yes to.has_subject=yes to.has_object=yes",
        CLAUSES,
    ),
]
TABLES = [table for tables in _LINKS for table in tables]
