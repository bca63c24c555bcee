"""The version of a site's format, and the steps that bring an earlier site up to it."""

import sqlite3
from collections.abc import Callable
from pathlib import Path

from jinshi.ontology.messages import Message
from jinshi.store.errors import Refusal

FORMAT_VERSION = 2
RENAMES_UNCHECKED = "renames_unchecked"
"""The fact that leaves the rest of the step to format 2 to change/mend_format_1.py, which needs the model."""


def _to_format_2(db: sqlite3.Connection) -> None:
    db.execute(
        "CREATE TABLE extra_revisions (id INTEGER PRIMARY KEY, change INTEGER NOT NULL,"
        " part TEXT NOT NULL CHECK (part IN ('term', 'redirect')), name TEXT NOT NULL, earlier TEXT, later TEXT)"
    )
    db.execute("ALTER TABLE masters ADD COLUMN withheld INTEGER NOT NULL DEFAULT 0")
    db.execute(
        "UPDATE masters SET withheld = 1"
        " WHERE (SELECT digest FROM publications WHERE ref = image ORDER BY id DESC LIMIT 1) IS NULL"
    )
    query = "INSERT INTO facts SELECT ?, 1 WHERE (SELECT count(*) FROM changes WHERE action IN ('rename', 'merge')) > 1"
    db.execute(query, (RENAMES_UNCHECKED,))


MIGRATIONS: dict[int, Callable[[sqlite3.Connection], object]] = {2: _to_format_2}
"""For each format, the step that brings a catalogue to it from the one before. The tables of derived.sql need none."""


def read_format_version(db: sqlite3.Connection, path: Path) -> int:
    """The version of a catalogue's format, or 0 if it has no tables yet. Raises Refusal for a later one."""
    (version,) = db.execute("PRAGMA user_version").fetchone()
    refuse_later_format(version, path)
    return version


def refuse_later_format(version: int, path: Path) -> None:
    if version > FORMAT_VERSION:
        raise Refusal(Message("{path} was written by a later release of Jinshi. Upgrade Jinshi to open it.", path=path))


def migrate(db: sqlite3.Connection, path: Path) -> None:
    """Brings a catalogue up to the present format, all the way or not at all."""
    if not 0 < read_format_version(db, path) < FORMAT_VERSION:
        return
    db.execute("BEGIN IMMEDIATE")
    with db:
        # Another process may have done it while this one waited.
        for version in range(read_format_version(db, path) + 1, FORMAT_VERSION + 1):
            MIGRATIONS[version](db)
        db.execute("DELETE FROM facts WHERE name = 'fingerprint'")
        db.execute(f"PRAGMA user_version = {FORMAT_VERSION}")
