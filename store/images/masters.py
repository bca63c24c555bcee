"""The master files of images: media/, and the catalogue's table of which is whose. No public route comes here."""

import hashlib
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from jinshi.ontology.messages import Message
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.catalogue import Catalogue
from jinshi.store.disk.atomic_files import atomic_write
from jinshi.store.disk.database import select_refs
from jinshi.store.errors import Refusal
from jinshi.store.images.pixels import ImageInfo, UnusableImage, check_pixels, read_image_info
from jinshi.store.settings import Settings

IMAGE = "image"
MEDIA = "media"
_SUFFIXES = {"JPEG": ".jpg", "PNG": ".png", "TIFF": ".tif"}
_COLUMNS = "digest, name, bytes, format, width, height, dpi"


class Master(NamedTuple):
    """An image's file as it was given. It is kept under its SHA-256."""

    digest: str
    name: str
    """The name of the file as it was given."""
    bytes: int
    info: ImageInfo

    def path_in(self, catalogue: Catalogue) -> Path:
        return catalogue.path.parent / MEDIA / self.digest[:2] / (self.digest + _SUFFIXES[self.info.format])


def master_of(catalogue: Catalogue, image: Ref, before: int | None = None) -> Master | None:
    """The master of an image now, or as it was before a change."""
    query = f"SELECT {_COLUMNS} FROM masters WHERE image = ?1 AND (?2 IS NULL OR change < ?2) ORDER BY id DESC LIMIT 1"
    digest, name, size, *info = catalogue.db.execute(query, (str(image), before)).fetchone() or (None, "", 0)
    return Master(digest, name, size, ImageInfo(*info)) if digest else None


def every_master(catalogue: Catalogue) -> Iterator[Master]:
    """Every master, those that have been replaced too, since an undo can bring one back."""
    for digest, name, size, *info in catalogue.db.execute(f"SELECT {_COLUMNS} FROM masters WHERE digest NOTNULL"):
        yield Master(digest, name, size, ImageInfo(*info))


def file_sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _too_large(settings: Settings) -> UnusableImage:
    return UnusableImage(
        Message(
            "This file is larger than max_image_mb allows ({max_image_mb:,} MB).", max_image_mb=settings.max_image_mb
        )
    )


class MastersEdit:
    """What one change does to masters. No file is copied until the change commits."""

    def __init__(self, catalogue: Catalogue, change: int) -> None:
        self.changed = False
        self._catalogue = catalogue
        self._db = catalogue.db
        self._change = change
        self._arriving: dict[Path, Path] = {}

    def attach(self, image: Ref, source: Path, name: str, settings: Settings) -> bool:
        """Makes a file the master of an image. False if it is that already. Raises UnusableImage."""
        if (size := source.stat().st_size) > settings.max_image_mb * 1_000_000:
            raise _too_large(settings)
        info = read_image_info(source, settings.max_image_megapixels)
        master = Master(file_sha256(source), name, size, info)
        path = master.path_in(self._catalogue)
        if path.is_file() and (current := master_of(self._catalogue, image)) and current.digest == master.digest:
            return False
        if not path.is_file() and path not in self._arriving:
            check_pixels(source, info)
            self._arriving[path] = source
        self.assign(image, master)
        return True

    def assign(self, image: Ref, master: Master | None) -> None:
        """Gives an image a master, or with None no file. An earlier one stays in media/, as a revision does."""
        self.changed = True
        values = (*master[:3], *master.info) if master else (None,) * 7
        query = f"INSERT INTO masters (image, change, {_COLUMNS}) VALUES (?, ?{', ?' * 7})"
        self._db.execute(query, (str(image), self._change, *values))

    def follow_redirect(self, old: Ref, new: Ref, renamed: bool) -> None:
        """Moves a master to the image's new key. In a merge, the record that stays keeps its own if it has one."""
        moving, staying = master_of(self._catalogue, old), master_of(self._catalogue, new)
        if moving:
            self.assign(old, None)
        if moving != staying and (renamed or not staying):
            self.assign(new, moving)

    def undo(self, change: int) -> tuple[int, int]:
        """Undoes what a change did to masters. Gives how many files were removed, and how many restored."""
        query = "SELECT DISTINCT image FROM masters WHERE change = ?"
        images = select_refs(self._db, query, change)
        earlier = [master_of(self._catalogue, image, change) for image in images]
        for image, master in zip(images, earlier, strict=True):
            if master_of(self._catalogue, image) != (then := master_of(self._catalogue, image, change + 1)):
                what = (
                    Message("the file {name}", name=then.name) if then else Message("the file of {image}", image=image)
                )
                raise Refusal(
                    Message(
                        "Nothing was undone: {what} changed again after change {change}. Undo that first.",
                        what=what,
                        change=change,
                    )
                )
            self.assign(image, master)
        return earlier.count(None), len(earlier) - earlier.count(None)

    @contextmanager
    def copying_files(self) -> Iterator[None]:
        """Copies the new files to media/, around the commit. They are removed again if that fails."""
        copied: list[Path] = []
        try:
            for path, source in self._arriving.items():
                _copy(source, path)
                copied.append(path)
            yield
        except BaseException:
            # An interruption may come just after the commit, when the catalogue already relies on the files.
            for path in copied if self._db.in_transaction else ():
                path.unlink()
            raise


def _copy(source: Path, destination: Path) -> None:
    destination.parent.mkdir(parents=True, exist_ok=True)
    # Left by a writer that was killed. This one holds the lock.
    for partial in destination.parent.glob(".*.partial"):
        partial.unlink()
    with source.open("rb") as original, atomic_write(destination, durable=True) as copy:
        shutil.copyfileobj(original, copy)
        copy.flush()
        if file_sha256(Path(copy.name)) != destination.stem:
            raise Refusal(Message("{source} changed while it was being read. Nothing was changed.", source=source))
