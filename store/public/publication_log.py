"""Reads the publication log of public/. Its events are numbered from 1 with no gap, in the order of their times."""

import sqlite3
from collections.abc import Collection
from pathlib import Path
from typing import NamedTuple

from filelock import FileLock

from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.catalogue import now

DUMPS = "dumps"
"""The folder of public/ in which finished dumps wait. A publication removes every .gz file there."""


class Event(NamedTuple):
    """One line of the publication log: a graph appeared, changed or was withdrawn."""

    number: int
    ref: Ref
    event: str
    made_at: str

    @property
    def withdrawn(self) -> bool:
        return self.event == "withdrawn"


def stamping_lock(folder: Path) -> FileLock:
    """The lock that the publisher holds from reading the clock for new events until readers can see them."""
    return FileLock(folder / "stamping.lock")


def settled_time(folder: Path) -> str:
    """The present time, once any publication in progress has stamped its events.

    A view opened after this call lacks no event that is, or will be, stamped earlier.
    """
    moment = now()
    if folder.is_dir():
        with stamping_lock(folder).acquire(poll_interval=0.005):
            pass
    return moment


class PublicLog:
    """The publication log of a PublicView."""

    def __init__(self, index: sqlite3.Connection) -> None:
        self._db = index

    def event(self, number: int) -> Event | None:
        return next(iter(self.events(number, 1)), None)

    def events(self, first: int, limit: int) -> list[Event]:
        return self._events("publications WHERE id >= ? ORDER BY id LIMIT ?", first, limit)

    def last(self) -> Event:
        """The last event. There always is one, since the code tables are published with the site."""
        return self._events("publications ORDER BY id DESC LIMIT 1")[0]

    def numbers_between(self, earliest: str, latest: str) -> range:
        """The numbers of the events from one time to another, both included."""
        query = "SELECT id FROM publications WHERE made_at {0} ? ORDER BY made_at {1}, id {1} LIMIT 1"
        first = self._db.execute(query.format(">=", "ASC"), (earliest,)).fetchone()
        last = self._db.execute(query.format("<=", "DESC"), (latest,)).fetchone()
        return range(first[0], last[0] + 1) if first and last else range(0)

    def withdrawal_after(self, number: int) -> bool:
        return bool(self._events("publications WHERE id > ? AND event = 'withdrawn' LIMIT 1", number))

    def latest_of(self, ref: Ref) -> Event | None:
        return next(iter(self._events("latest WHERE ref = ?", str(ref))), None)

    def latest(self, kinds: Collection[str], numbers: range, limit: int) -> list[Event]:
        """The last event of each record, in the order of the log."""
        return self._events(f"{_among(kinds)} ORDER BY id LIMIT ?", numbers.start, numbers.stop, *kinds, limit)

    def count_latest(self, kinds: Collection[str], numbers: range) -> int:
        query = f"SELECT count(*) FROM {_among(kinds)}"
        return self._db.execute(query, (numbers.start, numbers.stop, *kinds)).fetchone()[0]

    def latest_of_public_graphs(self, offset: int, limit: int) -> list[Event]:
        """The last event of each graph that is public now, in the order of their names."""
        return self._events("latest WHERE event != 'withdrawn' ORDER BY ref LIMIT ? OFFSET ?", limit, offset)

    def _events(self, source: str, *values: str | int) -> list[Event]:
        found = self._db.execute(f"SELECT id, ref, event, made_at FROM {source}", values)
        return [Event(number, Ref.parse(ref), event, made_at) for number, ref, event, made_at in found]


def _among(kinds: Collection[str]) -> str:
    # For several kinds the plus keeps SQLite from the index by kind, with which it would sort them all for each page.
    column = "kind" if len(kinds) == 1 else "+kind"
    return f"latest WHERE id >= ? AND id < ? AND {column} IN ({', '.join('?' * len(kinds))})"
