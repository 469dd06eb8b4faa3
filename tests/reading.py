"""Running `kakari parse` on a file, in this process."""

import json
from pathlib import Path

from small_kbs import kakari

SAMPLES = Path(__file__).parent / "readers" / "samples"


def saved(folder, name, content):
    (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return folder / name


def parsed(path, *options):
    """The command's result, with its `sentences` as JSON has them."""
    result = kakari("parse", "-i", path, "--format", "json", *options)
    result.sentences = [json.loads(line) for line in result.out.splitlines()]
    return result


def fields(result, *names):
    return [tuple(sentence.get(name) for name in names) for sentence in result.sentences]


def readings(sentence):
    words = (word for bunsetsu in sentence["bunsetsu"] for word in bunsetsu["morphemes"])
    return {word["text"]: word["reading"] for word in words}
