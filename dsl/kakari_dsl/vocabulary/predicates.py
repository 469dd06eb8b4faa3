"""The vocabulary of predicates and their endings."""

from kakari_dsl.vocabulary.base import Attribute, Option

DECISIONS: dict[str, str] = {}
ATTRIBUTES: dict[str, tuple[Attribute, ...]] = {}
OPTIONS: tuple[Option, ...] = ()
