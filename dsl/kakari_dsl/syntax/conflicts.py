"""The markers that git leaves in a file whose merge it could not finish."""

import re

from kakari_dsl.syntax.diagnostics import Code, Diagnostic

_MARKER = re.compile(r"^(?:(?:<{7}|\|{7}|>{7})(?: [^\r\n]*)?|={7})(?=\r?$)", re.MULTILINE)
_FIX = "Keep what is right of each side, and remove the lines <<<<<<<, ======= and >>>>>>>."


def without_conflict_markers(text: str, file: str) -> tuple[str, list[Diagnostic]]:
    """The text with both sides of each conflict, and a fault for each. Every line keeps its number."""
    if not any(character * 7 in text for character in "<=>"):
        return text, []
    lines, faults = text.split("\n"), []
    last_marker = ">"
    for index, line in enumerate(lines):
        if marker := _MARKER.match(line):
            if last_marker == ">" or line[0] == "<":
                message = "this is a conflict marker, left by a merge that git could not finish"
                faults.append(
                    Diagnostic(Code.MERGE_CONFLICT, message, file, index + 1, 1, _FIX, marker[0], 7)
                )
            last_marker = line[0]
        # After ||||||| comes the text from before either branch changed it.
        if marker or last_marker == "|":
            lines[index] = ""
    return "\n".join(lines), faults
