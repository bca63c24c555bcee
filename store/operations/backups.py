"""A site as one ZIP file, and back again. public/ is left out, since it is derived."""

import hashlib
import json
import re
import shutil
import sqlite3
import zlib
from contextlib import closing, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile, ZipInfo

from jinshi.ontology.messages import Message
from jinshi.store.catalogue.catalogue import now
from jinshi.store.catalogue.migrations import read_format_version, refuse_later_format
from jinshi.store.disk.atomic_files import atomic_write
from jinshi.store.disk.database import connect, integrity_error
from jinshi.store.errors import Refusal
from jinshi.store.images.masters import every_master
from jinshi.store.progress import Progress, no_progress
from jinshi.store.settings import FONT_NAME
from jinshi.store.site import CATALOGUE, SETTINGS, Site

_MANIFEST = "jinshi-backup.json"
_LARGEST_MANIFEST = 200_000_000
_MASTER = r"media/[0-9a-f]{2}/[0-9a-f]{64}\.(jpg|png|tif)"
# No other name is ever unpacked, so none can lead out of the folder.
_MEMBER = re.compile("|".join((re.escape(SETTINGS), re.escape(CATALOGUE), _MASTER, FONT_NAME)))
_DAMAGE = (BadZipFile, zlib.error, EOFError, NotImplementedError, RuntimeError, UnicodeDecodeError)


class BackupSummary(NamedTuple):
    rows: int
    masters: int
    warnings: list[str]


def back_up(site: Site, path: Path, progress: Progress = no_progress) -> BackupSummary:
    """Writes a backup of the last commit. It takes no lock and migrates nothing: a committed master never changes."""
    site.must_exist()
    _check_destination(site, path)
    warnings: list[str] = []
    with (
        atomic_write(path, private=True, durable=True) as file,
        ZipFile(file, "w", ZIP_DEFLATED, compresslevel=1, strict_timestamps=False) as archive,
        TemporaryDirectory(dir=path.parent, prefix=".jinshi-") as scratch,
    ):
        progress(Message("Copying"), 0, None)
        version, rows, masters = _copy_catalogue(site, Path(scratch) / CATALOGUE, path)
        archive.write(Path(scratch) / CATALOGUE, CATALOGUE)
        if (site.folder / SETTINGS).is_file():
            archive.write(site.folder / SETTINGS, SETTINGS)
        for done, name in enumerate([*masters, *filter(None, [site.settings.web_font])]):
            progress(Message("Copying"), done, len(masters))
            # The loss of one file must not keep the rest from being saved.
            if not (source := site.folder / name).is_file():
                warnings.append(Message("{path} is missing, so the backup lacks it.", path=source))
            elif _add_uncompressed(archive, source, name) != source.stem and re.fullmatch(_MASTER, name):
                warnings.append(Message("{path} is not the file that was added. It was copied as it is.", path=source))
        names = archive.namelist()
        archive.writestr(_MANIFEST, json.dumps({"format": version, "made_at": now(), "files": names}, indent=1))
    return BackupSummary(rows, len(set(names) & set(masters)), warnings)


def restore_backup(path: Path, folder: Path, processes: int = 1, progress: Progress = no_progress) -> Site:
    """Makes a site from a backup. The folder becomes one only once all is unpacked, checked and published."""
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise Refusal(Message("{folder} exists and is no empty folder. Restore to a new one.", folder=folder))
    new_folders = [one for one in (folder, *folder.parents) if not one.exists()]
    try:
        with _open_archive(path) as archive:
            names = _members(archive, path)
            folder.mkdir(parents=True, exist_ok=True)
            with TemporaryDirectory(dir=folder, prefix="restoring-") as scratch:
                _unpack(archive, names, Path(scratch), path, progress)
                Site.open(Path(scratch), processes, progress)
                for part in sorted(Path(scratch).iterdir(), key=lambda part: part.name == CATALOGUE):
                    part.rename(folder / part.name)
    except BaseException:
        with suppress(OSError):
            for one in new_folders:
                one.rmdir()
        raise
    return Site(folder)


def _check_destination(site: Site, path: Path) -> None:
    if path.resolve().is_relative_to(site.folder.resolve()):
        raise Refusal(Message("{path} is within the site. Keep a backup elsewhere.", path=path))
    if path.exists():
        with suppress(OSError, *_DAMAGE), ZipFile(path) as earlier:
            if _MANIFEST in earlier.namelist():
                return
        raise Refusal(Message("{path} exists and is no backup, so it was not replaced.", path=path))


def _copy_catalogue(site: Site, copy: Path, destination: Path) -> tuple[int, int, list[str]]:
    """Copies the catalogue. Gives its format, the number of its rows, and the names of its masters."""
    with site.sqlite_errors_as_refusals(), closing(site.connect()) as catalogue:
        catalogue.db.execute("BEGIN")
        if not (version := read_format_version(catalogue.db, catalogue.path)):
            raise Refusal(Message("{folder} holds nothing yet.", folder=site.folder))
        # A damaged catalogue must not take the place of a good backup.
        if damage := integrity_error(catalogue.db):
            raise Refusal(site.damage_message(damage))
        try:
            with closing(sqlite3.connect(copy)) as target:
                catalogue.db.backup(target)
        except sqlite3.OperationalError as error:
            raise Refusal(Message("{path} cannot be written: {reason}.", path=destination, reason=error)) from None
        (rows,) = catalogue.db.execute("SELECT count(*) FROM records").fetchone()
        paths = {master.path_in(catalogue).relative_to(site.folder).as_posix() for master in every_master(catalogue)}
        return version, rows, sorted(paths)


def _add_uncompressed(archive: ZipFile, source: Path, name: str) -> str:
    """Adds a file as it is, since most images are compressed already. Gives its SHA-256."""
    found = hashlib.sha256()
    described = ZipInfo.from_file(source, name, strict_timestamps=False)
    with source.open("rb") as original, archive.open(described, "w") as member:
        while piece := original.read(1 << 20):
            found.update(piece)
            member.write(piece)
    return found.hexdigest()


def _open_archive(path: Path) -> ZipFile:
    try:
        return ZipFile(path)
    except _DAMAGE:
        raise Refusal(Message("{path} is no backup of a Jinshi site, or is cut short.", path=path)) from None


def _members(archive: ZipFile, path: Path) -> list[str]:
    """The names of a backup's files, once they are checked against its manifest."""
    names = [name for name in archive.namelist() if name != _MANIFEST]
    if _MANIFEST not in archive.namelist():
        raise Refusal(Message("{path} is no backup of a Jinshi site, or is cut short.", path=path))
    try:
        with archive.open(_MANIFEST) as file:
            manifest = json.loads(file.read(_LARGEST_MANIFEST))
        refuse_later_format(manifest["format"], path)
        unmatched = {*manifest["files"], CATALOGUE} ^ set(names)
    except (*_DAMAGE, OSError, ValueError, KeyError, TypeError):
        raise _damaged(path, _MANIFEST) from None
    for name in names:
        if not _MEMBER.fullmatch(name):
            raise Refusal(Message("{path} holds {name}, which is no file of a site.", path=path, name=repr(name)))
    if unmatched:
        raise _damaged(path, min(map(str, unmatched)))
    return names


def _unpack(archive: ZipFile, names: list[str], folder: Path, path: Path, progress: Progress) -> None:
    if (size := sum(archive.getinfo(name).file_size for name in names)) > shutil.disk_usage(folder).free:
        raise Refusal(
            Message(
                "{path} unpacks to {size:,} MB, and {folder} has no room for that.",
                path=path,
                size=-(-size // 1_000_000),
                folder=folder.parent,
            )
        )
    for done, name in enumerate(names):
        progress(Message("Copying"), done, len(names))
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        try:
            with archive.open(name) as member, atomic_write(folder / name, durable=True) as file:
                shutil.copyfileobj(member, file)
        except (*_DAMAGE, OSError):
            raise _damaged(path, name) from None
    with closing(connect(folder / CATALOGUE)) as db:
        if integrity_error(db) or not read_format_version(db, path):
            raise _damaged(path, CATALOGUE)


def _damaged(path: Path, name: str) -> Refusal:
    return Refusal(Message("{path} is damaged at {name}. Nothing was restored.", path=path, name=repr(name)))
