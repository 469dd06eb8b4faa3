"""Compiles the core when Kakari is built or installed. Run as a script, it compiles it in place."""

from __future__ import annotations

import compileall
import os
import runpy
import shutil
import sys
import sysconfig
import tempfile
from contextlib import chdir
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

_EXTENSION = runpy.run_path(str(Path(__file__).parent / "kakari" / "core" / "extension.py"))
_UNIT = runpy.run_path(str(Path(__file__).with_name("build_unit.py")))
_CORE: Path = _EXTENSION["CORE"]
# Indices are checked outside the innermost loops, and mypy rules out a stray None. This checks them all.
_CHECKED = bool(os.environ.get("KAKARI_CHECKED"))
_DIRECTIVES = {
    "language_level": 3,
    "infer_types": True,
    "nonecheck": _CHECKED,
    "initializedcheck": False,
    "auto_pickle": False,
    "binding": False,
}
# Fused multiplication would round differently from the interpreted core. In a unit of this size, GCC would
# stop inlining even the smallest functions.
_UNIX_FLAGS = ["-O2", "-g0", "-w", "-ffp-contract=off", "--param=inline-unit-growth=300"]
# The core calls Python all the time, and on Linux each call would go through a table of jumps.
_FLAGS = {"win32": [], "linux": [*_UNIX_FLAGS, "-fno-plt"]}.get(sys.platform, _UNIX_FLAGS)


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
            f"kakari.core.{name}",
            [str(_UNIT["write_unit"](modules, name, _CHECKED))],
            extra_compile_args=_FLAGS,
        )
        (translated,) = cythonize([extension], compiler_directives=_DIRECTIVES, quiet=True)  # type: ignore[no-untyped-call]
        if not _CHECKED:
            _UNIT["drop_type_tests"](Path(translated.sources[0]))
        distribution = Distribution({"ext_modules": [translated]})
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
            # An ordinary install does so too. If Python may write no bytecode, each start would compile.
            for package in self.build_config.packages:
                compileall.compile_dir(Path(self.root, package), quiet=2)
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
