"""A site's folder, and the one door through which it is changed."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from functools import cache
from hashlib import sha256
from pathlib import Path

from filelock import FileLock, Timeout

from jinshi.mappings.model.key_secret import KeySecret
from jinshi.mappings.model.model import packaged_model
from jinshi.ontology.messages import Message, comma_list
from jinshi.ontology.namespaces import Namespaces
from jinshi.store.catalogue.accounts import NOBODY, Actor
from jinshi.store.catalogue.catalogue import Catalogue
from jinshi.store.catalogue.migrations import read_format_version
from jinshi.store.change.change import Change
from jinshi.store.change.mend_format_1 import mend_reused_keys
from jinshi.store.derive.jobs import DeriverSetup
from jinshi.store.derive.workers import DeriverPool
from jinshi.store.disk.atomic_files import atomic_write
from jinshi.store.disk.database import connect, is_disk_error
from jinshi.store.errors import Refusal, SavedButUnpublished
from jinshi.store.progress import Progress, no_progress
from jinshi.store.public.view import PublicView
from jinshi.store.publish.publisher import is_ahead, is_current, publish, sweep_public_folder
from jinshi.store.settings import Settings, replace_base_uri

SETTINGS, CATALOGUE, _LOCK, _PUBLIC = "jinshi.toml", "catalogue.sqlite", "writer.lock", "public"
# This file is there from before a change commits until it is published, so a server can tell that a writer died.
_UNPUBLISHED = "unpublished"


class Site:
    """A site that exists, or that the first change will make."""

    def __init__(self, folder: Path, settings: Settings | None = None) -> None:
        if folder.exists() and not folder.is_dir():
            raise Refusal(Message("{folder} is a file. A site is a folder, and its name comes first.", folder=folder))
        self.folder = folder
        self.public_folder = folder / _PUBLIC
        self.model = packaged_model()
        """The model without the site's added terms or secret. Its public view has the terms, and its catalogue both."""
        self._first_secret: KeySecret | None = None
        self.settings = self._read_settings() if (folder / SETTINGS).exists() else settings or Settings()
        self.names = Namespaces(self.settings.base_uri, self.settings.ontology_namespace)
        for name in sorted(self.settings.links_out.keys() - self.model.authorities):
            raise Refusal(
                Message(
                    "{path}: links_out.{name} is none of {names}.",
                    path=folder / SETTINGS,
                    name=name,
                    names=comma_list(sorted(self.model.authorities)),
                )
            )

    @classmethod
    def create(cls, folder: Path, settings: Settings | None = None, key_secret: KeySecret | None = None) -> "Site":
        """Makes an empty site. This is the only moment at which it can be given a secret."""
        site = cls(folder, settings)
        if site.exists():
            raise Refusal(Message("{folder} is a site already.", folder=folder))
        if settings and settings != site.settings:
            raise Refusal(Message("{path} exists. Give the settings there, or remove it.", path=folder / SETTINGS))
        site._first_secret = key_secret
        site.rebuild()
        return site

    @classmethod
    def open(cls, folder: Path, processes: int = 1, progress: Progress = no_progress) -> "Site":
        """Opens a site that exists. It first catches up after a crash, an upgrade or a change of base."""
        site = cls(folder)
        with site.reading() as catalogue:
            current = catalogue.fact("fingerprint") == site._fingerprint() and is_current(site.public_folder, catalogue)
        if not current:
            with site.changing(processes=processes, progress=progress) as change:
                change.commit()
        return site

    def exists(self) -> bool:
        return (self.folder / CATALOGUE).is_file()

    def connect(self, create: bool = False) -> Catalogue:
        """Opens the catalogue with no transaction and no migration. Most callers want `reading` or `changing`."""
        return Catalogue(self.folder / CATALOGUE, self.model, connect(self.folder / CATALOGUE, create))

    def public(self) -> PublicView:
        return PublicView(self.public_folder, self.model)

    def may_be_behind(self) -> bool:
        """Whether a change is under way or was cut short. It opens nothing, and is quick enough for every request."""
        return (self.folder / _UNPUBLISHED).exists()

    def catch_up(self) -> None:
        """Publishes what a writer committed and did not publish. While one is at work, it does nothing."""
        with suppress(Timeout), FileLock(self.folder / _LOCK, blocking=False):
            self._publish_committed(no_progress)

    @contextmanager
    def at_rest(self, progress: Progress = no_progress) -> Iterator[None]:
        """Holds the site still: all that was committed is published, and writers wait."""
        with self._locked(progress):
            self._publish_committed(progress)
            yield

    def change_base_uri(self, base_uri: str, progress: Progress = no_progress) -> "Site":
        """Writes another base to the settings. Whichever command comes next derives everything again."""
        with self._locked(progress), self.reading():
            path = self.folder / SETTINGS
            written = path.read_bytes().decode("utf-8-sig") if path.exists() else self.settings.as_toml()
            private = path.exists() and not path.stat().st_mode & 0o077
            with atomic_write(path, private, durable=True) as file:
                file.write(replace_base_uri(written, base_uri).encode())
        return Site(self.folder)

    def rebuild(self, processes: int = 1, progress: Progress = no_progress) -> None:
        """Derives and publishes everything again from the rows."""
        with self.changing(processes=processes, progress=progress, afresh=True) as change:
            change.commit()

    @contextmanager
    def reading(self) -> Iterator[Catalogue]:
        """Opens a snapshot of the whole catalogue, internal fields and all."""
        self.must_exist()
        with self.sqlite_errors_as_refusals(), closing(self.connect()) as catalogue:
            catalogue.begin(write=False)
            yield catalogue

    def deriver_setup(self, catalogue: Catalogue) -> DeriverSetup:
        return DeriverSetup(
            self.model.folder, self.names, self.settings.links_out, catalogue.additions(), catalogue.key_secret()
        )

    def must_exist(self) -> None:
        if not self.exists():
            raise Refusal(
                Message(
                    "{folder} is not a site: it has no {catalogue}. `jinshi init` or `load` makes one.",
                    folder=self.folder,
                    catalogue=CATALOGUE,
                )
            )

    @contextmanager
    def changing(
        self, actor: Actor = NOBODY, processes: int = 1, progress: Progress = no_progress, afresh: bool = False
    ) -> Iterator[Change]:
        """Opens a change. If it is committed it is published, and otherwise all is left as it was."""
        with (
            self.sqlite_errors_as_refusals(),
            self._locked(progress),
            self._made_if_absent(),
            closing(self.connect(create=True)) as catalogue,
        ):
            catalogue.begin(write=True)
            self._refuse_if_outdated(catalogue)
            self._store_first_secret(catalogue)
            mend_reused_keys(catalogue)
            stale = is_ahead(self.public_folder, catalogue) or catalogue.fact("fingerprint") != self._fingerprint()
            if stale and not afresh and catalogue.fact("change") is not None:
                # By itself, so that the policy does not take what an upgrade alters for the actor's doing.
                with self._change(catalogue, NOBODY, processes, progress, afresh=True) as derivation:
                    derivation.commit()
                catalogue.begin(write=True)
                stale = False
            with self._change(catalogue, actor, processes, progress, afresh or stale) as change:
                yield change

    @contextmanager
    def _change(
        self, catalogue: Catalogue, actor: Actor, processes: int, progress: Progress, afresh: bool
    ) -> Iterator[Change]:
        with (
            self._marked_unpublished(catalogue),
            closing(DeriverPool(self.deriver_setup(catalogue), processes)) as pool,
            closing(Change(catalogue, pool, actor, progress)) as change,
        ):
            if afresh:
                change.derivation.start_afresh(self._fingerprint())
            yield change
        if change.committed:
            self._publish(catalogue, progress)

    def damage_message(self, reason: object) -> str:
        return Message(
            "{path} is damaged ({reason}). `jinshi restore` makes the site again from a backup.",
            path=self.folder / CATALOGUE,
            reason=reason,
        )

    def _publish_committed(self, progress: Progress) -> None:
        with self.sqlite_errors_as_refusals(), closing(self.connect()) as catalogue:
            read_format_version(catalogue.db, catalogue.path)
            if catalogue.fact("fingerprint") != self._fingerprint():
                raise self._outdated()
            self._publish(catalogue, progress)

    def _publish(self, catalogue: Catalogue, progress: Progress) -> None:
        try:
            publish(self.public_folder, catalogue, self.names, progress)
        # Oxigraph raises RuntimeError for damaged files.
        except (OSError, RuntimeError, sqlite3.DatabaseError) as error:
            if isinstance(error, sqlite3.IntegrityError | sqlite3.ProgrammingError):
                raise
            with suppress(OSError, sqlite3.DatabaseError):
                sweep_public_folder(self.public_folder)
            raise SavedButUnpublished(
                Message(
                    "The change is saved, but {folder} could not be written ({reason}). If the disk is full, make "
                    "room. The next command, or a running server, then publishes it.",
                    folder=self.public_folder,
                    reason=getattr(error, "strerror", None) or " ".join(str(error).split()),
                )
            ) from error
        (self.folder / _UNPUBLISHED).unlink(missing_ok=True)

    @contextmanager
    def _marked_unpublished(self, catalogue: Catalogue) -> Iterator[None]:
        """Leaves the file that `may_be_behind` looks for, unless the change is rolled back."""
        if marking := self.public_folder.is_dir() and not self.may_be_behind():
            (self.folder / _UNPUBLISHED).touch()
        try:
            yield
        finally:
            if marking and catalogue.db.in_transaction:
                (self.folder / _UNPUBLISHED).unlink(missing_ok=True)

    def _store_first_secret(self, catalogue: Catalogue) -> None:
        """Stores the secret that `create` was given, in the transaction that makes the site."""
        secret, self._first_secret = self._first_secret, None
        if not secret:
            return
        if catalogue.fact("change") is not None:
            # Another command made the site while this one waited for the lock.
            raise Refusal(Message("{folder} is a site already.", folder=self.folder))
        catalogue.set_fact("key_secret", secret.text)

    def _refuse_if_outdated(self, catalogue: Catalogue) -> None:
        """Refuses a program that began before an upgrade or a change of base: it would derive the site back again."""
        derived_by = catalogue.fact("fingerprint")
        if derived_by != self._fingerprint() and derived_by == Site(self.folder)._fingerprint(_read_release()):
            raise self._outdated()

    def _outdated(self) -> Refusal:
        return Refusal(
            Message(
                "Jinshi or the settings of {folder} have changed since this program began. Start it again.",
                folder=self.folder,
            )
        )

    def _read_settings(self) -> Settings:
        try:
            return Settings.read(self.folder / SETTINGS)
        except Refusal:
            # A later release has settings that this one lacks, and the advice must not be to remove them.
            with suppress(sqlite3.DatabaseError), closing(self.connect()) as catalogue:
                read_format_version(catalogue.db, catalogue.path)
            raise

    @contextmanager
    def _locked(self, progress: Progress) -> Iterator[None]:
        """Holds the writer's lock. Folders that were made only for the lock are removed afterwards."""
        new_folders = [folder for folder in (self.folder, *self.folder.parents) if not folder.exists()]
        self.folder.mkdir(parents=True, exist_ok=True)
        lock = FileLock(self.folder / _LOCK)
        try:
            lock.acquire(blocking=False)
        except Timeout:
            progress(Message("Waiting for another change to finish"), 0, None)
            lock.acquire()
        try:
            yield
        finally:
            lock.release()
            if not self.exists():
                with suppress(OSError):
                    (self.folder / _LOCK).unlink(missing_ok=True)
                    for folder in new_folders:
                        folder.rmdir()

    @contextmanager
    def _made_if_absent(self) -> Iterator[None]:
        """Writes a new site's settings, and removes its files again unless the first change commits."""
        if self.exists():
            yield
            return
        if self.public_folder.exists():
            raise Refusal(
                Message(
                    "{folder} has a folder {public} but no {catalogue}. Restore that, or name a new site.",
                    folder=self.folder,
                    public=_PUBLIC,
                    catalogue=CATALOGUE,
                )
            )
        made = [self.folder / name for name in (SETTINGS, CATALOGUE) if not (self.folder / name).exists()]
        try:
            if self.folder / SETTINGS in made:
                with atomic_write(self.folder / SETTINGS, durable=True) as file:
                    file.write(self.settings.as_toml().encode())
            yield
        finally:
            if not self._was_committed():
                for path in made:
                    path.unlink(missing_ok=True)

    def _was_committed(self) -> bool:
        if not self.exists():
            return False
        with self.reading() as catalogue:
            return catalogue.fact("change") is not None

    @contextmanager
    def sqlite_errors_as_refusals(self) -> Iterator[None]:
        try:
            yield
        except sqlite3.DatabaseError as error:
            if isinstance(error, sqlite3.IntegrityError | sqlite3.ProgrammingError):
                raise
            if is_disk_error(error):
                raise Refusal(
                    Message(
                        "{folder} could not be written ({reason}). Nothing was changed. Is the disk full?",
                        folder=self.folder,
                        reason=error,
                    )
                ) from error
            if not isinstance(error, sqlite3.OperationalError):
                raise Refusal(self.damage_message(error)) from error
            raise Refusal(f"{self.folder / CATALOGUE}: {error}.") from error

    def _fingerprint(self, release: str = "") -> str:
        """All that the derived tables depend on beside the rows: the release, and some settings."""
        release = release or _release_digest()
        return f"{release} {self.names.base} {self.names.pinned} {sorted(self.settings.links_out.items())}"


@cache
def _release_digest() -> str:
    return _read_release()


def _read_release() -> str:
    """A digest of every file on which derived records depend, so that no upgrade forgets to derive them again."""
    found = sha256()
    for name in ("ontology", "mappings", "shapes", "store"):
        for path in sorted((Path(__file__).parent.parent / name).rglob("*")):
            if path.suffix in (".py", ".sql", ".ttl", ".yaml"):
                found.update(path.read_bytes())
    return found.hexdigest()[:16]
