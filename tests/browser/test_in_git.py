"""Two reviewers on two branches, merged by plain git."""

import os
import random
import re
import subprocess
import sys
from functools import partial
from pathlib import Path

import pytest

from kakari.browser.review.cards import Review
from kakari.browser.review.recording import record
from kakari.browser.workspace import Workspace
from kakari_dsl import statements as st
from kakari_kb import open_kb
from small_kbs import kakari

RULES = "".join(f"rule (語{number}, *, *: b)\n" for number in range(6))
FRAMES = "frame 読む.1 {\n  ヲ: 本\n}\n\nframe 書く.1 {\n  ヲ: 本\n}\n"


class Repository:
    def __init__(self, path, autocrlf):
        self.path, self.kb = path, path / "my-kb"
        self.git("init", "-qb", "main")
        for name, value in (
            ("user.name", "Aoi"),
            ("user.email", "a@example.invalid"),
            ("core.autocrlf", autocrlf),
        ):
            self.git("config", name, value)
        assert kakari("init", self.kb, "--empty").status == 0
        (self.kb / "learned").mkdir()
        (self.kb / "learned/all.kkr").write_text(f"{RULES}\n{FRAMES}", encoding="utf-8")
        self.rules = [entry.id for entry in open_kb(self.kb).entries(st.Rule)]

    def git(self, *arguments, check=True):
        done = subprocess.run(
            ["git", "-C", self.path, *arguments], capture_output=True, text=True, check=False
        )
        assert not (check and done.returncode), done.stdout + done.stderr
        return done.returncode

    def commit(self):
        self.git("add", "-A")
        self.git("commit", "-q", "--allow-empty", "-m", "Change")

    def judge(self, id, outcome="", reviewer="", **form):
        workspace = Workspace(self.kb, print, reviewer=reviewer)
        seen = Review(workspace).card(id).judgement.version
        record(workspace, {"id": id, "outcome": outcome, "seen": seen, **form})

    def states(self):
        review = Review(Workspace(self.kb, print))
        return [review.card(id).state for id in self.rules]

    def merge(self, on_a_branch, on_main):
        """Returns git's exit status."""
        self.commit()
        self.git("checkout", "-qB", "branch")
        on_a_branch()
        self.commit()
        self.git("checkout", "-q", "main")
        on_main()
        self.commit()
        return self.git("merge", "-q", "--no-edit", "branch", check=False)

    def is_sound(self):
        return [kakari(*command, self.kb).out for command in (("check", "--strict"), ("fmt", "--check"))] == [
            "",
            "",
        ]


@pytest.fixture(params=["false", "true"], ids=["plain", "autocrlf"])
def repository(request, tmp_path, monkeypatch):
    for name in ("GIT_CONFIG_GLOBAL", "GIT_CONFIG_SYSTEM"):
        monkeypatch.setenv(name, os.devnull)
    return Repository(tmp_path, request.param)


@pytest.mark.parametrize("seed", range(3))
def test_verdicts_that_are_given_changed_and_withdrawn_all_merge(repository, seed):
    rng, rules = random.Random(seed), repository.rules
    expected = dict.fromkeys(rules, "")

    def review(ids):
        for id in ids:
            expected[id] = rng.choice([each for each in ("", "accept", "reject") if each != expected[id]])
            repository.judge(id, expected[id])

    review(rules[: 2 * seed])
    for _ in range(2):
        order = rng.sample(rules, len(rules))
        assert repository.merge(partial(review, order[:3]), partial(review, order[3:])) == 0
        assert repository.states() == [f"{outcome}ed" if outcome else "open" for outcome in expected.values()]
        assert repository.is_sound()


def test_entries_that_a_merge_put_side_by_side_can_be_changed_on_two_branches(repository):
    first, second = repository.rules[:2]
    for outcome in ("accept", "reject", ""):
        assert repository.merge(*(partial(repository.judge, id, outcome) for id in (first, second))) == 0
        assert repository.states()[:2] == [f"{outcome}ed" if outcome else "open"] * 2


def test_what_is_undone_leaves_the_file_as_it_was(repository):
    first, file = repository.rules[0], repository.kb / "verdicts.kkr"
    repository.judge(first, "reject")
    repository.commit()
    before, written = file.read_bytes(), Review(Workspace(repository.kb, print)).card(first).judgement.text
    assert '{by: "Aoi", on: "20' in written
    repository.judge(first)
    repository.judge(first, restore=written)
    repository.judge(repository.rules[1], "accept")
    repository.judge(repository.rules[1])
    assert file.read_bytes() == before


def test_edited_frames_and_applied_suggestions_merge(repository):
    def work(verb, phrase):
        frame = open_kb(repository.kb).frames(verb)[0]
        repository.judge(frame.id, edit=f"frame {verb}.1 {{\n ガ agent: 彼\n ヲ object: 本\n}}")
        assert kakari("suggest", repository.kb, f'"{phrase}": c', "--apply", 1).status == 0

    assert repository.merge(lambda: work("読む", "私の母の名前"), lambda: work("書く", "彼の父の写真")) == 0
    kb = open_kb(repository.kb)
    assert [len(kb.frames(verb)[0].statement.slots) for verb in ("読む", "書く")] == [2, 2]
    assert kakari("test", repository.kb).out == "2 passed\n" and repository.is_sound()


def test_check_reports_a_disagreement_and_a_new_verdict_settles_it(repository):
    agreed, disputed = repository.rules[:2]

    def review(reviewer, outcome):
        repository.judge(agreed, "accept", reviewer)
        repository.judge(disputed, outcome, reviewer)

    assert repository.merge(lambda: review("Ren", "reject"), lambda: review("Aoi", "accept")) == 0
    result = kakari("check", repository.kb)
    assert (result.status, result.out.count(" E401 verdicts disagree: `rule (語1, *, *: b)`")) == (1, 1)
    assert "rejected by Ren" in result.out and "accepted by Aoi" in result.out
    assert repository.states()[:2] == ["accepted", "disputed"]
    repository.judge(disputed, "reject")
    assert repository.states()[1] == "rejected" and repository.is_sound()


def test_a_folder_that_init_did_not_prepare_is_prepared_by_its_first_verdict(repository):
    (repository.kb / ".gitattributes").unlink()
    (repository.kb / ".gitignore").write_text("notes/", encoding="utf-8")
    first, second = repository.rules[:2]
    assert not repository.merge(
        lambda: repository.judge(first, "accept"), lambda: repository.judge(second, "reject")
    )
    assert repository.states()[:2] == ["accepted", "rejected"] and repository.is_sound()
    assert (repository.kb / ".gitignore").read_text(encoding="utf-8").startswith("notes/\n")


@pytest.mark.parametrize(
    ("name", "text", "line"),
    [("a.kkr", "frame 見る.1 {{\n  ヲ: {}\n}}\n", 2), ("a.yaml", "- word: {}\n", 1)],
    ids=["dsl", "yaml"],
)
def test_conflict_markers_are_named_for_what_they_are(repository, name, text, line):
    def write(word):
        (repository.kb / name).write_text(text.format(word), encoding="utf-8")

    repository.git("config", "merge.conflictStyle", "diff3")
    write("本")
    assert repository.merge(lambda: write("山"), lambda: write("川")) == 1
    result = kakari("check", repository.kb)
    assert result.status == 1 and f"{name}:{line}:1: E106 this is a conflict marker" in result.out
    assert re.findall(r" E[01]\d\d ", result.out) == [" E106 "]


@pytest.mark.skipif(sys.platform == "win32", reason="the hook is a shell script")
def test_the_documented_hook_passes_where_git_writes_crlf(tmp_path, monkeypatch):
    repository = Repository(tmp_path, "true")
    # Without these, as in a folder from an earlier version, git checks the files out with CRLF.
    (repository.kb / ".gitattributes").unlink()
    page = (Path(__file__).parents[2] / "docs/knowledge-bases.md").read_text(encoding="utf-8")
    hooks = tmp_path / ".git/hooks"
    for name, script in (
        ("pre-commit", re.search(r"```sh\n(#!/bin/sh.*?)```", page, re.DOTALL)[1]),
        ("kakari", f'#!/bin/sh\nexec "{sys.executable}" -m kakari "$@"\n'),
    ):
        (hooks / name).write_text(script, encoding="utf-8")
        (hooks / name).chmod(0o755)
    monkeypatch.setenv("PATH", f"{hooks}{os.pathsep}{os.environ['PATH']}")
    tests = repository.kb / "tests.kkr"
    tests.write_text('test "私の母の名前": b\n', encoding="utf-8")
    repository.commit()
    tests.unlink()
    repository.git("checkout", "--", ".")
    assert tests.read_bytes().endswith(b"\r\n") and repository.is_sound()
    tests.write_text('test   "私の母の名前": b\n', encoding="utf-8")
    assert repository.git("commit", "-qam", "Unformatted", check=False)
