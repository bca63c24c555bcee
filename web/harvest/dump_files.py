"""Writes each dump once for a state of the site, and keeps it in public/ until the next publication."""

import gzip
from collections.abc import Collection
from contextlib import suppress
from hashlib import file_digest
from pathlib import Path
from typing import IO, NamedTuple

from filelock import FileLock

from jinshi.ontology.namespaces import Namespaces
from jinshi.store.public.publication_log import DUMPS
from jinshi.store.public.view import PublicView
from jinshi.store.publish.graph import as_quads

# One dump is written at a time. Other requests wait this long, so that they cannot take all the server's threads.
_WAIT_SECONDS = 10
_COMPRESSION = 5


class Dump(NamedTuple):
    """An open dump file with its checksum."""

    file: IO[bytes]
    sha256: str


def open_dump(
    folder: Path, view: PublicView, names: Namespaces, name: str, kinds: Collection[str], quads: bool
) -> Dump:
    """Opens the dump of some kinds, after writing it if it is not there yet.

    The caller closes the file. Raises TimeoutError while another dump is slow to be written.
    """
    folder /= DUMPS
    stem = f"{name}.{view.checkpoint.name}"
    if kept := _kept(folder, stem):
        return kept
    folder.mkdir(exist_ok=True)
    with FileLock(folder / "writer.lock", timeout=_WAIT_SECONDS):
        while not (kept := _kept(folder, stem)):
            partial = folder / "partial"
            with partial.open("w+b") as file:
                _write(file, view, names, kinds, quads)
                file.seek(0)
                checksum = file_digest(file, "sha256").hexdigest()
            partial.replace(folder / f"{stem}.{checksum}.gz")
        return kept


def discard_dump(dump: Dump) -> None:
    dump.file.close()
    with suppress(OSError):
        Path(dump.file.name).unlink()


def _kept(folder: Path, stem: str) -> Dump | None:
    for path in folder.glob(f"{stem}.*.gz"):
        # A publication may remove it at any moment.
        with suppress(FileNotFoundError):
            return Dump(path.open("rb"), path.name.split(".")[-2])
    return None


def _write(file: IO[bytes], view: PublicView, names: Namespaces, kinds: Collection[str], quads: bool) -> None:
    # With no name or time in the header, the same graphs give the same bytes.
    with gzip.GzipFile("", "wb", _COMPRESSION, file, mtime=0) as packed:
        for kind in sorted(kinds):
            for ref, triples in view.graphs(kind):
                packed.write(as_quads(triples, ref, names) if quads else triples)
