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


def labelled_phrase(last, head):
    """私の昔の and a last noun in KNP format, with the number of the head of 私の."""
    lines = []
    for noun, link in (("私", head), ("昔", 2), (last, -1)):
        lines += [f"* {link}D", f"+ {link}D", f"{noun} {noun} {noun} 名詞 6 普通名詞 1 * 0 * 0"]
        lines += ["の の の 助詞 9 接続助詞 3 * 0 * 0"] * (link > 0)
    return "\n".join([*lines, "EOS\n"])
