import gzip
import random
import socket
from collections import Counter
from itertools import pairwise

import pytest

from counting_mappers import Pairs
from kakari.learn.counting import shards, workers
from kakari.learn.counting.counts import Counting, count, genre_weights
from kakari.text.folding import MAX_SENTENCE_LENGTH
from kakari_dsl.errors import KakariError

_random = random.Random(1)
LINES = ["".join(_random.choices('山川の\t"\\𠮷a', k=8)) + f"。{number}" for number in range(60)]
LINES = [line.strip() for line in LINES]


@pytest.fixture
def texts(tmp_path):
    (tmp_path / "a.txt").write_text("\n".join(LINES[:40]), encoding="utf-8")
    (tmp_path / "b.txt.gz").write_bytes(gzip.compress("\r\n\r\n".join(LINES[40:]).encode()))
    return [tmp_path / "a.txt", tmp_path / "b.txt.gz"]


def expected():
    first, second = (
        Counter(pair for line in part for pair in pairwise(line)) for part in (LINES[:40], LINES[40:])
    )
    return [(key, [first[key], second[key]]) for key in sorted(first | second)]


def counting(tmp_path, **options):
    return Counting(**{"jobs": 1, "work_dir": tmp_path / "work", "shard_size": 10} | options)


@pytest.mark.parametrize("shard_size", [1, 7, 1000])
def test_counts_come_sorted_with_one_for_each_file(texts, tmp_path, shard_size):
    counts = count(Pairs(), texts, counting(tmp_path, shard_size=shard_size))
    assert list(counts) == list(counts) == expected()
    assert counts.sentences == (40, 20)


@pytest.mark.parametrize("kill", [False, True])
@pytest.mark.parametrize("where", ["processes", "cluster"])
def test_processes_and_a_cluster_count_as_one_process_does(texts, tmp_path, request, where, kill):
    options = {"jobs": 2}
    if where == "cluster":
        options = {"scheduler": request.getfixturevalue("dask_cluster").scheduler_address}
    mapper = Pairs(f"pairs {kill}", fatal=LINES[25] if kill else "", killed=tmp_path / "killed")
    counts = count(mapper, texts, counting(tmp_path, **options))
    assert (tmp_path / "killed").exists() == kill
    assert list(counts) == expected()
    alone = count(mapper, texts, counting(tmp_path / "alone"))
    assert [path.read_bytes() for path, _ in counts.shards] == [path.read_bytes() for path, _ in alone.shards]


def test_workers_that_always_die_are_reported(texts, tmp_path, monkeypatch):
    monkeypatch.setattr(workers, "_RESTARTS", 1)
    with pytest.raises(KakariError, match="fewer --jobs"):
        count(Pairs(fatal=LINES[0]), texts, counting(tmp_path, jobs=2))


def test_a_resumed_run_redoes_no_finished_shard(texts, tmp_path):
    with pytest.raises(InterruptedError):
        count(Pairs(str(tmp_path), failing=LINES[35]), texts, counting(tmp_path))
    counts = count(Pairs(str(tmp_path), log=tmp_path / "log"), texts, counting(tmp_path))
    assert (tmp_path / "log").read_text(encoding="utf-8").split("\n")[:-1] == LINES[30:]
    assert counts.reused == 3
    assert list(counts) == expected()


def test_shards_are_keyed_by_text_and_mapper(texts, tmp_path):
    count(Pairs(), texts, counting(tmp_path))
    assert count(Pairs("another"), texts, counting(tmp_path)).reused == 0
    texts[0].write_text("\n".join(["新しい", *LINES[1:40]]), encoding="utf-8")
    assert count(Pairs(), texts, counting(tmp_path)).reused == 5


def test_a_file_given_twice_is_counted_twice(texts, tmp_path):
    assert all(first == second for _, (first, second) in count(Pairs(), texts[:1] * 2, counting(tmp_path)))


def test_a_sentence_that_is_too_long_is_reported_and_skipped(tmp_path, capsys):
    path = tmp_path / "long.txt"
    path.write_text(f"山川\n{'長' * (MAX_SENTENCE_LENGTH + 1)}\n山\0\n", encoding="utf-8")
    assert list(count(Pairs(), [path], counting(tmp_path))) == [(("山", "川"), [1])]
    assert "long.txt:2: skipped" in capsys.readouterr().err


def test_keep_and_limit_choose_the_sentences(texts, tmp_path):
    counts = count(Pairs(), texts, counting(tmp_path), keep=lambda line: line.endswith("7"), limit=3)
    assert counts.sentences == (3, 2)


def test_many_shards_are_merged_in_rounds(texts, tmp_path):
    counts = count(Pairs(), texts, counting(tmp_path, shard_size=2))
    assert list(shards.merge(counts.shards, fan_in=3)) == list(shards.merge(counts.shards))


def test_a_damaged_shard_is_named(texts, tmp_path):
    counts = count(Pairs(), texts, counting(tmp_path))
    path = counts.shards[0][0]
    path.write_bytes(path.read_bytes()[:30])
    with pytest.raises(KakariError, match=f"{path.name}: this cached shard is damaged"):
        list(counts)


def test_a_scheduler_that_does_not_answer_is_reported(texts, tmp_path, monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr(workers, "_CONNECT_SECONDS", 0.2)
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{ours.getsockname()[1]}"
        with pytest.raises(KakariError, match="cannot reach a Dask scheduler"):
            count(Pairs(), texts, counting(tmp_path, scheduler=address))


def test_only_large_genres_are_weighted_down(texts, tmp_path):
    assert genre_weights([1000, 100, 100, 0], power=1) == (0.4, 1, 1, 1)
    assert genre_weights([1000, 100], power=0) == (1, 1)
    balanced = dict(count(Pairs(), texts, counting(tmp_path)).balanced(power=1))
    assert balanced == {key: 0.75 * first + second for key, (first, second) in expected()}
