"""The vocabulary of compound nouns."""

from kakari_dsl.vocabulary.base import Attribute, Option

DECISIONS: dict[str, str] = {}
ATTRIBUTES: dict[str, tuple[Attribute, ...]] = {}
OPTIONS: tuple[Option, ...] = ()
WORD_KINDS = {"noun": "any noun", "number": "a numeral", "counter": "a counter, such as 人 or 円"}
TEMPLATE_SHAPES = {"parallel": "the parts are coordinated", "flat": "the parts are sisters"}
