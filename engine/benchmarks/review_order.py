"""Whether the review puts harmful statements first: the bundled KB is spoiled with 20, drawn at random.

    python engine/benchmarks/review_order.py CORPUS OTHER [--sentences 2000] [--seed 0]

Both are treebanks. CORPUS is the reviewer's, and should be text that the KB has not learned from. OTHER,
which the review never sees, serves to draw statements that are really bad.

A statement's place is counted among those of its kind in all the layers, behind all that tie with it.
"""

import argparse
import random
import tempfile
import time
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import Any

from kakari.analyzer import Analyzer
from kakari.authoring.accuracy import Scorecard
from kakari.authoring.samples import Sample, read_samples
from kakari.browser.effects.harms import Ranking, rank
from kakari.browser.effects.survey import Survey, fingerprint
from kakari.browser.effects.trials import differences, parse_all, rejecting
from kakari.core.dictionary.lexemes import Lexeme
from kakari_dsl import statements as st
from kakari_dsl.syntax.formatting import format_statement
from kakari_kb import Entry, KnowledgeBase, open_kb
from kakari_kb.files.starter import create

_SPOILED = "learned/spoiled.kkr"
_FIRST_CARDS = 30
_LEAST_HARM, _MOST_DRAWS = 2, 60
_CASES = ("ガ", "ヲ", "ニ", "デ", "ト")
_FIGURES = ("attachment", "no_phrase", "coordination_f1", "topic_case", "clause_case", "argument_f1")
# A statement, and the words through which it acts.
Drawn = tuple[str, set[str]]


def words_of(sample: Sample) -> list[Lexeme]:
    return [word for unit in sample.gold.bunsetsu for word in unit.words] if sample.gold else []


def commonest(samples: Sequence[Sample], *tags: str) -> list[str]:
    words = (word for sample in samples for word in words_of(sample))
    counts = Counter(word.lemma for word in words if word.pos in tags or word.subpos in tags)
    return [lemma for lemma, _ in counts.most_common()]


def wrong_frames(kb: KnowledgeBase, samples: Sequence[Sample], chance: random.Random) -> Iterator[Drawn]:
    """A common verb's first frame with its cases shuffled, in the place of all its frames."""
    verbs = [verb for verb in commonest(samples, "動詞") if kb.frames(verb)][:20]
    while True:
        frame = kb.frames(verb := chance.choice(verbs))[0].statement
        wrong = dict(zip(_CASES, chance.sample(_CASES, len(_CASES)), strict=True))
        slots = [replace(slot, cases=tuple(wrong.get(c, c) for c in slot.cases)) for slot in frame.slots]
        yield format_statement(replace(frame, sense="spoiled", slots=tuple(slots), added=False)), {verb}


def broad_classes(kb: KnowledgeBase, samples: Sequence[Sample]) -> dict[str, list[str]]:
    """The 15 classes of the second level that have most of the common nouns, each with its commonest."""
    members: dict[str, list[str]] = {}
    for noun in commonest(samples, "普通名詞", "時相名詞")[:600]:
        for name in kb.thesaurus.classes_of(noun)[:1]:
            members.setdefault(kb.thesaurus.path(name)[:2][-1], []).append(noun)
    return {name: nouns[:15] for name, nouns in sorted(members.items(), key=lambda each: -len(each[1]))[:15]}


def wrong_members(kb: KnowledgeBase, samples: Sequence[Sample], chance: random.Random) -> Iterator[Drawn]:
    """The commonest nouns of one broad class, listed in another."""
    classes = broad_classes(kb, samples)
    while True:
        right, wrong = chance.sample(list(classes), 2)
        yield f"class <{wrong}>: {' '.join(classes[right])}", set(classes[right])


def wrong_rules(kb: KnowledgeBase, samples: Sequence[Sample], chance: random.Random) -> Iterator[Drawn]:
    """Rules that say c of a broad class."""
    names = list(broad_classes(kb, samples))
    while True:
        yield (
            chance.choice(["rule (<{}>, *, *: c)", "rule (*, <{}>, *: c)"]).format(chance.choice(names)),
            set(),
        )


def bad_statements(kb: KnowledgeBase, samples: Sequence[Sample], chance: random.Random) -> list[str]:
    """Most statements that look wrong change next to nothing. These do harm in `samples`."""
    before, kept = list(parse_all(Analyzer(kb), samples)), dict[str, str]()
    taken: set[str] = set()
    for draw, wanted in ((wrong_frames, 7), (wrong_members, 13), (wrong_rules, 20)):
        for text, words in islice(draw(kb, samples, chance), _MOST_DRAWS):
            if len(kept) == wanted:
                break
            # One statement for each word and each id, so that none hides another.
            if not taken.isdisjoint(words) or (name := text.partition(":")[0]) in kept:
                continue
            places = [
                place
                for place, sample in enumerate(samples)
                if (
                    words & {word.lemma for word in words_of(sample)}
                    if words
                    else sample.text.count("の") > 1
                )
            ]
            after = parse_all(Analyzer(kb.with_text(text, learned=True)), [samples[n] for n in places])
            effects = [
                effect
                for place, sentence in zip(places, after, strict=True)
                if fingerprint(sentence).structure != fingerprint(before[place]).structure
                for effect in differences(samples[place], before[place], sentence)
            ]
            if sum(effect.broken - effect.fixed for effect in effects) >= _LEAST_HARM:
                kept[name] = text
                taken |= words
    return list(kept.values())


def report_figures(title: str, kb: KnowledgeBase, samples: Sequence[Sample]) -> None:
    card = Scorecard()
    for sample, sentence in zip(samples, parse_all(Analyzer(kb), samples), strict=True):
        if sample.gold:
            card.add(sample.gold, sentence)
    figures = card.figures()
    print(
        f"{title}:", ", ".join(f"{name} {figures[name].percent:.2f}" for name in _FIGURES if name in figures)
    )


def queue(survey: Survey, kind: type[st.Statement]) -> list[Entry[Any]]:
    entries = [entry for layer in range(len(survey.kb.layers)) for entry in survey.kb.written(layer, kind)]
    ranking, start = Ranking(), time.process_time()
    for _ in rank(survey, entries, ranking):
        pass
    entries.sort(key=lambda entry: (ranking.key(entry.id, entry.file), entry.file == _SPOILED))
    spoiled = {
        place: ranking.tried.get((entry.id, entry.file), 0)
        for place, entry in enumerate(entries, 1)
        if entry.file == _SPOILED
    }
    print(
        f"{len(entries):,} of kind {kind.KIND}, ordered in {time.process_time() - start:.0f} s.", flush=True
    )
    print(f"  The harm of the first five: {[ranking.tried.get((e.id, e.file), 0) for e in entries[:5]]}")
    if spoiled:
        print(f"  The place and the harm of each spoiled one: {spoiled}")
    return entries


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("other", type=Path)
    parser.add_argument("--sentences", type=int, default=2_000)
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    bundled, paths = open_kb(None), (arguments.corpus, arguments.other)
    samples, unseen = (list(islice(read_samples(path), arguments.sentences)) for path in paths)
    with tempfile.TemporaryDirectory() as name:
        create(folder := Path(name))
        (folder / _SPOILED).parent.mkdir(exist_ok=True)
        statements = bad_statements(bundled, unseen, random.Random(arguments.seed))
        (folder / _SPOILED).write_text("\n".join(statements), encoding="utf-8")
        kb, start = open_kb(folder), time.process_time()
        survey = Survey(kb, Analyzer(kb), samples)
        print(f"{len(samples):,} sentences, surveyed in {time.process_time() - start:.0f} s.", flush=True)
        kinds = (st.Rule, st.Frame, st.ClassDeclaration)
        found = [
            each for kind in kinds for each in queue(survey, kind)[:_FIRST_CARDS] if each.file == _SPOILED
        ]
        print(f"{len(found)} of {len(statements)} are among the first {_FIRST_CARDS} of their queues.")
        report_figures("Bundled", bundled, samples)
        report_figures("Spoiled", kb, samples)
        report_figures("With those rejected", rejecting(kb, found), samples)
        first = queue(survey, st.Preference)[:5]
        report_figures("Spoiled, with the first five preferences rejected", rejecting(kb, first), samples)


if __name__ == "__main__":
    main()
