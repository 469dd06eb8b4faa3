"""Fixtures for the learners' tests."""

import pytest


@pytest.fixture(scope="session")
def dask_cluster(tmp_path_factory, cache_dir):
    """A real scheduler with two worker processes on loopback. A worker that dies is started again.

    Pass `dask_cluster.scheduler_address` as `--scheduler`.
    """
    distributed = pytest.importorskip("distributed")
    with distributed.LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        processes=True,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        local_directory=str(tmp_path_factory.mktemp("dask")),
        silence_logs=50,
    ) as cluster:
        yield cluster
