"""Messages in the language of the running command."""

from kakari.cli.language import chosen_language
from kakari.cli.options import notify
from kakari_dsl.languages import say, translate


def said(template: str, *blanks: object) -> str:
    return say(template, chosen_language(), *blanks)


def tell(message: str) -> None:
    """Write a finished English message to standard error."""
    notify(translate(message, chosen_language()))
