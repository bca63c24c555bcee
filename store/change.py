"""One transaction on a site: rows are put or removed, and all that follows from them is derived and checked."""

import secrets
from collections.abc import Callable, Iterable

from ..mappings.addresses import Entry
from ..mappings.claims import Rank
from ..ontology.namespaces import Ref
from .catalogue import Catalogue
from .database import run_script
from .derivation import Claimed, Derived, Deriver, Public, Row, RowResult, StoredClaim
from .vocabularies import vocabularies
from .workers import Workers

Progress = Callable[[str, int, int | None], None]
"""Is told a stage, how much of it is done, and how much there is, if that is known."""


def no_progress(stage: str, done: int, total: int | None) -> None:
    pass


class Change:
    def __init__(self, catalogue: Catalogue, workers: Workers, made_by: str, progress: Progress) -> None:
        self.catalogue = catalogue
        self.progress = progress
        self.committed = False
        self._db = catalogue.db
        self._workers = workers
        self._made_by = made_by
        self._number = (catalogue.fact("change") or 0) + 1
        self._rows: set[Ref] = set()
        self._touched: set[Ref] = set()
        self._written = False

    def put(self, ref: Ref, key: str, entry: Entry | None, place: str) -> None:
        """No entry deletes the row."""
        self.catalogue.revise(ref, key, entry, place, self._made_by)
        self._rows.add(ref)

    def take_back(self, ref: Ref) -> None:
        self.catalogue.take_back(ref)
        self._rows.add(ref)

    def start_afresh(self, fingerprint: str) -> None:
        """Forgets all that was derived, and derives it again."""
        run_script(self._db, "derived.sql")
        self.catalogue.note("fingerprint", fingerprint)
        self.catalogue.note("generation", secrets.token_hex(8))
        # Whatever was public and is not derived again must be logged as withdrawn.
        self._db.execute("INSERT INTO derived (ref, change) SELECT DISTINCT ref, ? FROM publications", (self._number,))
        self._keep(vocabularies(self._workers.deriver.model, self._workers.deriver.names))
        self._rows.update(self.catalogue.refs())
        self.settle()

    def settle(self) -> None:
        """Brings claims, records and findings up to date with the rows."""
        rows, self._rows = sorted(self._rows), set()
        done = 0
        for results in self._workers.map(Deriver.understand, rows, self._row):
            for result in results:
                self._keep_claims(result)
            done += len(results)
            self.progress("Understanding", done, len(rows))
        # A rubbing is named after its bronze, so records that describe others come second.
        kinds, done = self._workers.deriver.model.kinds, 0
        for describing in (False, True):
            wave = sorted(ref for ref in self._touched if bool(kinds[ref.kind].described) == describing)
            for derived in self._workers.map(Deriver.derive, wave, lambda ref: claimed(self.catalogue, ref)):
                self._keep(derived)
                done += len(derived)
                self.progress("Validating", done, len(self._touched))
        self._touched.clear()

    def commit(self) -> None:
        self.settle()
        if self._written:
            self._db.execute(
                "DELETE FROM derived WHERE change = ? AND label IS NULL"
                " AND NOT EXISTS (SELECT 1 FROM publications WHERE ref = derived.ref)",
                (self._number,),
            )
            self.catalogue.log_publications(self._number)
            self.catalogue.note("change", self._number)
        self._db.execute("COMMIT")
        self.committed = True

    def _row(self, ref: Ref) -> Row:
        revision = self.catalogue.current(ref)
        return Row(ref, revision.key, revision.entry) if revision else Row(ref, "", None)

    def _keep_claims(self, result: RowResult) -> None:
        source = (str(result.ref),)
        before = set(self._db.execute("SELECT target, digest FROM claims WHERE source = ?", source))
        after = {(claim.target, claim.digest) for claim in result.claims}
        self._touched.update(Ref.parse(target) for target, _ in before ^ after)
        if before:
            self._db.execute("DELETE FROM claims WHERE source = ?", source)
            self._db.execute("DELETE FROM row_findings WHERE source = ?", source)
        self._db.executemany("INSERT INTO claims VALUES (?, ?, ?, ?, ?, ?, ?, ?)", result.claims)
        self._db.executemany(
            "INSERT INTO row_findings VALUES (?, ?, ?, ?, ?, ?)", [source + f for f in result.findings]
        )

    def _keep(self, records: Iterable[Derived]) -> None:
        for ref, label, public, findings, uniques in records:
            self._written = True
            target = (str(ref),)
            labels = self._db.execute("SELECT label, public_label FROM derived WHERE ref = ?", target).fetchone()
            if labels:
                self._db.execute("DELETE FROM record_findings WHERE target = ?", target)
                self._db.execute("DELETE FROM uniques WHERE target = ?", target)
            if labels and labels != (label, public and public.label):
                query = "SELECT source FROM claims WHERE target = ? AND rank = ?"
                self._touched.update(Ref.parse(row) for (row,) in self._db.execute(query, (*target, Rank.DESCRIBED)))
            columns = (*target, self._number, label, *(public or [None] * len(Public._fields)))
            self._db.execute("REPLACE INTO derived VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)", columns)
            self._db.executemany(f"INSERT INTO record_findings VALUES (?{', ?' * 8})", [target + f for f in findings])
            self._db.executemany("INSERT INTO uniques VALUES (?, ?, ?, ?, ?)", [target + u for u in uniques])


def claimed(catalogue: Catalogue, ref: Ref) -> Claimed:
    # Ten thousand rows may name one person, but in only a few different ways.
    claims = catalogue.db.execute(
        "SELECT claims.* FROM (SELECT rowid AS id, min(precedence) FROM claims WHERE target = ? GROUP BY digest)"
        " JOIN claims ON claims.rowid = id ORDER BY precedence",
        (str(ref),),
    )
    found = [StoredClaim(*claim) for claim in claims]
    described = catalogue.db.execute(
        "SELECT ref, label, public_label FROM claims JOIN derived ON ref = target WHERE source = ? AND rank = ?",
        (str(ref), Rank.DESCRIBED),
    ).fetchall()
    labels = {ref: label for ref, label, _ in described}
    return Claimed(ref, found, labels, {ref: label for ref, _, label in described if label})
