import pytest
from pyoxigraph import parse

from jinshi.store.operations.export_rdf import export_rdf
from jinshi.store.site import Site


@pytest.fixture(scope="session")
def site(example_site):
    return Site.open(example_site)


@pytest.fixture(scope="session")
def internal_triples(site, tmp_path_factory):
    """All that the examples say, internal fields and all, with the ontology and the code tables."""
    path = tmp_path_factory.mktemp("internal") / "export.nt"
    export_rdf(site, path, None, internal=True)
    return [quad.triple for quad in parse(path=path)]
