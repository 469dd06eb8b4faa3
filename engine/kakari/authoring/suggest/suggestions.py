"""`kakari suggest`: statements that are known to mend a failing test, each with what else it does."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from kakari.analyzer import Analyzer
from kakari.authoring.diff.impact import Impact
from kakari.authoring.samples import Sample
from kakari.authoring.suggest.trial_corpus import TrialCorpus
from kakari.authoring.suggest.trials import Trials
from kakari.authoring.testing import own_tests, run_test
from kakari_dsl import statements as st
from kakari_dsl.errors import KakariError
from kakari_dsl.files import write_atomically
from kakari_dsl.statements import statement_id
from kakari_dsl.syntax.formatting import format_file
from kakari_kb import Entry, KnowledgeBase
from kakari_kb.files.folders import FIXES, LEARNED, decode_file, is_statement_file, read_bytes
from kakari_kb.files.git import prepare_if_tracked, signature, user_name

DEFAULT_FILE = FIXES


@dataclass(frozen=True, slots=True)
class Suggestion:
    """`scope` says how general it is. `fixes` and `breaks` are the KB's other tests."""

    scope: str
    statements: tuple[st.Statement, ...]
    fixes: tuple[Entry[st.Expectation], ...]
    breaks: tuple[Entry[st.Expectation], ...]
    impact: Impact | None = None


def suggest(
    kb: KnowledgeBase,
    test: st.Expectation,
    samples: Iterable[Sample] = (),
    *,
    file: str = DEFAULT_FILE,
    analyzer: Analyzer | None = None,
    limit: int | None = None,
    measure: Callable[[Analyzer, Sequence[st.Statement]], Impact | None] | None = None,
) -> Iterator[Suggestion]:
    """From narrow to general, each as soon as it has been tried as if it stood at the end of `file`.

    Its impact is measured on the first `limit` sentences of the samples, or by `measure`, for a caller
    that has analysed its corpus already.
    """
    analyzer = analyzer or Analyzer(kb)
    outcome = run_test(analyzer, test)
    if not outcome.misses:
        raise KakariError("the test passes already")
    if faulty := [miss.message for miss in outcome.misses if miss.kind == "text"]:
        raise KakariError(f"no statement can mend this test: {faulty[0]}")
    if test.aspect in ("readings", "pos") and not outcome.misses[0].differences[0].located:
        raise KakariError("the test does not show which word it is about; write out the units next to it")
    others = [entry for entry in own_tests(kb) if entry.id != statement_id(test)]
    passed = {entry.id for entry in others if not run_test(analyzer, entry.statement).misses}
    corpus = TrialCorpus(kb, analyzer, samples, limit)
    offered = set()
    for scope, trial in Trials(kb, file).mending(outcome):
        if frozenset(trial.statements) in offered:
            continue
        offered.add(frozenset(trial.statements))
        passes = {entry.id for entry in others if not run_test(trial.analyzer, entry.statement).misses}
        fixes, breaks = (
            tuple(each for each in others if each.id in ids) for ids in (passes - passed, passed - passes)
        )
        impact = (measure or partial(corpus.impact, trial.kb))(trial.analyzer, trial.statements)
        yield Suggestion(scope, trial.statements, fixes, breaks, impact)


def target_path(kb: KnowledgeBase, file: str = DEFAULT_FILE) -> Path:
    """Where suggestions are written, if they can be."""
    layer = kb.layers[0]
    if layer.folder is None or layer.bundled:
        raise KakariError(f"{kb.name} is read-only. `kakari init DIR` makes a knowledge base of your own.")
    hidden = Path(file).is_absolute() or any(part.startswith(".") for part in Path(file).parts)
    if hidden or file.startswith(LEARNED) or not (file.endswith(".kkr") and is_statement_file(file)):
        raise KakariError(f"{file}: name a .kkr file within the knowledge base, and not under {LEARNED}")
    return layer.folder / file


def apply(
    kb: KnowledgeBase,
    test: st.Expectation,
    statements: Sequence[st.Statement],
    file: str = DEFAULT_FILE,
    encoding: str | None = None,
    reviewer: str = "",
) -> Path:
    """Append the statements, and the test unless the KB has it. A known failure ceases to be one."""
    path = target_path(kb, file)
    known = next((entry for entry in own_tests(kb) if entry.id == statement_id(test)), None)
    before = _read(path, encoding).rstrip("\n") if path.exists() else ""
    statements = [
        replace(each, evidence=signature(reviewer or user_name(path.parent)))
        if isinstance(each, st.Verdict)
        else each
        for each in statements
    ]
    if file == DEFAULT_FILE:
        prepare_if_tracked(path.parent)
    added = format_file([*statements, *([] if known else [replace(test, failing=False)])])
    write_atomically(path, f"{before}\n\n{added}" if before else added)
    if (
        known
        and known.statement.failing
        and known.file.endswith(".kkr")
        and (home := kb.layers[known.layer].path(known.file))
    ):
        lines = _read(home, encoding).split("\n")
        lines[known.line - 1] = re.sub(r"\s+failing", "", lines[known.line - 1], count=1)
        write_atomically(home, "\n".join(lines))
    return path


def _read(path: Path, encoding: str | None) -> str:
    return decode_file(read_bytes(path, str(path)), str(path), encoding)
