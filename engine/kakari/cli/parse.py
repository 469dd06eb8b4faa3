"""`kakari parse`"""

from __future__ import annotations

import sys
from itertools import chain, islice
from pathlib import Path

import click

from kakari.cli.inputs import Inputs, explain_option, input_option, unfold_option
from kakari.cli.language import chosen_language, language_option
from kakari.cli.options import encoding_option, input_format_options, kb_option, notify
from kakari.cli.streaming import FORMATS, ParseJob, Printer, print_in_parallel
from kakari.explain.style import Style
from kakari.pipeline import BATCH_SIZE
from kakari.readers.documents import DOCUMENT_FORMATS, InputFormat
from kakari_kb import open_kb


@click.command("parse")
@click.argument("text", required=False)
@input_option
@kb_option
@click.option("--format", "format_", type=click.Choice(list(FORMATS)), default="tree", show_default=True)
@click.option("--classic", is_flag=True, help="With --format cabocha: every link D, and IPADIC's features.")
@click.option("--lines", is_flag=True, help="Take each line as exactly one sentence.")
@explain_option
@unfold_option
@language_option
@click.option("--jobs", type=click.IntRange(1, 256), default=1, metavar="N", help="Parse in N processes.")
@input_format_options((*DOCUMENT_FORMATS, "juman"))
@encoding_option
def command(
    text: str | None,
    inputs: tuple[Path, ...],
    kb: str | None,
    format_: str,
    classic: bool,
    lines: bool,
    explain: bool,
    unfold: bool,
    jobs: int,
    input_format: InputFormat,
    encoding: str | None,
) -> None:
    """Find the structure of TEXT, of files, or of standard input."""
    explain, style = explain or unfold, Style(chosen_language(), unfold)
    if explain and format_ not in ("tree", "json"):
        raise click.UsageError(f"The {format_} format has no place for --explain; use tree or json.")
    if classic and format_ != "cabocha":
        raise click.UsageError("--classic goes with --format cabocha.")
    source = Inputs(text, inputs, input_format, encoding)
    unit = "juman" if input_format.kind == "juman" else "lines" if lines else "sentences"
    job = ParseJob(
        kb, unit, format_, explain, classic, source.shows_origin(format_), source.names_files, style
    )
    opened = open_kb(kb, notify=notify)
    conversing, failed = source.is_conversation, False
    with source.progress_bar() as progress:
        passages = source.passages(progress)
        if format_ == "tsv":
            from kakari.formats.tsv import header

            # An input that cannot be read at all gets no header.
            passages = chain(list(islice(passages, 1)), passages)
            sys.stdout.write(header(source.names_files))
        if jobs > 1:
            results = print_in_parallel(job, passages, jobs)
        else:
            one_by_one = conversing and input_format.kind in ("text", "juman")
            results = Printer(job, opened).print(passages, 1 if one_by_one else BATCH_SIZE)
        for output, faults in results:
            sys.stdout.write(output)
            if conversing:
                sys.stdout.flush()
            for fault in faults:
                notify(fault)
                failed = True
    if failed:
        sys.exit(1)
