"""Fixtures for all tests."""

import os
import subprocess
import sys

import pytest


@pytest.fixture(scope="session", autouse=True)
def cache_dir(request, tmp_path_factory):
    """Keep compiled KBs out of the user's cache, but between runs: the bundled one is slow to compile."""
    cache = getattr(request.config, "cache", None)
    folder = cache.mkdir("kakari") if cache else tmp_path_factory.mktemp("cache")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("KAKARI_CACHE_DIR", str(folder))
        yield folder


@pytest.fixture(scope="session", autouse=True)
def english():
    """Messages are in English, whatever the locale of whoever runs the tests."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("LANGUAGE", "en")
        yield


@pytest.fixture(scope="session")
def bundled_kb(cache_dir):
    from kakari_kb import open_kb

    return open_kb()


@pytest.fixture(scope="session")
def bundled(bundled_kb):
    """An analyser with the bundled KB."""
    from kakari.analyzer import Analyzer

    return Analyzer(bundled_kb)


@pytest.fixture
def run_kakari():
    """Run the real command in a process of its own."""

    def run(*arguments, stdin=b"", cwd=None, env=None):
        done = subprocess.run(
            [sys.executable, "-m", "kakari", *map(str, arguments)],
            input=stdin.encode() if isinstance(stdin, str) else stdin,
            capture_output=True,
            cwd=cwd,
            env=os.environ | (env or {}),
            check=False,
        )
        result = subprocess.CompletedProcess(
            done.args, done.returncode, done.stdout.decode(), done.stderr.decode()
        )
        assert "Traceback" not in result.stderr, result.stderr
        return result

    return run
