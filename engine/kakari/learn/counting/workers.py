"""Runs tasks in this process, in several, or on a Dask cluster, with few of them in memory at a time."""

from __future__ import annotations

import multiprocessing
import os
import sys
import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Executor, Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from itertools import chain, islice
from typing import TypeVar

from kakari_dsl.errors import KakariError, MissingExtraError

Task = TypeVar("Task")
Result = TypeVar("Result")

_RESTARTS = 3
_CONNECT_SECONDS = 10
_MOST_WORKERS_ON_WINDOWS = 61


def all_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def pool_size(jobs: int) -> int:
    """On Windows a pool refuses more workers than the system can wait for."""
    return min(jobs, _MOST_WORKERS_ON_WINDOWS) if sys.platform == "win32" else jobs


def run(
    function: Callable[[Task], Result], tasks: Iterable[Task], jobs: int | None, scheduler: str | None
) -> Iterator[Result]:
    """Yield each task's result as it finishes. A task whose worker dies is run again."""
    if scheduler:
        return _on_cluster(function, iter(tasks), scheduler)
    rest = iter(tasks)
    first = list(islice(rest, 2))
    jobs = jobs or all_cores()
    if jobs == 1 or len(first) < 2:
        return map(function, chain(first, rest))
    return _in_processes(function, chain(first, rest), jobs)


def _feed(
    executor: Executor,
    function: Callable[[Task], Result],
    tasks: Iterator[Task],
    unfinished: dict[int, Task],
    room: Callable[[], int],
) -> Iterator[Result]:
    """Keep the executor busy. If it breaks, `unfinished` holds the tasks to give to the next one."""
    running: dict[Future[Result], int] = {
        executor.submit(function, task): number for number, task in unfinished.items()
    }
    while True:
        for task in islice(tasks, max(0, room() - len(running))):
            number = max(unfinished, default=0) + 1
            unfinished[number] = task
            running[executor.submit(function, task)] = number
        if not running:
            return
        for future in wait(running, return_when=FIRST_COMPLETED).done:
            yield future.result()
            del unfinished[running.pop(future)]


def _in_processes(function: Callable[[Task], Result], tasks: Iterator[Task], jobs: int) -> Iterator[Result]:
    unfinished: dict[int, Task] = {}
    for _ in range(_RESTARTS):
        # Forking beside the progress bar's thread could copy a held lock.
        pool = ProcessPoolExecutor(pool_size(jobs), multiprocessing.get_context("spawn"), _end_with_parent)
        try:
            yield from _feed(pool, function, tasks, unfinished, lambda: jobs + 1)
        except BrokenProcessPool:
            continue
        else:
            return
        finally:
            pool.shutdown(wait=not unfinished, cancel_futures=True)
    raise KakariError(
        f"worker processes died {_RESTARTS} times, perhaps for want of memory; "
        "run again with fewer --jobs, and the finished shards will be kept"
    )


def _end_with_parent() -> None:
    """A worker would otherwise wait for ever on the queue of a run that was killed."""

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


def _on_cluster(function: Callable[[Task], Result], tasks: Iterator[Task], address: str) -> Iterator[Result]:
    try:
        from distributed import Client, KilledWorker
    except ImportError as error:
        raise MissingExtraError("--scheduler", "dask") from error
    try:
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)  # type: ignore[no-untyped-call]
    except (OSError, ValueError) as error:
        raise KakariError(f"{address}: cannot reach a Dask scheduler at this address ({error})") from error

    def room() -> int:
        return 2 * max(1, int(sum(client.nthreads().values())))  # type: ignore[no-untyped-call]

    with client:
        try:
            executor = client.get_executor(pure=False)  # type: ignore[no-untyped-call]
            yield from _feed(executor, function, tasks, {}, room)
        except KilledWorker as error:
            raise KakariError(f"{address}: one shard killed several workers; see their logs") from error
