"""Brings the images of public/ up to date: the derivatives of public images, and the tables of images.sql."""

import json
import logging
import sqlite3
from contextlib import suppress
from pathlib import Path

from jinshi.mappings.records.values import decode_record, digest
from jinshi.ontology.messages import Message
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.catalogue import Catalogue
from jinshi.store.disk.database import run_script, select_refs
from jinshi.store.images.depictions import ImageRole, display_order, find_depictions, image_fields
from jinshi.store.images.masters import IMAGE, Master, master_of
from jinshi.store.images.pixels import RECIPE, UnusableImage, web_size, write_derivative
from jinshi.store.progress import Progress
from jinshi.store.public.images import DERIVATIVES

# Details stay in the order of their record, as the pages of a manuscript must. Order 0 goes last.
_IN_ORDER = f"""
    SELECT image, role, source, field, role != {ImageRole.DETAIL:d} AND wanted != 0
    FROM (
        SELECT depictions.*, coalesce(depictions.display_order, images.display_order) AS wanted
        FROM depictions JOIN images ON images.ref = image WHERE depictions.ref = ?
    ) JOIN records ON records.ref = source
    ORDER BY role, iif(role = {ImageRole.BORROWED:d}, sort || ' ' || source, ''),
        iif(role = {ImageRole.DETAIL:d}, 0, nullif(wanted, 0)) NULLS LAST, sequence
"""


def update_images(
    index: sqlite3.Connection, folder: Path, catalogue: Catalogue, since: int, progress: Progress
) -> None:
    """Publishes the images that changed after the change `since`, or all if that is 0.

    It runs within the publisher's transaction, once the index has the records.
    """
    if not since:
        run_script(index, "public/images.sql")
    affected = _update_depictions(index, catalogue, since)
    query = (
        "SELECT ref FROM derived WHERE change > ?1 AND EXISTS (SELECT 1 FROM masters WHERE image = ref)"
        " UNION SELECT image FROM masters WHERE change > ?1"
    )
    images = select_refs(catalogue.db, query, since)
    for done, image in enumerate(images):
        progress(Message("Publishing images"), done, len(images))
        _update_image(index, folder / DERIVATIVES, catalogue, image)
        affected.update(index.execute("SELECT ref FROM depictions WHERE image = ?", (str(image),)))
    for (ref,) in affected:
        _order_images(index, ref)


def sweep_derivatives(index: sqlite3.Connection, folder: Path) -> None:
    """Removes the derivatives that the index does not name. Call it once the index has committed."""
    kept = {file for (file,) in index.execute("SELECT file FROM images")}
    for path in (folder / DERIVATIVES).glob("*"):
        if path.name not in kept:
            # Windows cannot remove a file while a request reads it. The next change will.
            with suppress(PermissionError):
                path.unlink()


def _update_depictions(index: sqlite3.Connection, catalogue: Catalogue, since: int) -> set[tuple[str]]:
    kinds, affected = catalogue.model.kinds, set()
    for name, body, links in catalogue.db.execute("SELECT ref, body, links FROM derived WHERE change > ?", (since,)):
        ref = Ref.parse(name)
        if not (kind := kinds.get(ref.kind)):
            continue
        if since:
            affected.update(index.execute("SELECT ref FROM depictions WHERE source = ?", (name,)))
            index.execute("DELETE FROM depictions WHERE source = ?", (name,))
        if body and (kind.depicts_itself or any(field in image_fields(kind) for _, field in json.loads(links))):
            for sequence, (shown, image, *rest) in enumerate(find_depictions(kind, ref, decode_record(body))):
                values = (name, sequence, str(shown), str(image), *rest)
                index.execute("INSERT INTO depictions VALUES (?, ?, ?, ?, ?, ?, ?)", values)
                if since:
                    affected.add((str(shown),))
    return affected


def _update_image(index: sqlite3.Connection, folder: Path, catalogue: Catalogue, image: Ref) -> None:
    index.execute("DELETE FROM images WHERE ref = ?", (str(image),))
    public = index.execute("SELECT body FROM records WHERE ref = ?", (str(image),)).fetchone()
    if public and (master := master_of(catalogue, image)) and (file := _derivative(folder, catalogue, master)):
        order = display_order(catalogue.model.kinds[IMAGE], decode_record(public[0]))
        values = (str(image), file, *web_size(master.info), order, master.bytes, *master.info)
        index.execute("INSERT INTO images VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)", values)


def derivative_name(master: Master) -> str:
    return f"{digest(master.digest + RECIPE, 32)}.tif"


def _derivative(folder: Path, catalogue: Catalogue, master: Master) -> str | None:
    """Makes a master's derivative if there is none, and gives its name.

    None if the master is lost or unusable: that must not hold up the rest of a publication, which may be a
    withdrawal.
    """
    path = folder / derivative_name(master)
    if not path.is_file():
        folder.mkdir(exist_ok=True)
        try:
            write_derivative(master.path_in(catalogue), master.info, path.with_suffix(".partial"))
        except UnusableImage as error:
            _raise_if_full(path.with_suffix(".partial"))
            cause = error if master.path_in(catalogue).is_file() else f"{master.path_in(catalogue)} is missing"
            logging.getLogger("jinshi").warning("warning: %r is not shown: %s.", master.name, cause)
            return None
        path.with_suffix(".partial").replace(path)
    return path.name


def _raise_if_full(partial: Path) -> None:
    """Raises OSError on a full disk, so that the image is tried again. libvips gives the error of a bad master."""
    try:
        with partial.open("ab") as file:
            file.write(bytes(1_000_000))
    finally:
        partial.unlink(missing_ok=True)


def _order_images(index: sqlite3.Connection, ref: str) -> None:
    """Writes a record's images in display order.

    One that it has in two ways takes the earlier place, and may be its thumbnail by either.
    """
    found: dict[str, list[str | int]] = {}
    for image, *details, offered in index.execute(_IN_ORDER, (ref,)):
        kept = found.setdefault(image, [*details, offered])
        kept[-1] = kept[-1] or (offered and kept[0] == ImageRole.DETAIL)
    index.execute("DELETE FROM record_images WHERE ref = ?", (ref,))
    rows = [(ref, position, image, *rest) for position, (image, rest) in enumerate(found.items(), 1)]
    index.executemany("INSERT INTO record_images VALUES (?, ?, ?, ?, ?, ?, ?)", rows)
