"""One transaction on a site: rows are put or removed, and all that follows from them is derived and checked."""

import json
import secrets
from collections.abc import Callable, Iterable
from functools import partial

from jinshi.mappings.model.addresses import Entry
from jinshi.mappings.model.model import Model
from jinshi.mappings.records.aliases import AliasTarget, ParseContext
from jinshi.ontology.messages import Message, comma_list, packed
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.catalogue import Catalogue
from jinshi.store.derive.aliases import identities, note_moves, note_new_identities, rows_affected, rows_using
from jinshi.store.derive.deriver import Deriver
from jinshi.store.derive.jobs import DerivedRecord, ParsedRow, PublicRecord, RecordClaims, RowJob, StoredClaim
from jinshi.store.derive.vocabularies import vocabularies
from jinshi.store.derive.workers import DeriverPool
from jinshi.store.disk.database import run_script
from jinshi.store.errors import Refusal
from jinshi.store.images.masters import Masters

Progress = Callable[[str, int, int | None], None]
"""Is told a stage, how much of it is done, and how much there is, if that is known."""

_MOST_ROUNDS = 100


def no_progress(stage: str, done: int, total: int | None) -> None:
    pass


class Change:
    def __init__(self, catalogue: Catalogue, workers: DeriverPool, made_by: str, progress: Progress) -> None:
        self.catalogue = catalogue
        self.progress = progress
        self.committed = False
        self._db = catalogue.db
        self._workers = workers
        self._made_by = made_by
        self._number = (catalogue.fact("change") or 0) + 1
        self.masters = Masters(catalogue, self._number)
        self._rows: set[Ref] = set()
        self._edited: set[Ref] = set()
        self._touched: set[Ref] = set()
        self._once_public: list[Ref] = []
        self._written = False
        self._redirected = False
        self._description: tuple[str, str, int | None] | None = None

    @property
    def model(self) -> Model:
        return self._workers.deriver.model

    def known(self) -> ParseContext:
        return identities(self.catalogue, self.model.parents).known

    def put(self, ref: Ref, key: str, entry: Entry | None, place: str) -> None:
        """No entry deletes the row."""
        self.catalogue.revise(ref, key, entry, place, self._made_by, self._number)
        self._rows.add(ref)
        self._edited.add(ref)

    def describe(self, action: str, subject: str, undoes: int | None = None) -> None:
        """For the log of changes. One that revises no row and moves no URI is not logged."""
        self._description = (action, subject, undoes)

    def take_back(self, ref: Ref) -> None:
        self.catalogue.take_back(ref)
        self._rows.add(ref)
        self._edited.add(ref)

    def redirect(self, old: Ref, new: Ref, meant: AliasTarget) -> None:
        """From now on, whatever names `old` names `new`."""
        self._db.execute("DELETE FROM redirects WHERE old = ?", (str(new),))
        self.adopt_redirect(old, new, meant)
        self.move(old, new)

    def adopt_redirect(self, old: Ref, new: Ref, meant: AliasTarget) -> None:
        """Moves no URI, and leaves any redirect from `new` as it is."""
        self._redirected = True
        note_new_identities(self.catalogue)
        values = (str(old), str(new), json.dumps(meant[:2]), meant.renamed)
        self._db.execute("REPLACE INTO redirects VALUES (?, ?, ?, ?)", values)
        self.masters.follow(old, new, meant.renamed)
        self._rows.update(rows_using(self._db, str(old)))

    def adopt_move(self, old: Ref, new: Ref) -> None:
        """Of a URI that was public in another site, and so must not die in this one."""
        self._once_public.append(old)
        self.move(old, new)

    def move(self, old: Ref, new: Ref) -> None:
        """The URI of `old` will lead to `new`."""
        self._redirected = True
        note_new_identities(self.catalogue)
        self._db.execute("REPLACE INTO moves VALUES (?, ?)", (str(old), str(new)))
        self._rows.update(rows_using(self._db, str(old)))

    def add_to_code_tables(self, additions: str) -> None:
        self.catalogue.note("additions", additions)
        before = _terms(self.model)
        self._workers.use(self._workers.deriver.setup._replace(additions=additions))
        self._keep(vocabularies(self.model, self._workers.deriver.setup.names))
        self._keep(map(DerivedRecord, before - _terms(self.model)))
        query = """SELECT source FROM row_findings UNION SELECT source FROM claims WHERE instr(body, '"unlisted"')"""
        self._rows.update(Ref.parse(source) for (source,) in self._db.execute(query))

    def revisit(self, rows: Iterable[Ref]) -> None:
        """Understands rows again, and derives their records, after a change to a term that they use."""
        for row in rows:
            self._rows.add(row)
            targets = self._db.execute("SELECT target FROM claims WHERE source = ?", (str(row),))
            self._touched.update(Ref.parse(target) for (target,) in targets)

    def start_afresh(self, fingerprint: str) -> None:
        """Forgets all that was derived, and derives it again."""
        run_script(self._db, "derive/derived.sql")
        self.catalogue.note("fingerprint", fingerprint)
        self.catalogue.note("generation", secrets.token_hex(8))
        note_new_identities(self.catalogue)
        # Whatever was public and is not derived again must be logged as withdrawn.
        self._db.execute("INSERT INTO derived (ref, change) SELECT DISTINCT ref, ? FROM publications", (self._number,))
        self._keep(vocabularies(self.model, self._workers.deriver.setup.names))
        self._rows.update(self.catalogue.refs())
        self.settle()

    def settle(self) -> None:
        """Brings claims, records and findings up to date with the rows."""
        self._understand()
        levels, done = self.model.levels, 0
        while self._touched:
            lowest = min(levels[ref.kind] for ref in self._touched)
            wave = sorted(ref for ref in self._touched if levels[ref.kind] == lowest)
            self._touched.difference_update(wave)
            total = done + len(wave) + len(self._touched)
            self.progress(Message("Validating"), done, total)
            for derived in self._workers.map(Deriver.derive, wave, partial(claimed, self.catalogue)):
                self._keep(derived)
                done += len(derived)
                self.progress(Message("Validating"), done, total)

    def public_effects(self) -> list[tuple[Ref, bool]]:
        """The records that the public would find altered by a commit, and whether each would then be public."""
        self.settle()
        query = (
            "SELECT ref, digest NOTNULL FROM derived d WHERE change = ?"
            " AND digest IS NOT (SELECT digest FROM publications WHERE ref = d.ref ORDER BY id DESC LIMIT 1)"
            " ORDER BY ref"
        )
        return [(Ref.parse(ref), bool(public)) for ref, public in self._db.execute(query, (self._number,))]

    def commit(self) -> None:
        self.settle()
        self.progress(Message("Saving"), 0, None)
        revised = self._db.execute("SELECT 1 FROM revisions WHERE change = ?", (self._number,)).fetchone()
        revised = revised or self.masters.changed
        if self._description and (revised or self._redirected):
            self.catalogue.log_change(self._number, *self._description, self._made_by)
        if self._written or revised or self._redirected:
            self._db.execute(
                "DELETE FROM derived WHERE change = ? AND face IS NULL"
                " AND NOT EXISTS (SELECT 1 FROM publications WHERE ref = derived.ref)",
                (self._number,),
            )
            self.catalogue.log_publications(self._number)
            for ref in self._once_public:
                self.catalogue.log_as_once_public(ref)
            self._db.execute("DELETE FROM moves WHERE NOT EXISTS (SELECT 1 FROM publications WHERE ref = old)")
            self.catalogue.note("change", self._number)
        with self.masters.stored():
            self._db.execute("COMMIT")
        self.committed = True

    def _understand(self) -> None:
        """A row can change what the names in other rows mean, and those are then understood again."""
        if not self._rows:
            return
        leading = self.model.parents | {name for name, kind in self.model.kinds.items() if kind.aliases}
        known, done = self.known(), 0
        for _ in range(_MOST_ROUNDS):
            rows = sorted(ref for ref in self._rows if ref.kind in leading) or sorted(self._rows)
            total, targets = done + len(self._rows), identities(self.catalogue, self.model.parents).targets
            self._rows.difference_update(rows)
            self.progress(Message("Understanding"), done, total)
            for results in self._workers.map(Deriver.understand, rows, partial(self._row, known)):
                for result in results:
                    self._keep_claims(result)
                done += len(results)
                self.progress(Message("Understanding"), done, total)
            before, known = known, self.known()
            if known is not before:
                confusable = [kind.name for kind in self.model.marks.values()]
                self._rows |= rows_affected(self._db, before, known, targets, confusable)
            if not self._rows:
                return
        circle = comma_list(stored.key for ref in sorted(self._rows)[:5] if (stored := self.catalogue.current(ref)))
        raise Refusal(
            Message("The other names of these records lead in a circle: {circle}. Nothing was changed.", circle=circle)
        )

    def _row(self, known: ParseContext, ref: Ref) -> RowJob:
        revision = self.catalogue.current(ref)
        if (hider := self.model.kinds[ref.kind].hidden_by) and self._is_withheld(Ref(hider, ref.id)):
            known = known._replace(namesake_withheld=True)
        return RowJob(ref, revision.key, revision.entry, known) if revision else RowJob(ref, "", None, known)

    def _is_withheld(self, row: Ref) -> bool:
        return bool(self._db.execute("SELECT 1 FROM withheld WHERE source = ?", (str(row),)).fetchone())

    def _keep_claims(self, result: ParsedRow) -> None:
        source, db = (str(result.ref),), self._db
        if (hidden := self.model.hidden_by(result.ref)) and self._is_withheld(result.ref) != bool(result.withheld):
            self._rows.update(filter(self.catalogue.current, hidden))
        before = set(db.execute("SELECT target, digest FROM claims WHERE source = ?", source))
        after = {(claim.target, claim.digest) for claim in result.claims}
        self._touched.update(Ref.parse(target) for target, _ in before ^ after)
        aliases = set(db.execute("SELECT name, target, meant, own FROM aliases WHERE source = ?", source))
        understood_again = bool(before) and result.ref not in self._edited
        if understood_again:
            note_moves(db, *source, result.claims)
        if understood_again or aliases != result.aliases or result.ref.kind in self.model.parents:
            note_new_identities(self.catalogue)
        self._edited.discard(result.ref)
        for table in ("claims", "needs", "aliases", "row_findings", "withheld") if before else ():
            db.execute(f"DELETE FROM {table} WHERE source = ?", source)
        needs = {(*source, needed, claim.target) for claim in result.claims for needed in claim.needs.split()}
        db.executemany("INSERT INTO claims VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)", result.claims)
        db.executemany("INSERT INTO needs VALUES (?, ?, ?)", needs)
        db.executemany("INSERT INTO aliases VALUES (?, ?, ?, ?, ?)", [source + alias for alias in result.aliases])
        found = [
            source + f._replace(message=packed(f.message), suggestion=packed(f.suggestion)) for f in result.findings
        ]
        db.executemany("INSERT INTO row_findings VALUES (?, ?, ?, ?, ?, ?)", found)
        if result.withheld:
            db.execute("INSERT INTO withheld VALUES (?, ?, ?)", (*source, packed(result.withheld), result.stage))

    def _keep(self, records: Iterable[DerivedRecord]) -> None:
        for ref, key, face, public_face, public, findings, uniques, words in records:
            self._written = True
            target = (str(ref),)
            faces = self._db.execute("SELECT face, public_face FROM derived WHERE ref = ?", target).fetchone()
            if faces:
                self._db.execute("DELETE FROM record_findings WHERE target = ?", target)
                self._db.execute("DELETE FROM uniques WHERE target = ?", target)
                self._db.execute("DELETE FROM staff_words WHERE ref = ?", target)
            if words:
                row = (*target, ref.kind, public is not None, *words)
                self._db.execute("INSERT INTO staff_words VALUES (?, ?, ?, ?, ?, ?, ?)", row)
            if faces != (face, public_face):
                dependents = self._db.execute("SELECT DISTINCT dependent FROM needs WHERE needed = ?", target)
                self._touched.update(Ref.parse(dependent) for (dependent,) in dependents)
            columns = (*target, self._number, key, face, public_face, *(public or [None] * len(PublicRecord._fields)))
            self._db.execute(f"REPLACE INTO derived VALUES (?{', ?' * (len(columns) - 1)})", columns)
            found = [target + finding._replace(message=packed(finding.message)) for finding in findings]
            self._db.executemany(f"INSERT INTO record_findings VALUES (?{', ?' * 8})", found)
            self._db.executemany("INSERT INTO uniques VALUES (?, ?, ?, ?, ?)", [target + u for u in uniques])


def _terms(model: Model) -> set[Ref]:
    return {Ref.code(table.name, id_) for table in model.tables.values() for id_ in table.terms}


def claimed(catalogue: Catalogue, ref: Ref) -> RecordClaims:
    # Ten thousand rows may name one person, but in only a few different ways.
    claims = catalogue.db.execute(
        "SELECT claims.* FROM (SELECT rowid AS id, min(precedence) FROM claims WHERE target = ? GROUP BY digest)"
        " JOIN claims ON claims.rowid = id ORDER BY precedence",
        (str(ref),),
    )
    found = [StoredClaim(*claim) for claim in claims]
    query = "SELECT face, public_face FROM derived WHERE ref = ? AND face NOTNULL"
    needed = {other for claim in found for other in claim.needs.split()}
    faces = {other: both for other in needed if (both := catalogue.db.execute(query, (other,)).fetchone())}
    return RecordClaims(ref, found, faces)
