"""Setting Datasette up for one knowledge base, and running it on this machine alone."""

from __future__ import annotations

import gc
import os
import socket
import sys
import tempfile
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing, contextmanager, suppress
from functools import lru_cache
from pathlib import Path

import uvicorn
import yaml
from datasette.app import Datasette
from datasette.plugins import pm

import kakari.browser
from kakari.authoring.samples import Sample
from kakari.browser.effects.harms import Harms
from kakari.browser.effects.survey import Survey
from kakari.browser.effects.trials import RejectionTrials
from kakari.browser.guard import LONGEST_URL, Reviewer
from kakari.browser.labelling.folder import LabelFolder, sentence_id
from kakari.browser.live_database import LiveDatabase
from kakari.browser.markup import DATABASE
from kakari.browser.review.queues import Queues
from kakari.browser.site import LONGEST_SENTENCE, Site
from kakari.browser.workspace import Workspace
from kakari.text.folding import without_blanks
from kakari_dsl.errors import KakariError
from kakari_dsl.languages import Language

HOST = "127.0.0.1"
_STILL_SECONDS = 0.5
_EXAMPLE_COUNTS = "SELECT word, sum(count) FROM examples WHERE word IS NOT NULL GROUP BY word"
_SETTINGS = {
    "default_cache_ttl": 0,
    "default_page_size": 50,
    "facet_time_limit_ms": 1_000,
    "sql_time_limit_ms": 3_000,
    # Looking for facets to suggest takes longer than all the rest of a page.
    "suggest_facets": False,
    # The scratch file lacks the engine's tables. `kakari build` makes one to keep.
    "allow_download": False,
}


@contextmanager
def open_site(
    workspace: Workspace, corpus: Iterable[Sample], notify: Callable[[str], None]
) -> Iterator[Site]:
    """The corpus is analysed once, here. So a statement keeps its examples after it has been rejected."""
    snapshot = workspace.current()
    survey = Survey(snapshot.kb, snapshot.analyzer, corpus)
    with (
        tempfile.TemporaryDirectory(prefix="kakari-serve-", ignore_cleanup_errors=True) as scratch,
        closing(LiveDatabase(Path(scratch), notify, workspace.encoding)) as database,
        closing(Harms(survey)) as harms,
    ):
        database.follow(snapshot)
        survey.usage.place_words(snapshot.kb.thesaurus, dict(database.query(_EXAMPLE_COUNTS)))
        yield Site(
            workspace,
            database,
            survey,
            harms,
            lru_cache(maxsize=1)(lambda now: RejectionTrials(survey, now.kb, now.analyzer)),
            Queues(database, survey.firings),
            Reviewer(),
            _label_queue(survey),
            LabelFolder(workspace.path, workspace.encoding) if workspace.verdicts else None,
            tuple(sample.text for sample in survey.samples),
        )


def _label_queue(survey: Survey) -> dict[str, str]:
    ranked = sorted(zip(survey.uncertainties, survey.samples, strict=True), key=lambda each: -each[0])
    texts = (without_blanks(sample.text).strip() for _, sample in ranked)
    return {sentence_id(text): text for text in texts if 0 < len(text) <= LONGEST_SENTENCE}


def make_datasette(site: Site, language: Language | None = None) -> Datasette:
    """Without a `language`, each request is answered in its browser's, or else in the locale's."""
    # Registered here and not as an entry point, which would change every other Datasette of the user's.
    if not pm.is_registered(kakari.browser):
        pm.register(kakari.browser)
        # It prints every local variable, the token among them, even for a missing page, and takes seconds.
        pm.unregister(name="datasette.handle_exception")
    metadata = yaml.safe_load(Path(__file__).with_name("metadata.yaml").read_text(encoding="utf-8"))
    for query in metadata["queries"].values():
        query["hide_sql"] = True
    datasette = Datasette(
        [str(site.database.path)], metadata={"databases": {DATABASE: metadata}}, settings=_SETTINGS
    )
    datasette.kakari_site, datasette.kakari_language = site, language
    return datasette


def listen(port: int) -> socket.socket:
    try:
        listener = socket.create_server((HOST, port))
    except OSError as error:
        cause = os.strerror(error.errno) if error.errno else error
        raise KakariError(f"{HOST}:{port}: {cause}. Choose another port with --port.") from None
    # asyncio does not do this for a socket that it is handed, and each answer would wait 40 ms.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def run(site: Site, listener: socket.socket, language: Language | None = None) -> None:
    """Serve until a signal comes."""
    config = uvicorn.Config(
        make_datasette(site, language).app(),
        log_level="warning",
        ws="none",
        proxy_headers=False,
        h11_max_incomplete_event_size=2 * LONGEST_URL,
        timeout_graceful_shutdown=5,
    )
    # A request looks at many files, and after each it waits this long for a thread that is rebuilding.
    sys.setswitchinterval(0.0005)
    # Each trial makes an analyser, and the collector would then go through all that the survey keeps.
    gc.collect()
    gc.freeze()
    stopped = threading.Event()
    watcher = threading.Thread(target=_keep_ready, args=(site, stopped), daemon=True)
    watcher.start()
    try:
        uvicorn.Server(config).run([listener])
    finally:
        stopped.set()
        watcher.join()


def _keep_ready(site: Site, stopped: threading.Event) -> None:
    """Rebuild once the files have been still for a moment. A page that comes sooner does so itself."""
    before = tried = None
    while not stopped.wait(_STILL_SECONDS):
        # The next page meets the same fault, and shows it.
        with suppress(KakariError):
            if (stamps := site.workspace.stamps()) == before != tried:
                tried = stamps
                _ = site.workspace.current().analyzer
                site.with_tables()
            before = stamps
