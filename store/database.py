"""SQLite connections, with transactions that are begun and ended by hand."""

import sqlite3
from pathlib import Path


def connect(path: Path, create: bool = False) -> sqlite3.Connection:
    address = f"{path.absolute().as_uri()}?mode={'rwc' if create else 'rw'}"
    connection = sqlite3.connect(address, uri=True, isolation_level=None, timeout=30)
    if create:
        # Readers then see the last commit while a load is under way.
        connection.execute("PRAGMA journal_mode = WAL")
    return connection


def run_script(connection: sqlite3.Connection, name: str) -> None:
    """Unlike executescript, this stays within the caller's transaction."""
    for statement in (Path(__file__).parent / name).read_text(encoding="utf-8").split(";\n"):
        connection.execute(statement)
