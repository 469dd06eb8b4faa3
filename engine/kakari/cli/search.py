"""`kakari search`"""

from __future__ import annotations

import json
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

import click

from kakari.cli.inputs import Inputs, NumberedPassage, input_option
from kakari.cli.options import as_typed, encoding_option, input_format_options, kb_option, notify
from kakari.cli.streaming import ParseJob, Printed, Printer
from kakari.formats.origins import Origin
from kakari.pipeline import BATCH_SIZE
from kakari.readers.documents import DOCUMENT_FORMATS, InputFormat
from kakari.search.hits import Hit
from kakari.search.queries import Query, read_query
from kakari.search.searcher import Searcher, SearchTotals
from kakari.text.batches import batches
from kakari_dsl.syntax.diagnostics import printable
from kakari_kb import open_kb


def _shown(text: str) -> str:
    return text if text.isprintable() else printable(text)


def _as_text(hit: Hit, text: str, origin: Origin) -> str:
    place = f"{origin.file}:{origin.line}:" + ("" if origin.id is None else f" ({origin.id})")
    context = "".join([f"【{piece}】" if marked else piece for piece, marked in hit.pieces(text)])
    return f"{_shown(place)} {_shown(context.strip())}\t{_shown(hit.found)}\n"


def _as_json(hit: Hit, text: str, origin: Origin) -> str:
    fields = {**origin.fields(), "text": text, "spans": hit.spans, "found": hit.found}
    return json.dumps(fields, ensure_ascii=False) + "\n"


class HitPrinter(Printer):
    """Reads sentences as `parse` does, and prints their hits. Hits that are counted go only to `tally`."""

    def __init__(self, query: Query, unit: str, as_json: bool) -> None:
        job = ParseJob(None, unit, "knp", query.needs_explanations, shows_origin=True, names_files=True)
        super().__init__(job, query.kb)
        self._query, self._write_hit = query, _as_json if as_json else _as_text
        self.tally = SearchTotals()

    def print(self, passages: Iterable[NumberedPassage], batch_size: int = BATCH_SIZE) -> Iterator[Printed]:
        searcher = Searcher(self._query, self._pipeline)
        with searcher.reading:
            for batch in batches(self._start(passages), batch_size):
                started = [each for each in batch if not isinstance(each, str)]
                found = searcher.search([(analysis, cut) for analysis, cut, _, _ in started])
                lines = []
                for (analysis, _, _, origin), hits in zip(started, found, strict=True):
                    self.tally.add(hits)
                    if origin and not self._query.counted:
                        lines += [self._write_hit(hit, analysis.tokenized.text, origin) for hit in hits]
                yield Printed("".join(lines), [each for each in batch if isinstance(each, str)])


def _count_lines(tally: SearchTotals, names: tuple[str, ...], as_json: bool) -> Iterator[str]:
    for values, count in tally.commonest():
        if as_json:
            yield json.dumps({"count": count, **dict(zip(names, values, strict=True))}, ensure_ascii=False)
        else:
            yield "\t".join([str(count), *map(_shown, values)])


@click.command("search")
@click.argument("query")
@input_option
@kb_option
@click.option(
    "--count-by", multiple=True, metavar="ATTRIBUTE", help="Count the hits by its values. May be repeated."
)
@click.option("--format", "format_", type=click.Choice(["text", "json"]), default="text", show_default=True)
@click.option("--lines", is_flag=True, help="Take each line as exactly one sentence.")
@input_format_options((*DOCUMENT_FORMATS, "juman"))
@encoding_option
def command(
    query: str,
    inputs: tuple[Path, ...],
    kb: str | None,
    count_by: tuple[str, ...],
    format_: str,
    lines: bool,
    input_format: InputFormat,
    encoding: str | None,
) -> None:
    """Find links, cases or words in files, or in standard input.

    QUERY is conditions on attach, coordinate, case, omitted, boundary or word, as in
    'attach: from.particle = で, to.word = 見る'. Or it is a statement, by its id or its text.
    """
    source = Inputs(None, inputs, input_format, encoding)
    asked = read_query(as_typed(query) or "", open_kb(kb, notify=notify), count_by)
    unit = "juman" if input_format.kind == "juman" else "lines" if lines else "sentences"
    printer, failed = HitPrinter(asked, unit, format_ == "json"), False
    with source.progress_bar() as progress:
        for output, faults in printer.print(source.passages(progress)):
            sys.stdout.write(output)
            for fault in faults:
                notify(fault)
                failed = True
    if count_by:
        sys.stdout.writelines(
            f"{line}\n" for line in _count_lines(printer.tally, count_by, format_ == "json")
        )
    sys.stdout.flush()
    notify(str(printer.tally))
    for doubt in () if printer.tally.counts else asked.doubts():
        notify(doubt)
    if failed:
        sys.exit(1)
