"""The truth of a site, in catalogue.sqlite: rows as entered, their revisions, and the publication log."""

import json
import sqlite3
from collections.abc import Iterator
from datetime import UTC, datetime
from pathlib import Path
from typing import Any, NamedTuple

from jinshi.mappings.model.addresses import Entry
from jinshi.mappings.model.key_secret import KeySecret
from jinshi.mappings.model.model import NO_ADDITIONS, Model, load_model
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.migrations import FORMAT_VERSION, migrate, read_format_version
from jinshi.store.disk.database import connect, run_script, select_refs


class Revision(NamedTuple):
    """One state of a row. That of a deletion has no entry."""

    id: int
    key: str
    entry: Entry | None
    place: str
    made_at: str
    made_by: str
    change: int


class LoggedChange(NamedTuple):
    """A change as the log lists it, with the number of rows that it revised."""

    number: int
    action: str
    subject: str
    made_at: str
    made_by: str
    rows: int
    undone: bool


class Catalogue:
    """A connection to catalogue.sqlite. Only the store may use its `db`."""

    def __init__(self, path: Path, model: Model, db: sqlite3.Connection) -> None:
        self.path = path
        self._model = model
        self.db = db

    @property
    def model(self) -> Model:
        """The site's model, with the terms that it has added and with its secret."""
        return load_model(self._model.folder, self.additions(), self.key_secret())

    def last_commit(self) -> "Catalogue":
        """The catalogue without the open transaction. It holds still for a writer, who has the site's lock."""
        if self.fact("change") is not None:
            return Catalogue(self.path, self._model, connect(self.path))
        empty = sqlite3.connect(":memory:")
        for script in ("catalogue/catalogue.sql", "derive/derived.sql"):
            run_script(empty, script)
        return Catalogue(self.path, self._model, empty)

    def close(self) -> None:
        self.db.close()

    def begin(self, write: bool) -> None:
        """Begins a transaction, after migrating an earlier format. A writer makes the tables if there are none."""
        migrate(self.db, self.path)
        self.db.execute("BEGIN IMMEDIATE" if write else "BEGIN")
        if not read_format_version(self.db, self.path) and write:
            run_script(self.db, "catalogue/catalogue.sql")
            self.db.execute(f"PRAGMA user_version = {FORMAT_VERSION}")

    def fact(self, name: str) -> Any:
        """The value under a name in the table `facts`, or None. catalogue.sql lists the names."""
        try:
            found = self.db.execute("SELECT value FROM facts WHERE name = ?", (name,)).fetchone()
        except sqlite3.OperationalError:
            if self.db.execute("PRAGMA user_version").fetchone()[0]:
                raise
            return None  # The first load was cut short.
        return found and found[0]

    def additions(self) -> str:
        """The site's own terms and aliases, as JSON."""
        return self.fact("additions") or NO_ADDITIONS

    def key_secret(self) -> KeySecret | None:
        """The secret that keys the digests of internal keys, if the site was made with one."""
        text = self.fact("key_secret")
        return KeySecret(text) if text else None

    def set_fact(self, name: str, value: str | int) -> None:
        self.db.execute("REPLACE INTO facts VALUES (?, ?)", (name, value))

    def refs(self) -> list[Ref]:
        """The ref of every row that is not withdrawn."""
        return select_refs(self.db, "SELECT ref FROM records")

    def totals(self) -> dict[str, int]:
        """How many rows there are of each kind."""
        return dict(self.db.execute("SELECT substr(ref, 1, instr(ref, '/') - 1), count(*) FROM records GROUP BY 1"))

    def entries(self, kind: str) -> Iterator[tuple[str, Entry]]:
        """The key and the entry of each row, in the order of the keys."""
        query = "SELECT key, entry FROM records JOIN revisions ON id = revision WHERE records.ref GLOB ? ORDER BY key"
        return ((key, json.loads(entry)) for key, entry in self.db.execute(query, (f"{kind}/*",)))

    def log_as_once_public(self, ref: Ref) -> None:
        """Logs a URI as withdrawn here, because it was public in the site from which this one was loaded."""
        self.db.execute(
            "INSERT INTO publications (ref, event, made_at) SELECT ?1, 'withdrawn', ?2"
            " WHERE NOT EXISTS (SELECT 1 FROM publications WHERE ref = ?1)",
            (str(ref), now()),
        )

    def current(self, ref: Ref) -> Revision | None:
        """The latest revision of a row. None if the row is withdrawn or never existed."""
        found = self._revisions("id = (SELECT revision FROM records WHERE ref = ?)", ref)
        return found[0] if found else None

    def history(self, ref: Ref) -> list[Revision]:
        """Every revision of a row, the earliest first."""
        return self._revisions("ref = ? ORDER BY id", ref)

    def revise(self, ref: Ref, key: str, entry: Entry | None, place: str, made_by: str, change: int) -> None:
        """Adds a revision of a row. An entry of None deletes the row."""
        text = None if entry is None else json.dumps(entry, ensure_ascii=False, separators=(",", ":"))
        values = (str(ref), key, text, place, now(), made_by, change)
        self.db.execute("INSERT INTO revisions VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)", values)
        self._point_to_latest(ref)

    def take_back(self, ref: Ref) -> None:
        """Removes the latest revision, which must be one of this transaction."""
        self.db.execute("DELETE FROM revisions WHERE id = (SELECT max(id) FROM revisions WHERE ref = ?)", (str(ref),))
        self._point_to_latest(ref)

    def changes(self) -> list[LoggedChange]:
        found = self.db.execute(
            "SELECT number, action, subject, made_at, made_by, (SELECT count(*) FROM revisions WHERE change = number),"
            " number IN (SELECT undoes FROM changes WHERE undoes NOTNULL) FROM changes ORDER BY number"
        )
        return [LoggedChange(*row) for row in found]

    def revisions_in_change(self, change: int) -> list[tuple[Ref, Revision | None, Revision]]:
        """Each row that a change revised, as it was before and after."""
        steps = []
        for name, id_ in self.db.execute("SELECT ref, id FROM revisions WHERE change = ?", (change,)).fetchall():
            *earlier, after = (revision for revision in self.history(Ref.parse(name)) if revision.id <= id_)
            steps.append((Ref.parse(name), earlier[-1] if earlier else None, after))
        return steps

    def log_change(self, number: int, action: str, subject: str, undoes: int | None, made_by: str) -> None:
        self.db.execute(
            "INSERT INTO changes VALUES (?, ?, ?, ?, ?, ?)", (number, action, subject, undoes, now(), made_by)
        )

    def log_publications(self, change: int) -> None:
        """Logs each public graph that a change made appear, altered or withdrew."""
        self.db.execute(
            """
            INSERT INTO publications (ref, event, digest, made_at)
            SELECT ref, iif(digest IS NULL, 'withdrawn', iif(logged IS NULL, 'appeared', 'changed')), digest, ?
            FROM (
                SELECT ref, digest, (SELECT digest FROM publications WHERE ref = d.ref ORDER BY id DESC LIMIT 1) logged
                FROM derived d WHERE change = ?
            )
            WHERE digest IS NOT logged ORDER BY ref
            """,
            (now(), change),
        )

    def _point_to_latest(self, ref: Ref) -> None:
        self.db.execute("DELETE FROM records WHERE ref = ?", (str(ref),))
        self.db.execute(
            "INSERT INTO records SELECT ref, id FROM (SELECT * FROM revisions WHERE ref = ? ORDER BY id DESC LIMIT 1)"
            " WHERE entry IS NOT NULL",
            (str(ref),),
        )

    def _revisions(self, condition: str, ref: Ref) -> list[Revision]:
        query = f"SELECT id, key, entry, place, made_at, made_by, change FROM revisions WHERE {condition}"
        return [
            Revision(id_, key, entry and json.loads(entry), *rest)
            for id_, key, entry, *rest in self.db.execute(query, (str(ref),))
        ]


def now() -> str:
    """The present time in UTC, as the logs write it."""
    return datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
