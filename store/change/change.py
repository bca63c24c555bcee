"""Collects the edits of one transaction. derive/derivation.py works out what follows, and commit.py ends it."""

from jinshi.mappings.model.addresses import Entry
from jinshi.mappings.model.model import Model
from jinshi.mappings.records.parse_context import AliasTarget, ParseContext
from jinshi.ontology.messages import Message
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.catalogue import Catalogue
from jinshi.store.catalogue.redirects import Redirect, add_moves, add_redirect, remove_redirect
from jinshi.store.change.commit import ChangeDescription, PendingChange, commit, public_effects
from jinshi.store.derive.aliases import note_new_aliases
from jinshi.store.derive.claims import rows_using
from jinshi.store.derive.derivation import Derivation
from jinshi.store.derive.workers import DeriverPool
from jinshi.store.images.masters import MastersEdit
from jinshi.store.progress import Progress


class Change:
    """One transaction on a site. Nothing of it is kept unless `commit` is called."""

    def __init__(self, catalogue: Catalogue, pool: DeriverPool, made_by: str, progress: Progress) -> None:
        self.catalogue = catalogue
        self.progress = progress
        self.committed = False
        self._pending = PendingChange((catalogue.fact("change") or 0) + 1, made_by)
        self.masters = MastersEdit(catalogue, self._pending.number)
        self.derivation = Derivation(catalogue, pool, self._pending.number, progress)

    @property
    def model(self) -> Model:
        return self.derivation.model

    def parse_context(self) -> ParseContext:
        return self.derivation.parse_context()

    def describe(self, action: str, subject: str, undoes: int | None = None) -> None:
        """Names the change in the log. One that revises no row and moves no URI is not logged."""
        self._pending.description = ChangeDescription(action, subject, undoes)

    def put(self, ref: Ref, key: str, entry: Entry | None, place: str) -> None:
        """Adds a revision of a row. An entry of None deletes the row."""
        self.catalogue.revise(ref, key, entry, place, self._pending.made_by, self._pending.number)
        self.derivation.row_edited(ref)

    def take_back(self, ref: Ref) -> None:
        """Removes the revision that this change gave a row."""
        self.catalogue.take_back(ref)
        self.derivation.row_edited(ref)

    def redirect(self, old: Ref, new: Ref, target: AliasTarget) -> None:
        """Redirects a key and moves its URI. From now on, whatever names `old` names `new`."""
        remove_redirect(self.catalogue, new)
        self.import_redirect(old, new, target)
        self.move(old, new)

    def import_redirect(self, old: Ref, new: Ref, target: AliasTarget) -> None:
        """Adds a redirect of another site. It moves no URI, and leaves any redirect from `new` as it is."""
        add_redirect(self.catalogue, Redirect(old, new, target))
        self.masters.follow_redirect(old, new, target.renamed)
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
        self.derivation.use_additions(additions)

    def settle(self) -> None:
        """Brings claims, records and findings up to date with the edits so far."""
        self.derivation.settle()

    def public_effects(self) -> list[tuple[Ref, bool]]:
        """The records that the public would find altered by a commit, and whether each would then be public."""
        self.settle()
        return public_effects(self.catalogue, self._pending)

    def commit(self) -> None:
        self.settle()
        self.progress(Message("Saving"), 0, None)
        commit(self.catalogue, self._pending, self.masters, self.derivation.wrote_records)
        self.committed = True

    def _note_redirected(self, old: Ref) -> None:
        self._pending.redirected = True
        note_new_aliases(self.catalogue)
        self.derivation.parse_again(rows_using(self.catalogue, old))
