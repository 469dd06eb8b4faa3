"""The manual's examples run, and nothing is missing from it."""

import doctest
import re
import subprocess
import sys
from pathlib import Path

import click
import pytest

import kakari
from kakari.cli.main import cli
from kakari_dsl.syntax.parsing import parse
from manual import run_sessions
from small_kbs import kakari as run

ROOT = Path(__file__).parents[1]
DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", *sorted(DOCS.glob("*.md")), *sorted(DOCS.glob("ja/*.md"))]


def text(page):
    return page.read_text(encoding="utf-8")


def commands(group=cli, name="kakari"):
    context = click.Context(group)
    for each in group.list_commands(context):
        command = group.get_command(context, each)
        if isinstance(command, click.Group):
            yield from commands(command, f"{name} {each}")
        else:
            yield f"{name} {each}", command


def flags(command):
    options = [each for each in command.params if isinstance(each, click.Option) and not each.hidden]
    return [min(each.secondary_opts or each.opts, key=len) for each in options]


def test_every_command_and_option_is_in_the_manual():
    manual = "".join(map(text, PAGES[1:]))
    wanted = [(name, each) for name, command in commands() for each in (name, *flags(command))]
    assert len(wanted) > 50
    assert [pair for pair in wanted if pair[1] not in manual] == []


def test_every_public_name_is_on_the_api_page():
    assert [name for name in kakari.__all__ if f"`{name}`" not in text(DOCS / "api.md")] == []


def test_the_page_of_attributes_is_current():
    printed = subprocess.check_output(
        [sys.executable, "-X", "utf8", DOCS / "attributes.py"], encoding="utf-8"
    )
    assert printed == text(DOCS / "attributes.md")


def test_the_python_examples():
    examples = "\n".join(re.findall(r"```python\n(.*?)```", text(DOCS / "api.md"), re.DOTALL))
    failed, attempted = doctest.DocTestRunner().run(
        doctest.DocTestParser().get_doctest(examples, {}, "api", None, 0)
    )
    assert (failed, attempted > 5) == (0, True)


@pytest.mark.parametrize(
    "page",
    [page for page in PAGES if "```console" in text(page) and page.name != "tutorial.md"],
    ids=lambda page: page.name,
)
def test_the_sessions(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert run_sessions(page)


def test_the_statements_that_are_shown_parse():
    blocks = [block for page in PAGES for block in re.findall(r"```kkr\n(.*?)```", text(page), re.DOTALL)]
    assert blocks
    assert all(parse(block).statements for block in blocks)


@pytest.mark.parametrize("example", sorted((DOCS / "examples").iterdir()), ids=lambda path: path.name)
def test_the_example_kbs_pass_their_checks_and_tests(example):
    for command in (("check", "--strict"), ("fmt", "--check"), ("test",)):
        result = run(*command, example)
        assert result.status == 0, result


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    prose = re.sub(r"```.*?```|`.*?`", "", text(page), flags=re.DOTALL)
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", text(target), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings]
