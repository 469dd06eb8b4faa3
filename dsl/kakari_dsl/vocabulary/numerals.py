"""The settings by which numbers are read."""

from kakari_dsl.vocabulary.base import Option

OPTIONS: tuple[Option, ...] = ()
