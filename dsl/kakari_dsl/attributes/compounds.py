"""The vocabulary of compound nouns: basic-phrase boundaries, bracketing and templates."""

from collections.abc import Iterable

from kakari_dsl.attributes.base import Attribute, Option

_ROLES = ("content", "prefix", "suffix", "function", "mark")
_SCRIPTS = ("kanji", "hiragana", "katakana", "digits", "latin", "mixed")
_NAME_PARTS = ("surname", "given_name", "country", "title", "district", "institution", "feature")
LENGTHS = ("1", "2", "3", "4", "5+")
COUNTS = ("never", "1-2", "3-8", "9-26", "27-80", "81+")
SHARES = ("unknown", "rare_word", "none", "common_word", "tiny", "small", "fair", "large")
LEADS = ("far_less", "less", "slightly_less", "equal", "slightly_more", "more", "far_more")

PART = (
    Attribute("word", "word", "{}"),
    Attribute("lemma", "text", "the lemma of {}"),
    Attribute("subpos", "text", "the fine part of speech of {}"),
    Attribute("role", "label", "the role of {}", _ROLES),
    Attribute("bound", "flag", "{} is an affix with no content of its own"),
    Attribute("script", "label", "the script of {}", _SCRIPTS),
    Attribute("length", "label", "the number of characters in {}", LENGTHS),
    Attribute("last_char", "text", "the last character of {}"),
    Attribute("category", "class", "the top class of {}"),
    Attribute("group", "class", "the second-level class of {}"),
    Attribute("name_part", "label", "the part that {} plays in names", _NAME_PARTS),
)
BASIC_PHRASE = (
    Attribute("word", "word", "{}"),
    Attribute("lemma", "text", "the lemma of the last word of {}"),
    Attribute("subpos", "text", "the fine part of speech of the last word of {}"),
    Attribute("core", "text", "the lemma of the content word of {}"),
    Attribute("core_subpos", "text", "the fine part of speech of the content word of {}"),
    Attribute("role", "label", "the role of {}", _ROLES),
    Attribute("script", "label", "the script of {}", _SCRIPTS),
    Attribute("length", "label", "the number of characters in the content word of {}", LENGTHS),
    Attribute("last_char", "text", "the last character of {}"),
    Attribute("category", "class", "the top class of {}"),
    Attribute("group", "class", "the second-level class of {}"),
    Attribute("name_part", "label", "the part that {} plays in names", _NAME_PARTS),
    Attribute("ending", "text", "the mark or particle that ends {}"),
    Attribute("opens", "flag", "{} opens a bracket"),
)


def _of(attributes: Iterable[Attribute], **owners: str) -> list[Attribute]:
    return [attribute.of(prefix, owner) for prefix, owner in owners.items() for attribute in attributes]


_PHRASE_BOUNDARY = (
    *_of(
        PART,
        prev2="the second word before",
        prev="the word before",
        next="the word after",
        next2="the second word after",
    ),
    Attribute("within", "label", "the kind of katakana word that this would cut", ("entry", "listed", "new")),
    Attribute("across", "label", "the length of the longest dictionary word that this would cut", LENGTHS),
)
_BRACKET = (
    *_of(BASIC_PHRASE, before="the part before the modifier", **{"from": "the modifier"}),
    *_of(
        BASIC_PHRASE,
        next="the part after the modifier",
        previous="the part before the head",
        to="the head",
        after="the part after the head",
    ),
    Attribute("adjacent", "flag", "the head is the next part"),
    Attribute("distance", "label", "the distance in parts", LENGTHS),
    Attribute("from.initial", "flag", "the modifier begins the compound"),
    Attribute("from.remaining", "label", "the number of parts after the modifier", LENGTHS),
    Attribute("to.final", "flag", "the head ends the compound"),
    Attribute("between.marks", "flag", "a part between the two ends in a mark or particle"),
    Attribute("pair.count", "label", "how often the two were seen as a compound", COUNTS),
    Attribute("pair.share", "label", "this pair's share of the modifier's compounds", SHARES),
    Attribute("pair.lead", "label", "this pair's count against that of the head and the next part", LEADS),
    Attribute("from.count", "label", "how often the modifier was seen after the part before it", COUNTS),
    Attribute("previous.count", "label", "how often the head was seen after the part before it", COUNTS),
    Attribute("to.count", "label", "how often the head was seen before the part after it", COUNTS),
    Attribute("to.share", "label", "the next part's share of the head's compounds", SHARES),
)

DECISIONS = {"phrase_boundary": "a basic-phrase boundary", "bracket": "this link within a compound"}
ATTRIBUTES = {"phrase_boundary": _PHRASE_BOUNDARY, "bracket": _BRACKET}

_WEIGHT = (0.0, 100.0)
OPTIONS = (
    Option(
        "compound.method",
        "choice",
        ("preferences",),
        "how compounds are bracketed: by learned preferences if there are any, by collocations, or leftward",
        ("preferences", "collocations", "left"),
    ),
    Option(
        "compound.measure",
        "choice",
        ("mmis",),
        "the strength of a collocation: modified mutual information, or relative frequency",
        ("mmis", "frequency"),
    ),
    Option("compound.distance", "choice", ("on",), "whether a far head counts for less", ("on", "off")),
    Option("compound.smoothing", "number", ("0.1",), "the share kept for unseen pairs", bounds=(0.001, 1)),
    Option(
        "compound.association_weight",
        "number",
        ("0",),
        "the weight of the collocation score beside learned preferences",
        bounds=_WEIGHT,
    ),
    Option(
        "compound.authored_weight",
        "number",
        ("12",),
        "the weight of a hand-written collocation against what was learned",
        bounds=_WEIGHT,
    ),
    Option(
        "compound.fewest_words",
        "choice",
        ("on",),
        "whether only the segmentations with the fewest content words compete",
        ("on", "off"),
    ),
    Option("compound.rivals", "number", ("6",), "how many other segmentations are tried", bounds=(0, 100)),
    Option(
        "compound.rival_cost",
        "number",
        ("0",),
        "the cost of a segmentation other than the dictionary's first",
        bounds=_WEIGHT,
    ),
)
WORD_KINDS = {
    "any": "any word",
    "noun": "any noun",
    "common_noun": "a common noun",
    "verbal_noun": "a noun that takes する",
    "time": "a noun of time",
    "name": "a proper noun",
    "person": "a personal name",
    "surname": "a Japanese surname",
    "given_name": "a Japanese given name",
    "place": "a place name",
    "country": "a country's name",
    "organisation": "an organisation's name",
    "title": "a word that follows a person's name, such as 教授",
    "district": "a word that ends part of an address, such as 県",
    "institution": "a word that ends an organisation's name, such as 銀行",
    "feature": "a word that ends a place name, such as 駅",
    "number": "a numeral",
    "counter": "a counter, such as 人 or 円",
    "prefix": "a prefix",
    "suffix": "a suffix",
    "bound_prefix": "a prefix with no content of its own, such as 不",
    "bound_suffix": "a suffix with no content of its own, such as 的",
    "adjective": "an adjective",
    "verb": "a verb",
    "mark": "a symbol or punctuation mark",
    "echo": "a word of two kanji that shares its first or its last with the one before, as in 輸出輸入",
    "unknown": "a word that is not in the dictionary",
    "kanji": "a word in kanji",
    "hiragana": "a word in hiragana",
    "katakana": "a word in katakana",
    "latin": "a word in Latin letters",
    "digits": "a number in digits",
}
TEMPLATE_SHAPES = {"parallel": "the parts are coordinated", "flat": "the parts are sisters"}
