"""An internal export, loaded into a new site, gives that site the same rows, graphs and redirects."""

import json
import shutil
from contextlib import suppress
from itertools import count

import pytest
from hypothesis import HealthCheck, given, seed, settings
from hypothesis import strategies as st

from jinshi.examples import FOLDER
from jinshi.loader import Refusal, load
from jinshi.loader.editing.code_tables import add_alias, add_term
from jinshi.loader.editing.command_change import command_change
from jinshi.loader.export.entry_to_cells import cells_of, header_of
from jinshi.loader.export.export_records import export_records
from jinshi.loader.sheets.cells import Cell, SheetRow
from jinshi.loader.tables.cells_to_entry import numbering_errors, read_row
from jinshi.loader.tables.column_map import ColumnMap
from jinshi.loader.tables.columns import HeaderRow, build_table
from jinshi.loader.tables.header_lookup import headers_of
from jinshi.mappings.model.addresses import join_address
from jinshi.mappings.model.model import packaged_model
from jinshi.ontology.namespaces import Ref
from jinshi.store.site import Site
from tests.support.sites import TrialSite

MODEL = packaged_model()
NAMES = count()
# Whatever means something to a spreadsheet, to XML, to CSV, to JSON or to the reader of lists.
AWKWARD = [
    *"=+-@＝'\",;\t\n\\&<>()（）、，／① \u3000\u200b\x85\u2028𣪘\uf900",
    *("(1)", "(2)", "(2.1)", "（3）", "=1+1", "007", "5.10", "1E5", "3-4", "TRUE", "null", "sep=", "&amp;"),
    *("_x000D_", "_x005F_", "<r>", "</r>", "]]>", "甲", "乙", "時代", "e\u0301"),
]
characters = st.characters(exclude_categories=["Cs", "Cc"], exclude_characters="\ufffd\ufffe\uffff")
texts = st.lists(st.sampled_from(AWKWARD) | characters, min_size=1, max_size=5).map("".join)
people = st.sampled_from(["容庚", "容希白", "陳介祺", "端方", "=甲"])
bronzes = st.sampled_from(["4", "00281", "02728"])
periods = st.sampled_from(["21", "西周晚期", "新莽", "周初"])


def members(*required, **optional):
    return st.lists(st.none() | st.fixed_dictionaries(dict(required), optional=optional), max_size=3)


@st.composite
def rubbings(draw):
    inscription = st.fixed_dictionaries({}, optional={"transcription": texts, "readings": members(("text", texts))})
    name = st.fixed_dictionaries({"primary": texts}, optional={"alternatives": texts | st.lists(texts, max_size=3)})
    bronze = st.fixed_dictionaries(
        {"number": bronzes, "name": name, "period": periods},
        optional={"owners": members(("owner", people)), "colour": texts, "inscription": inscription},
    )
    optional = {
        "impressions": members(("legend", texts), owner=people),
        "colophons": members(("text", texts), authors=st.lists(people, max_size=2)),
        "access": st.sampled_from(["開放", "限制"]),
        "remark": texts,
    }
    album = {"title": "謚齋金文拓本", "number": "187730"}
    return {"@type": "bronze-rubbing", "album": album} | draw(
        st.fixed_dictionaries({"bronze": bronze}, optional=optional)
    )


corrections = st.one_of(
    st.tuples(st.just("rename"), st.just("bronze"), bronzes, bronzes | st.just("09999")),
    st.tuples(st.just("rename"), st.just("bronze-rubbing"), st.just("FSN187730-0001"), st.just("FSN187730-0009")),
    st.tuples(st.just("merge"), st.just("bronze"), bronzes, bronzes),
    st.tuples(st.sampled_from(["merge", "rename"]), st.just("person"), people, people),
)


def state_of(site):
    rows = site.sql("SELECT records.ref, key, entry FROM records JOIN revisions ON id = revision ORDER BY 1")
    return {
        "rows": [(ref, key, json.loads(entry)) for ref, key, entry in rows],
        "public graph": sorted(site.dump().split("\n")),
        "internal graph": sorted(site.dump(internal=True).split("\n")),
        "redirects": site.sql("SELECT * FROM redirects ORDER BY old"),
        "moves": site.sql("SELECT * FROM moves ORDER BY old"),
    }


def copied(site, copy, suffix, kind=None):
    file = copy.folder.with_suffix(suffix)
    export_records(Site(site.folder), file, kind, internal=True)
    assert [str(error) for error in load(copy.folder, [file], kind=kind, cataloguer="another").errors] == []
    return file


@pytest.fixture(scope="module")
def site_with_terms(empty_site_folder, tmp_path_factory):
    folder = shutil.copytree(empty_site_folder, tmp_path_factory.mktemp("terms") / "site")
    with command_change(Site(folder)) as change:
        add_term(change, "br-period", "新莽", "063", "=Xin", "")
        add_term(change, "br-period", "始建國", "", "", "新莽")
        add_alias(change, "br-period", "21", "周初")
        add_alias(change, "br-period", "新莽", "莽")
    return folder


@pytest.fixture(scope="module")
def example_state(example_site, tmp_path_factory):
    return state_of(TrialSite(shutil.copytree(example_site, tmp_path_factory.mktemp("state") / "site")))


@pytest.mark.slow
@pytest.mark.parametrize("suffix", [".xlsx", ".jsonl"])
def test_example_catalogue_comes_back_the_same(example_site, example_state, make_site, tmp_path, suffix):
    original = TrialSite(shutil.copytree(example_site, tmp_path / "original"))
    file = copied(original, copy := make_site("copy"), suffix)
    assert state_of(copy) == example_state
    again = load(original.folder, [file])
    assert again.added == 0
    assert again.changed == 0
    assert again.unchanged == len(original.sql("SELECT * FROM records"))


@pytest.mark.slow
@seed(4)
@settings(max_examples=6, deadline=None, database=None, suppress_health_check=list(HealthCheck))
@given(st.lists(rubbings(), min_size=3, max_size=8), st.lists(corrections, max_size=4))
def test_any_catalogue_comes_back_the_same(site_with_terms, make_site, tmp_path, rows, steps):
    site = TrialSite(shutil.copytree(site_with_terms, tmp_path / f"site{next(NAMES)}"))
    lines = [row | {"number": f"FSN187730-{page:04}"} for page, row in enumerate(rows, 1)]
    lines.append({"@type": "person", "number": "P1", "name": "容庚"})
    (tmp_path / "rows.jsonl").write_text("\n".join(map(json.dumps, lines)), encoding="utf-8")
    assert load(site.folder, [tmp_path / "rows.jsonl"], skip_invalid=True).added
    for step, *arguments in steps:
        with suppress(Refusal):
            getattr(site, step)(*arguments)
    state = state_of(site)
    for suffix in (".xlsx", ".jsonl"):
        copied(site, copy := make_site(f"copy{next(NAMES)}"), suffix)
        assert state_of(copy) == state, suffix


@seed(4)
@settings(max_examples=3, deadline=None, database=None, suppress_health_check=list(HealthCheck))
@given(st.lists(texts, min_size=40, max_size=40))
def test_any_text_comes_back_from_every_format(make_site, tmp_path, remarks):
    site = make_site(f"site{next(NAMES)}")
    lines = [{"@type": "person", "number": f"P{n}", "name": f"人{n}", "remark": one} for n, one in enumerate(remarks)]
    (tmp_path / "rows.jsonl").write_text("\n".join(map(json.dumps, lines)), encoding="utf-8")
    assert load(site.folder, [tmp_path / "rows.jsonl"]).added == len(remarks)
    for suffix in (".csv", ".xlsx", ".jsonl"):
        export_records(Site(site.folder), file := tmp_path / f"out{suffix}", "person", internal=True)
        assert load(site.folder, [file], kind="person").unchanged == len(remarks), suffix


@pytest.mark.parametrize("suffix", [".csv", ".xlsx", ".jsonl"])
def test_proofreading_log_comes_back_and_keeps_its_record_open(make_site, suffix):
    site, copy = make_site("site"), make_site("copy")
    assert load(site.folder, [FOLDER / "manuscripts.csv"], proofread="示例校對").errors == []
    copied(site, copy, suffix)
    assert (state := state_of(copy)) == state_of(site)
    assert any('"示例校對"' in line for line in state["internal graph"])
    assert copy.labels("js:Manuscript")


def entry_under(headers, cells):
    """What the loader makes of one row, or None if it has a finding. Keys need not be among the cells."""
    heading = HeaderRow("", None, 1, [header_of(headers, address) for address in cells])
    table = build_table(MODEL, heading, headers.kind, ColumnMap())
    assert [join_address(column.segments) for column in table.columns] == list(cells)
    said = read_row(table, SheetRow(2, tuple(map(Cell, cells.values()))))
    return None if said.findings or any(numbering_errors(said, said.entry)) else said.entry


@pytest.mark.parametrize("kind", MODEL.kinds)
@seed(4)
@settings(max_examples=20, deadline=None, database=None, suppress_health_check=list(HealthCheck))
@given(data=st.data())
def test_any_entry_of_any_kind_is_spelt_so_that_it_reads_back(kind, data):
    headers = headers_of(MODEL, MODEL.kinds[kind])
    start = data.draw(st.integers(0, len(headers.fillables) - 1))
    cells = {}
    for one in data.draw(st.lists(st.sampled_from(headers.fillables[start : start + 4]), min_size=1, max_size=5)):
        numbers = [data.draw(st.sampled_from([0, 1, 2, 3, 120])) if field.repeatable else 0 for field in one.chain]
        cells[join_address(tuple(zip((field.name for field in one.chain), numbers, strict=True)))] = data.draw(texts)
    if entry := entry_under(headers, cells):
        spelt, inexact = cells_of(headers, entry)
        assert entry_under(headers, spelt) == entry
        assert inexact == []


@pytest.mark.parametrize("kind", MODEL.kinds)
def test_every_field_has_a_header_that_leads_back_to_it(kind):
    headers = headers_of(MODEL, MODEL.kinds[kind])
    for one in headers.fillables:
        for number in (0, 2):
            parts = tuple((field.name, number if field.repeatable else 0) for field in one.chain)
            assert headers.find(header_of(headers, join_address(parts))) == (one, parts)


@pytest.mark.parametrize("suffix", [".xlsx", ".jsonl"])
def test_terms_and_redirects_go_on_working_in_the_new_site(
    site_with_terms, make_site, tmp_path, sheet, rubbing, suffix
):
    site = TrialSite(shutil.copytree(site_with_terms, tmp_path / "old"), sheet)
    site.load(rubbing(1, "00281") | {"時代": "莽", "舊藏/收藏者": "(1)陳介祺 (2)簠齋"})
    site.rename("bronze", "00281", "00282")
    site.merge("person", "簠齋", "陳介祺")
    file = copied(site, copy := make_site("copy"), suffix)
    assert state_of(copy) == state_of(site)
    with Site(copy.folder).public() as view:
        assert view.moved_to(Ref("bronze", "00281")) == Ref("bronze", "00282")
    copy.load(rubbing(2, "00281") | {"時代": "063"}, rubbing(3, "00004") | {"時代": "周初", "舊藏/收藏者": "簠齋"})
    assert copy.values("[] js:rubbingOf ?x") == ["bronze/00004", "bronze/00282", "bronze/00282"]
    assert copy.values("[] js:period/skos:notation ?x") == ["063", "21"]
    assert copy.labels("js:Person") == ["陳介祺"]
    again = load(copy.folder, [file])
    assert again.refused is False
    assert again.carried == 0
    assert again.unchanged == 1
