"""The master files of images: media/, and the catalogue's table of which is whose. No public route comes here."""

import hashlib
import json
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from jinshi.ontology.messages import Message
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.catalogue import Catalogue
from jinshi.store.disk.atomic_files import atomic_write
from jinshi.store.disk.database import AMONG, select_refs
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
    withheld: bool = False
    """Whether it was kept from the public when it last belonged to an image. The mark goes wherever the file does."""

    def path_in(self, catalogue: Catalogue) -> Path:
        return catalogue.path.parent / MEDIA / self.digest[:2] / (self.digest + _SUFFIXES[self.info.format])


def master_of(catalogue: Catalogue, image: Ref, before: int | None = None) -> Master | None:
    """The master of an image now, or as it was before a change."""
    query = (
        f"SELECT withheld, {_COLUMNS} FROM masters WHERE image = ?1 AND (?2 IS NULL OR change < ?2)"
        " ORDER BY id DESC LIMIT 1"
    )
    withheld, digest, name, size, *info = catalogue.db.execute(query, (str(image), before)).fetchone() or (0, "", "", 0)
    return Master(digest, name, size, ImageInfo(*info), bool(withheld)) if digest else None


def images_with_new_files(catalogue: Catalogue, change: int) -> list[Ref]:
    """The images whose files a change added, replaced, moved or took away."""
    return select_refs(catalogue.db, "SELECT image FROM masters WHERE change = ? GROUP BY 1 ORDER BY min(id)", change)


class FileRevision(NamedTuple):
    """A file that a change gave an image. It has no name if the change took the file away."""

    image: Ref
    key: str
    name: str | None
    number: int
    action: str
    made_at: str
    made_by: str


def file_history(catalogue: Catalogue, images: Iterable[Ref]) -> list[FileRevision]:
    """Every file that these images have had, the latest first."""
    found = catalogue.db.execute(
        "SELECT image, coalesce(json_extract(key, '$[0]'), substr(image, instr(image, '/') + 1)), name, changes.number,"
        " action, made_at, made_by FROM masters JOIN changes ON changes.number = masters.change"
        f" LEFT JOIN derived ON ref = image WHERE image {AMONG} ORDER BY id DESC",
        (json.dumps(list(map(str, images))),),
    )
    return [FileRevision(Ref.parse(image), *rest) for image, *rest in found]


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
        self._catalogue = catalogue
        self._db = catalogue.db
        self._change = change
        self._arriving: dict[Path, Path] = {}

    @property
    def images(self) -> list[Ref]:
        return images_with_new_files(self._catalogue, self._change)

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
        values = (*master[:3], *master.info, master.withheld) if master else (*[None] * 7, False)
        query = f"INSERT INTO masters (image, change, {_COLUMNS}, withheld) VALUES (?, ?{', ?' * 8})"
        self._db.execute(query, (str(image), self._change, *values))

    def take_back(self, image: Ref) -> None:
        """Leaves an image's file as it was before this change."""
        self._db.execute("DELETE FROM masters WHERE image = ? AND change = ?", (str(image), self._change))

    def mark_withheld(self) -> None:
        """Notes, of each file whose image this change touched, whether the public is kept from it."""
        self._db.execute(
            "UPDATE masters SET withheld = derived.digest IS NULL FROM derived"
            " WHERE derived.ref = image AND stub NOTNULL AND masters.id IN (SELECT max(id) FROM masters WHERE image IN"
            " (SELECT ref FROM derived WHERE change = ?1 UNION SELECT image FROM masters WHERE change = ?1)"
            " GROUP BY image)",
            (self._change,),
        )

    def follow_redirect(self, old: Ref, new: Ref, renamed: bool) -> None:
        """Moves a master to the image's new key. In a merge, the record that stays keeps its own if it has one."""
        moving, staying = master_of(self._catalogue, old), master_of(self._catalogue, new)
        if moving:
            self.assign(old, None)
        if moving != staying and (renamed or not staying):
            self.assign(new, moving)

    @contextmanager
    def copying_files(self) -> Iterator[None]:
        """Copies the new files to media/, around the commit. They are removed again if that fails."""
        copied: list[Path] = []
        try:
            masters = filter(None, (master_of(self._catalogue, image) for image in self.images))
            for path in self._arriving.keys() & {master.path_in(self._catalogue) for master in masters}:
                _copy(self._arriving[path], path)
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
