"""The vocabulary of choosing among the rival words that begin at one place."""

from kakari_dsl.attributes.base import Attribute, Option

SOURCES = ("dictionary", "lexicon", "author", "derived", "pair", "unknown")
_SCRIPTS = ("kanji", "hiragana", "katakana", "digits", "latin", "mixed")
LENGTHS = ("1", "2", "3", "4", "5-6", "7-9", "10+")
EXTRA_COSTS = ("0", "1-1000", "1001-2500", "2501-4500", "4501-7000", "7001-10000", "10001+")
REACHES = ("same", "longer", "shorter")

RIVAL = (
    Attribute("word", "word", "{}"),
    Attribute("surface", "text", "the spelling of {}"),
    Attribute("lemma", "text", "the lemma of {}"),
    Attribute("reading", "text", "the reading of {}"),
    Attribute("pos", "text", "the part of speech of {}"),
    Attribute("subpos", "text", "the fine part of speech of {}"),
    Attribute("form", "text", "the inflected form of {}"),
    Attribute("conjugation", "text", "the type of conjugation of {}"),
    Attribute("script", "label", "the script of {}", _SCRIPTS),
    Attribute("length", "label", "the number of characters in {}", LENGTHS),
    Attribute("hint", "text", "the dictionary's remark on {}"),
    Attribute("category", "class", "the top class of {}"),
    Attribute("source", "label", "where {} comes from", SOURCES),
)
_NEIGHBOURS = {
    "before2": "the second word before",
    "before": "the word before",
    "after": "the word that would follow",
    "after2": "the second word that would follow",
    "cheapest": "the dictionary's first choice",
}
CONTEXT = (
    Attribute("before.particle", "text", "the nearest particle before"),
    Attribute("marked.group", "class", "the second-level class of the word before that particle"),
    Attribute("has.object", "flag", "a を comes shortly before, with no verb since"),
    Attribute("extra_cost", "label", "how much dearer the dictionary finds it than its first", EXTRA_COSTS),
    Attribute("reach", "label", "its length beside the dictionary's first choice", REACHES),
)

DECISIONS = {"word": "this word"}
ATTRIBUTES = {
    "word": (
        *(Attribute(each.name, each.kind, each.meaning.format("the word"), each.values) for each in RIVAL),
        *(each.of(prefix, owner) for prefix, owner in _NEIGHBOURS.items() for each in RIVAL),
        *CONTEXT,
    )
}
OPTIONS = (
    Option(
        "word.cost_weight",
        "number",
        ("0.5",),
        "what a word loses for each 1,000 by which the dictionary finds it dearer than its first choice",
        bounds=(0.0, 100.0),
    ),
    Option(
        "word.most_extra_cost",
        "number",
        ("12000",),
        "how much dearer than the first choice a rival may be at hiragana; elsewhere, a quarter less",
        bounds=(0.0, 100_000.0),
    ),
    Option(
        "word.kana_cost",
        "number",
        ("0",),
        "how much dearer a noun or a verb is in hiragana, if the dictionary's standard spelling is another",
        bounds=(0.0, 100_000.0),
    ),
    Option("word.usual_in_kana", "words", (), "the lemmas in hiragana that `word.kana_cost` spares"),
    Option(
        "word.authored_weight",
        "number",
        ("30",),
        "what a hand-written word gains where it fits its context",
        bounds=(0.0, 1000.0),
    ),
)
