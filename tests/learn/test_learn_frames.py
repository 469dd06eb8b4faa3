"""`kakari learn frames`"""

import os
import threading
import time

import pytest

from kakari_dsl.syntax.parsing import parse

TEXT = (
    ["母が本を読む。", "兄が新聞を読む。", "本を3人で読む。"] * 12
    + ["雑誌は読む。", "詩が読まれる。", "弟には読む。", "駅へ読む。"] * 2
    + ["母が病気になる。"] * 70
    + ["水が氷になる。"] * 10
)


@pytest.fixture
def learn(run_kakari, tmp_path):
    kb = tmp_path / "kb"
    kb.mkdir()
    (kb / "kb.yaml").write_text("format: 1\nname: own\nextends: []\n")
    (kb / "verbs.kkr").write_text("set frame.light_verbs: なる\n", "utf-8")
    senses = tmp_path / "senses.kkr"
    senses.write_text("frame 読む.read {\n  ガ agent: 母 <人>\n  ヲ theme: 本 新聞 <書物>\n}\n", "utf-8")

    def learn(name, *options, lines=TEXT):
        (tmp_path / "text.txt").write_text("\n".join(lines), "utf-8")
        places = ("--senses", senses, "-o", tmp_path / name, "--work-dir", tmp_path / f"{name}-work")
        result = run_kakari("learn", "frames", tmp_path / "text.txt", "--kb", kb, *places, *options)
        assert result.returncode == 0, result.stderr
        return {path.name: path.read_text("utf-8") for path in (tmp_path / name).iterdir()}

    return learn


def test_reliable_relations_become_frames_and_light_verbs_are_split(learn):
    frames = {
        frame.name: {
            slot.cases[0]: {term.text: count for term, count in slot.examples} for slot in frame.slots
        }
        for text in learn("out").values()
        for frame in parse(text).statements
    }
    assert frames == {
        "読む.read": {"ガ": {"母": 12, "兄": 12}, "ヲ": {"本": 24, "新聞": 12, "詩": 2}},
        "なる.1": {"ガ": {"水": 10}, "ニ": {"氷": 10}},
        "なる.病気ニ": {"ガ": {"母": 70}, "ニ": {"病気": 70}},
    }


def test_one_process_several_and_a_cluster_that_loses_a_worker_write_the_same_files(
    learn, dask_cluster, tmp_path
):
    import psutil
    from distributed import Client

    lines = [f"{number}円で{line}" for number in range(20) for line in TEXT]
    alone = learn("alone", "--jobs", 1, lines=lines)
    assert learn("several", "--jobs", 2, "--shard-size", 700, lines=lines) == alone
    with Client(dask_cluster.scheduler_address, set_as_default=False) as client:
        victim = psutil.Process(next(iter(client.run(os.getpid).values())))
    finished_at_kill = []

    def kill_once_work_has_begun():
        for _ in range(6000):
            if finished := list((tmp_path / "cluster-work").glob("*.json.gz")):
                victim.kill()
                finished_at_kill.append(len(finished))
                return
            time.sleep(0.01)

    killer = threading.Thread(target=kill_once_work_has_begun)
    killer.start()
    assert (
        learn("cluster", "--scheduler", dask_cluster.scheduler_address, "--shard-size", 50, lines=lines)
        == alone
    )
    killer.join()
    assert finished_at_kill[0] < len(lines) // 50
