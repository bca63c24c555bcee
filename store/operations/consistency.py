"""Checks that the records, the index, the search index, the graph and the derivatives of a site say the same."""

import json
import sqlite3
import zlib
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, closing
from hashlib import blake2b
from pathlib import Path
from typing import Any

from pyoxigraph import DefaultGraph, RdfFormat, Store

from jinshi.mappings.records.findings import Severity
from jinshi.mappings.records.values import digest
from jinshi.ontology.messages import Message, first_few, sentences
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.catalogue import Catalogue
from jinshi.store.disk.checkpoints import hold_checkpoint
from jinshi.store.disk.database import connect, integrity_error, run_script
from jinshi.store.images.masters import master_of
from jinshi.store.images.pixels import UnusableImage, check_pixels, read_image_info
from jinshi.store.indexing.search_document import SLOTS
from jinshi.store.operations.checks import SiteFinding
from jinshi.store.progress import Progress, no_progress
from jinshi.store.public.images import DERIVATIVES
from jinshi.store.public.view import INDEX, PublicView
from jinshi.store.publish.graph import as_quads
from jinshi.store.publish.image_index import derivative_name
from jinshi.store.publish.search_index import SearchIndexEdit
from jinshi.store.site import Site

_MOST_NAMED = 5
_RECORD_COLUMNS = "ref, digest, label, english, summary, body, triples"
# Each starts with the record that a row belongs to. An id in the search index depends on the order of loading.
_SEARCH_QUERIES = (
    "SELECT ref, kind, shelf, sort, label, earliest, latest, period, own FROM entries",
    f"SELECT ref, words.rowid % {SLOTS}, text FROM words LEFT JOIN entries ON id = words.rowid / {SLOTS}",
    *(
        f"SELECT ref, {columns} FROM {table} LEFT JOIN entries ON id = entry"
        for table, columns in {
            "names": "name",
            "facets": "value",
            "describes": "target",
            "passages": "field, text, folded",
        }.items()
    ),
)


def find_inconsistencies(site: Site, progress: Progress = no_progress) -> list[SiteFinding]:
    """An error for each part of a site that is damaged, or differs from the records.

    Writers wait only while the two databases and the derivatives are read. The rest is judged as it was then.
    """
    with ExitStack() as stack:
        with site.at_rest(progress):
            progress(Message("Checking"), 0, None)
            catalogue, view = stack.enter_context(site.reading()), stack.enter_context(site.public())
            stack.enter_context(hold_checkpoint(view.checkpoint))
            if damage := integrity_error(catalogue.db):
                return [SiteFinding(Severity.ERROR, "", site.damage_message(damage))]
            if damage := integrity_error(view.db) or _full_text_error(site.public_folder / INDEX):
                return [
                    _rebuild_finding(site.public_folder / INDEX, Message("It is damaged ({reason}).", reason=damage))
                ]
            derivative_findings = list(_check_derivatives(site.public_folder / DERIVATIVES, catalogue, view))
        return [
            *_check_catalogue(site, catalogue),
            *_report_differences(site.public_folder / INDEX, _index_differences(catalogue, view)),
            *_report_differences(Message("the search index"), _search_differences(catalogue, view)),
            *_check_graph(site, catalogue, view, progress),
            *derivative_findings,
        ]


def _check_catalogue(site: Site, catalogue: Catalogue) -> Iterator[SiteFinding]:
    db = catalogue.db
    latest = "SELECT ref, id FROM revisions WHERE id IN (SELECT max(id) FROM revisions GROUP BY ref) AND entry NOTNULL"
    if astray := _differences(db.execute(latest), db.execute("SELECT ref, revision FROM records")):
        reason = Message("not at their latest revision: {names}", names=_first_names(astray))
        yield SiteFinding(Severity.ERROR, "", site.damage_message(reason))
    logged = "SELECT ref, digest FROM publications WHERE id IN (SELECT max(id) FROM publications GROUP BY ref)"
    found = _differences(db.execute("SELECT ref FROM records"), db.execute("SELECT DISTINCT source FROM claims"))
    found |= _differences(db.execute(f"{logged} AND digest NOTNULL"), _select_public(catalogue, "ref, digest"))
    found |= {
        ref for ref, noted, triples in _select_public(catalogue, "ref, digest, triples") if _digest(triples) != noted
    }
    yield from _report_differences(Message("the derived tables"), found)


def _index_differences(catalogue: Catalogue, view: PublicView) -> set[str]:
    links = (
        (ref, target, field)
        for ref, linked in _select_public(catalogue, "ref, links")
        for target, field in json.loads(linked)
        if target != ref
    )
    log = "SELECT ref, id, event, made_at FROM publications"
    return (
        _differences(
            _select_public(catalogue, _RECORD_COLUMNS), view.db.execute(f"SELECT {_RECORD_COLUMNS} FROM records")
        )
        | _differences(links, view.db.execute("SELECT source, target, field FROM links"))
        | _differences(catalogue.db.execute(log), view.db.execute(log))
    )


def _search_differences(catalogue: Catalogue, view: PublicView) -> set[str]:
    """The records on which the search index differs from one that is made afresh, in a temporary file."""
    with closing(sqlite3.connect("")) as fresh:
        run_script(fresh, "public/search.sql")
        edit = SearchIndexEdit(fresh, catalogue.model)
        for name, label, search in _select_public(catalogue, "ref, label, search"):
            (sort,) = view.db.execute("SELECT sort FROM records WHERE ref = ?", (name,)).fetchone() or ("",)
            edit.put(Ref.parse(name), sort, label, search)
        edit.finish()
        return {ref for query in _SEARCH_QUERIES for ref in _differences(fresh.execute(query), view.db.execute(query))}


def _check_graph(site: Site, catalogue: Catalogue, view: PublicView, progress: Progress) -> Iterator[SiteFinding]:
    found = set()
    (total,) = next(_select_public(catalogue, "count(*)"))
    try:
        store = Store.read_only(str(view.checkpoint))
        strays = {str(name) for name in store.named_graphs()}
        if next(store.quads_for_pattern(None, None, None, DefaultGraph()), None):
            strays.add("DEFAULT")
        for done, (name, triples) in enumerate(_select_public(catalogue, "ref, triples")):
            if done % 100 == 0:
                progress(Message("Checking"), done, total)
            graph = site.names.document(ref := Ref.parse(name))
            strays.discard(str(graph))
            # Oxigraph rewrites literals, 22.50 as 22.5, so what is expected goes through a store too.
            expected = Store()
            if _digest(triples):
                expected.load(as_quads(zlib.decompress(triples), ref, site.names), RdfFormat.N_QUADS, lenient=True)
            if set(expected) != set(store.quads_for_pattern(None, None, None, graph)):
                found.add(name)
    except (OSError, RuntimeError) as error:
        yield _rebuild_finding(Message("the graph"), Message("It is damaged ({reason}).", reason=error))
        return
    yield from _report_differences(Message("the graph"), found)
    if strays:
        yield _rebuild_finding(
            Message("the graph"), Message("It holds what no public record has: {names}.", names=_first_names(strays))
        )


def _check_derivatives(folder: Path, catalogue: Catalogue, view: PublicView) -> Iterator[SiteFinding]:
    expected = {}
    query = "SELECT DISTINCT image FROM masters JOIN derived ON ref = image WHERE derived.digest NOTNULL"
    indexed = dict(view.db.execute("SELECT ref, file FROM images"))
    for (name,) in catalogue.db.execute(query):
        master = master_of(catalogue, Ref.parse(name))
        # A lost master is reported as such, and no rebuild could make its derivative.
        if master and (name in indexed or master.path_in(catalogue).is_file()):
            expected[name] = derivative_name(master)
    present = {path.name for path in folder.glob("*")}
    found = _differences(expected.items(), indexed.items()) | {
        ref for ref, file in indexed.items() if file not in present
    }
    yield from _report_differences(folder, found)
    if strays := present - {*expected.values(), *indexed.values()}:
        yield _rebuild_finding(
            folder, Message("It holds what no public record has: {names}.", names=_first_names(strays))
        )
    for file in sorted(present - strays):
        try:
            check_pixels(folder / file, read_image_info(folder / file, most_megapixels=1_000_000))
        except UnusableImage:
            advice = Message("This derivative is damaged. Delete it, and run `jinshi rebuild`.")
            yield SiteFinding(Severity.ERROR, str(folder / file), advice)


def _full_text_error(index: Path) -> str:
    """What FTS5 finds wrong with its table, if anything.

    PRAGMA integrity_check looks into it only from SQLite 3.44. The INSERT is a command, and writes nothing.
    """
    try:
        with closing(connect(index)) as db:
            db.execute("INSERT INTO words (words) VALUES ('integrity-check')")
    except sqlite3.DatabaseError as error:
        return str(error)
    return ""


def _select_public(catalogue: Catalogue, columns: str) -> sqlite3.Cursor:
    return catalogue.db.execute(f"SELECT {columns} FROM derived WHERE digest NOTNULL")


def _digest(packed: bytes) -> str:
    """The digest of compressed triples, which is empty if they cannot be unpacked."""
    try:
        return digest(zlib.decompress(packed).decode(), 32)
    except (zlib.error, UnicodeDecodeError):
        return ""


def _differences(expected: Iterable[tuple[Any, ...]], found: Iterable[tuple[Any, ...]]) -> set[str]:
    """The first columns under which the rows differ, in any order. One number is kept for each, to save memory."""
    balance: Counter[str] = Counter()
    for sign, rows in ((1, expected), (-1, found)):
        for row in rows:
            balance[row[0] or "?"] += sign * int.from_bytes(blake2b(repr(row).encode(), digest_size=16).digest())
    return {name for name, left in balance.items() if left}


def _report_differences(part: Path | str, refs: set[str]) -> Iterator[SiteFinding]:
    if refs:
        yield _rebuild_finding(part, Message("It disagrees with the records on {names}.", names=_first_names(refs)))


def _rebuild_finding(part: Path | str, what: str) -> SiteFinding:
    where = str(part) if isinstance(part, Path) else part
    return SiteFinding(Severity.ERROR, where, sentences(what, Message("`jinshi rebuild` mends that.")))


def _first_names(names: set[str]) -> str:
    return first_few(sorted(names), _MOST_NAMED)
