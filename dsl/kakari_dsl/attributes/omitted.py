"""The vocabulary of arguments that no link joins to their predicate."""

from kakari_dsl.attributes.base import Attribute, Option
from kakari_dsl.attributes.sentences import (
    BUNSETSU,
    CASES,
    DISTANCES,
    EMPTY_CASES,
    KINDS,
    LEVELS,
    NEIGHBOUR,
    NO_CASE,
    SENSE_FITS,
)

OMITTED_LABELS = (NO_CASE, "ガ", "ヲ", "ニ", "ガ２")
_PATHS = ("head", "above", "dependent", "below", "sibling", "apart")
_COUNTS = ("0", "1", "2+")
# The kinds of link, from the one across which an argument is most readily shared to the least.
LINK_KINDS = (
    "coordinate_clause", "coordinate_noun", "continuative", "argument",
    "subordinate", "quotation", "genitive", "relative",
)  # fmt: skip

CONTEXT = (
    Attribute("verb.name", "text", "the predicate's dictionary form"),
    Attribute("clause.ending", "text", "the ending of the predicate's last bunsetsu"),
    Attribute("clause.coordinated", "flag", "the predicate is coordinated with a later one"),
    Attribute("clause.link", "label", "the kind of the predicate's link to its head", LINK_KINDS),
    Attribute("clause.modified", "label", "the case of the noun that it modifies", (*CASES, NO_CASE)),
    Attribute("has.subject", "flag", "the predicate has a ガ already"),
    Attribute("has.object", "flag", "the predicate has a ヲ already"),
    Attribute("noun.initial", "flag", "the noun's phrase begins the sentence"),
    Attribute("noun.repeated", "flag", "the predicate has the same word as an argument already"),
    Attribute("side", "label", "the noun's side of the predicate", ("before", "after")),
    Attribute("distance", "label", "the distance in bunsetsu", DISTANCES),
    Attribute("between.subjects", "label", "the number of subjects and topics between the two", _COUNTS),
    Attribute("owner.case", "label", "the noun's case to its own predicate", (*CASES, NO_CASE)),
    Attribute("owner.path", "label", "the place in the tree of that predicate, seen from this one", _PATHS),
    Attribute("owner.modifies_noun", "flag", "that predicate modifies the noun"),
    Attribute("path.subject", "flag", "a predicate on the way to that one has a subject of its own"),
    Attribute("path.weakest", "label", "the kind of link on that way that shares least", LINK_KINDS),
    Attribute("path.up", "label", "the kind of the last link up from the predicate", LINK_KINDS),
    Attribute("path.up_ending", "text", "the ending from which that link up starts"),
    Attribute("path.down", "label", "the kind of the first link down to the noun's predicate", LINK_KINDS),
    Attribute("path.down_ending", "text", "the ending from which that link down starts"),
    Attribute("top.kind", "label", "the kind of the lowest bunsetsu with the two below or at it", KINDS),
    Attribute("top.final", "flag", "that bunsetsu ends the sentence"),
    Attribute("frame.transitive", "label", "how often the predicate's frames have ヲ", LEVELS),
    Attribute("frame.takes_dative", "label", "how often the predicate's frames have ニ", LEVELS),
    Attribute("frame.best", "label", "the free slot that the noun fits best", (*CASES, NO_CASE)),
    Attribute("frame.odds", "label", "how much likelier the frames make ヲ than ガ for the noun", LEVELS),
    Attribute(
        "sense.lacks", "label", "which obligatory cases of the predicate's sense are empty", EMPTY_CASES
    ),
    Attribute("sense.subject", "label", "how the noun suits that sense's ガ", SENSE_FITS),
    Attribute("sense.object", "label", "how the noun suits that sense's ヲ", SENSE_FITS),
    Attribute("sense.dative", "label", "how the noun suits that sense's ニ", SENSE_FITS),
)

DECISIONS = {"omitted": "taking this noun as an omitted argument"}
ATTRIBUTES = {
    "omitted": (
        Attribute("case", "label", "the case", OMITTED_LABELS),
        *(each.of("noun", "the noun") for each in BUNSETSU),
        *(each.of("verb", "the predicate") for each in BUNSETSU),
        *(each.of("owner", "the noun's own predicate") for each in NEIGHBOUR),
        *(each.of("head", "the predicate's head") for each in NEIGHBOUR),
        *CONTEXT,
    )
}
OPTIONS = (
    Option("omitted.search", "choice", ("on",), "whether omitted arguments are looked for", ("on", "off")),
)
