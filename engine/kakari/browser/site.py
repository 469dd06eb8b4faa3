"""What all the pages of one server share."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from datasette import Request

from kakari.browser.effects.harms import Harms
from kakari.browser.effects.survey import Survey
from kakari.browser.effects.trials import RejectionTrials
from kakari.browser.guard import Reviewer
from kakari.browser.labelling.folder import LabelFolder
from kakari.browser.live_database import LiveDatabase
from kakari.browser.review.queues import Queues
from kakari.browser.workspace import Snapshot, Workspace
from kakari_dsl.errors import KakariError

Context = dict[str, Any]
LONGEST_WORD = 200
LONGEST_SENTENCE = 500
LONGEST_DRAFT = 4_000
SECONDS_BETWEEN_REPORTS = 0.25


class NotFoundError(KakariError):
    """An address names something that the knowledge base does not have."""


@dataclass(frozen=True, slots=True)
class Site:
    workspace: Workspace
    database: LiveDatabase
    survey: Survey
    harms: Harms
    trials: Callable[[Snapshot], RejectionTrials]
    queues: Queues
    reviewer: Reviewer
    # The corpus's sentences by their ids, least certain first, and where their labels go if anywhere.
    label_queue: Mapping[str, str]
    labelled: LabelFolder | None
    # The text of every sentence of the corpus, for searches.
    corpus: tuple[str, ...] = ()

    def with_tables(self) -> Snapshot:
        """The knowledge base as it is now, with the tables brought up to it."""
        snapshot = self.workspace.current()
        self.follow(snapshot)
        return snapshot

    def follow(self, snapshot: Snapshot) -> None:
        try:
            self.database.follow(snapshot)
        except KakariError:
            # The tables read the files again, which may have gone bad since. The page says so already.
            if not self.workspace.fault:
                raise


def text_argument(request: Request, name: str, longest: int = LONGEST_WORD) -> str:
    text: str = (request.args.get(name) or "").replace("\r\n", "\n").strip()
    if len(text) > longest:
        raise KakariError(f"“{name}” may have {longest:,} characters at most, and this has {len(text):,}.")
    return text


def number_argument(request: Request, name: str) -> int | None:
    text = text_argument(request, name)
    if text and not (text.isdecimal() and len(text) < 10):
        raise KakariError(f"“{name}” must be a whole number, not {text}.")
    return int(text) if text else None
