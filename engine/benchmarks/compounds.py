"""Each way of bracketing compounds against a corpus in KNP format, and the time that compounds take.

python engine/benchmarks/compounds.py dev.knp.xz
"""

from __future__ import annotations

import time
from collections.abc import Iterator, Sequence
from itertools import accumulate
from pathlib import Path
from statistics import fmean

import click

from kakari.analyzer import Analyzer
from kakari.authoring.accuracy import is_long_compound, judge
from kakari.cli.options import kb_option
from kakari.core.compounds.structure import Stem
from kakari.formats.labelling import as_labelled
from kakari.pipeline import Pipeline
from kakari.readers.treebanks import LabelledSentence, Unit, ink_offsets, read_corpus
from kakari_kb import KnowledgeBase, open_kb

LONG_TERM = "独立行政法人情報処理推進機構技術本部国際標準推進室次世代通信基盤整備計画検討委員会"[:40]


def methods(kb: KnowledgeBase) -> Iterator[tuple[str, KnowledgeBase]]:
    """All but the last are without templates. They share the learned boundaries."""
    plain = kb.without_files(lambda file: file.endswith("templates.kkr"))
    yield "left-branching", plain.with_text("set compound.method: left")
    for measure, name in (("frequency", "frequency"), ("mmis", "MMIS")):
        for distance, suffix in (("off", ""), ("on", " with distance")):
            settings = {"method": "collocations", "measure": measure, "distance": distance}
            yield (
                name + suffix,
                plain.with_text("\n".join(f"set compound.{k}: {v}" for k, v in settings.items())),
            )
    yield "the KB as it is", kb


def right_given_segments(pipeline: Pipeline, gold: LabelledSentence, unit: Unit) -> bool:
    """The gold basic phrases are given, but the words within them are the dictionary's."""
    text = "".join(
        char
        for char, ink in zip(gold.text, ink_offsets(gold.text), strict=False)
        if unit.start <= ink < unit.end
    )
    tokens = pipeline.words.tokenize(text)
    (bunsetsu,) = pipeline.bunsetsu(tokens, [0])
    ends = [gold.phrases[number].end - unit.start for number in unit.phrases]
    words, starts = pipeline.compounder.cutter.cut(bunsetsu.words, ends[:-1])
    stop = max(pipeline.compounder.cutter.stem_size(bunsetsu) + len(words) - len(tokens), starts[-1] + 1)
    found = pipeline.compounder.bracket(Stem(words[:stop], 0, stop), starts, [], 1)
    offsets = list(accumulate([len(word.surface) for word in words], initial=0))
    wanted = [gold.phrases[number].head - unit.phrases[0] for number in unit.phrases[:-1]]
    return [offsets[start] for start in found.starts[1:]] == ends[:-1] and found.grouping.heads[:-1] == wanted


def accuracy(kb: KnowledgeBase, corpus: Sequence[LabelledSentence]) -> list[list[bool]]:
    """Whether each compound is right: from raw text, given its segments, and of those the three-part ones."""
    pipeline = Pipeline(kb)
    raw, given, three = [], [], []
    for gold in corpus:
        units = [unit for unit in gold.bunsetsu if is_long_compound(gold, unit)]
        if units:
            found = as_labelled(pipeline.parse_tokens(pipeline.read(gold.text)))
            raw += [each.right for each in judge(gold, found) if each.figure == "compound"]
        for unit in units:
            given.append(right_given_segments(pipeline, gold, unit))
            if len(unit.phrases) == 3:
                three.append(given[-1])
    return [raw, given, three]


def seconds_per_sentence(kb: KnowledgeBase, corpus: Sequence[LabelledSentence]) -> tuple[float, float]:
    """What compounds add to `parse`: in the first half of the corpus, with cold caches, and in the rest."""
    pipeline = Pipeline(kb)
    times = []
    for gold in corpus:
        bunsetsu = pipeline.bunsetsu(pipeline.read(gold.text).tokens)
        began = time.perf_counter()
        pipeline.compounder.compounds(bunsetsu)
        times.append(time.perf_counter() - began)
    half = max(1, len(times) // 2)
    return fmean(times[:half]), fmean(times[-half:])


@click.command(help=__doc__)
@click.argument("gold", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@kb_option
def main(gold: Path, kb: str | None) -> None:
    opened, corpus = open_kb(kb), list(read_corpus(gold))
    click.echo("| Method | From raw text | Gold segments | Three parts, gold segments |\n|---|--:|--:|--:|")
    for name, variant in methods(opened):
        results = accuracy(variant, corpus)
        click.echo(
            f"| {name} | {' | '.join(f'{100 * fmean(each):.1f}' if each else '–' for each in results)} |"
        )
    click.echo(f"| compounds | {' | '.join(str(len(each)) for each in results)} |")
    first, later = seconds_per_sentence(opened, corpus)
    click.echo(f"\nA sentence's compounds: {first * 1e6:.0f} µs at first, {later * 1e6:.0f} µs later")
    analyzer = Analyzer(opened)
    analyzer.compound(LONG_TERM)
    began = time.process_time()
    analyzer.compound(LONG_TERM)
    click.echo(
        f"A term of {len(LONG_TERM)} characters, explained: {(time.process_time() - began) * 1e3:.1f} ms"
    )


if __name__ == "__main__":
    main()
