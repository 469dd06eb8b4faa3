"""The vocabulary of where a sentence ends."""

from kakari_dsl.vocabulary.base import Attribute, Option

DECISIONS: dict[str, str] = {}
ATTRIBUTES: dict[str, tuple[Attribute, ...]] = {}
OPTIONS: tuple[Option, ...] = ()
