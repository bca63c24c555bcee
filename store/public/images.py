"""Reads the images of public/."""

import sqlite3
from pathlib import Path
from typing import NamedTuple

from jinshi.ontology.namespaces import Ref
from jinshi.store.disk.database import select_refs
from jinshi.store.images.depictions import ImageRole
from jinshi.store.images.pixels import ImageInfo

DERIVATIVES = "images"
_IMAGE = "images.ref, file, width, height, bytes, format, master_width, master_height, dpi"


class PublicImage(NamedTuple):
    """A public image that has a derivative, with the size of that."""

    ref: Ref
    path: Path
    """The file of its derivative. The name changes whenever the pixels do."""
    width: int
    height: int
    master_bytes: int
    master: ImageInfo


class RecordImage(NamedTuple):
    """An image, with the way in which one record has it."""

    image: PublicImage
    role: ImageRole
    source: Ref
    """The record that names the image, which is another if the image is borrowed."""
    field: str
    """The field of the source that does so. Empty where the record is the image itself."""


class PublicImages:
    """The images of a PublicView."""

    def __init__(self, index: sqlite3.Connection, folder: Path) -> None:
        self._db = index
        self._folder = folder / DERIVATIVES

    def image(self, ref: Ref) -> PublicImage | None:
        found = self._db.execute(f"SELECT {_IMAGE} FROM images WHERE ref = ?", (str(ref),)).fetchone()
        return found and self._image(*found)

    def of_record(self, ref: Ref, offset: int = 0, limit: int = -1) -> list[RecordImage]:
        """A record's images in display order: its own, then those of its parts, then those that it borrows."""
        return self._record_images("position > ? ORDER BY position LIMIT ?", str(ref), offset, limit)

    def total(self, ref: Ref) -> int:
        return self._db.execute("SELECT count(*) FROM record_images WHERE ref = ?", (str(ref),)).fetchone()[0]

    def thumbnail(self, ref: Ref) -> RecordImage | None:
        return next(iter(self._record_images("offered ORDER BY position LIMIT 1", str(ref))), None)

    def depicted_records(self, image: Ref) -> list[Ref]:
        """The records that have an image as their own, and do not borrow it."""
        query = "SELECT DISTINCT ref FROM depictions WHERE image = ?1 AND ref != ?1 AND role != ?2 ORDER BY ref"
        return select_refs(self._db, query, str(image), ImageRole.BORROWED)

    def borrowers(self, ref: Ref) -> list[Ref]:
        """The records that borrow an image from this one."""
        query = "SELECT DISTINCT d.ref FROM depictions d JOIN images ON images.ref = image WHERE source = ?1"
        return select_refs(self._db, f"{query} AND d.ref != ?1 ORDER BY 1", str(ref))

    def _record_images(self, clauses: str, *values: str | int) -> list[RecordImage]:
        found = self._db.execute(
            f"SELECT role, source, field, {_IMAGE} FROM record_images JOIN images ON images.ref = image"
            f" WHERE record_images.ref = ? AND {clauses}",
            values,
        )
        return [
            RecordImage(self._image(*rest), ImageRole(role), Ref.parse(by), field) for role, by, field, *rest in found
        ]

    def _image(self, ref: str, file: str, width: int, height: int, size: int, *master: object) -> PublicImage:
        return PublicImage(Ref.parse(ref), self._folder / file, width, height, size, ImageInfo._make(master))
