"""The vocabulary of where a sentence ends."""

from kakari_dsl.attributes.base import Attribute, Option

_SCRIPTS = ("kanji", "hiragana", "katakana", "digits", "latin", "mixed")

# These are false or empty at a place that has no mark.
OF_THE_MARKS = (
    Attribute("mark", "word", "one of the marks"),
    Attribute("narrow", "flag", "the marks are all ASCII"),
    Attribute("emoji", "flag", "one of the marks is an emoji or a pictograph"),
    Attribute("face", "flag", "one of the marks is a kaomoji, or the emoji of a face"),
    Attribute("closer", "text", "the bracket that closes after the marks and encloses them"),
    Attribute("whole", "flag", "the brackets that enclose the marks enclose all the sentence so far"),
)
_OF_THE_PLACE = (
    Attribute("inside", "flag", "the place is inside a pair of brackets"),
    Attribute("label", "flag", "the sentence so far could be the label of an item, such as 1, A or 問2"),
    Attribute("space", "flag", "white space follows"),
)
_WORD = (
    Attribute("word", "word", "{}"),
    Attribute("surface", "text", "the spelling of {}"),
    Attribute("pos", "text", "the part of speech of {}"),
    Attribute("subpos", "text", "the fine part of speech of {}"),
    Attribute("form", "text", "the inflected form of {}"),
    Attribute("script", "label", "the script of {}", _SCRIPTS),
    Attribute("length", "label", "the length of {}", ("1", "2", "3", "4+")),
)
_CHARACTER = (
    Attribute("ascii", "flag", "{} is ASCII, and no space"),
    Attribute("latin", "flag", "{} is a Latin letter or a digit, of either width"),
)
_WORDS = {
    "previous": "the second word before the marks",
    "before": "the word before the marks",
    "after": "the word after the marks",
    "next": "the second word after the marks",
}
_CHARACTERS = {"left": "the character before the marks", "right": "the character after the marks"}

DECISIONS: dict[str, str] = {"sentence_end": "the end of a sentence"}
ATTRIBUTES: dict[str, tuple[Attribute, ...]] = {
    "sentence_end": (
        *OF_THE_MARKS,
        *_OF_THE_PLACE,
        *(each.of(prefix, owner) for prefix, owner in _WORDS.items() for each in _WORD),
        *(each.of(prefix, owner) for prefix, owner in _CHARACTERS.items() for each in _CHARACTER),
    )
}
OPTIONS: tuple[Option, ...] = (
    Option(
        "sentence_end.leaders",
        "words",
        (),
        "the marks that open the next sentence when they stand between another mark and its first word",
    ),
    Option("sentence_end.arms", "words", (), "the characters that belong to a kaomoji if they touch it"),
)
