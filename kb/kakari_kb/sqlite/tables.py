"""The public tables of a built database.

The first column of a table is its key. A column whose type is a string refers to the table of that name.
"""

from kakari_dsl import statements as st

Columns = dict[str, type | str]

_PLACE: Columns = {
    "id": str,
    "text": str,
    "layer": "layers",
    "file": str,
    "line": int,
    "evidence": str,
    "status": str,
}
_TERM: Columns = {"word": str, "reading": str, "class": "classes"}


def _statements(**columns: type | str) -> Columns:
    """The table of one kind of statement. It repeats the text and place, so that it reads well alone."""
    return {"statement": "statements", **columns, **_PLACE}


def _places(*names: str) -> Columns:
    kinds: Columns = {"word": str, "class": "classes"}
    return {f"{name}_{column}": kind for name in names for column, kind in kinds.items()}


# The table of each kind of statement, those that people look at most first.
DETAIL_TABLES = {
    st.Rule: "rules",
    st.Frame: "frames",
    st.ClassDeclaration: "class_statements",
    st.Template: "templates",
    st.Collocation: "collocations",
    st.Relation: "relations",
    st.Preference: "preferences",
    st.WordDeclaration: "words",
    st.Split: "splits",
    st.Ending: "endings",
    st.Counter: "counters",
    st.Chain: "chains",
    st.Setting: "settings",
    st.Expectation: "tests",
    st.Verdict: "verdicts",
}
TABLES: dict[str, Columns] = {
    "meta": {"key": str, "value": str},
    "layers": {"id": int, "name": str, "kb": str, "learned": int, "prefix": str, "bundled": int},
    "files": {"number": int, "layer": "layers", "path": str, "text": str},
    "statements": {"number": int, "kind": str, **_PLACE},
    "classes": {"name": str, "parent": "classes", "number": int, "depth": int, "path": str},
    "class_statements": _statements(**{"class": "classes"}, parent="classes", number=int),
    "members": {"number": int, "class": "classes", "word": str, "reading": str, "statement": "statements"},
    "rules": _statements(stage=str, pattern=str, **_places("a", "b", "c"), dependency=str),
    "chains": _statements(name=str, stages=str, fallback=str),
    "relations": _statements(**_places("a", "b", "c"), dependency=str, count=int),
    "words": _statements(word=str, reading=str, pos=str, subpos=str, conjugation=str, lemma=str),
    "splits": _statements(word=str, pieces=str),
    "endings": _statements(parts=str, meanings=str),
    "ending_spellings": {"number": int, "ending": "endings", "word": str},
    "counters": _statements(word=str, reading=str),
    "counter_readings": {
        "number": int,
        "counter": "counters",
        "value": int,
        "at_end": int,
        "numeral_reading": str,
        "counter_reading": str,
    },
    "preferences": _statements(force=str, decision=str, weight=float),
    "conditions": {"number": int, "preference": "preferences", "attribute": str, "negated": int, "text": str},
    "condition_values": {"number": int, "condition": "conditions", **_TERM},
    "frames": _statements(name=str, predicate=str, reading=str, sense=str, meaning=str),
    "slots": {"number": int, "frame": "frames", "cases": str, "optional": int, "role": str, "count": int},
    "examples": {"number": int, "slot": "slots", **_TERM, "count": int},
    "templates": _statements(name=str, structure=str),
    "template_parts": {
        "number": int,
        "template": "templates",
        "position": int,
        "label": str,
        "repeat": str,
        **_TERM,
        "kind": str,
    },
    "collocations": _statements(**_places("left", "right"), count=int),
    "settings": _statements(name=str, value=str),
    "tests": _statements(sentence=str, expected=str, failing=int, aspect=str),
    "verdicts": _statements(outcome=str, target=str, quoted=str, note=str),
}
