"""Phrases AのBのC from raw text, labelled by the parser."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from kakari.compile.rules import Noun
from kakari.compile.word_classes import Meaning
from kakari.learn.counting.counts import Counting, Key, KeyFinder, Mapper, count, one_by_one
from kakari.learn.counting.kb_digest import kb_digest, worker_source
from kakari.learn.no_phrases.examples import LabelledPhrase, examples_in
from kakari.pipeline import Pipeline
from kakari_dsl.statements import Relation, Rule
from kakari_kb import KnowledgeBase, open_kb

# Two の close together, each after a word that is not all hiragana. This spares the parser most sentences.
_CANDIDATE = re.compile(r"[^ぁ-ゟ][ぁ-ゟ]?の[^、。をはが]{0,7}[^ぁ-ゟ、。][ぁ-ゟ]?の[^はがでにをもだか]")
_CLAUSE = re.compile("[^、，。]+[、，。]?")


@dataclass(frozen=True, slots=True)
class PhraseMapper:
    """Parses by the KB at `source`, whose statements have the digest `digest`."""

    source: str | None
    digest: str

    @classmethod
    def of(cls, kb: str | None) -> PhraseMapper:
        source = worker_source(kb)
        return cls(source, kb_digest(_without_earlier_results(open_kb(source))))

    @property
    def fingerprint(self) -> str:
        return f"2 {self.digest}"

    def start(self) -> KeyFinder:
        return one_by_one(partial(phrase_keys, Pipeline(_without_earlier_results(open_kb(self.source)))))


def phrase_keys(pipeline: Pipeline, sentence: str) -> Iterator[Key]:
    """Parse only the stretches between commas that hold a phrase, which is several times as fast."""
    for clause in filter(_CANDIDATE.search, _CLAUSE.findall(sentence)):
        found = pipeline.dependencies(clause)
        for _, example in examples_in(found) if found else ():
            yield (*map(_pack, example.nouns), example.dependency, "plain" if example.plain else "")


def _without_earlier_results(kb: KnowledgeBase) -> KnowledgeBase:
    """Rules that labelled their own examples would always be confirmed."""
    entries = (*kb.entries(Rule), *kb.entries(Relation))
    return kb.without({entry.id for entry in entries} - {entry.id for entry in entries if not entry.learned})


def _pack(noun: Noun) -> str:
    words = sorted({name for name in noun.meaning.names if not name.startswith("<")})
    return json.dumps([noun.word, noun.head, words, noun.meaning.paths], ensure_ascii=False)


def _unpack(packed: str) -> Noun:
    word, head, words, paths = json.loads(packed)
    names = (*words, "<*>", *dict.fromkeys(f"<{name}>" for path in paths for name in path))
    return Noun(word, head, Meaning(names, tuple(map(tuple, paths))))


def label_raw_text(
    texts: Sequence[Path], mapper: Mapper, counting: Counting, limit: int | None, encoding: str | None = None
) -> list[LabelledPhrase]:
    """Each different phrase once, so that a genre's stock phrase is one example and not hundreds."""
    nouns: dict[str, Noun] = {}
    examples = []
    for key, _ in count(mapper, texts, counting, keep=_CANDIDATE.search, limit=limit, encoding=encoding):
        a, b, c = (nouns.get(packed) or nouns.setdefault(packed, _unpack(packed)) for packed in key[:3])
        examples.append(LabelledPhrase((a, b, c), "b" if key[3] == "b" else "c", bool(key[4])))
    return examples
