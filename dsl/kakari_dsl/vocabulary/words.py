"""The vocabulary of choosing among the dictionary's rival words."""

from kakari_dsl.vocabulary.base import Attribute, Option

DECISIONS: dict[str, str] = {}
ATTRIBUTES: dict[str, tuple[Attribute, ...]] = {}
OPTIONS: tuple[Option, ...] = ()
