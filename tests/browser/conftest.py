"""A small knowledge base, served in this process or by the real command, and Chromium."""

import asyncio
import os
import shutil
import subprocess
import sys
from contextlib import ExitStack

import httpx
import pytest

from kakari.authoring.samples import read_samples
from kakari.browser.review.cards import Review
from kakari.browser.server import make_datasette, open_site
from kakari.browser.workspace import Workspace

FILES = {
    "base/kb.yaml": "format: 1\nname: base\nextends: []\n",
    "base/classes.kkr": """\
class <人> = 4: 私 彼 友達
class <親族> in <人>: 母 父
class <時間>: 昔 今日
class <書物>: 本 雑誌 写本
""",
    "base/learned/frames.kkr": """\
frame 読む.1 {
  ガ agent: 彼*3 <人>  {count: 3}
  ヲ object: 本*12 雑誌*4  {count: 16}
}
frame 読む.2 "See through" {
  ヲ: 心*2  {count: 2}
}
collocation 本 屋: 7
prefer coordinate -0.5: from.word = 本  {support: 9}
""",
    "mine/kb.yaml": "format: 1\nname: mine\nextends: [../base]\n",
    "mine/own.kkr": "word 本棚通路\n",
    "mine/learned/rules.kkr": """\
rule (*, <親族>, *: b)  {support: 40, errors: 0}
rule (<人>, <時間>, *: c)  {support: 14, errors: 3}
rule (<書物>, *, 4: b)  {support: 2, errors: 1}
""",
}
_CHROMIUM_FLAGS = (
    "--disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync"
)


@pytest.fixture
def kb(tmp_path):
    """The folder of `mine`, which extends `base`."""
    for name, text in FILES.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text, encoding="utf-8")
    return tmp_path / "mine"


class Tab:
    """Requests to a server in this process, with a browser tab's cookies."""

    def __init__(self, site, app):
        self.site, self.app, self.cookies = site, app, httpx.Cookies()

    def another(self):
        return Tab(self.site, self.app)

    def request(self, method, path, **options):
        async def send():
            async with httpx.AsyncClient(
                transport=httpx.ASGITransport(self.app),
                base_url="http://127.0.0.1:8001",
                cookies=self.cookies,
            ) as client:
                response = await client.request(method, path, **options)
                self.cookies = client.cookies
                return response

        return asyncio.run(send())

    def get(self, path, /, **parameters):
        return self.request("GET", path if path[0] == "/" else f"/-/kakari/{path}", params=parameters)

    def html(self, path, /, **parameters):
        response = self.get(path, **parameters)
        assert response.status_code == 200, response.text
        return response.text

    def rows(self, sql):
        return [tuple(row) for row in self.get("/kb.json", sql=sql).json()["rows"]]

    def sign_in(self):
        assert self.get("sign-in", token=self.site.reviewer.token).status_code == 302
        return self

    def post(self, page, **fields):
        headers = {"x-csrftoken": self.site.reviewer.csrf_token}
        return self.request("POST", f"/-/kakari/{page}", data=fields, headers=headers)

    def verdict(self, id, outcome="", **fields):
        """As from a page that is up to date, unless `seen` says otherwise."""
        card = Review(self.site.workspace).card(id, fields.get("layer", ""))
        seen = card.judgement.version if card else ""
        return self.post("verdict", **{"id": id, "outcome": outcome, "seen": seen, **fields})


@pytest.fixture
def serve():
    with ExitStack() as stack:

        def start(source, corpus=None, reviewer="Aoi", language=None):
            workspace = Workspace(source, lambda _: None, reviewer=reviewer)
            site = stack.enter_context(
                open_site(workspace, read_samples(corpus) if corpus else (), lambda _: None)
            )
            datasette = make_datasette(site, language)
            stack.callback(datasette.executor.shutdown)
            stack.callback(datasette.get_database("kb").close)
            return Tab(site, datasette.app())

        yield start


@pytest.fixture
def tab(serve, kb):
    return serve(kb).sign_in()


@pytest.fixture
def run_server(tmp_path):
    """Start `kakari serve`, after the Python in `prelude`. Gives the process and the link that it prints."""
    processes = []

    def start(*arguments, prelude=""):
        program = f"{prelude}\nfrom kakari.cli.main import main\nmain()"
        (tmp_path / "scratch").mkdir(exist_ok=True)
        with (tmp_path / "server.log").open("a") as log:
            process = subprocess.Popen(
                [sys.executable, "-c", program, "serve", "--port", "0", *map(str, arguments)],
                stdout=subprocess.PIPE,
                stderr=log,
                text=True,
                env=os.environ | {"TMPDIR": str(tmp_path / "scratch")},
            )
        processes.append(process)
        link = process.stdout.readline().strip()
        assert link, (tmp_path / "server.log").read_text()
        return process, link

    yield start
    for process in processes:
        process.kill()
        process.communicate()
    assert "Traceback" not in (tmp_path / "server.log").read_text()


# Playwright keeps an event loop running in this thread, which `asyncio.run` in later modules would refuse.
@pytest.fixture(scope="module")
def chromium():
    executable = shutil.which("chromium") or shutil.which("chromium-browser")
    if not executable:
        reason = "no chromium is on PATH; on Debian, `apt-get install chromium` installs it"
        if os.environ.get("KAKARI_REQUIRE_BROWSER") == "1":
            pytest.fail(f"KAKARI_REQUIRE_BROWSER=1, but {reason}")
        pytest.skip(reason)
    from playwright.sync_api import expect, sync_playwright

    expect.set_options(timeout=30_000)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=executable, args=_CHROMIUM_FLAGS.split())
        yield browser
        browser.close()


def _wait_for_scripts_before_acting(context, monkeypatch):
    """Playwright acts as soon as an element is there, which after a link may be before the page's scripts."""
    from playwright.sync_api import Keyboard, Locator

    def patient(action):
        def act(target, *arguments, **options):
            if isinstance(target, Locator):
                target.wait_for(state="attached")
            for each in context.pages:
                each.wait_for_load_state()
            return action(target, *arguments, **options)

        return act

    for owner, names in [(Locator, "check click fill press select_option"), (Keyboard, "press type")]:
        for name in names.split():
            monkeypatch.setattr(owner, name, patient(getattr(owner, name)))


@pytest.fixture
def page(chromium, monkeypatch):
    """A page that must raise no script error, open no dialog and ask no other site for anything."""
    context, faults = chromium.new_context(locale="en-US"), []
    _wait_for_scripts_before_acting(context, monkeypatch)
    context.on("weberror", lambda fault: faults.append(fault.error))
    context.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
    context.on("request", lambda sent: sent.url.startswith("http://127.0.0.1:") or faults.append(sent.url))
    context.on("console", lambda said: "Content Security Policy" in said.text and faults.append(said.text))
    yield context.new_page()
    context.close()
    assert not faults
