"""Joins the core's modules into the one unit that Cython compiles.

Cython calls between modules at C's speed only if each has a .pxd file that repeats its declarations. So the
modules are compiled as one instead, and no two of them may define the same name.

On the way, three things become plain C that Cython would leave to Python. A constant number stands in place
of its name. The functions of `math` are C's. And a dataclass is made by a C function, since its own
`__init__` takes its arguments as Python objects, which costs more than the rest of its short life.
"""

from __future__ import annotations

import ast
import re
from collections import Counter
from collections.abc import Iterator
from graphlib import TopologicalSorter
from pathlib import Path

# Hashing and comparing strings are the core's commonest calls into Python, and are mostly answered at once.
# Its lists and tuples, like its records, never form a circle, so the collector need not visit them.
# Most of its lists are short, and get their room at once. Much of the C is there to report errors, and
# marking that as cold moves it away from the rest, so that more of the rest fits the processor's cache.
_SHORTCUTS = '''
cdef extern from *:
    """
    #ifdef __GNUC__
    static void __Pyx_AddTraceback(const char *, int, int, const char *) __attribute__((cold, noinline));
    #endif
    #if CYTHON_COMPILING_IN_CPYTHON && !defined(Py_GIL_DISABLED)
    static CYTHON_INLINE Py_hash_t kakari_hash(PyObject *any) {
        Py_hash_t known = PyUnicode_CheckExact(any) ? ((PyASCIIObject *)any)->hash : -1;
        return known != -1 ? known : PyObject_Hash(any);
    }
    static CYTHON_INLINE int kakari_compare(PyObject *one, PyObject *other) {
        if (PyUnicode_CheckExact(one) && PyUnicode_CheckExact(other)) {
            int first = PyUnicode_GET_LENGTH(one) ? (int)PyUnicode_READ_CHAR(one, 0) : -1;
            int second = PyUnicode_GET_LENGTH(other) ? (int)PyUnicode_READ_CHAR(other, 0) : -1;
            if (first != second) return first < second ? -1 : 1;
        }
        return PyUnicode_Compare(one, other);
    }
    static CYTHON_INLINE PyObject *kakari_untracked(PyObject *made) {
        if (made) PyObject_GC_UnTrack(made);
        return made;
    }
    static int kakari_append(PyObject *any, PyObject *item) {
        PyListObject *list = (PyListObject *)any;
        if (!list->ob_item) {
            list->ob_item = (PyObject **)PyMem_Malloc(8 * sizeof(item));
            list->allocated = list->ob_item ? 8 : 0;
        }
        if (Py_SIZE(list) >= list->allocated) return PyList_Append(any, item);
        list->ob_item[Py_SIZE(list)] = Py_NewRef(item);
        Py_SET_SIZE(list, Py_SIZE(list) + 1);
        return 0;
    }
    #define PyList_Append kakari_append
    #define PyList_New(size) kakari_untracked(PyList_New(size))
    #define PyTuple_New(size) kakari_untracked(PyTuple_New(size))
    #define PyObject_Hash kakari_hash
    #define PyUnicode_Compare kakari_compare
    #endif
    """
'''


_TYPE_TEST = re.compile(
    r"^ *if \(!\(likely\(.*__Pyx_TypeTest\(\w+, [\w>-]+_ptype_6kakari.*__PYX_ERR.*\n", re.MULTILINE
)
_NONE_TEST = re.compile(
    r'if \(unlikely\(\(\(PyObject \*\)[\w>-]+\) == Py_None\)\) {\n.*"cannot pass None.*\n.*\n *}'
)


def _defined_names(tree: ast.Module) -> list[str]:
    names = [node.name for node in tree.body if isinstance(node, ast.FunctionDef | ast.ClassDef)]
    targets = [target for node in tree.body if isinstance(node, ast.Assign) for target in node.targets]
    return names + [node.id for target in targets for node in ast.walk(target) if isinstance(node, ast.Name)]


def _is_record(node: ast.ClassDef) -> bool:
    """Whether it is a compiled class whose `__init__` is a dataclass's."""
    decorators = " ".join(map(ast.unparse, node.decorator_list))
    return "cython.cclass" in decorators and "dataclass" in decorators and "init=False" not in decorators


def _constructor(record: ast.ClassDef) -> str:
    fields = [node for node in record.body if isinstance(node, ast.AnnAssign)]
    parameters = ", ".join(map(ast.unparse, fields))
    lines = [
        f"@cython.cfunc\n@cython.inline\ndef _new_{record.name}({parameters}) -> {record.name}:",
        f"_made: {record.name} = {record.name}.__new__({record.name})",
        *(f"_made.{ast.unparse(each.target)} = {ast.unparse(each.target)}" for each in fields),
        "return _made\n",
    ]
    return "\n    ".join(lines)


def _constants(tree: ast.Module) -> Iterator[tuple[str, float]]:
    """Each `NAME = number`."""
    for node in tree.body:
        if (
            isinstance(node, ast.Assign)
            and isinstance(name := node.targets[0], ast.Name)
            and name.id.isupper()
        ):
            number = node.value.operand if isinstance(node.value, ast.UnaryOp) else node.value
            if isinstance(number, ast.Constant) and isinstance(number.value, int | float):
                yield name.id, ast.literal_eval(node.value)


def _rename(tree: ast.Module, lines: list[str], constants: dict[str, str], records: set[str]) -> None:
    called = {
        node.func
        for node in ast.walk(tree)
        if isinstance(node, ast.Call) and not any(isinstance(each, ast.Starred) for each in node.args)
    }
    names = [node for node in ast.walk(tree) if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Load)]
    for name in sorted(names, key=lambda name: -name.col_offset):
        new = f"_new_{name.id}" if name in called and name.id in records else constants.get(name.id, name.id)
        # Columns count bytes.
        line = lines[name.lineno - 1].encode()
        lines[name.lineno - 1] = (
            line[: name.col_offset] + new.encode() + line[name.end_col_offset :]
        ).decode()


def drop_type_tests(source: Path) -> None:
    """Take out of Cython's C the tests that a record is of its class and is not None, which mypy has proved.

    What comes from a file is never a record, so its types are still tested.
    """
    text = source.read_text(encoding="utf-8")
    source.write_text(_NONE_TEST.sub("", _TYPE_TEST.sub("", text)), encoding="utf-8")


def write_unit(modules: dict[str, str], name: str, checked: bool) -> Path:
    """Copy the modules without their imports, and write a file that imports and includes for them all.

    If `checked`, even the innermost loops check their indices.
    """
    trees = {module: ast.parse(text) for module, text in modules.items()}
    records = [
        node
        for tree in trees.values()
        for node in tree.body
        if isinstance(node, ast.ClassDef) and _is_record(node)
    ]
    numbers = dict(each for tree in trees.values() for each in _constants(tree))
    # Cython takes a literal beyond 32 bits for a Python integer, so C is told of those.
    keys = {name: number for name, number in numbers.items() if isinstance(number, int) and number >= 2**31}
    constants = {name: f"_c{name}" if name in keys else f"({number})" for name, number in numbers.items()}
    in_c = _SHORTCUTS + "".join(
        f'    const unsigned long long _c{name} "{key}ULL"\n' for name, key in keys.items()
    )
    needs: dict[str, list[str]] = {module: [] for module in modules}
    # Cython knows `dataclass` and the like only if they are imported once.
    imports: dict[str, str] = {}
    defined: list[str] = []
    for module, tree in trees.items():
        lines = modules[module].split("\n")
        _rename(tree, lines, constants, {record.name for record in records})
        defined += _defined_names(tree)
        for node in tree.body:
            if isinstance(node, ast.ImportFrom) and node.module in modules:
                needs[module].append(node.module)
            elif isinstance(node, ast.Import | ast.ImportFrom):
                source = f"from {node.module} import" if isinstance(node, ast.ImportFrom) else "import"
                source = source.replace("from math import", "from libc.math cimport")
                imports |= {f"{source} {ast.unparse(each)}": each.asname or each.name for each in node.names}
            else:
                continue
            # Blank lines keep the line numbers of tracebacks true.
            for number in range(node.lineno - 1, node.end_lineno or 0):
                lines[number] = ""
        path = Path(*module.split(".")).with_suffix(".py")
        path.parent.mkdir(parents=True, exist_ok=True)
        # Only a function that returns nothing in C can promise to raise nothing.
        text = re.sub(r"(exceptval\(check=False\)\s+def [^>]+> )None", r"\1cython.void", "\n".join(lines))
        path.write_text(
            text.replace("boundscheck(False)", "boundscheck(True)") if checked else text, encoding="utf-8"
        )
    if repeated := [each for each, count in Counter([*defined, *imports.values()]).items() if count > 1]:
        raise ValueError(f"two modules of the core give different meanings to {', '.join(repeated)}")
    includes = [f'include "{each.replace(".", "/")}.py"' for each in TopologicalSorter(needs).static_order()]
    unit = Path(f"{name}.pyx")
    unit.write_text(
        "\n".join([*sorted(imports), in_c, *includes, *map(_constructor, records)]), encoding="utf-8"
    )
    return unit
