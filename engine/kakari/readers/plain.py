"""Text to lines."""

import re

_NEWLINE = re.compile(r"\r\n?|\n")


def split_lines(text: str) -> list[str]:
    """Unlike `str.splitlines`, this leaves form feeds and Unicode's separators in the text."""
    lines = _NEWLINE.split(text)
    return lines if lines[-1] else lines[:-1]
