"""Why a change is refused, and the limits on one."""

from kakari.browser.review.verdict_file import VerdictFile
from kakari.browser.workspace import Workspace
from kakari_dsl.errors import KakariError

LONGEST_NOTE = 2_000
LONGEST_EDIT = 100_000
READ_ONLY = (
    "The bundled knowledge base and built databases are read-only. To review one, run `kakari init my-kb`, "
    "name it under `extends` in my-kb/kb.yaml, and serve my-kb."
)


class RefusedError(KakariError):
    """A verdict or an edit cannot be recorded as it is."""


class StaleVerdictError(KakariError):
    """The statement, or the verdict in the file, is no longer the one that the reviewer saw."""


def writable(workspace: Workspace) -> VerdictFile:
    if workspace.verdicts is None:
        raise RefusedError(READ_ONLY)
    return workspace.verdicts
