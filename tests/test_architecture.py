"""Imports run one way and never in a circle, whether they stand at the top of a module or in a function."""

import ast
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
# Each package may import those before it.
PACKAGES = (ROOT / "dsl/kakari_dsl", ROOT / "kb/kakari_kb", ROOT / "engine/kakari")


def with_parents(module):
    parts = module.split(".")
    return {".".join(parts[:end]) for end in range(1, len(parts) + 1)}


def named_modules(path, module, known):
    """The modules that a file's import statements name. `from a import b` names a.b if that is a module."""
    package = module.split(".") if path.stem == "__init__" else module.split(".")[:-1]
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            start = package[: len(package) + 1 - node.level] if node.level else []
            source = ".".join([*start, *filter(None, [node.module])])
            for alias in node.names:
                yield f"{source}.{alias.name}" if f"{source}.{alias.name}" in known else source


def import_graph(packages):
    paths = {
        ".".join(path.relative_to(package.parent).with_suffix("").parts).removesuffix(".__init__"): path
        for package in packages
        for path in package.rglob("*.py")
    }
    graph = {}
    for module, path in paths.items():
        named = set(named_modules(path, module, paths))
        # An import also runs the __init__ of each package above its module, except those already running.
        implied = {parent for each in named for parent in with_parents(each)} - with_parents(module)
        graph[module] = (named | implied) & paths.keys()
    return graph


def circles(graph):
    """The largest groups of modules in which each imports all the others, directly or not."""
    reached = {}
    for module in graph:
        reached[module], waiting = set(), [module]
        while waiting:
            new = graph[waiting.pop()] - reached[module]
            reached[module] |= new
            waiting += new
    groups = {tuple(sorted(each for each in reached[module] if module in reached[each])) for module in graph}
    return sorted(groups - {()})


def upward_imports(graph, packages):
    rank = {package.name: index for index, package in enumerate(packages)}
    return sorted(
        (module, imported)
        for module in graph
        for imported in graph[module]
        if rank[imported.partition(".")[0]] > rank[module.partition(".")[0]]
    )


@pytest.fixture(scope="module")
def graph():
    graph = import_graph(PACKAGES)
    assert "kakari_dsl.statements" in graph["kakari_kb.model.knowledge_base"]
    return graph


def test_no_import_runs_in_a_circle(graph):
    assert circles(graph) == []


def test_imports_run_from_the_engine_to_the_kb_to_the_language(graph):
    assert upward_imports(graph, PACKAGES) == []


def test_the_checks_find_indirect_and_hidden_imports(tmp_path):
    files = {
        "low/__init__.py": "",
        "low/a.py": "def f():\n    from . import b",
        "low/b.py": "import low.inner.leaf",
        "low/inner/__init__.py": "from ..a import f",
        "low/inner/leaf.py": "if False:\n    from high import name",
        "high/__init__.py": "name = 1",
    }
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text)
    packages = [tmp_path / "low", tmp_path / "high"]
    graph = import_graph(packages)
    assert circles(graph) == [("low.a", "low.b", "low.inner")]
    assert upward_imports(graph, packages) == [("low.inner.leaf", "high")]


def test_importing_the_statements_loads_no_library():
    script = """import sys
before = set(sys.modules)
import kakari_dsl.statements
print(*{name.partition(".")[0] for name in sys.modules.keys() - before} - sys.stdlib_module_names)"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True).split() == ["kakari_dsl"]
