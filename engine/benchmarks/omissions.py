"""The silver corpora with the omitted arguments of labelled_omissions.txt added, for `rebuild.py`."""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path

from kakari_dsl.files import read_lines

LABELLED_OMISSIONS = Path(__file__).with_name("labelled_omissions.txt")
LABELLED_CORPORA = ("general-1.knp.xz", "general-2.knp.xz", "general-3.knp.xz")
_LABEL = re.compile(r"(\d+)(\D)(\d+)")
_ID = "# S-ID:"


def lines_with_omissions(silver: Path) -> Iterator[str]:
    """The lines of the labelled corpora in that folder, with a <rel> tag for each label."""
    rows = (line.split(" ", 1) for line in read_lines(LABELLED_OMISSIONS) if line and line[0] != "#")
    labels = {sentence: _LABEL.findall(own) for sentence, own in rows}
    sentence, phrase = "", 0
    for name in LABELLED_CORPORA:
        for line in read_lines(silver / name):
            tags = ""
            if line.startswith(_ID):
                sentence, phrase = line.removeprefix(_ID).split()[0], 0
            elif re.match(r"\+ -?\d+[DP]", line):
                for predicate, case, noun in labels.get(sentence, ()):
                    if int(predicate) == phrase:
                        tags += f' <rel type="{case}" target="" sid="{sentence}" id="{noun}"/>'
                phrase += 1
            yield f"{line}{tags}\n"
