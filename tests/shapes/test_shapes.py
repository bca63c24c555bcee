import subprocess
import sys

import pytest
from pyshacl import validate
from rdflib import RDF, SH, Graph, Literal, Namespace

from jinshi.cli.generate import generated_files
from jinshi.mappings.model.fields import walk_fields
from jinshi.mappings.model.model import packaged_model
from jinshi.shapes.usages import find_usages
from jinshi.store.operations.export_rdf import export_rdf
from jinshi.store.site import Site
from jinshi.web import create_app

MODEL = packaged_model()
GENERATED = generated_files(MODEL)
BASE = "http://localhost:8000"
ID, JS, SHAPE = (Namespace(f"{BASE}/{path}") for path in ("id/", "ontology#", "shapes#"))


@pytest.fixture(scope="module")
def folder(example_site, tmp_path_factory):
    """What an outsider has: an export, and the shapes as the site serves them."""
    folder = tmp_path_factory.mktemp("published")
    export_rdf(Site.open(example_site), folder / "export.ttl", None, internal=False)
    response = create_app(example_site).test_client().get("/shapes", headers={"Accept": "text/turtle"})
    assert response.mimetype == "text/turtle"
    (folder / "shapes.ttl").write_bytes(response.data)
    return folder


@pytest.fixture(scope="module")
def shapes(folder):
    return Graph().parse(folder / "shapes.ttl")


@pytest.fixture
def export(folder):
    return Graph().parse(folder / "export.ttl")


def findings(data, shapes):
    _, report, _ = validate(data, shacl_graph=shapes)
    return {
        tuple(report.value(result, part) for part in (SH.focusNode, SH.resultPath, SH.sourceConstraintComponent))
        for result in report.subjects(RDF.type, SH.ValidationResult)
    }


@pytest.mark.parametrize("path", GENERATED, ids=lambda path: path.name)
def test_generated_file_is_not_stale(path):
    assert path.read_text(encoding="utf-8") == GENERATED[path], "Run `make generate`."


def test_pyshacl_on_its_own_finds_nothing_wrong_in_an_export(folder):
    command = [sys.executable, "-X", "utf8", "-m", "pyshacl", "-s", "shapes.ttl", "export.ttl"]
    done = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8", timeout=300)
    assert done.returncode == 0, done.stdout + done.stderr
    assert "Conforms: True" in done.stdout


@pytest.mark.parametrize("code", ["br-period/99", "br-relief/intaglio"])
def test_wrong_code_in_an_export_is_the_one_finding(export, shapes, code):
    bronze = ID["bronze/02841"]
    assert export.value(bronze, JS.period) == ID["code/br-period/23"]
    export.set((bronze, JS.period, ID[f"code/{code}"]))
    assert findings(export, shapes) == {(bronze, JS.period, SH.InConstraintComponent)}


def test_every_list_of_codes_in_the_shapes_refuses_a_wrong_one(shapes):
    data, expected = Graph(), set()
    for number, shape in enumerate(shapes.subjects(SH["in"])):
        node, path = ID[f"wrong/{number}"], shapes.value(shape, SH.path)
        data.add((node, RDF.type, shapes.value(shape, SH.targetClass)))
        data.add((node, path, ID["code/br-period/99"]))
        expected.add((node, path, SH.InConstraintComponent))
    assert expected
    assert expected <= findings(data, shapes)


def test_published_shapes_name_no_internal_field(shapes, example_site):
    fields = [field for kind in MODEL.kinds.values() for field in walk_fields(kind.fields)]

    def only_internal(words):
        internal = {word for field in fields if not field.public for word in words(field)}
        return internal - {word for field in fields if field.public for word in words(field)}

    names = Site.open(example_site).names
    terms = only_internal(lambda field: [*field.rdf.classes, *(step.property for step in field.rdf.steps)])
    texts = only_internal(lambda field: [field.key, field.label, field.english])
    assert {"js:discNumber", "js:Price"} <= terms
    assert {"購入價格", "acquisition.price"} <= texts
    nodes = {node for triple in shapes for node in triple}
    assert terms & {names.shorten(str(node)) for node in nodes} == set()
    assert texts & {str(node) for node in nodes if isinstance(node, Literal)} == set()

    uses = find_usages(MODEL)
    for shape in shapes.subjects(SHAPE.field):
        target = tuple(names.shorten(str(shapes.value(shape, part))) for part in (SH.targetClass, SH.path))
        public = {use.field.key for use in uses[target] if use.field and use.field.public}
        assert str(shapes.value(shape, SHAPE.field)) in public
