"""A site's folder, and the one door through which it is changed."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from functools import cache
from hashlib import sha256
from pathlib import Path

from filelock import FileLock, Timeout

from ..mappings.fields import walk
from ..mappings.model import packaged_model
from ..ontology.messages import Message, comma_list
from ..ontology.namespaces import Namespaces
from .catalogue import Catalogue
from .change import Change, Progress, no_progress
from .errors import Refusal
from .jobs import Setup
from .public import PublicView
from .publisher import is_ahead, is_current, publish
from .settings import Settings
from .workers import Workers

_SETTINGS, _CATALOGUE, _LOCK, _PUBLIC = "jinshi.toml", "catalogue.sqlite", "writer.lock", "public"


class Site:
    """A site that exists, or that the first change will make."""

    def __init__(self, folder: Path, settings: Settings | None = None) -> None:
        if folder.exists() and not folder.is_dir():
            raise Refusal(Message("{folder} is a file. A site is a folder, and its name comes first.", folder=folder))
        self.folder = folder
        self.public_folder = folder / _PUBLIC
        self.settings = Settings.read(folder / _SETTINGS) if (folder / _SETTINGS).exists() else settings or Settings()
        self.names = Namespaces(self.settings.base_uri, self.settings.ontology_namespace)
        self.model = packaged_model()
        known = {field.authority for kind in self.model.kinds.values() for field in walk(kind.fields)} - {""}
        for name in sorted(self.settings.links_out.keys() - known):
            raise Refusal(
                Message(
                    "{path}: links_out.{name} is none of {names}.",
                    path=folder / _SETTINGS,
                    name=name,
                    names=comma_list(sorted(known)),
                )
            )

    @classmethod
    def create(cls, folder: Path, settings: Settings | None = None) -> "Site":
        site = cls(folder, settings)
        if site.exists():
            raise Refusal(Message("{folder} is a site already.", folder=folder))
        if settings and settings != site.settings:
            raise Refusal(Message("{path} exists. Give the settings there, or remove it.", path=folder / _SETTINGS))
        site.rebuild()
        return site

    @classmethod
    def open(cls, folder: Path, processes: int = 1, progress: Progress = no_progress) -> "Site":
        """Catches up after a crash, an upgrade or a change of base."""
        site = cls(folder)
        with site.reading() as catalogue:
            current = catalogue.fact("fingerprint") == site._fingerprint() and is_current(site.public_folder, catalogue)
        if not current:
            with site.changing(processes=processes, progress=progress) as change:
                change.commit()
        return site

    def exists(self) -> bool:
        return (self.folder / _CATALOGUE).is_file()

    def public(self) -> PublicView:
        return PublicView(self.public_folder)

    def rebuild(self, processes: int = 1, progress: Progress = no_progress) -> None:
        with self.changing(processes=processes, progress=progress, afresh=True) as change:
            change.commit()

    @contextmanager
    def reading(self) -> Iterator[Catalogue]:
        """The whole catalogue, internal fields and all, as it stands now."""
        self.must_exist()
        with self._errors_named(), closing(Catalogue(self.folder / _CATALOGUE)) as catalogue:
            catalogue.begin(write=False)
            yield catalogue

    def setup(self, catalogue: Catalogue) -> Setup:
        return Setup(self.names, self.settings.links_out, catalogue.additions())

    def must_exist(self) -> None:
        if not self.exists():
            raise Refusal(
                Message(
                    "{folder} is not a site: it has no {catalogue}. `jinshi init` or `load` makes one.",
                    folder=self.folder,
                    catalogue=_CATALOGUE,
                )
            )

    @contextmanager
    def changing(
        self, made_by: str = "", processes: int = 1, progress: Progress = no_progress, afresh: bool = False
    ) -> Iterator[Change]:
        """Unless the change is committed, all is left as it was. If it is, it is published."""
        with (
            self._errors_named(),
            self._locked(progress),
            self._made_if_absent(),
            closing(Catalogue(self.folder / _CATALOGUE, create=True)) as catalogue,
        ):
            catalogue.begin(write=True)
            with closing(Workers(self.setup(catalogue), processes)) as workers:
                change = Change(catalogue, workers, made_by, progress)
                afresh = afresh or is_ahead(self.public_folder, catalogue)
                if afresh or catalogue.fact("fingerprint") != self._fingerprint():
                    change.start_afresh(self._fingerprint())
                yield change
            if change.committed:
                publish(self.public_folder, catalogue, self.names, progress)

    @contextmanager
    def _locked(self, progress: Progress) -> Iterator[None]:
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
        if self.exists():
            yield
            return
        if self.public_folder.exists():
            raise Refusal(
                Message(
                    "{folder} has a folder {public} but no {catalogue}. Restore that, or name a new site.",
                    folder=self.folder,
                    public=_PUBLIC,
                    catalogue=_CATALOGUE,
                )
            )
        made = [self.folder / name for name in (_SETTINGS, _CATALOGUE) if not (self.folder / name).exists()]
        try:
            if self.folder / _SETTINGS in made:
                (self.folder / _SETTINGS).write_text(self.settings.as_toml(), encoding="utf-8")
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
    def _errors_named(self) -> Iterator[None]:
        try:
            yield
        except sqlite3.DatabaseError as error:
            if isinstance(error, sqlite3.IntegrityError | sqlite3.ProgrammingError):
                raise
            raise Refusal(f"{self.folder / _CATALOGUE}: {error}.") from error

    def _fingerprint(self) -> str:
        return f"{_release_digest()} {self.names.base} {self.names.pinned} {sorted(self.settings.links_out.items())}"


@cache
def _release_digest() -> str:
    """Of every file on which derived records depend, so that no upgrade can forget to derive them again."""
    found = sha256()
    for name in ("ontology", "mappings", "shapes", "store"):
        for path in sorted((Path(__file__).parent.parent / name).rglob("*")):
            if path.suffix in (".py", ".sql", ".ttl", ".yaml"):
                found.update(path.read_bytes())
    return found.hexdigest()[:16]
