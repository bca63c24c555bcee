"""Each of the 656 elements of spec/elements.csv, from a cell to the graph and the page."""

import csv
import json
import re
from collections import defaultdict
from functools import cache

import pytest
from pyoxigraph import RdfFormat, parse

from jinshi.loader import load
from jinshi.ontology.namespaces import Ref
from jinshi.store.operations.export_rdf import export_rdf
from jinshi.store.site import Site
from tests.support.marked import contents, is_flag, write_marked


@pytest.fixture(scope="module")
def elements(reference_dir):
    with (reference_dir / "spec/elements.csv").open(encoding="utf-8-sig", newline="") as file:
        return [(row["spec"], row["record"], row["path"]) for row in csv.DictReader(file)]


@pytest.fixture(scope="module")
def mark(example_site, new_site_folder):
    def load_marked(**flags):
        folder = new_site_folder().parent
        workbook, probes = write_marked(example_site, folder, **flags)
        report = load(folder / "site", [workbook], proofread="示例")
        assert not report.errors, "\n".join(map(str, report.errors))
        return folder / "site", probes

    return load_marked


@pytest.fixture(scope="module")
def marked(mark):
    return mark()


@pytest.fixture(scope="module")
def probes_of(marked):
    found = defaultdict(list)
    for probe in marked[1]:
        for element in probe.fillable.elements:
            found[element].append(probe)
    return found


@pytest.fixture(scope="module")
def spoken_of(marked):
    """The records of which each row says something: its own, and those that it describes or names."""
    found = defaultdict(set)
    with Site(marked[0]).reading() as catalogue:
        for source, target in catalogue.db.execute("SELECT source, target FROM claims"):
            found[Ref.parse(source)].add(Ref.parse(target))
    return found


def wording_by_record(folder, internal):
    """The literals of each record's graph, and the names of the codes and records that it links to."""
    site = Site(folder)
    export_rdf(site, folder.with_suffix(".nq"), None, internal)
    quads = list(parse(path=folder.with_suffix(".nq"), format=RdfFormat.N_QUADS))
    labels = defaultdict(str)
    for quad in quads:
        if quad.predicate.value.endswith(("#label", "#prefLabel")):
            labels[quad.subject.value] += f" {quad.object.value}"
    found = defaultdict(str)
    for quad in quads:
        found[Ref.parse(quad.graph_name.value.partition("/doc/")[2])] += (
            f" {quad.object.value}{labels[quad.object.value]}"
        )
    return found


def test_fields_command_accounts_for_every_element_and_invents_none(jinshi, elements):
    fields = json.loads(jinshi("fields", "--format", "json").stdout)
    assert {(one["spec"], one["record"], one["path"]) for field in fields for one in field["elements"]} == set(elements)
    assert len(elements) == 656


def test_every_element_is_given_a_value(elements, probes_of):
    assert [element for element in elements if not probes_of[element]] == []


def test_every_enterable_element_has_a_value_that_no_other_field_of_its_row_has(elements, marked, probes_of):
    rows = defaultdict(list)
    for probe in marked[1]:
        rows[probe.row].append(probe)

    def is_told_apart(probe):
        field = probe.fillable.field
        others = (other.text for other in rows[probe.row] if other.fillable.key != probe.fillable.key)
        # A fixed value cannot be chosen, and a flag must be 開放 for the rest to show.
        return field.parsing.fixed or is_flag(field) or not any(map(probe.is_in, others))

    assert [element for element in elements if not any(map(is_told_apart, probes_of[element]))] == []


@pytest.mark.parametrize("internal", [True, False], ids=["internal graph", "public graph"])
def test_every_value_is_found_in_the_graph(marked, spoken_of, internal):
    wording = wording_by_record(marked[0], internal)
    lost = {
        (probe.row.kind, probe.fillable.key): (probe.needle, probe.text)
        for probe in marked[1]
        if (internal or probe.public) and not any(probe.is_in(wording[ref]) for ref in spoken_of[probe.row])
    }
    assert not lost, "\n".join(map(str, lost.items()))


def test_every_public_value_is_found_on_the_page(visit, marked, spoken_of):
    client, pages = visit(marked[0]), {}

    def text_of(ref):
        if ref not in pages:
            pages[ref] = client.follow(f"/id/{ref}").page.text
        return pages[ref]

    lost = {
        (probe.row.kind, probe.fillable.key): (probe.needle, probe.text)
        for probe in marked[1]
        if probe.public and not any(probe.is_in(text_of(ref)) for ref in (probe.row, *spoken_of[probe.row]))
    }
    assert not lost, "\n".join(map(str, lost.items()))


@cache
def published_in(folder):
    """Public routes open nothing but the public folder, so what is not there can reach none."""
    held = b"\n".join(part for path in (folder / "public").rglob("*") if path.is_file() for part in contents(path))
    words = set(re.findall(rb"zq[0-9]+z", held.lower()))
    numbers = set(re.findall(r"\b[0-9]{4}\b", " ".join(wording_by_record(folder, internal=False).values())))
    return words, numbers


def leaked(folder, probes):
    words, numbers = published_in(folder)
    return {
        (probe.row.kind, probe.fillable.key)
        for probe in probes
        if probe.distinct and (probe.needle.lower().encode() in words or probe.needle in numbers)
    }


def test_no_internal_value_of_any_kind_is_published(marked):
    folder, probes = marked
    internal = [probe for probe in probes if not probe.public]
    assert len({probe.fillable.field for probe in internal if probe.distinct}) > 40
    assert leaked(folder, internal) == set()
    assert len(leaked(folder, probes)) > 300


def test_no_value_under_a_restricted_flag_is_published(mark):
    folder, probes = mark(parts_are="限制")
    flagged = [probe for probe in probes if any(field.shown_if for field in probe.fillable.chain)]
    assert {probe.row.kind for probe in flagged} >= {"bronze-rubbing", "rubbing", "slip", "artifact", "manuscript"}
    assert leaked(folder, flagged) == set()


def test_restricted_rows_of_every_kind_publish_nothing(mark):
    folder, probes = mark(rows_are="限制")
    assert leaked(folder, probes) == set()
    with Site(folder).public() as view:
        assert view.totals().keys() == {"code", "ontology"}
