"""SQLite connections, with transactions that are begun and ended by hand."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from jinshi.ontology.namespaces import Ref

AMONG = "IN (SELECT value FROM json_each(?))"
"""SQL that tests a value against a list of any length, which is bound as one JSON array."""
_LONGEST_LOG_BYTES = 2_000_000
# With SQLite's 2 MB, a load writes the same pages of each index to the log again and again.
_WRITERS_CACHE_KB = 100_000


def connect(path: Path, create: bool = False) -> sqlite3.Connection:
    address = f"{path.absolute().as_uri()}?mode={'rwc' if create else 'rw'}"
    connection = sqlite3.connect(address, uri=True, isolation_level=None, timeout=30)
    if create:
        # Readers then see the last commit while a load is under way.
        connection.execute("PRAGMA journal_mode = WAL")
        connection.execute(f"PRAGMA cache_size = -{_WRITERS_CACHE_KB}")
    return connection


def select_refs(connection: sqlite3.Connection, query: str, *values: str | int) -> list[Ref]:
    """Runs a query whose one column holds refs."""
    return [Ref.parse(ref) for (ref,) in connection.execute(query, values)]


def run_script(connection: sqlite3.Connection, script: str) -> None:
    """Runs an .sql file, given by its path within store/. Unlike executescript, it stays in the open transaction."""
    for statement in (Path(__file__).parents[1] / script).read_text(encoding="utf-8").split(";\n"):
        connection.execute(statement)


@contextmanager
def kept_open(path: Path) -> Iterator[None]:
    """Keeps a connection to a database open.

    SQLite removes the -shm file with the last connection, and on a full disk no reader could make it again.
    """
    with closing(connect(path)) as connection:
        connection.execute("PRAGMA user_version").fetchall()
        yield


def trim_wal(path: Path) -> None:
    """Empties a long write-ahead log.

    SQLite never shortens that of a database in use, and under overlapping readers never reuses it.
    """
    with suppress(FileNotFoundError):
        if Path(f"{path}-wal").stat().st_size > _LONGEST_LOG_BYTES:
            with closing(connect(path)) as connection:
                # Long enough for a page. After a slower reader, a later change tries again.
                connection.execute("PRAGMA busy_timeout = 250")
                connection.execute("PRAGMA wal_checkpoint(TRUNCATE)")


def integrity_error(connection: sqlite3.Connection) -> str:
    """The first thing that SQLite finds wrong with the file, if anything."""
    try:
        (found,) = connection.execute("PRAGMA integrity_check(1)").fetchone()
    except sqlite3.DatabaseError as error:
        if is_disk_error(error):
            raise
        return str(error)
    return "" if found == "ok" else found.splitlines()[-1]


def is_disk_error(error: sqlite3.Error) -> bool:
    """Whether an error comes from the disk, and so says nothing against the file.

    On a full disk even a reader gets one.
    """
    return getattr(error, "sqlite_errorname", "").startswith(("SQLITE_FULL", "SQLITE_IOERR"))
