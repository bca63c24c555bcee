"""Compares what the public is given with what the model says that it may and must be given."""

import gzip
import html
import re
import sqlite3
import zlib
from collections import Counter
from contextlib import closing
from dataclasses import dataclass
from itertools import cycle, islice
from unittest.mock import patch
from urllib.parse import quote, unquote, urljoin, urlsplit

from pyoxigraph import NamedNode, RdfFormat, Store

from jinshi.store.derive.derivation import Derivation
from jinshi.store.derive.deriver import Deriver
from tests.support.commands import run_command

from .driver import file_number, ref_of
from .steps import BRONZE, BRONZE_RUBBING, IMAGE, KEYS, PAGE, PERSON

BASE = "http://localhost:8000"
_MARKER = re.compile(rb"zq ?(\d+) ?z|(zk[a-d]z)")
_NAMES = [(kind, key) for kind, keys in KEYS.items() for key in keys]
_KEYS_IN_TURN = 2
_OF_PACKAGE = "({0} LIKE 'code/%' OR {0} LIKE 'ontology/%')"


def markers_in(content):
    content = content.encode() if isinstance(content, str) else content
    return {int(number) if number else name.decode() for number, name in _MARKER.findall(content.lower())}


@dataclass
class Published:
    """What `public/` holds, but for the ontology and the code tables."""

    digests: dict
    triples: dict
    files: dict
    redirects: dict
    checkpoint: str
    markers: set

    @classmethod
    def read(cls, site):
        with site.public() as view:
            checkpoint = view.checkpoint
        with closing(sqlite3.connect(next(site.public_folder.glob("*.sqlite")))) as index:
            records = index.execute(f"SELECT * FROM records WHERE NOT {_OF_PACKAGE.format('ref')}").fetchall()
            texts = [str([record[:-1] for record in records])]
            for table in ("entries", "words", "names", "facets", "passages", "images", "depictions", "redirects"):
                texts.append(str(index.execute(f"SELECT * FROM {table}").fetchall()))
            files = dict(index.execute("SELECT ref, file FROM images"))
            redirects = dict(index.execute("SELECT old, new FROM redirects"))
        folder = site.public_folder / "images"
        assert {path.name for path in folder.glob("*")} == set(files.values()), "a derivative belongs to no image"
        files = {ref: file_number((folder / name).read_bytes()) for ref, name in files.items()}
        triples = {record[0]: zlib.decompress(record[-1]).decode() for record in records}
        markers = markers_in(" ".join([*texts, *triples.values()]))
        return cls({record[0]: record[3] for record in records}, triples, files, redirects, str(checkpoint), markers)


class PublicChecks:
    def __init__(self, driver):
        self._site, self._client, self._app = driver.site, driver.app.test_client(), driver.app
        self._derived, self._once_public = {}, set()
        self._asked, self._in_turn = {}, cycle(_NAMES)

    def check_published(self, model, published):
        """No more is published than the model allows, and no less."""
        public = model.public()
        self._allowed, given = _allowed_markers(model, public), model.markers_by_thing(public)
        self._refs = refs = {thing: ref_of(model.kind(thing), model.key(thing)) for thing in public.things}
        self._once_public |= {*refs.values()}
        self._no_leak(published.markers, "the index")
        listed = {ref for ref in published.digests if ref.partition("/")[0] in KEYS}
        assert listed <= set(refs.values()), f"withheld records are public: {listed - set(refs.values())}"
        assert listed == set(refs.values()), f"open records are not public: {set(refs.values()) - listed}"
        files = {refs[image]: file for image, file in public.files.items()}
        assert published.files == files, f"the files {published.files} are served, not {files}"
        for thing, ref in refs.items():
            shown = markers_in(published.triples[ref])
            # Merged rows compete for a single value. A bronze has a list of names, and so shows them all.
            assert not given[thing] or shown & given[thing], f"{ref} lacks {given[thing]}"
            if model.kind(thing) == BRONZE:
                assert {one for one in shown if type(one) is int} == given[thing], f"{ref} has {shown}"
        for row in map(model.rows.get, public.rows):
            triples = published.triples[refs[model.same(row.thing)]]
            assert {reading for reading, flag in row.readings if flag} <= markers_in(triples), f"a reading of {row}"
            linked = [row.link, *(image for image, flag in row.named_images() if flag)]
            linked += [model.thing(IMAGE, row.key)] if row.kind == PAGE else []
            if row.kind in (BRONZE_RUBBING, PAGE) and len(model.rows_of(row.thing)) > 1:
                continue
            for ref in filter(None, (refs.get(model.same(thing)) for thing in linked)):
                assert f"/id/{ref}>" in triples, f"{row} does not lead to {ref}"

    def check_graph(self, published):
        """The graph that queries open has the records of the index, and nothing of those that have gone."""
        store = Store.read_only(published.checkpoint)
        graphs = {graph.value.removeprefix(f"{BASE}/doc/") for graph in store.named_graphs()}
        for ref in published.digests.keys() | {ref for ref in graphs if ref.partition("/")[0] in KEYS}:
            text = store.dump(format=RdfFormat.N_TRIPLES, from_graph=NamedNode(f"{BASE}/doc/{ref}"))
            wanted = published.triples.get(ref, "")
            assert (markers_in(text), text.count(b"\n")) == (markers_in(wanted), wanted.count("\n")), f"graph {ref}"

    def check_routes(self, model, published, every_key=False):
        """Asks for each key of which the model or the index now says something else, and for a few others in turn."""
        due = set(_NAMES if every_key else islice(self._in_turn, _KEYS_IN_TURN))
        for name in _NAMES:
            asked, ref = ref_of(*name), self._refs.get(model.thing(*name))
            state = (ref, *(part.get(asked) for part in (published.digests, published.files, published.redirects)))
            if self._asked.get(name, (None,) * 4) != state or name in due:
                self._check_key(model, published, *name)
            self._asked[name] = state
        self._get("/search?q=zq", "application/json")

    def _check_key(self, model, published, kind, key):
        """A key, present or former, leads to its own record if that is public, and otherwise nowhere."""
        thing, asked = model.thing(kind, key), ref_of(kind, key)
        ref, reply = self._refs.get(thing), self._get(f"/id/{asked}")
        if reply.status_code in (301, 303):
            reached = re.sub(r"^/(id|doc)/|\.nt$", "", urlsplit(reply.location).path)
            assert reached == (ref or self._corrected(model, thing)), f"/id/{asked} leads to {reached}, not to {ref}"
        else:
            assert reply.status_code in (404, 410) and asked != ref, f"/id/{asked} answers {reply.status_code}"
            assert not ref or asked not in self._once_public, f"/id/{asked} was public, and does not lead to {ref}"
        reply = self._get(f"/doc/{asked}.nt")
        assert (reply.status_code == 200) == (asked == ref), f"/doc/{asked} answers {reply.status_code}"
        if kind == IMAGE:
            reply = self._get(f"/iiif/{asked}/full/max/0/default.png")
            served = file_number(reply.data) if reply.status_code == 200 else None
            assert served == published.files.get(asked), f"/iiif/{asked} serves the file {served}"

    def _corrected(self, model, thing):
        for _ in model.corrections:
            if thing not in self._refs:
                thing = next(
                    (model.same(new) for old, new in model.corrections.items() if model.same(old) == thing), thing
                )
        return self._refs.get(thing)

    def _get(self, path, accept="application/n-triples"):
        reply = self._client.get(path, headers={"Accept": accept})
        assert reply.status_code < 500, f"{path} answers {reply.status_code}"
        content = gzip.decompress(reply.data) if reply.data.startswith(b"\x1f\x8b") else reply.data
        self._no_leak(markers_in(content + str(reply.headers).encode()), path)
        return reply

    def _no_leak(self, markers, where):
        assert markers <= self._allowed, f"{where} has the markers {markers - self._allowed}"

    def check_fresh_derivation(self, published):
        """Derives everything again from the rows, in a change that is not committed."""
        with (
            patch.object(Derivation, "_write_vocabularies"),
            patch.object(Deriver, "derive_records", self._remembering(Deriver.derive_records)),
            self._site.changing(afresh=True) as change,
        ):
            digests = dict(change.catalogue.db.execute("SELECT ref, digest FROM derived WHERE digest NOTNULL"))
        differing = {ref for ref, _ in digests.items() ^ published.digests.items()}
        assert not differing, f"a rebuild gives another {differing}"

    def _remembering(self, derive_records):
        """A record is a pure function of its claims and stubs, and validating it is most of the work."""

        def derive(deriver, batch):
            keys = [(job.ref, tuple(job.claims), tuple(sorted(job.stubs.items())), *job[3:]) for job in batch]
            if new := {key: job for key, job in zip(keys, batch, strict=True) if key not in self._derived}:
                with patch("jinshi.store.derive.deriver.shape_findings", return_value=()):
                    self._derived.update(zip(new, derive_records(deriver, list(new.values())), strict=True))
            return [self._derived[key] for key in keys]

        return derive

    def crawl(self):
        """Follows the links from the front page, the lists, the feeds and the dumps. Codes and terms are left out."""
        waiting = {"/", "/data", "/dumps/", "/sitemap.xml", "/activity", "/search?q=zq", "/concordance?q=zq"}
        waiting |= {"/search/suggest?q=z", "/reconcile/suggest/entity?prefix=z", "/search/pictures", "/search/map"}
        waiting |= {"/oai?verb=ListRecords&metadataPrefix=oai_dc", *(f"/members/{kind}" for kind in KEYS)}
        waiting |= {f"/id/{ref_of(kind, key)}" for kind, keys in KEYS.items() for key in keys}
        waiting.add("/sparql?query=" + quote('SELECT * { ?s ?p ?o FILTER REGEX(STR(?o), "Z[QK]") }'))
        seen, sampled = set(), Counter()
        while waiting:
            seen.add(path := min(waiting))
            waiting.remove(path)
            address = urlsplit(path)
            sampled[sort := address.path if address.query else path] += 1
            if sampled[sort] > 2 or "lang=" in path or re.match(r"/(\w+/code|ontology|shapes|static|questions)", path):
                continue
            reply = self._get(path, "text/html, */*;q=0.1")
            links = [reply.location or ""]
            if reply.mimetype == "text/html":
                links += map(html.unescape, re.findall(r'(?:href|src)="([^"]*)"', reply.text))
            elif reply.mimetype.startswith("image/") and reply.status_code == 200:
                assert unquote(path).split("/")[3] in (ref.partition("/")[2] for ref in self._refs.values()), path
            found = {urljoin(BASE + path, link).partition("#")[0] for link in links if link}
            waiting |= {link.removeprefix(BASE) for link in found if link.startswith(f"{BASE}/")} - seen
        return len(seen)

    def check_rebuild(self, published):
        def quads():
            with self._site.public() as view:
                return set(Store.read_only(str(view.checkpoint)).dump(format=RdfFormat.N_QUADS).splitlines())

        before = quads()
        self._no_leak(markers_in(b"".join(before)), "the graph")
        run_command("check", self._site.folder)
        run_command("rebuild", self._site.folder)
        assert quads() == before, "a rebuild gives another graph"
        after = Published.read(self._site)
        assert (after.files, after.redirects) == (published.files, published.redirects), "a rebuild serves other files"


def _allowed_markers(model, public):
    """Those of open rows and readings, and the names of public persons, with any that an open row uses for them."""
    names = [key for key in KEYS[PERSON] if model.thing(PERSON, key) in public.things]
    return {model.rows[number].marker for number in public.rows} | public.readings | markers_in(" ".join(names))


def check_effects(effects, before, after, readings_before, readings_after):
    """What a load says that it opens, changes and withdraws is what the public then finds."""

    def said(event, what):
        return {f"{one.kind}/{one.id}" for one in effects if (one.event, one.what) == (event, what)}

    readings, lasting = readings_before | readings_after, readings_before & readings_after
    for event, old, new in (("opened", before, after), ("withdrawn", after, before)):
        records = new.digests.keys() - old.digests.keys()
        assert said(event, "record") == records, f"it says that {said(event, 'record')} are {event}, not {records}"
        values = markers_in(" ".join(one.detail for one in effects if (one.event, one.what) == (event, "value")))
        really = (new.markers - old.markers) & readings
        kept = markers_in(" ".join(new.triples[ref] for ref in new.triples.keys() & old.triples.keys()))
        # A new reading in the place of one that has gone is a correction, which is reported as a change.
        unreported = really - lasting if (old.markers - new.markers) & readings - lasting else set()
        assert (really & kept) - unreported <= values & readings <= really, (
            f"it says that {values} are {event}, not {really}"
        )
        files = new.files.keys() - old.files.keys()
        assert files <= said(event, "file") <= {ref for ref, _ in new.files.items() - old.files.items()}, (event, files)
    both = before.digests.keys() & after.digests.keys()
    changed = {ref for ref in both if before.digests[ref] != after.digests[ref]}
    refiled = {ref for ref in both if before.files.get(ref) != after.files.get(ref)}
    touched = {f"{one.kind}/{one.id}" for one in effects} & both
    assert touched == changed | refiled, f"it says that {touched} change, not {changed | refiled}"
