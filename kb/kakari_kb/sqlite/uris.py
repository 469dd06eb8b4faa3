"""A file's name as SQLite wants it where options follow."""

from pathlib import PurePath


def sqlite_uri(path: PurePath, options: str) -> str:
    """`path` is absolute. SQLite refuses a host, so a Windows share is written file:////server/share."""
    uri = path.as_uri()
    return f"{uri if uri.startswith('file:///') else uri.replace('file://', 'file:////', 1)}?{options}"
