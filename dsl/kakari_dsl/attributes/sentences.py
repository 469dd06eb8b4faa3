"""The vocabulary of bunsetsu boundaries, attachment, coordination and case."""

from collections.abc import Iterable
from dataclasses import replace

from kakari_dsl.attributes.base import Attribute, Option

CASES = ("ガ", "ヲ", "ニ", "ト", "デ", "カラ", "ヨリ", "ヘ", "マデ", "ガ２", "時間", "外の関係")
NO_CASE = "none"
# The cases that the Kyoto corpora give to compound markers. Only `require` and `forbid` bear on them.
COMPOUND_CASES = (
    "ニツイテ", "ニヨッテ", "ニカンシテ", "ニタイシテ", "ニオイテ", "ニトッテ", "トシテ", "ニモトヅイテ",
    "ニムケテ", "ニトモナッテ", "ニクワエテ", "ニクラベテ", "ヲツウジテ", "ヲメグッテ", "ヲノゾイテ",
    "ヲフクメテ",
)  # fmt: skip

KINDS = ("noun", "verb", "adjective", "copula", "adverb", "adnominal", "conjunction", "other")
_SCRIPTS = ("kanji", "hiragana", "katakana", "digits", "latin", "mixed")
_COUNTS = ("0", "1", "2+")
LEVELS = ("none", "low", "middle", "high", "top")
DISTANCES = ("1", "2", "3", "4-5", "6-9", "10+")
SENSE_FITS = ("no_slot", "idiom", "unlisted", "broad_class", "narrow_class", "word")
_SCOPES = ("inside", "outside")
_VOICES = ("active", "passive", "causative", "resultative")

MORPHEME = (
    Attribute("word", "word", "{}"),
    Attribute("surface", "text", "the spelling of {}"),
    Attribute("lemma", "text", "the lemma of {}"),
    Attribute("pos", "text", "the part of speech of {}"),
    Attribute("subpos", "text", "the fine part of speech of {}"),
    Attribute("form", "text", "the inflected form of {}"),
    Attribute("script", "label", "the script of {}", _SCRIPTS),
    Attribute("category", "class", "the top class of {}"),
    Attribute("group", "class", "the second-level class of {}"),
    Attribute("hint", "text", "the dictionary's remark on {}"),
    Attribute("length", "label", "the length of {}", ("1", "2", "3", "4+")),
    Attribute("last_char", "text", "the last character of {}"),
    Attribute("unknown", "flag", "{} is not in the dictionary"),
)
BUNSETSU = (
    Attribute("word", "word", "the head word of {}"),
    Attribute("lemma", "text", "the lemma of {}"),
    Attribute("pos", "text", "the part of speech of {}"),
    Attribute("subpos", "text", "the fine part of speech of {}"),
    Attribute("category", "class", "the top class of {}"),
    Attribute("group", "class", "the second-level class of {}"),
    Attribute("subgroup", "class", "the third-level class of {}"),
    Attribute("kind", "label", "the kind of {}", KINDS),
    Attribute("predicate", "flag", "{} is a predicate"),
    Attribute("nominal", "flag", "{} is a noun, with or without a copula"),
    Attribute("modifies", "label", "what {} can modify", ("noun", "predicate", "either")),
    Attribute("ending", "text", "the ending of {}"),
    Attribute("tail", "text", "the tail of {}"),
    Attribute("particle", "text", "the last particle of {}"),
    Attribute("marker", "text", "the case particle of {}"),
    Attribute("form", "text", "the last inflected form of {}"),
    Attribute("auxiliary", "text", "the last auxiliary of {}"),
    Attribute("voice", "label", "the voice of {}", _VOICES),
    Attribute("comma", "flag", "{} has a comma"),
    Attribute("mark", "text", "the last punctuation mark of {}"),
    Attribute("opens", "flag", "{} opens a bracket"),
    Attribute("closes", "flag", "{} closes a bracket"),
    Attribute("first", "text", "the first word of {}"),
    Attribute("first_pos", "text", "the fine part of speech of the first word of {}"),
    Attribute("last_char", "text", "the last character of the head word of {}"),
    Attribute("script", "label", "the script of the head word of {}", _SCRIPTS),
    Attribute("hint", "text", "the dictionary's remark on {}"),
    Attribute("compound", "flag", "{} has several content words"),
    Attribute("negated", "flag", "{} is negated"),
    Attribute("past", "flag", "{} is in the past"),
    Attribute("modality", "word", "a modality of {}"),
    Attribute("stative", "flag", "{} has a modality with which が may mark the object"),
    Attribute("continued", "flag", "an ending runs on from {} into the next bunsetsu"),
    Attribute("continues", "flag", "{} is part of the ending of an earlier predicate"),
)
# The few attributes of a bunsetsu that only stands near those that the decision is about.
_OF_A_NEIGHBOUR = ("lemma", "subpos", "group", "kind", "modifies", "ending", "tail", "comma")
NEIGHBOUR = tuple(attribute for attribute in BUNSETSU if attribute.name in _OF_A_NEIGHBOUR)


def _of(attributes: Iterable[Attribute], prefix: str, owner: str) -> tuple[Attribute, ...]:
    return tuple(attribute.of(prefix, owner) for attribute in attributes)


def _structural(*attributes: Attribute) -> tuple[Attribute, ...]:
    return tuple(replace(attribute, structural=True) for attribute in attributes)


_RUN = ("0", "1", "2", "3+")
GAP = (
    Attribute("style", "label", "the sentence's style", ("polite", "expository", "plain", "verbless")),
    Attribute("space", "flag", "a space or aside stands here"),
    Attribute("closing", "label", "the number of morphemes up to a closing bracket", ("1-2", "3-4", "5+")),
    Attribute("run.before", "label", "the number of nouns in a row before", _RUN),
    Attribute("run.after", "label", "the number of nouns in a row after", _RUN),
    Attribute("run.start", "text", "what comes before those nouns"),
    Attribute("run.end", "text", "what comes after those nouns"),
    Attribute("run.last", "text", "the fine part of speech of the last of the nouns after"),
    Attribute("run.echo", "flag", "the nouns after end in the character or class that those before do"),
)
GAP_ENDING = (
    Attribute("ending", "text", "the ending that is spelled here"),
    Attribute("ending.place", "label", "the gap's place in that ending", ("before", "within")),
)
_BOUNDARY = (
    *_of(MORPHEME, "prev3", "the third morpheme before"),
    *_of(MORPHEME, "prev2", "the second morpheme before"),
    *_of(MORPHEME, "prev", "the morpheme before"),
    *_of(MORPHEME, "next", "the morpheme after"),
    *_of(MORPHEME, "next2", "the second morpheme after"),
    *_of(MORPHEME, "next3", "the third morpheme after"),
    *GAP,
    *GAP_ENDING,
)
PAIR = (
    Attribute("distance", "label", "the distance in bunsetsu", DISTANCES),
    Attribute("between.commas", "label", "the number of commas between the two", _COUNTS),
    Attribute("between.topics", "label", "the number of は between the two", _COUNTS),
    Attribute("between.predicates", "label", "the number of predicates between the two", _COUNTS),
    Attribute("between.same", "flag", "a bunsetsu between the two ends as the dependent does"),
    Attribute("brackets", "label", "what the link does at brackets", ("none", "enters", "leaves")),
    Attribute("same.ending", "flag", "the two end alike"),
    Attribute("same.subpos", "flag", "the two head words have the same fine part of speech"),
    Attribute("same.modifier", "flag", "the bunsetsu before the two end alike"),
    Attribute("shared", "label", "what the two share", ("nothing", "character", "start", "end", "word")),
    Attribute(
        "kinship", "label", "the number of class levels that the two share", ("0", "1", "2", "3", "4+")
    ),
    Attribute("series", "label", "the similarity of the series that end in the two", LEVELS),
    Attribute("series.rank", "label", "this series' rank in similarity", ("1", "2", "3+")),
    Attribute(
        "series.gap",
        "label",
        "how many points this series is behind the most similar",
        ("0", "1", "2", "3-4", "5+"),
    ),
    Attribute(
        "earlier.scope",
        "label",
        "the head's place in the likely second conjunct that the dependent stands in",
        ("inside", "end", "outside"),
    ),
    Attribute("frame.slot", "label", "how often the predicate's frames have the noun's case", LEVELS),
    Attribute("frame.fit", "label", "how well the noun fits that slot", LEVELS),
)
_LINK = (
    *_of(BUNSETSU, "from", "the dependent"),
    Attribute("from.initial", "flag", "the dependent begins the sentence"),
    Attribute("earlier.topic", "flag", "a は stands anywhere before the dependent"),
    Attribute("clause.topic", "flag", "a は stands before the dependent in its own clause"),
    Attribute("earlier.ending", "text", "the ending at the last comma before the dependent"),
    *_of(NEIGHBOUR, "before", "the bunsetsu before the dependent"),
    *_of(NEIGHBOUR, "next", "the bunsetsu after the dependent"),
    *_of(BUNSETSU, "to", "the head"),
    Attribute("to.final", "flag", "the head ends the sentence"),
    *_of(NEIGHBOUR, "previous", "the bunsetsu before the head"),
    *_of(NEIGHBOUR, "after", "the bunsetsu after the head"),
    *PAIR,
)
STRUCTURAL = _structural(
    Attribute("rank", "label", "the head's rank among the open heads", ("1", "2", "3", "4+")),
    Attribute("rank.kind", "label", "the head's rank among the open heads of its kind", ("1", "2", "3+")),
    Attribute(
        "to.scope", "label", "the dependent's place in the coordination that the head is key of", _SCOPES
    ),
    Attribute(
        "passed.scope", "label", "the dependent's place in a coordination whose key the link passes", _SCOPES
    ),
    Attribute("to.parallel", "flag", "the head's later conjunct has a dependent that ends as this one does"),
    Attribute("to.has_same", "flag", "the head already has a dependent that ends alike"),
    Attribute("to.has_topic", "flag", "the head already has a dependent with は"),
    Attribute("to.has_subject", "flag", "the head already has a dependent with が"),
    Attribute("to.has_object", "flag", "the head already has a dependent with を"),
    Attribute("to.dependents", "label", "the number of dependents that the head already has", _RUN),
    Attribute("to.depth", "label", "the number of links from the head to the sentence's end", _RUN),
    Attribute("beyond.distance", "label", "the distance from the head to its own head", DISTANCES),
    Attribute(
        "sense.fit", "label", "how the noun suits the sense that the head's dependents select", SENSE_FITS
    ),
    Attribute("beyond.final", "flag", "the head's own head ends the sentence"),
    *_of(NEIGHBOUR, "beyond", "the head's own head"),
    *_of(NEIGHBOUR, "passed", "the last head passed over"),
)
EMPTY_CASES = ("none", "ガ", "ヲ", "ガヲ", "ニ", "ガニ", "ヲニ", "ガヲニ")
CASE_CONTEXT = (
    Attribute("verb.name", "text", "the predicate's dictionary form"),
    Attribute("verb.final", "flag", "the predicate ends the sentence"),
    Attribute("adjacent", "flag", "the two are next to each other"),
    Attribute("others", "text", "the set of particles on the predicate's other dependents"),
    Attribute("has.subject", "flag", "another dependent has が"),
    Attribute("has.object", "flag", "another dependent has を"),
    Attribute("has.dative", "flag", "another dependent has に"),
    Attribute("topic.before", "flag", "an earlier dependent has は or も alone"),
    Attribute("topic.after", "flag", "a later dependent has は or も alone"),
    Attribute("subject.group", "class", "the second-level class of the dependent with が"),
    Attribute(
        "head.kind", "label", "the kind of the head of a modified noun, or else of the predicate", KINDS
    ),
    Attribute("frame.best", "label", "the free slot that the noun fits best", (*CASES, NO_CASE)),
    Attribute("frame.odds", "label", "how much likelier the frames make ヲ than ガ for the noun", LEVELS),
    Attribute("frame.subject", "label", "how well the noun fits the ガ slot", LEVELS),
    Attribute("frame.object", "label", "how well the noun fits the ヲ slot", LEVELS),
    Attribute("frame.dative", "label", "how well the noun fits the ニ slot", LEVELS),
    Attribute("frame.transitive", "label", "how often the predicate's frames have ヲ", LEVELS),
    Attribute("frame.takes_dative", "label", "how often the predicate's frames have ニ", LEVELS),
    Attribute("sense", "text", "the sense that the marked components select"),
    Attribute("sense.lacks", "label", "which of its obligatory cases they leave empty", EMPTY_CASES),
    Attribute("sense.case", "label", "the case with which the noun adds most to a sense", (*CASES, NO_CASE)),
    Attribute("sense.lead", "label", "how much more it adds with that case than with any other", LEVELS),
    Attribute("sense.subject", "label", "how the noun suits ガ in the best sense for that", SENSE_FITS),
    Attribute("sense.object", "label", "how the noun suits ヲ in the best sense for that", SENSE_FITS),
    Attribute("sense.dative", "label", "how the noun suits ニ in the best sense for that", SENSE_FITS),
    Attribute("sense.means", "label", "how the noun suits デ in the best sense for that", SENSE_FITS),
)
_CASE = (
    Attribute("case", "label", "the case", (*CASES, NO_CASE, *COMPOUND_CASES)),
    Attribute("relation", "label", "the noun's relation to the predicate", ("dependent", "modified")),
    *_of(BUNSETSU, "noun", "the noun"),
    *_of(BUNSETSU, "verb", "the predicate"),
    *CASE_CONTEXT,
)

DECISIONS = {
    "boundary": "a bunsetsu boundary",
    "attach": "this attachment",
    "coordinate": "reading this link as coordination",
    "case": "this case",
}
ATTRIBUTES = {"boundary": _BOUNDARY, "attach": _LINK + STRUCTURAL, "coordinate": _LINK, "case": _CASE}

_WEIGHT = (0.0, 100.0)
_POINTS = {
    "kind": "the points of two bunsetsu that are both nouns, or both predicates, or neither",
    "ending": "their further points for the same ending",
    "word": "their further points for the same head word",
    "character": "the further points of two other nouns for the same last character",
    "class": "the further points of two other nouns for each class that they share",
    "classes": "the most points that shared classes earn",
    "unpaired": "the points lost for a bunsetsu that has no partner in the other series",
}
_ROLE_LEADS = {
    "hidden": "the lead that a case without a particle needs for its argument to get a deep case",
    "omitted": "the same for the case of an omitted argument",
    "passing": "the lead that a marked case needs for each predicate that its noun passes over",
    "conjunct": "the further lead that is needed to give the deep case to a conjunct",
    "verbless": "the further lead that is needed if the predicate is a bare noun within the sentence",
}
_SENSE_POINTS = {
    "count": "a frame's points for each unit of the logarithm of its count",
    "word": "its points for a noun that a slot lists",
    "class": "its points for a noun whose top class a slot lists",
    "level": "its further points for each level by which that class is lower, up to two",
    "clause": "its points for a clause in a slot that takes one",
    "misfit": "the points lost for a component that has no slot, or only an idiom's",
    "idiom": "the points lost for an idiom's slot that is empty",
    "object": "the points lost for an obligatory ヲ that is empty",
    "oblique": "the points lost for any other obligatory slot that is empty, but ガ",
    "passive": "the points lost in the passive by a frame that has no ヲ and whose ガ is a thing",
}

OPTIONS = (
    Option("class.number", "words", (), "the class of a numeral that no class lists"),
    Option("class.person", "words", (), "the class of a personal name that no class lists"),
    Option("class.place", "words", (), "the class of a place name that no class lists"),
    Option("class.organisation", "words", (), "the class of an organisation's name that no class lists"),
    Option(
        "attach.method",
        "choice",
        ("preferences",),
        "how heads are chosen: by preferences, or by the possible-dependency matrix and frame scores alone",
        ("preferences", "matrix"),
    ),
    Option("attach.beam", "number", ("4",), "how many partial structures are kept", bounds=(1, 64)),
    Option("attach.frame_weight", "number", ("1",), "the weight of learned frames' scores", bounds=_WEIGHT),
    Option(
        "attach.distance_penalty", "number", ("0",), "the cost of each predicate passed over", bounds=_WEIGHT
    ),
    Option("coordinate.keys", "words", (), "the endings that may be the key of a coordination"),
    Option("coordinate.comma_keys", "words", (), "the endings that may be a key when a comma follows"),
    Option("coordinate.particles", "words", (), "the particles with which a noun may also modify a noun"),
    *(
        Option(f"coordinate.points.{name}", "number", ("0",), meaning, bounds=_WEIGHT)
        for name, meaning in _POINTS.items()
    ),
    Option("coordinate.threshold", "number", ("4",), "the series similarity at which the matrix coordinates"),
    Option(
        "frame.similarity",
        "choice",
        ("depth",),
        "the score of a match: depth as in Kawahara et al., or layers as in Kurohashi and Nagao",
        ("depth", "layers"),
    ),
    Option(
        "frame.selection",
        "choice",
        ("similarity",),
        "how one of a predicate's learned frames is selected: by that score, or by `sense.points`",
        ("similarity", "points"),
    ),
    *(
        Option(f"sense.points.{name}", "number", ("0",), meaning, bounds=_WEIGHT)
        for name, meaning in _SENSE_POINTS.items()
    ),
    Option("sense.nearest", "number", ("1",), "how many times the nearest component counts", bounds=_WEIGHT),
    Option(
        "frame.animate_roles", "words", (), "the roles that are withheld from a noun that their slot lacks"
    ),
    *(
        Option(f"role.lead.{name}", "number", ("0",), meaning, bounds=_WEIGHT)
        for name, meaning in _ROLE_LEADS.items()
    ),
    Option(
        "frame.authored_weight", "number", ("8",), "the weight of hand-written frames' scores", bounds=_WEIGHT
    ),
    Option("frame.light_verbs", "words", (), "unlabelled verbs that get a frame for each frequent noun"),
    Option(
        "case.method",
        "choice",
        ("preferences",),
        "how cases are chosen: by preferences with the frame score, or by the frame score alone",
        ("preferences", "frames"),
    ),
    Option("case.lone_outer_cost", "number", ("0",), "the cost of a ガ２ beside no ガ", bounds=_WEIGHT),
    Option("case.frame_weight", "number", ("1",), "the weight of learned frames' scores", bounds=_WEIGHT),
    Option(
        "case.compound_markers",
        "words",
        (),
        "the compound case markers: について, or に関して/にかんして to name the case",
    ),
)
