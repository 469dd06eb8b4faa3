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


def chosen_language() -> Language:
    """The language of the running command."""
    language: Language = click.get_current_context().meta.get(_KEY) or locale_language()
    return language
