"""Compiles the core when Kakari is built or installed. Run as a script, it compiles it in place.

Cython calls between modules at C's speed only if each has a .pxd file that repeats its declarations. So the
core's modules are compiled as one instead, and no two of them may define the same name.
"""

from __future__ import annotations

import ast
import os
import runpy
import shutil
import sys
import sysconfig
import tempfile
from collections import Counter
from contextlib import chdir
from graphlib import TopologicalSorter
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

_EXTENSION = runpy.run_path(str(Path(__file__).parent / "kakari" / "core" / "extension.py"))
_CORE: Path = _EXTENSION["CORE"]
# Indices and None stay checked, so a fault in the core is an exception and not a crash.
_DIRECTIVES = {
    "language_level": 3,
    "infer_types": True,
    "nonecheck": True,
    "initializedcheck": False,
    "auto_pickle": False,
    "binding": False,
}
# Fused multiplication would round differently from the interpreted core.
_FLAGS = [] if sys.platform == "win32" else ["-O2", "-g0", "-ffp-contract=off"]


def _defined_names(tree: ast.Module) -> list[str]:
    names = [node.name for node in tree.body if isinstance(node, ast.FunctionDef | ast.ClassDef)]
    targets = [target for node in tree.body if isinstance(node, ast.Assign) for target in node.targets]
    return names + [node.id for target in targets for node in ast.walk(target) if isinstance(node, ast.Name)]


def _write_unit(modules: dict[str, str], name: str) -> Path:
    """Copy the modules without their imports, and write a file that imports and includes for them all."""
    needs: dict[str, list[str]] = {module: [] for module in modules}
    # Cython knows `dataclass` and the like only if they are imported once.
    imports: dict[str, str] = {}
    defined: list[str] = []
    for module, text in modules.items():
        tree, lines = ast.parse(text), text.split("\n")
        defined += _defined_names(tree)
        for node in tree.body:
            if isinstance(node, ast.ImportFrom) and node.module in modules:
                needs[module].append(node.module)
            elif isinstance(node, ast.Import | ast.ImportFrom):
                source = f"from {node.module} " if isinstance(node, ast.ImportFrom) else ""
                imports |= {
                    f"{source}import {ast.unparse(each)}": each.asname or each.name for each in node.names
                }
            else:
                continue
            # Blank lines keep the line numbers of tracebacks true.
            for number in range(node.lineno - 1, node.end_lineno or 0):
                lines[number] = ""
        path = Path(*module.split(".")).with_suffix(".py")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text("\n".join(lines), encoding="utf-8")
    if repeated := [each for each, count in Counter([*defined, *imports.values()]).items() if count > 1]:
        raise ValueError(f"two modules of the core give different meanings to {', '.join(repeated)}")
    includes = [f'include "{each.replace(".", "/")}.py"' for each in TopologicalSorter(needs).static_order()]
    unit = Path(f"{name}.pyx")
    unit.write_text("\n".join([*sorted(imports), *includes, ""]), encoding="utf-8")
    return unit


def compile_core(folder: Path) -> Path | None:
    """Put the extension in a folder, unless it is there. None if there is no C compiler that works."""
    from Cython.Build import cythonize
    from setuptools import Distribution, Extension
    from setuptools.errors import CCompilerError, ExecError, PlatformError

    modules = _EXTENSION["sources"]()
    name = _EXTENSION["extension_name"](modules)
    target = folder / f"{name}{sysconfig.get_config_var('EXT_SUFFIX')}"
    if target.exists():
        return target
    with tempfile.TemporaryDirectory() as work, chdir(work):
        extension = Extension(
            f"kakari.core.{name}", [str(_write_unit(modules, name))], extra_compile_args=_FLAGS
        )
        distribution = Distribution(
            {
                "ext_modules": cythonize([extension], compiler_directives=_DIRECTIVES, quiet=True)  # type: ignore[no-untyped-call]
            }
        )
        command = distribution.get_command_obj("build_ext")
        command.ensure_finalized()
        try:
            command.run()
        except (CCompilerError, ExecError, PlatformError) as error:
            print(f"Kakari's core was not compiled, and will run interpreted: {error}", file=sys.stderr)
            return None
        for outdated in folder.glob(f"{_EXTENSION['PREFIX']}*{sysconfig.get_config_var('EXT_SUFFIX')}"):
            outdated.unlink()
        shutil.move(command.get_ext_fullpath(extension.name), target)
    return target


class CoreHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":
            compile_core(_CORE)
            return
        self._built = tempfile.TemporaryDirectory()
        if extension := compile_core(Path(self._built.name)):
            build_data["force_include"][os.fspath(extension)] = f"kakari/core/{extension.name}"
            build_data.update(pure_python=False, infer_tag=True)

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        if version != "editable":
            self._built.cleanup()


if __name__ == "__main__":
    sys.exit(compile_core(_CORE) is None)
