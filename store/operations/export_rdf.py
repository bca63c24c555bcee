"""A site's graphs as one RDF file, or as a store of their own for queries on internal fields."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory, TemporaryFile
from typing import IO

from pyoxigraph import RdfFormat, Store, parse, serialize

from jinshi.ontology.messages import Message, comma_list
from jinshi.ontology.namespaces import Ref
from jinshi.store.derive.claims import claims_about
from jinshi.store.derive.deriver import Deriver
from jinshi.store.disk.atomic_files import atomic_write
from jinshi.store.errors import Refusal
from jinshi.store.publish.graph import as_quads
from jinshi.store.site import Site

RDF_SUFFIXES = {
    ".nq": RdfFormat.N_QUADS,
    ".nt": RdfFormat.N_TRIPLES,
    ".ttl": RdfFormat.TURTLE,
    ".jsonld": RdfFormat.JSON_LD,
    ".rdf": RdfFormat.RDF_XML,
}


def export_rdf(site: Site, path: Path, kind: str | None, internal: bool) -> int:
    """Writes graphs to a file, in the format that its suffix names. Gives the number of graphs."""
    rdf_format = RDF_SUFFIXES.get(path.suffix.lower())
    if not rdf_format:
        raise Refusal(
            Message("{path}: the name must end in one of {names}.", path=path, names=comma_list(RDF_SUFFIXES))
        )
    with atomic_write(path) as output:
        if rdf_format in (RdfFormat.N_QUADS, RdfFormat.N_TRIPLES):
            return _write_lines(site, output, kind, internal, quads=rdf_format == RdfFormat.N_QUADS)
        with TemporaryFile() as lines:
            written = _write_lines(site, lines, kind, internal, quads=False)
            lines.seek(0)
            serialize(parse(lines, RdfFormat.N_TRIPLES), output, rdf_format, prefixes=site.names.prefixes)
        return written


@contextmanager
def internal_store(site: Site) -> Iterator[Path]:
    """A temporary store with the internal fields too. Only this user can read it, and none is ever kept."""
    with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        quads, graph = Path(folder) / "quads.nq", Path(folder) / "graph"
        with quads.open("wb") as output:
            _write_lines(site, output, None, internal=True, quads=True)
        Store(graph).bulk_load(path=quads)
        yield graph


def _write_lines(site: Site, output: IO[bytes], kind: str | None, internal: bool, quads: bool) -> int:
    written = 0
    for ref, triples in _internal_graphs(site, kind) if internal else _public_graphs(site, kind):
        output.write(as_quads(triples, ref, site.names) if quads else triples)
        written += 1
    return written


def _public_graphs(site: Site, kind: str | None) -> Iterator[tuple[Ref, bytes]]:
    with site.public() as view:
        yield from view.graphs(kind)


def _internal_graphs(site: Site, kind: str | None) -> Iterator[tuple[Ref, bytes]]:
    with site.reading() as catalogue, site.public() as view:
        deriver = Deriver(site.deriver_setup(catalogue))
        for (name,) in catalogue.db.execute("SELECT ref FROM derived WHERE stub NOTNULL ORDER BY ref"):
            ref = Ref.parse(name)
            if kind not in (None, ref.kind):
                continue
            if ref.kind in site.model.kinds:
                yield ref, "".join(sorted(deriver.internal_graph(claims_about(catalogue, ref)).lines())).encode()
            else:
                yield ref, view.triples(ref)
