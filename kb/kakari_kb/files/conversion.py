"""`kakari convert`: the same statements and comments in another form."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from pathlib import Path
from typing import Literal

from kakari_dsl.errors import KakariError
from kakari_dsl.files import write_atomically
from kakari_dsl.syntax.diagnostics import DiagnosticsError
from kakari_dsl.syntax.documents import Blank, Document, Item, tidy
from kakari_dsl.syntax.formatting import format_document
from kakari_kb.files.folders import BUNDLED_NAME, Source, file_stem, is_statement_file, parse_text
from kakari_kb.files.manifest import MANIFEST, Manifest, format_manifest, parse_manifest
from kakari_kb.files.opening import Notify, open_strictly
from kakari_kb.files.originals import originals
from kakari_kb.model.layers import Layer
from kakari_kb.yaml.writing import format_yaml

Form = Literal["dsl", "yaml"]
Extends = Callable[[Manifest], tuple[str, ...]]


def convert(
    source: Source, form: Form, output: Path, *, notify: Notify | None = None, encoding: str | None = None
) -> list[Path]:
    """Write a folder or a built database as a new folder of DSL or YAML files, and return their paths."""
    if output.exists() and (not output.is_dir() or any(not p.name.startswith(".") for p in output.iterdir())):
        raise KakariError(f"{output}: exists and is not an empty folder. Convert into a new one.")
    loaded = open_strictly(source, notify=notify, encoding=encoding)
    own, lower = loaded.kb.layers[: loaded.own_layers], loaded.kb.layers[loaded.own_layers :]
    folder = own[0].folder
    if folder is not None:
        files = _convert_one(own, form, encoding, _rebased(folder, output))
    else:
        files = _unpack(own, lower, form)
    # The folder may hold hidden files, such as a .gitignore of its own.
    files = {name: text for name, text in files.items() if not (output / name).exists()}
    # The manifest comes last, so that an interrupted conversion is not taken for a whole knowledge base.
    for name in sorted(files, key=lambda name: name == MANIFEST):
        write_atomically(output / name, files[name])
    return [output / name for name in files]


def _rebased(folder: Path, output: Path) -> Extends:
    def rebase(name: str) -> str:
        if name == BUNDLED_NAME or name.startswith("~") or Path(name).is_absolute():
            return name
        path = Path(os.path.relpath((folder / name).resolve(), output.resolve())).as_posix()
        return f"./{path}" if path == BUNDLED_NAME else path

    return lambda manifest: tuple(map(rebase, manifest.extends))


def _unpack(own: Sequence[Layer], lower: Sequence[Layer], form: Form) -> dict[str, str]:
    """What a database's KB extended may be nowhere else, so each but the bundled one gets a subfolder."""
    groups = [list(layers) for _, layers in groupby(lower, lambda layer: layer.prefix)]
    places = [BUNDLED_NAME if group[0].bundled else f"extends/{rank}" for rank, group in enumerate(groups, 1)]
    files = _convert_one(own, form, None, lambda _: tuple(places))
    for rank, (place, group) in enumerate(zip(places, groups, strict=True), 1):
        if not group[0].bundled:
            below = tuple(each.replace("extends/", "../") for each in places[rank:])
            converted = _convert_one(group, form, None, lambda _, below=below: below)  # type: ignore[misc]
            files |= {f"{place}/{name}": text for name, text in converted.items()}
    return files


def _convert_one(
    layers: Sequence[Layer], form: Form, encoding: str | None, extends: Extends
) -> dict[str, str]:
    texts = {name: text for layer in layers for name, text in originals(layer, encoding).items()}
    files = {name: text for name, text in texts.items() if not is_statement_file(name)}
    name = layers[0].kb
    manifest = parse_manifest(files[MANIFEST], MANIFEST, "") if MANIFEST in files else Manifest("")
    if (wanted := replace(manifest, name=name, extends=extends(manifest))) != manifest:
        comments = [line + "\n" for line in files.get(MANIFEST, "").split("\n") if line.startswith("#")]
        files[MANIFEST] = "".join(comments) + format_manifest(wanted)
    for base, document in _documents(texts):
        if form == "dsl":
            files[f"{base}.kkr"] = format_document(document)
        else:
            files[f"{base}.yml" if Path(f"{base}.yaml").name == MANIFEST else f"{base}.yaml"] = format_yaml(
                document
            )
    return files


def _documents(texts: dict[str, str]) -> Iterator[tuple[str, Document]]:
    """Files that differ only in their form, a.kkr and a.yaml, become one."""
    for base, names in groupby(filter(is_statement_file, texts), file_stem):
        items: list[Item] = []
        for name in names:
            document, faults = parse_text(texts[name], name)
            if faults:
                raise DiagnosticsError(faults)
            items += [*document.items, Blank()]
        yield base, Document(tidy(items))
