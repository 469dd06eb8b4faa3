"""How long the pages of `kakari serve` take, for a knowledge base that extends the bundled one.

python engine/benchmarks/browser_speed.py [CORPUS]
"""

import html
import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path

import httpx

from kakari.browser.review.judgements import Judgement
from kakari_kb.files.folders import VERDICTS
from kakari_kb.files.starter import create

_EARLIER_VERDICTS = 1_500
_REPEATS = 5
_SETTLING_SECONDS = 5
_TRY = "/-/kakari/try?text=風に乗った子供たちの歌声が届いた。"
_LONG = (
    "政府は昨日、地方の小さな町に住む高齢者の生活を支えるため、国と自治体が協力して新しい交通の仕組みを作り、"
    "病院や商店へ向かう歩行者通路の整備を来年の春から全国で順に始めると、記者会見で正式に詳しく発表した。"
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


def seconds(request: Callable[[], httpx.Response]) -> float:
    start = time.perf_counter()
    request().raise_for_status()
    return time.perf_counter() - start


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


def measure(client: httpx.Client, folder: Path) -> None:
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
    if sys.argv[1:]:
        measure_trials(client)
    for name, paths in _PAGES.items():
        report(name, (page(path) for path in paths * _REPEATS))
    report("Try with a new draft", (page(f"{_TRY}&draft=word 語{number}") for number in range(_REPEATS)))
    sql = f"SELECT group_concat(id) FROM (SELECT id FROM collocations LIMIT {2 * _EARLIER_VERDICTS})"
    ids = client.get("/kb.json", params={"sql": sql}).json()["rows"][0][0].split(",")
    (folder / VERDICTS).write_text("".join(f"accept {id}\n" for id in ids[:_EARLIER_VERDICTS]))
    time.sleep(_SETTLING_SECONDS)
    report(f"A verdict, after {_EARLIER_VERDICTS:,} others", (verdict() for _ in range(4 * _REPEATS)))
    report("Try, straight after a verdict", (after_a_verdict(0) for _ in range(_REPEATS)))
    report("Try, 3 s after a verdict", (after_a_verdict(3) for _ in range(_REPEATS)))


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        create(Path(name))
        command = [sys.executable, "-m", "kakari", "serve", name, "--port", "0"]
        command += [f"--corpus={corpus}" for corpus in sys.argv[1:2]]
        start = time.perf_counter()
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
            try:
                assert server.stdout
                link = server.stdout.readline().strip()
                with httpx.Client(base_url=link.partition("/-/")[0], timeout=60, trust_env=False) as client:
                    home = client.get(link, follow_redirects=True).text
                    print(f"Started in {time.perf_counter() - start:.1f} s.")
                    client.headers["x-csrftoken"] = re.findall('"csrf-token" content="([^"]+)', home)[0]
                    measure(client, Path(name))
            finally:
                server.terminate()


if __name__ == "__main__":
    main()
