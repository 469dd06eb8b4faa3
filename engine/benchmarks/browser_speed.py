"""How long the pages of `kakari serve` take, for a knowledge base that extends the bundled one.

python engine/benchmarks/browser_speed.py [CORPUS] [--processor-time]

On a machine that is busy with other work, --processor-time reads the server's own processor time in place of
the clock. That leaves out waiting for a core or for the disk. It needs Linux.
"""

import argparse
import html
import json
import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterable
from functools import partial
from itertools import pairwise
from pathlib import Path

import httpx

from kakari.browser.review.judgements import Judgement
from kakari_kb.files.folders import VERDICTS
from kakari_kb.files.starter import create

_EARLIER_VERDICTS = 1_500
_REPEATS = 5
_SETTLING_SECONDS = 8
_TRY = "/-/kakari/try?text=風に乗った子供たちの歌声が届いた。"
_LONG = (
    "政府は昨日、地方の小さな町に住む高齢者の生活を支えるため、国と自治体が協力して新しい交通の仕組みを作り、"
    "病院や商店へ向かう歩行者通路の整備を来年の春から全国で順に始めると、記者会見で正式に詳しく発表した。"
)
_CORRECTIONS = (
    'test "風に乗った子供たちの歌声が届いた。": 子供たちの -> 届いた',
    'test "彼はドイツ語も話す。": ドイツ語も -デ-> 話す',
    'test "昨日買った本を友達に貸した。": 昨日 -> 貸した',
    'test "駅の近くの店で働く。": 駅の -> 店で',
    'test "母と公園の池を見た。": 母と -> 見た',
)
_PAGES = {
    "Home, search, class": [
        "/",
        *(f"/-/kakari/search?q={word}" for word in ("本", "読む", "人")),
        "/-/kakari/class?name=人",
        "/-/kakari/class",
    ],
    "Tables": [f"/kb/{name}" for name in ("rules", "frames", "examples", "collocations", "preferences")],
    "Review": [
        f"/-/kakari/review?kind={kind}" for kind in ("rule", "frame", "class", "preference", "collocation")
    ],
    "Try, 5 bunsetsu": [_TRY],
    "Try, about 30 bunsetsu": [f"/-/kakari/try?text={_LONG}"],
}


class Clock:
    id: int | None = None

    @classmethod
    def follow(cls, process: int) -> None:
        """The id is what Linux's clock_getcpuclockid gives, which Python does not offer."""
        cls.id = ~process << 3 | 2

    @classmethod
    def now(cls) -> float:
        return time.perf_counter() if cls.id is None else time.clock_gettime(cls.id)


def seconds(request: Callable[[], httpx.Response]) -> float:
    start = Clock.now()
    request().raise_for_status()
    return Clock.now() - start


def report(name: str, times: Iterable[float]) -> None:
    taken = [1000 * each for each in times]
    print(f"| {name} | {statistics.median(taken):,.0f} | {max(taken):,.0f} |", flush=True)


def measure_trials(client: httpx.Client) -> None:
    """The most used statements touch the most sentences, so their trials are the slowest."""
    for kind in ("rule", "frame", "class", "preference"):
        queue = f"/-/kakari/review?kind={kind}"
        addresses = re.findall('data-effect="([^"]+)', client.get(f"{queue}&order=uses").text)[:_REPEATS]
        times = [seconds(partial(client.get, html.unescape(each))) for each in addresses]
        report(f"A card's trial, the most used of kind {kind}", times)


def measure_proposals(client: httpx.Client) -> None:
    """They come one by one. Each is timed from the one before, and the first from the request."""
    first, later = [], []
    for test in _CORRECTIONS:
        times = [Clock.now()]
        with client.stream("GET", "/-/kakari/fix", params={"test": test}) as answer:
            times += [Clock.now() for line in answer.iter_lines() if "html" in json.loads(line)]
        if len(times) == 1:
            print(f"Nothing is proposed for {test}", file=sys.stderr)
            continue
        first.append(times[1] - times[0])
        later += [end - start for start, end in pairwise(times[1:])]
    report("A correction's first proposal", first)
    report("Each further proposal", later)


def measure_labelling(client: httpx.Client) -> None:
    """The least certain sentences come first, and they are among the longest."""
    opening, correcting, saving = [], [], []
    for _ in range(2 * _REPEATS):
        opening.append(seconds(partial(client.get, "/-/kakari/label")))
        page = client.get("/-/kakari/label").text
        form = {"kind": "labelled", **dict(re.findall(r'data-(id|seen|content)="(\w+)"', page))}
        edit = {"id": form["id"], "edits": '[["word",1,true]]'}
        correcting.append(seconds(partial(client.get, "/-/kakari/label", params=edit)))
        saving.append(seconds(partial(client.post, "/-/kakari/labels", data=form)))
    report("Label: the next sentence", opening)
    report("Label: a correction", correcting)
    report("Label: saving", saving)


def measure(client: httpx.Client, folder: Path, has_corpus: bool) -> None:
    def page(path: str) -> float:
        return seconds(partial(client.get, path))

    def verdict() -> float:
        form = {"id": ids.pop(), "outcome": "reject", "seen": Judgement().version}
        return seconds(partial(client.post, "/-/kakari/verdict", data=form))

    def after_a_verdict(pause: float) -> float:
        verdict()
        time.sleep(pause)
        return page(_TRY)

    print("| Request | Median, ms | Slowest, ms |\n|---|---:|---:|")
    if has_corpus:
        measure_labelling(client)
        measure_trials(client)
    measure_proposals(client)
    for name, paths in _PAGES.items():
        report(name, (page(path) for path in paths * _REPEATS))
    report("Try with a new draft", (page(f"{_TRY}&draft=word 語{number}") for number in range(_REPEATS)))
    sql = f"SELECT group_concat(id) FROM (SELECT id FROM collocations LIMIT {2 * _EARLIER_VERDICTS})"
    ids = client.get("/kb.json", params={"sql": sql}).json()["rows"][0][0].split(",")
    (folder / VERDICTS).write_text("".join(f"accept {id}\n" for id in ids[:_EARLIER_VERDICTS]))
    time.sleep(_SETTLING_SECONDS)
    report(f"A verdict, after {_EARLIER_VERDICTS:,} others", (verdict() for _ in range(4 * _REPEATS)))
    report("Try, straight after a verdict", (after_a_verdict(0) for _ in range(_REPEATS)))
    report("Try, once that is taken in", (after_a_verdict(_SETTLING_SECONDS) for _ in range(_REPEATS)))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", nargs="?")
    parser.add_argument("--processor-time", action="store_true")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        create(Path(name))
        command = [sys.executable, "-m", "kakari", "serve", name, "--port", "0"]
        command += [f"--corpus={arguments.corpus}"] if arguments.corpus else []
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
            try:
                assert server.stdout
                if arguments.processor_time:
                    Clock.follow(server.pid)
                start = Clock.now()
                link = server.stdout.readline().strip()
                with httpx.Client(base_url=link.partition("/-/")[0], timeout=60, trust_env=False) as client:
                    home = client.get(link, follow_redirects=True).text
                    print(f"Started in {Clock.now() - start:.1f} s.")
                    client.headers["x-csrftoken"] = re.findall('"csrf-token" content="([^"]+)', home)[0]
                    measure(client, Path(name), bool(arguments.corpus))
            finally:
                server.terminate()


if __name__ == "__main__":
    main()
