"""Where in the input a sentence came from, as the formats print it."""

from __future__ import annotations

import re
from typing import NamedTuple

# What rhoknp accepts as a sentence's id, and the UD validator too.
_FIT_FOR_SENTENCE_ID = re.compile(r"[A-Za-z0-9_-]+")
_UNFIT_FOR_REMARK = re.compile(r"[\s\x00-\x1f\x7f-\x9f%]")


class Origin(NamedTuple):
    """`number` counts the passages of all inputs, and `line` is that on which the sentence begins.

    `id` is what the file calls the passage, if anything: a row's id, or a subtitle's time. `file` is given
    only where there are several.
    """

    number: int
    line: int
    id: str | None = None
    file: str | None = None

    def fields(self) -> dict[str, str | int]:
        fields = {"id": self.id, "file": self.file, "line": self.line}
        return {name: value for name, value in fields.items() if value is not None}

    def as_knp_remarks(self) -> str:
        """For a sentence's first line, whose fields are parted by spaces. So those are percent-encoded."""
        return "".join(
            f" {name.upper()}:{_UNFIT_FOR_REMARK.sub(_percent_encoded, str(value))}"
            for name, value in self.fields().items()
        )

    def as_heading(self) -> str:
        return ", ".join(f"{name} {value}" for name, value in self.fields().items())


def _percent_encoded(found: re.Match[str]) -> str:
    return "".join(f"%{byte:02X}" for byte in found[0].encode())


def passage_id(number: int, own_id: str | None) -> str:
    """How the ids of a passage's sentences begin: with its own id, where other tools can take that."""
    if own_id is None:
        return str(number)
    return own_id if _FIT_FOR_SENTENCE_ID.fullmatch(own_id) else f"p{number}"
