"""The option --language, which the `kakari` command and several of its subcommands take."""

import click

from kakari_dsl.languages import LANGUAGES, Language, locale_language

_KEY = "kakari.language"


def _remember(context: click.Context, _: click.Parameter, language: str | None) -> None:
    if language:
        context.meta[_KEY] = language


language_option = click.option(
    "--language",
    type=click.Choice(LANGUAGES),
    expose_value=False,
    callback=_remember,
    help="The language of explanations and diagnostics.  [default: by the locale]",
)


def given_language() -> Language | None:
    """That of --language, if the option was given."""
    language: Language | None = click.get_current_context().meta.get(_KEY)
    return language


def chosen_language() -> Language:
    """The language of the running command."""
    return given_language() or locale_language()
