"""Brings public/ up to date with the catalogue: the graph, a checkpoint of it, and the index that points to that.

Readers see a change at the one moment when the index commits.
"""

import json
import re
import shutil
import sqlite3
import zlib
from collections.abc import Iterable, Iterator
from contextlib import closing, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from jinshi.ontology.messages import Message
from jinshi.ontology.namespaces import Namespaces, Ref
from jinshi.store.catalogue.catalogue import Catalogue, now
from jinshi.store.disk.checkpoints import sweep_checkpoints
from jinshi.store.disk.database import connect, integrity_error, is_disk_error, run_script, trim_wal
from jinshi.store.progress import Progress
from jinshi.store.public.publication_log import DUMPS, stamping_lock
from jinshi.store.public.triple_counts import TripleCountEdit
from jinshi.store.public.view import CHECKPOINTS, INDEX
from jinshi.store.publish.graph import GraphEdit
from jinshi.store.publish.image_index import sweep_derivatives, update_images
from jinshi.store.publish.search_index import SearchIndexEdit

_DIGEST = re.compile(r"(local-)?[0-9a-f]{16}")


def is_current(folder: Path, catalogue: Catalogue) -> bool:
    """Whether public/ is whole, and has the catalogue's last change."""
    generation, change, checkpoint = _state(folder)
    wanted = (catalogue.fact("generation"), catalogue.fact("change"))
    whole = (folder / CHECKPOINTS / checkpoint).is_dir() and not (folder / "unfinished").exists()
    return (generation, change) == wanted and whole


def is_ahead(folder: Path, catalogue: Catalogue) -> bool:
    """Whether public/ has changes that the catalogue lacks, as when an earlier copy of that has been put back.

    The next changes would then reuse published numbers.
    """
    return _state(folder)[1] > (catalogue.fact("change") or 0)


def publish(folder: Path, catalogue: Catalogue, names: Namespaces, progress: Progress) -> None:
    """Writes to public/ all that was committed since it was last written. The caller holds the site's lock."""
    if is_current(folder, catalogue):
        return
    progress(Message("Publishing"), 0, None)
    generation, change, checkpoint = _state(folder)
    # A bulk load is no transaction, so after a crash in mid-change nothing in the graph can be trusted.
    unfinished = folder / "unfinished"
    whole = (folder / "graph").is_dir() and (folder / CHECKPOINTS / checkpoint).is_dir() and not unfinished.exists()
    afresh = not whole or generation != catalogue.fact("generation") or change > catalogue.fact("change")
    if not generation or (afresh and _is_damaged(folder)):
        shutil.rmtree(folder, ignore_errors=True)
    (folder / CHECKPOINTS).mkdir(parents=True, exist_ok=True)
    unfinished.touch()
    with (
        closing(connect(folder / INDEX, create=True)) as index,
        TemporaryDirectory(dir=folder, prefix="work-") as work,
        closing(GraphEdit(folder / "graph", Path(work), names)) as edit,
    ):
        index.execute("BEGIN IMMEDIATE")
        if afresh:
            shutil.rmtree(folder / "graph", ignore_errors=True)
            run_script(index, "public/public.sql")
            run_script(index, "public/search.sql")
        _update_index(index, catalogue, 0 if afresh else change, edit, TripleCountEdit(names))
        update_images(index, folder, catalogue, 0 if afresh else change, progress)
        progress(Message("Publishing the graph"), 0, None)
        latest = edit.apply(folder / CHECKPOINTS) if afresh or edit else checkpoint
        index.execute("DELETE FROM state")
        state = (catalogue.fact("generation"), catalogue.fact("change"), latest, catalogue.additions())
        index.execute("INSERT INTO state VALUES (?, ?, ?, ?)", state)
        if _commit_with_log(index, folder, catalogue) or afresh:
            _sweep_dumps(folder)
        sweep_derivatives(index, folder)
    unfinished.unlink()
    # A request may have just learnt of the previous checkpoint, and be about to hold it.
    sweep_public_folder(folder, checkpoint)


def sweep_public_folder(folder: Path, *also_kept: str) -> None:
    """Gives back the space of all that no reader needs. The caller holds the site's lock."""
    # After a failure the graph is made afresh anyway.
    for old in (*folder.glob("work-*"), *([folder / "graph"] if (folder / "unfinished").exists() else [])):
        shutil.rmtree(old, ignore_errors=True)
    # RocksDB starts a log of 140 kB whenever the graph is opened, and would keep a thousand.
    for log in folder.glob("graph/LOG.old.*"):
        log.unlink()
    sweep_checkpoints(folder / CHECKPOINTS, (_state(folder)[2], *also_kept))
    trim_wal(folder / INDEX)


def _state(folder: Path) -> tuple[str, int, str]:
    """The generation, change and checkpoint that public/ has. They are empty if its index cannot be read."""
    try:
        with closing(connect(folder / INDEX)) as index:
            return index.execute("SELECT generation, change, checkpoint FROM state").fetchone()
    except sqlite3.DatabaseError as error:
        if is_disk_error(error):
            raise
        return "", 0, ""


def _is_damaged(folder: Path) -> bool:
    with closing(connect(folder / INDEX)) as index:
        return bool(integrity_error(index))


def _commit_with_log(index: sqlite3.Connection, folder: Path, catalogue: Catalogue) -> bool:
    """Commits the index with the new events of the log, and says whether there were any.

    They take the time at which readers first see them. With the time of the catalogue's commit, a harvester that
    called in between would never be told of them.
    """
    (logged,) = index.execute("SELECT coalesce(max(id), 0) FROM publications").fetchone()
    log = catalogue.db.execute("SELECT id, ref, event, made_at FROM publications WHERE id > ?", (logged,))
    index.executemany("INSERT INTO publications VALUES (?, ?, ?, ?)", log)
    (last,) = index.execute("SELECT coalesce(max(id), 0) FROM publications").fetchone()
    stamped = catalogue.fact("stamped") or 0
    (before,) = index.execute("SELECT made_at FROM publications WHERE id = ?", (stamped,)).fetchone() or ("",)
    restamp = "UPDATE publications SET made_at = ? WHERE id > ?"
    with stamping_lock(folder):
        # The log stays in order even if the clock is put back.
        moment = max(now(), before)
        index.execute(restamp, (moment, stamped))
        index.execute(
            "REPLACE INTO latest SELECT id, ref, substr(ref, 1, instr(ref, '/') - 1), event, made_at"
            " FROM publications WHERE id > ? ORDER BY id",
            (min(logged, stamped),),
        )
        index.execute("COMMIT")
    if last > stamped:
        # So that a rebuild keeps these times.
        catalogue.begin(write=True)
        catalogue.db.execute(restamp, (moment, stamped))
        catalogue.set_fact("stamped", last)
        catalogue.db.execute("COMMIT")
    return last > logged


def _sweep_dumps(folder: Path) -> None:
    for path in (folder / DUMPS).glob("*.gz"):
        # Windows cannot remove a file while it is being sent. Its name is out of date, so it is not sent again.
        with suppress(OSError):
            path.unlink()


def _update_index(
    index: sqlite3.Connection, catalogue: Catalogue, since: int, graph: GraphEdit, triple_counts: TripleCountEdit
) -> None:
    columns = "ref, digest, label, english, summary, body, triples, links, search, number"
    changed = catalogue.db.execute(f"SELECT {columns} FROM derived WHERE change > ?", (since,))
    search_index = SearchIndexEdit(index, catalogue.model)
    for name, digest, label, english, summary, body, triples, links, search, number in changed:
        ref = Ref.parse(name)
        sort = f"local-{number}" if number else label if _DIGEST.fullmatch(ref.id) else ref.id
        search_index.put(ref, sort, label, search)
        before = index.execute("SELECT digest, triples FROM records WHERE ref = ?", (name,)).fetchone()
        old_digest, old_triples = before or (None, b"")
        if old_digest:
            index.execute("DELETE FROM records WHERE ref = ?", (name,))
            index.execute("DELETE FROM links WHERE source = ?", (name,))
        if digest:
            record = (name, ref.kind, sort, digest, label, english, summary, body, triples)
            index.execute("INSERT INTO records VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)", record)
            index.executemany("INSERT INTO links VALUES (?, ?, ?, ?, ?)", _links(ref, sort, json.loads(links)))
        if old_digest and old_digest != digest:
            graph.remove(ref)
            triple_counts.count(ref.kind, zlib.decompress(old_triples), -1)
        if digest and digest != old_digest:
            graph.add(ref, lines := zlib.decompress(triples))
            triple_counts.count(ref.kind, lines, 1)
    search_index.finish()
    triple_counts.apply(index)
    if _redirects_are_stale(index, catalogue):
        _update_redirects(index, catalogue)


def _redirects_are_stale(index: sqlite3.Connection, catalogue: Catalogue) -> bool:
    """Whether aliases or moves have changed, or a record that one leads to has appeared or been withdrawn."""
    (version,) = index.execute("SELECT identities FROM redirects_from").fetchone()
    (logged,) = index.execute("SELECT coalesce(max(id), 0) FROM publications").fetchone()
    query = (
        "SELECT 1 FROM publications WHERE id > ? AND event != 'changed'"
        " AND (ref IN (SELECT new FROM moves) OR EXISTS (SELECT 1 FROM aliases WHERE target = ref)) LIMIT 1"
    )
    return version != catalogue.fact("identities") or bool(catalogue.db.execute(query, (logged,)).fetchone())


def _update_redirects(index: sqlite3.Connection, catalogue: Catalogue) -> None:
    """Writes each redirect straight to a public record. One to a withheld record would give away its key."""
    query = "SELECT name, target FROM aliases WHERE name != target GROUP BY name HAVING count(DISTINCT target) = 1"
    leads = dict(catalogue.db.execute(query)) | dict(catalogue.db.execute("SELECT old, new FROM moves"))
    index.execute("UPDATE redirects_from SET identities = ?", (catalogue.fact("identities"),))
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
