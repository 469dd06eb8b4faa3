"""`kakari classes`"""

from __future__ import annotations

import json

import click

from kakari.cli.options import kb_option, notify
from kakari.pipeline import Pipeline
from kakari_dsl.errors import KakariError
from kakari_dsl.spelling import fold
from kakari_dsl.statements import Word
from kakari_kb import KnowledgeBase, Thesaurus, open_kb


@click.command("classes")
@click.argument("word")
@kb_option
@click.option("--format", "format_", type=click.Choice(["text", "json"]), default="text", show_default=True)
def command(word: str, kb: str | None, format_: str) -> None:
    """Print WORD's paths to the root, its main class first.

    For a class, such as '<親族>' or '*', print its path, the classes below it and its members.
    """
    opened = open_kb(kb, notify=notify)
    word = word.strip()
    if word == "*" or (len(word) > 2 and word[0] in "<＜〈" and word[-1] in ">＞〉"):
        _print_class(opened.thesaurus, word if word == "*" else word[1:-1], format_)
        return
    paths, basis = _paths(opened, word)
    if not paths:
        raise KakariError(f"{word[:40]!r} is in no class. To give it one, list it in a `class` statement.")
    if format_ == "json":
        click.echo(json.dumps({"word": word, "paths": paths, "basis": basis}, ensure_ascii=False))
        return
    for path in paths:
        click.echo(f"{word}  {_upward(path)}" + (f"  ({basis})" if basis != "listed" else ""))


def _upward(path: tuple[str, ...]) -> str:
    return " in ".join([*(f"<{name}>" for name in reversed(path)), "*"])


def _paths(kb: KnowledgeBase, word: str) -> tuple[list[tuple[str, ...]], str]:
    """The word's paths, without those that another one continues, and what they rest on."""
    text, _, reading = word.partition("/")
    paths = tuple(map(kb.thesaurus.path, kb.thesaurus.classes_of(Word(text, reading).key)))
    basis = "listed"
    if not paths:
        pipeline = Pipeline(kb)
        if tokens := pipeline.read(text).tokens:
            bunsetsu = pipeline.bunsetsu(tokens, [0])[0]
            head, paths = bunsetsu.head_word.lexeme, bunsetsu.placement.paths
            listed = next((name for name in head.names if kb.thesaurus.classes_of(name)), "").partition("/")[
                0
            ]
            basis = f"as {listed}" if listed else f"by its part of speech, {head.subpos}"
            if listed == fold(text):
                basis = "listed"
    longest = (max((other for other in paths if other[: len(path)] == path), key=len) for path in paths)
    return list(dict.fromkeys(longest)), basis


def _print_class(thesaurus: Thesaurus, name: str, format_: str) -> None:
    if name != "*" and name not in thesaurus:
        raise KakariError(f"There is no class <{name[:40]}>. {thesaurus.near_misses(name)}".strip())
    path, children = thesaurus.path(name), thesaurus.children(name)
    members = ["/".join(filter(None, word)) for word in thesaurus.members(name)]
    if format_ == "json":
        found = {"class": name, "path": path, "children": children, "members": members}
        click.echo(json.dumps(found, ensure_ascii=False))
        return
    click.echo(_upward(path))
    for heading, items in (("classes", [f"<{child}>" for child in children]), ("members", members)):
        if items:
            click.echo(f"{heading}: {' '.join(items)}")
