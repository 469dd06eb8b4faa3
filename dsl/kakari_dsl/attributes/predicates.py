"""The vocabulary of predicates and their endings."""

from kakari_dsl.attributes.base import Attribute, Option
from kakari_dsl.attributes.sentences import BUNSETSU, MORPHEME, NEIGHBOUR

# The spelling of the ending that a potential verb such as 話せる holds within it.
POTENTIAL_FORM = "可能形"

ENDING_WORD = (
    *(each for each in MORPHEME if each.name in ("word", "surface", "lemma", "pos", "subpos", "form")),
    Attribute("conjugation", "text", "the type of conjugation of {}"),
)
_AROUND = {
    "content": "the content word",
    "before": "the word before the ending",
    "first": "the first whole word of the ending",
    "end": "the last whole word of the ending",
    "after": "the word after the ending",
    "after2": "the second word after the ending",
}
_ENDING = (
    Attribute("ending", "word", "the ending"),
    Attribute("meaning", "word", "a meaning of the ending"),
    Attribute("earlier", "word", "a meaning of an earlier ending"),
    Attribute("single", "flag", "the ending is a single word or piece"),
    Attribute("inflected", "flag", "the predicate has an inflected word before the ending"),
    Attribute("light", "flag", "the ending begins with a light verb, particles aside"),
    Attribute("honorific", "flag", "the content word has an honorific prefix"),
    Attribute("split", "flag", "a bunsetsu begins where the ending does"),
    Attribute("crosses", "flag", "the ending runs into a further bunsetsu"),
    Attribute("last", "flag", "the ending's last word is the last of its bunsetsu"),
    Attribute("final", "flag", "only final particles and marks follow the ending"),
    *(each.of(prefix, owner) for prefix, owner in _AROUND.items() for each in ENDING_WORD),
)
_PREDICATE = (
    *(each.of("own", "the bunsetsu") for each in BUNSETSU),
    Attribute("final", "flag", "the bunsetsu ends the sentence"),
    Attribute("governs", "flag", "the bunsetsu has a dependent that only a predicate can have"),
    *(each.of("before", "the bunsetsu before") for each in NEIGHBOUR),
    *(each.of("to", "its head") for each in NEIGHBOUR),
)

DECISIONS = {"ending": "reading this ending here", "predicate": "taking this bunsetsu for a predicate"}
ATTRIBUTES = {"ending": _ENDING, "predicate": _PREDICATE}

_SLOTS = 'the slots of a frame that each surface case may fill {}, as pairs such as "ガ/ヲ"'
OPTIONS = (
    Option(
        "ending.pieces",
        "words",
        (),
        'the pieces that each inflected form leaves for an ending to begin with, as pairs such as "タ形/た"',
    ),
    Option("predicate.light_verbs", "words", (), "the words of an ending that make a verb of a noun"),
    Option(
        "predicate.honorific_prefixes", "words", (), "the prefixes that are no part of a predicate's name"
    ),
    Option(
        "predicate.plain_names",
        "words",
        (),
        'the names to give instead of others, as pairs such as "ございます/ある"',
    ),
    Option("predicate.bound_words", "words", (), "the words that make one name with the noun before them"),
    Option("predicate.free_words", "words", (), "the suffixes that make no name with the noun before them"),
    Option(
        "predicate.listing_forms",
        "words",
        (),
        "the forms of listed predicates, which share the endings of the last: 投げたり落としたりしない",
    ),
    Option("noun.forms", "words", (), "the forms in which a verb or an adjective may really be a noun"),
    Option("noun.particles", "words", (), "the particles before which such a form is a noun"),
    Option("noun.verb_stem_particles", "words", (), "further such particles, for verbs and bare stems"),
    Option("noun.verb_stem_suffixes", "words", (), "the suffixes that make a noun of a verb: 焼きたて"),
    Option(
        "noun.copulas", "words", (), "the copulas before which such a verb is a noun, unless it is honorific"
    ),
    Option("voice.passive", "words", (), _SLOTS.format("in the passive")),
    Option("voice.causative", "words", (), _SLOTS.format("in the causative")),
    Option("voice.causative_passive", "words", (), _SLOTS.format("in the causative passive")),
    Option("voice.resultative", "words", (), _SLOTS.format("in the resultative")),
    Option("voice.stative", "words", (), _SLOTS.format("with one of voice.stative_modalities")),
    Option("voice.stative_modalities", "words", (), "the modalities with which が may mark the object"),
)
