"""Reads public/. This is all of a site that public routes can open."""

import json
import sqlite3
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple, Self

from jinshi.mappings.model.model import Model
from jinshi.mappings.records.values import Record, decode_record
from jinshi.ontology.messages import Message
from jinshi.ontology.namespaces import Ref
from jinshi.store.disk.database import connect, select_refs
from jinshi.store.errors import Refusal
from jinshi.store.public.images import PublicImages
from jinshi.store.public.publication_log import PublicLog
from jinshi.store.public.triple_counts import TripleCount

INDEX = "index.sqlite"
CHECKPOINTS = "checkpoints"


class NotPublished(Refusal):
    """The index of public/ is missing or cannot be read."""

    pass


class RecordSummary(NamedTuple):
    """What a list shows of a record."""

    ref: Ref
    label: str
    english: str
    summary: list[str]


class Relation(NamedTuple):
    """The records of one kind that link to a record through one field."""

    kind: str
    field: str
    total: int


class PublicView:
    """The public part of a site as it stood at one moment, however long the view is kept."""

    def __init__(self, folder: Path, model: Model) -> None:
        try:
            self.db = connect(folder / INDEX)
            self.db.execute("PRAGMA query_only = ON")
            self.db.execute("BEGIN")
            *state, checkpoint, additions = self.db.execute("SELECT * FROM state").fetchone()
        except sqlite3.DatabaseError:
            raise NotPublished(
                Message("The site's public files are missing. `jinshi rebuild` makes them again.")
            ) from None
        self.state = tuple(state)
        """The generation and the change that the view shows. It differs after every change."""
        self.checkpoint = folder / CHECKPOINTS / checkpoint
        self.images = PublicImages(self.db, folder)
        self.log = PublicLog(self.db)
        self._model, self._additions = model, additions

    @property
    def model(self) -> Model:
        """The site's model, with the terms that it has added."""
        return self._model.with_additions(self._additions)

    def close(self) -> None:
        self.db.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def summary(self, ref: Ref) -> RecordSummary | None:
        """The label and summary of a record, or None if it is not public."""
        return next(iter(self._summaries("WHERE ref = ?", str(ref))), None)

    def record(self, ref: Ref) -> Record:
        """The public part of a record, which is empty if it has none."""
        found = self.db.execute("SELECT body FROM records WHERE ref = ?", (str(ref),)).fetchone()
        return decode_record(found[0]) if found else {}

    def records(self, kind: str) -> Iterator[tuple[Ref, Record]]:
        found = self.db.execute("SELECT ref, body FROM records WHERE kind = ? ORDER BY sort, ref", (kind,))
        return ((Ref.parse(ref), decode_record(body)) for ref, body in found)

    def triples(self, ref: Ref) -> bytes:
        """The record's own graph, as sorted N-Triples."""
        found = self.db.execute("SELECT triples FROM records WHERE ref = ?", (str(ref),)).fetchone()
        return zlib.decompress(found[0]) if found else b""

    def graphs(self, kind: str | None = None) -> Iterator[tuple[Ref, bytes]]:
        found = self.db.execute(
            "SELECT ref, triples FROM records WHERE ref >= ? AND ref < ? ORDER BY ref", _ref_bounds(kind)
        )
        return ((Ref.parse(ref), zlib.decompress(triples)) for ref, triples in found)

    def refs(self, kind: str, after: str, limit: int) -> list[Ref]:
        """A page of the refs of a kind in the order of their ids, from the first that follows the id `after`."""
        start, end = _ref_bounds(kind)
        query = "SELECT ref FROM records WHERE ref > ? AND ref < ? ORDER BY ref LIMIT ?"
        return select_refs(self.db, query, start + after, end, limit)

    def triple_counts(self) -> list[TripleCount]:
        return [TripleCount(*row) for row in self.db.execute("SELECT * FROM tallies")]

    def digests(self) -> Iterator[tuple[Ref, str]]:
        """The digest of every graph. It changes whenever the graph's triples do."""
        return ((Ref.parse(ref), digest) for ref, digest in self.db.execute("SELECT ref, digest FROM records"))

    def last_modified(self, ref: Ref) -> str | None:
        """When the record's graph last appeared, changed or was withdrawn. None if it was never public."""
        found = self.log.latest_of(ref)
        return found.made_at if found else None

    def moved_to(self, ref: Ref) -> Ref | None:
        """The public record to which a URI redirects, if it has no record itself."""
        query = "SELECT new FROM redirects WHERE old = ?1 AND NOT EXISTS (SELECT 1 FROM records WHERE ref = ?1)"
        found = self.db.execute(query, (str(ref),)).fetchone()
        return found and Ref.parse(found[0])

    def totals(self) -> dict[str, int]:
        return dict(self.db.execute("SELECT kind, count(*) FROM records GROUP BY kind"))

    def total(self, kind: str) -> int:
        return self.db.execute("SELECT count(*) FROM records WHERE kind = ?", (kind,)).fetchone()[0]

    def summaries_of_kind(self, kind: str, offset: int, limit: int) -> list[RecordSummary]:
        return self._summaries("WHERE kind = ? ORDER BY sort, ref LIMIT ? OFFSET ?", kind, limit, offset)

    def relations(self, ref: Ref) -> list[Relation]:
        query = "SELECT kind, field, count(*) FROM links WHERE target = ? GROUP BY kind, field"
        return [Relation(*row) for row in self.db.execute(query, (str(ref),))]

    def related(self, ref: Ref, relation: Relation, offset: int, limit: int) -> list[RecordSummary]:
        """A page of the records that link to this one by one relation."""
        return self._summaries(
            "JOIN (SELECT source FROM links WHERE target = ? AND kind = ? AND field = ? ORDER BY sort, source"
            " LIMIT ? OFFSET ?) ON source = ref ORDER BY sort, ref",
            *(str(ref), relation.kind, relation.field, limit, offset),
        )

    def linking(self, ref: Ref, offset: int, limit: int) -> list[Ref]:
        """The records that link to this one in any way."""
        query = "SELECT DISTINCT source FROM links WHERE target = ? ORDER BY source LIMIT ? OFFSET ?"
        return select_refs(self.db, query, str(ref), limit, offset)

    def _summaries(self, clauses: str, *values: str | int) -> list[RecordSummary]:
        found = self.db.execute(f"SELECT ref, label, english, summary FROM records {clauses}", values)
        return [
            RecordSummary(Ref.parse(ref), label, english, json.loads(summary)) for ref, label, english, summary in found
        ]


def _ref_bounds(kind: str | None) -> tuple[str, str]:
    """The bounds between which the names of a kind's records sort, or those of all. 0 follows / in ASCII."""
    return (f"{kind}/", f"{kind}0") if kind else ("", "~")
