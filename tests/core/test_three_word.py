import pytest

from kakari.analyzer import Analyzer
from kakari.compile.three_word import Cooccurrences, mutual_information, t_score
from kakari_kb import KnowledgeBase

CLASSES = """
class <人>: 私 彼 母 父 友達
class <時間>: 昔 今
class <場所>: 日本 中国 川 山
class <物>: 本 名前 写真 流れ
"""
RELATIONS = """
relation (私, 昔, 友達: c): 9
relation (私, 母, 名前: b): 9
relation (日本, 川, 写真: b): 30
"""
CHAIN = "chain no_phrase: three_word, default b\n"


def analyzer(*texts):
    return Analyzer(KnowledgeBase.from_text(CLASSES + "".join(texts)))


def notes(phrase):
    return [
        note for decision in phrase.sentence.decisions for note in decision.notes if note.startswith("For")
    ]


def test_the_worked_figures_of_alves_and_furugori():
    # The paper's t follows from its 11,224 training phrases, and its mutual information from N = 10,795.
    assert round(t_score(1, 181, 10, 11_224), 2) == 0.84
    assert round(mutual_information(1, 181, 10, 10_795), 2) == 2.58
    assert t_score(0, 28, 10, 11_224) == 0


def test_the_rarer_side_is_generalised_first_as_in_their_table_1():
    city, region = ("urban area", "region", "*"), ("region", "*")
    north, point = ("north", "cardinal", "direction", "*"), ("cardinal", "direction", "*")
    outskirt, extreme = ("outskirt", "extreme", "location", "*"), ("extreme", "location", "*")
    location, other = ("location", "*"), ("*",)
    rows = [
        (city, other, other, 28),
        (region, other, other, 152),
        (region, point, extreme, 1),
        (other, north, extreme, 6),
        (other, north, other, 3),
        (other, point, extreme, 1),
        (other, point, outskirt, 2),
        (other, point, other, 20),
        (other, other, location, 503),
        (other, other, other, 11_224 - 716),
    ]
    table = Cooccurrences((row[:3], "c", row[3]) for row in rows)
    phrase = (("Rangoon", *city), north, outskirt)
    assert list(table.generalisations(phrase))[:6] == [
        ("Rangoon", "north", "outskirt"),
        ("urban area", "north", "outskirt"),
        ("urban area", "north", "extreme"),
        ("urban area", "cardinal", "extreme"),
        ("urban area", "cardinal", "location"),
        ("urban area", "direction", "location"),
    ]
    last = table.estimate([region, ("direction", "*"), location], "c", 0.7)
    assert (last.keys, round(last.t, 2)) == (("region", "direction", "location"), 0.84)


def test_unseen_words_are_decided_by_their_classes_and_the_figures_are_explained():
    phrase = analyzer(RELATIONS, CHAIN).phrase("彼の今の父")
    assert (phrase.dependency, phrase.stage) == ("c", "three_word")
    assert [reason.statement for reason in phrase.reasons] == ["relation (私, 昔, 友達: c): 9"]
    assert notes(phrase) == [
        "For b, no classes reach t = 0.70.",
        "For c, (<人>, <時間>, <人>) reach t = 1.88, with mutual information 1.42.",
    ]


def test_without_evidence_the_next_stage_answers():
    assert analyzer(CHAIN).phrase("彼の今の父").stage == "default"


def test_a_rule_stage_before_it_speaks_first():
    rules = "rule (*, <時間>, *: b)\nchain no_phrase: one, three_word, default c\n"
    assert analyzer(RELATIONS, rules).phrase("私の昔の友達").stage == "one"


def test_the_two_word_method_compares_pairs():
    phrase = analyzer(RELATIONS, CHAIN, "set three_word.method: pairs\n").phrase("私の昔の友達")
    assert phrase.dependency == "c"
    assert notes(phrase)[1].startswith("For c, (私, 友達) reach")


def heads(relations, text):
    sentence = analyzer(relations, "relation (本, 本, 本: b): 99\n", CHAIN).phrase(text).sentence
    return [bunsetsu.head for bunsetsu in sentence.bunsetsu]


@pytest.mark.parametrize(
    ("adjective", "noun", "expected"),
    [("b", "b", [2, 2, 3, -1]), ("b", "c", [3, 2, 3, -1]), ("c", "b", [3, 3, 3, -1])],
)
def test_a_phrase_with_an_adjective_is_decomposed(adjective, noun, expected):
    relations = f"""
    relation (美しい, 川, 流れ: {adjective}): 5
    relation (日本, 川, 流れ: {noun}): 5
    relation (日本, 美しい, 川: c): 5
    relation (日本, 美しい, 流れ: c): 5
    """
    assert heads(relations, "日本の美しい川の流れ") == expected


def test_a_longer_phrase_is_decomposed():
    relations = """
    relation (私, 父, 友達: b): 5
    relation (父, 昔, 友達: c): 5
    relation (父, 友達, 写真: b): 5
    relation (昔, 友達, 写真: b): 5
    """
    assert heads(relations, "私の父の昔の友達の写真") == [1, 3, 3, 4, -1]


def test_an_adjective_does_not_borrow_the_evidence_of_nouns():
    phrase = analyzer("relation (日本, 山, 川: b): 9\nrelation (本, 本, 本: b): 99\n", CHAIN).phrase(
        "日本の美しい川の流れ"
    )
    assert not [reason for reason in phrase.reasons if reason.statement.startswith("relation")]


@pytest.mark.parametrize(
    ("more", "expected"),
    [
        ("", [1, 2, 3, -1]),
        ("set three_word.longer: product\n", [1, 3, 3, -1]),
        ("set three_word.longer: product\nset three_word.threshold: 99\n", [1, 2, 3, -1]),
    ],
)
def test_the_product_lets_a_clear_relation_outweigh_a_doubtful_one(more, expected):
    relations = """
    relation (母, 川, 写真: b): 11
    relation (母, 川, 写真: c): 10
    relation (日本, 母, 川: b): 11
    relation (日本, 母, 川: c): 10
    relation (日本, 母, 写真: b): 20
    """
    assert heads(relations + more, "日本の母の川の写真") == expected


def test_the_product_is_explained():
    phrase = analyzer(RELATIONS, CHAIN, "set three_word.longer: product\n").phrase("私の昔の友達の写真")
    assert any(
        "For c, the likeliest structure is 私 → 友達, with a product" in note for note in notes(phrase)
    )
