"""Collects the edits of one transaction. derive/derivation.py works out what follows, and commit.py ends it."""

from itertools import chain

from jinshi.mappings.model.addresses import Entry
from jinshi.mappings.model.model import Model
from jinshi.mappings.records.parse_context import AliasTarget, ParseContext
from jinshi.mappings.records.proofreading_stages import PROOFS
from jinshi.ontology.messages import Message, first_few, located
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.accounts import Actor, Role
from jinshi.store.catalogue.catalogue import Catalogue
from jinshi.store.catalogue.extra_revisions import ExtraRevision, extra_differences
from jinshi.store.catalogue.redirects import (
    Redirect,
    add_moves,
    add_redirect,
    follow_redirects,
    free_key,
    remove_redirect,
)
from jinshi.store.change.commit import ChangeDescription, PendingChange, commit
from jinshi.store.derive.aliases import note_new_aliases
from jinshi.store.derive.claims import own_rows, rows_using
from jinshi.store.derive.derivation import Derivation
from jinshi.store.derive.withheld_rows import is_withheld
from jinshi.store.derive.workers import DeriverPool
from jinshi.store.errors import Refusal
from jinshi.store.images.masters import MastersEdit
from jinshi.store.policy.access_flags import flag_at, is_managed
from jinshi.store.policy.effect_lines import effect_lines
from jinshi.store.policy.judge import judge, row_objections
from jinshi.store.policy.proofreading_log import stage_of
from jinshi.store.policy.proposal import Objection, Proposal, Verdict
from jinshi.store.policy.row_rules import RowEdit, RowRules
from jinshi.store.progress import Progress


class Change:
    """One transaction on a site. Nothing of it is kept unless `commit` is called, and the policy allows it."""

    def __init__(self, catalogue: Catalogue, pool: DeriverPool, actor: Actor, progress: Progress) -> None:
        self.catalogue = catalogue
        self.actor = actor
        self.progress = progress
        self.committed = False
        self._notes: list[str] = []
        self.before = catalogue.last_commit()
        """The catalogue as it was before this change. It is closed by the commit."""
        self._pending = PendingChange((catalogue.fact("change") or 0) + 1, actor.name)
        self.masters = MastersEdit(catalogue, self._pending.number)
        self.derivation = Derivation(catalogue, pool, self._pending.number, progress)
        self._rules = RowRules(self.before, actor)
        self._rows: dict[Ref, RowEdit] = {}
        self._unchanged_errors: dict[Ref, list[Objection]] = {}
        """The errors of rows that the rules left as they were, which therefore have no revision."""
        self._written: dict[Ref, Entry] = {}
        self._joined: list[tuple[Ref, Ref]] = []
        self._edits_extras = False
        self._judged: tuple[int, Verdict] | None = None

    @property
    def model(self) -> Model:
        return self.derivation.model

    @property
    def number(self) -> int:
        """The number that the change has in the log, once it is committed."""
        return self._pending.number

    def parse_context(self) -> ParseContext:
        return self.derivation.parse_context()

    def describe(self, action: str, subject: str, undoes: int | None = None) -> None:
        """Names the change in the log. One that alters nothing is not logged, unless it is an undo."""
        self._pending.edited |= undoes is not None
        self._pending.description = ChangeDescription(action, subject, undoes)

    def note(self, notice: str) -> None:
        self._notes.append(notice)

    @property
    def notices(self) -> list[str]:
        """What the author should be told beside the effects: the notes, and those of the latest verdict."""
        return [*self._notes, *(self._judged[1].notices if self._judged else ())]

    def describe_account(self, name: str) -> None:
        """Has the change logged as one to an account."""
        self._pending.edited = True
        self.describe("account", name)

    def put(
        self,
        ref: Ref,
        key: str,
        entry: Entry | None,
        place: str,
        written: Entry | None = None,
        formerly: Ref | None = None,
    ) -> RowEdit:
        """Revises a row, as far as the policy's rules allow and if that changes it. An entry of None deletes the row.

        `written` is the part of the entry that the actor wrote for this change, and None if the entry comes from the
        history. What was restricted stays so unless 開放 is in it. `formerly` is the row's ref before a rename.
        """
        if written is not None:
            kind = self.model.kinds[ref.kind]
            deciding = {at: text for at, text in written.items() if is_managed(at) or flag_at(self.model, kind, at)}
            written = {**self._written.get(ref, {}), **deciding}
        if ref in self._rows:
            formerly = formerly or self._rows[ref].formerly
        self.take_back(ref)
        edit = self._rules.apply(self.model, self.parse_context(), ref, entry, written, formerly or ref)
        if edit.changed:
            self._revise(ref, key, edit, place)
            self._written |= {ref: written} if written else {}
        elif errors := row_objections(ref, edit):
            self._unchanged_errors[ref] = errors
        return edit

    def revised_rows(self) -> list[Ref]:
        return list(self._rows)

    def take_back(self, ref: Ref) -> None:
        """Removes the revision that this change gave a row, if any."""
        self._written.pop(ref, None)
        self._unchanged_errors.pop(ref, None)
        if self._rows.pop(ref, None):
            self.catalogue.take_back(ref)
            self.derivation.row_edited(ref)

    def redirect(self, old: Ref, new: Ref, target: AliasTarget) -> None:
        """Redirects a key and moves its URI. From now on, whatever names `old` names `new`."""
        self._joined.append((old, new))
        if target.renamed:
            free_key(self.catalogue, new)
        self.import_redirect(old, new, target)
        self.move(old, new)

    def import_redirect(self, old: Ref, new: Ref, target: AliasTarget) -> None:
        """Adds a redirect of another site. It moves no URI, and leaves any redirect from `new` as it is."""
        add_redirect(self.catalogue, Redirect(old, new, target))
        self.masters.follow_redirect(old, new, target.renamed)
        self._edits_extras = True
        self._note_redirected(old)
        self.derivation.parse_again(own_rows(self.catalogue, follow_redirects(self.catalogue, new)))

    def remove_redirect(self, old: Ref) -> None:
        """Removes a redirect on which no row relies."""
        remove_redirect(self.catalogue, old)
        self._edits_extras = True
        self._note_redirected(old)

    def move(self, old: Ref, new: Ref) -> None:
        """Makes the URI of `old` lead to `new`."""
        add_moves(self.catalogue, [(str(old), str(new))])
        self._note_redirected(old)

    def import_move(self, old: Ref, new: Ref) -> None:
        """Moves a URI that was public in another site, and so must not die in this one."""
        self._pending.once_public.append(old)
        self.move(old, new)

    def add_to_code_tables(self, additions: str) -> None:
        """Replaces the JSON of the site's own terms and aliases."""
        self.catalogue.set_fact("additions", additions)
        self._edits_extras = True
        self.derivation.use_additions(additions)

    def settle(self) -> None:
        """Brings claims, records and findings up to date with the edits so far."""
        self.derivation.settle()

    def verdict(self) -> Verdict:
        """What a commit would do to what is public, and what the policy has against that."""
        if self.committed and self._judged:
            return self._judged[1]
        self.settle()
        if not self._judged or self._judged[0] != self.catalogue.db.total_changes:
            self._judged = self.catalogue.db.total_changes, self._judge()
        verdict = self._judged[1]
        return verdict._replace(objections=[*chain(*self._unchanged_errors.values()), *verdict.objections])

    def require_allowed(self, outcome: str) -> Verdict:
        """The verdict. Raises Refusal, which starts with `outcome`, if it has an objection."""
        if (verdict := self.verdict()).objections:
            raise Refusal(located(outcome, verdict.objections[0].message))
        return verdict

    def outcome(self, most: int = 20, routine: bool = True) -> list[str]:
        """What to tell the author once it has ended: the notices, and the `effect_lines` of what was committed."""
        effects = self._judged[1].effects if self.committed and self._judged else []
        return [*self.notices, *effect_lines(self.model, effects, most, routine)]

    def commit(self) -> Verdict:
        """Commits the change, and gives its effects. Raises Refusal if the policy objects."""
        if self.actor.role < Role.PROOFREADER:
            self._start_proofreadings_over()
        verdict = self.require_allowed(Message("Nothing was changed"))
        self._pending.edited |= self._has_edits()
        extras = self._extras()
        self.before.close()
        self.progress(Message("Saving"), 0, None)
        commit(self.catalogue, self._pending, self.masters, extras, self.derivation.wrote_records)
        self.committed = True
        return verdict

    def close(self) -> None:
        self.before.close()

    def _start_proofreadings_over(self) -> None:
        """A withheld row must be read again once a cataloguer has changed the file of an image that it names."""
        self.settle()
        rows, keys = {row for image in self.masters.images for row in rows_using(self.catalogue, image)}, []
        for row in sorted(rows - self._rows.keys()):
            if is_withheld(self.catalogue, row) and (stored := self.catalogue.current(row)):
                kind, entry = self.model.kinds[row.kind], stored.entry or {}
                self._revise(
                    row, stored.key, RowEdit(self._rules.started_over(kind, entry), [], True, row), stored.place
                )
                keys += [stored.key] if stage_of(kind, entry) in PROOFS else []
        if keys:
            self.note(Message("The proofreadings of these rows start over: {keys}.", keys=first_few(keys, 20)))

    def _judge(self) -> Verdict:
        # With no edit, whatever differs comes from a new release or a new base, and from nobody's hand.
        if not self._has_edits():
            return Verdict([], [], [])
        return judge(
            Proposal(
                self._pending.number,
                self.actor,
                self.before,
                self.catalogue,
                self.parse_context(),
                self._rows,
                self.derivation.parsed_rows,
                self._extras(),
                self._joined,
                bool(self._pending.once_public),
            )
        )

    def _has_edits(self) -> bool:
        return bool(self._rows or self._pending.redirected or self.masters.images or self._extras())

    def _extras(self) -> list[ExtraRevision]:
        return extra_differences(self.before, self.catalogue, self._pending.number) if self._edits_extras else []

    def _revise(self, ref: Ref, key: str, edit: RowEdit, place: str) -> None:
        self.catalogue.revise(ref, key, edit.entry, place, self.actor.name, self._pending.number)
        self.derivation.row_edited(ref)
        # A load may have a million rows, and their entries are in the catalogue now.
        self._rows[ref] = edit._replace(entry=None)

    def _note_redirected(self, old: Ref) -> None:
        self._pending.redirected = True
        note_new_aliases(self.catalogue)
        self.derivation.parse_again(rows_using(self.catalogue, old))
