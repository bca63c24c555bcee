"""Brings public/ up to date with the catalogue: the graph, a checkpoint of it, and the index that points to that.

Readers see a change at the one moment when the index commits.
"""

import json
import re
import shutil
import sqlite3
import zlib
from collections.abc import Iterable, Iterator
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

from ..ontology.messages import Message
from ..ontology.namespaces import Namespaces, Ref
from .catalogue import Catalogue
from .change import Progress
from .database import connect, run_script
from .graph import GraphEdit
from .picture_index import sweep_derivatives, update_pictures
from .public import CHECKPOINTS, INDEX
from .search.index import IndexEdit

_DIGEST = re.compile(r"(local-)?[0-9a-f]{16}")


def is_current(folder: Path, catalogue: Catalogue) -> bool:
    generation, change, checkpoint = _state(folder)
    wanted = (catalogue.fact("generation"), catalogue.fact("change"))
    return (generation, change) == wanted and (folder / CHECKPOINTS / checkpoint).is_dir()


def is_ahead(folder: Path, catalogue: Catalogue) -> bool:
    """As when an earlier copy of the catalogue has been put back. Its next changes would reuse published numbers."""
    return _state(folder)[1] > (catalogue.fact("change") or 0)


def publish(folder: Path, catalogue: Catalogue, names: Namespaces, progress: Progress) -> None:
    """The caller holds the site's lock."""
    if is_current(folder, catalogue):
        return
    progress(Message("Publishing"), 0, None)
    generation, change, checkpoint = _state(folder)
    # A bulk load is no transaction, so after a crash in mid-change nothing in the graph can be trusted.
    unfinished = folder / "unfinished"
    whole = (folder / "graph").is_dir() and (folder / CHECKPOINTS / checkpoint).is_dir() and not unfinished.exists()
    afresh = not whole or generation != catalogue.fact("generation") or change > catalogue.fact("change")
    if not generation:
        shutil.rmtree(folder, ignore_errors=True)
    (folder / CHECKPOINTS).mkdir(parents=True, exist_ok=True)
    unfinished.touch()
    with closing(connect(folder / INDEX, create=True)) as index, TemporaryDirectory(dir=folder, prefix="work-") as work:
        index.execute("BEGIN IMMEDIATE")
        if afresh:
            shutil.rmtree(folder / "graph", ignore_errors=True)
            run_script(index, "public.sql")
            run_script(index, "search.sql")
        edit = GraphEdit(Path(work), names)
        _update_index(index, catalogue, 0 if afresh else change, edit)
        update_pictures(index, folder, catalogue, 0 if afresh else change, progress)
        latest = edit.apply(folder / "graph", folder / CHECKPOINTS) if afresh or edit else checkpoint
        index.execute("DELETE FROM state")
        state = (catalogue.fact("generation"), catalogue.fact("change"), latest, catalogue.additions())
        index.execute("INSERT INTO state VALUES (?, ?, ?, ?)", state)
        index.execute("COMMIT")
        sweep_derivatives(index, folder)
    unfinished.unlink()
    # A query that began a moment ago may be about to open the previous checkpoint. Windows cannot remove one in use.
    for old in (*(folder / CHECKPOINTS).iterdir(), *folder.glob("work-*")):
        if old.name not in (latest, checkpoint):
            shutil.rmtree(old, ignore_errors=True)


def _state(folder: Path) -> tuple[str, int, str]:
    try:
        with closing(connect(folder / INDEX)) as index:
            return index.execute("SELECT generation, change, checkpoint FROM state").fetchone()
    except sqlite3.DatabaseError:
        return "", 0, ""


def _update_index(index: sqlite3.Connection, catalogue: Catalogue, since: int, edit: GraphEdit) -> None:
    query = "SELECT ref, digest, label, english, summary, body, triples, links, search FROM derived WHERE change > ?"
    searched = IndexEdit(index)
    for name, digest, label, english, summary, body, triples, links, search in catalogue.db.execute(query, (since,)):
        ref = Ref.parse(name)
        sort = label if _DIGEST.fullmatch(ref.id) else ref.id
        searched.put(ref, sort, label, search)
        (old,) = index.execute("SELECT digest FROM records WHERE ref = ?", (name,)).fetchone() or (None,)
        if old:
            index.execute("DELETE FROM records WHERE ref = ?", (name,))
            index.execute("DELETE FROM links WHERE source = ?", (name,))
        if digest:
            record = (name, ref.kind, sort, digest, label, english, summary, body, triples)
            index.execute("INSERT INTO records VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)", record)
            index.executemany("INSERT INTO links VALUES (?, ?, ?, ?, ?)", _links(ref, sort, json.loads(links)))
        if old and old != digest:
            edit.remove(ref)
        if digest and digest != old:
            edit.add(ref, zlib.decompress(triples))
    searched.finish()
    (logged,) = index.execute("SELECT coalesce(max(id), 0) FROM publications").fetchone()
    log = catalogue.db.execute("SELECT id, ref, event, made_at FROM publications WHERE id > ?", (logged,))
    index.executemany("INSERT INTO publications VALUES (?, ?, ?, ?)", log)
    _update_redirects(index, catalogue)


def _update_redirects(index: sqlite3.Connection, catalogue: Catalogue) -> None:
    """Each leads straight to a public record. One to a restricted record would give away its key."""
    query = "SELECT name, target FROM aliases WHERE name != target GROUP BY name HAVING count(DISTINCT target) = 1"
    leads = dict(catalogue.db.execute(query)) | dict(catalogue.db.execute("SELECT old, new FROM moves"))
    index.execute("DELETE FROM redirects")
    for old, new in leads.items():
        passed = {old}
        while not (public := index.execute("SELECT 1 FROM records WHERE ref = ?", (new,)).fetchone()):
            if new in passed or new not in leads:
                break
            passed.add(new)
            new = leads[new]
        if public and new != old:
            index.execute("INSERT INTO redirects VALUES (?, ?)", (old, new))


def _links(source: Ref, sort: str, links: Iterable[list[str]]) -> Iterator[tuple[str, ...]]:
    return ((target, source.kind, field, sort, str(source)) for target, field in links if target != str(source))
