"""The vocabulary of bunsetsu boundaries, attachment, coordination and case."""

from kakari_dsl.vocabulary.base import Attribute, Option

CASES = ("ガ", "ヲ", "ニ", "ト", "デ", "カラ", "ヨリ", "ヘ", "マデ", "ガ２", "時間", "外の関係")
DECISIONS = {"attach": "this attachment", "boundary": "a bunsetsu boundary"}
ATTRIBUTES: dict[str, tuple[Attribute, ...]] = {
    "attach": (
        Attribute("from.particle", "text", "the dependent's particle"),
        Attribute("from.comma", "flag", "the dependent has a comma"),
        Attribute("from.word", "word", "the dependent's word"),
        Attribute("to.word", "word", "the head's word"),
        Attribute("to.final", "flag", "the head ends the sentence"),
        Attribute("distance", "label", "the distance", ("1", "2", "3", "4-5", "6-9", "10+")),
    ),
    "boundary": (Attribute("next.pos", "text", "the part of speech of the next morpheme"),),
}
OPTIONS = (Option("attach.beam", "number", ("4",), "how many partial structures are kept", bounds=(1, 64)),)
