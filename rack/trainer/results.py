"""Finished exercises, in SQLite. Each is committed before the trainee hears the score."""

import contextlib
import csv
import io
import os
import sqlite3
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import platformdirs

from rack.errors import RackError

FORMAT = 1
APPLICATION = int.from_bytes(b"RkRs")
COLUMNS = {
    "finished": "TEXT",
    "name": "TEXT",
    "rack": "TEXT",
    "level": "INTEGER",
    "seed": "INTEGER",
    "lesson": "INTEGER",
    "fault": "TEXT",
    "is_repaired": "INTEGER",
    "score": "INTEGER",
    "seconds": "REAL",
    "measurements": "INTEGER",
    "par": "INTEGER",
    "hints": "INTEGER",
    "wrong_parts": "INTEGER",
    "unsafe_acts": "INTEGER",
}


def default_path() -> Path:
    return Path(os.environ.get("RACK_DATA_DIR") or platformdirs.user_data_dir("relay-rack"), "results.sqlite")


class Results:
    """The file is made when the first result comes."""

    def __init__(self, path: Path) -> None:
        self.path = path

    def add(self, result: Mapping[str, object]) -> None:
        with self._open() as database:
            marks = ", ".join("?" * len(COLUMNS))
            database.execute(f"INSERT INTO results VALUES ({marks})", [result.get(name) for name in COLUMNS])

    def rows(self, most: int = -1) -> list[dict[str, Any]]:
        """The latest ones, oldest first."""
        if not self.path.exists():
            return []
        with self._open() as database:
            found = database.execute(f"SELECT {', '.join(COLUMNS)} FROM results ORDER BY rowid DESC LIMIT ?", [most])
            return [dict(zip(COLUMNS, row, strict=True)) for row in found][::-1]

    def csv(self) -> bytes:
        """With a byte-order mark, by which spreadsheets know UTF-8."""
        text = io.StringIO()
        csv.writer(text).writerows([COLUMNS, *(map(_as_text, row.values()) for row in self.rows())])
        return text.getvalue().encode("utf-8-sig")

    @contextlib.contextmanager
    def _open(self) -> Iterator[sqlite3.Connection]:
        try:
            self.path.parent.mkdir(parents=True, exist_ok=True)
            with contextlib.closing(sqlite3.connect(self.path, isolation_level=None)) as database:
                database.execute("BEGIN IMMEDIATE")
                self._check_format(database)
                yield database
                database.execute("COMMIT")
        except (sqlite3.Error, OSError) as error:
            raise RackError(f"{self.path}: cannot use the results: {error}") from None

    def _check_format(self, database: sqlite3.Connection) -> None:
        if not database.execute("SELECT 1 FROM sqlite_master").fetchone():
            database.execute(f"CREATE TABLE results ({', '.join(map(' '.join, COLUMNS.items()))})")
            database.execute(f"PRAGMA application_id = {APPLICATION}")
            database.execute(f"PRAGMA user_version = {FORMAT}")
        if database.execute("PRAGMA application_id").fetchone()[0] != APPLICATION:
            raise RackError(f"{self.path}: this database belongs to another program")
        if (version := database.execute("PRAGMA user_version").fetchone()[0]) > FORMAT:
            raise RackError(f"{self.path}: format {version} is newer than this relay-rack; upgrade it")


def _as_text(value: object) -> object:
    """Keeps a spreadsheet from taking text for a formula, also if it splits cells at semicolons."""
    if not isinstance(value, str):
        return value
    pieces = value.split(";")
    return ";".join(f"'{piece}" if piece.lstrip(' \t\r\n"')[:1] in tuple("=+-@") else piece for piece in pieces)
