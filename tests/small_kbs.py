"""Small knowledge bases on disk, and commands run on them in this process."""

from types import SimpleNamespace

from click.testing import CliRunner

from kakari.cli.main import cli
from kakari_dsl.errors import KakariError


def write_kb(folder, files=None, extends=()):
    """`files` maps names to text or bytes; a string alone is main.kkr."""
    manifest = f"format: 1\nname: {folder.name}\nextends: [{', '.join(extends)}]\n"
    files = {"main.kkr": files} if isinstance(files, str) else files or {}
    for name, content in {"kb.yaml": manifest, **files}.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return folder


def kakari(*arguments):
    """A KakariError counts as the message and the exit status 1 that `main` makes of it."""
    result = CliRunner().invoke(cli, [str(each) for each in arguments])
    if result.exception and not isinstance(result.exception, KakariError | SystemExit):
        raise result.exception
    message = str(result.exception) if isinstance(result.exception, KakariError) else ""
    return SimpleNamespace(status=result.exit_code, out=result.stdout, err=result.stderr + message)
