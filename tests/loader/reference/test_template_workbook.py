import csv

import pytest
from openpyxl import load_workbook

from jinshi.examples import CATALOGUE_FILES
from jinshi.loader import load
from jinshi.loader.reference.template_workbook import write_template
from jinshi.loader.tables.header_lookup import UnknownHeader, headers_of
from jinshi.mappings.model.model import packaged_model
from jinshi.store.errors import Refusal
from jinshi.store.operations.export_rdf import export_rdf
from jinshi.store.site import Site

MODEL = packaged_model()


@pytest.fixture(scope="module")
def template(tmp_path_factory):
    folder = tmp_path_factory.mktemp("templates")
    for kind in MODEL.kinds:
        write_template(folder / f"{kind}.xlsx", MODEL, kind)
    return lambda kind: load_workbook(folder / f"{kind}.xlsx")


def drop_downs(book):
    sheet, found = book.worksheets[0], {}
    for rule in sheet.data_validations.dataValidation:
        name, _, cells = rule.formula1.partition("!")
        listed = book[name.strip("'")][cells.replace("$", "")]
        texts = [cell.value for (cell,) in listed] if isinstance(listed, tuple) else [listed.value]
        found[sheet.cell(1, next(iter(rule.sqref.ranges)).min_col).value] = rule, texts
    return found


@pytest.mark.parametrize("kind", MODEL.kinds)
def test_each_field_has_one_text_column_with_a_note_and_its_codes(template, kind):
    book, headers = template(kind), headers_of(MODEL, MODEL.kinds[kind])
    sheet = book[kind]
    assert [(one.title, one.sheet_state) for one in book] == [(kind, "visible"), ("代碼 Codes", "hidden")]
    assert sheet.freeze_panes == "A2"
    assert sheet.max_row == 1
    logs = kind in ("manuscript", "page", "rubbing")
    fillables = [one for one in headers.fillables if logs or one.chain[0].name != "log"]
    assert [headers.find(cell.value)[0] for cell in sheet[1]] == fillables
    as_text = {
        at for one in sheet.column_dimensions.values() if one.number_format == "@" for at in range(one.min, one.max + 1)
    }
    assert as_text == set(range(1, sheet.max_column + 1))
    lists = drop_downs(book)
    for cell, one in zip(sheet[1], fillables, strict=True):
        assert one.paths[0] in cell.comment.text
        assert one.field.english in cell.comment.text
        if (table := one.field.codes) and table.terms:
            rule, texts = lists[cell.value]
            assert not rule.showErrorMessage or rule.errorStyle == "warning"
            meant = [table.find(one.field.parsing.fixed)] if one.field.parsing.fixed else list(table.terms.values())
            assert list(map(table.find, texts)) == meant


def test_drop_down_is_silent_where_a_cell_takes_more_than_one_term(template):
    lists = drop_downs(template("bronze-rubbing"))
    assert "23 西周晚期" in lists["時代"][1]
    assert [bool(lists[header][0].showErrorMessage) for header in ("陰陽文", "印章/位置", "銘文/位置", "書名")] == [
        True,
        False,
        False,
        False,
    ]


def test_required_and_internal_columns_are_told_apart_and_explained(template):
    cells = {cell.value: cell for cell in template("bronze-rubbing").active[1]}
    looks = {
        (cells[name].fill.fgColor.rgb, cells[name].font.i) for name in ("主要器名", "異名", "典藏號", "拓片登錄號")
    }
    assert len(looks) == 4
    for header, phrases in {
        "主要器名": ("必填", "Required."),
        "識別號碼": ("本地編號", "00000"),
        "典藏號": ("不公開", "Internal"),
        "類別": ("固定為「青銅器」", "Always 青銅器"),
        "拓片種類": ("留空則為「銘文拓片」",),
        "印主": ("(1)… (2)…",),
    }.items():
        assert all(phrase in cells[header].comment.text for phrase in phrases), header


def test_file_that_may_have_been_filled_in_is_not_replaced(tmp_path):
    (tmp_path / "filled.xlsx").write_bytes(b"work")
    with pytest.raises(Refusal, match="exists"):
        write_template(tmp_path / "filled.xlsx", MODEL, "album")
    assert (tmp_path / "filled.xlsx").read_bytes() == b"work"


def found_in(kind, names):
    try:
        return [headers_of(MODEL, kind).find(name) for name in names]
    except UnknownHeader:
        return None


@pytest.mark.slow
def test_templates_filled_with_the_examples_give_the_example_graph(template, example_site, tmp_path):
    for number, file in enumerate(CATALOGUE_FILES):
        with file.open(encoding="utf-8-sig", newline="") as text:
            names, *rows = csv.reader(text)
        kind, found = next((kind, found) for kind in MODEL.kinds.values() if (found := found_in(kind, names)))
        book = template(kind.name)
        keys = [fillable.key for fillable, _ in found_in(kind, [cell.value for cell in book.active[1]])]
        for at, (name, (fillable, segments)) in enumerate(zip(names, found, strict=True)):
            column = keys.index(fillable.key) + 1
            if any(member for _, member in segments):
                column = book.active.max_column + 1
                book.active.cell(1, column, name)
            for row, texts in enumerate(rows, 2):
                book.active.cell(row, column, texts[at] or None)
        book.save(tmp_path / f"{number:02}.xlsx")
    assert load(tmp_path / "site", sorted(tmp_path.glob("*.xlsx"))).errors == []
    for folder, name in ((tmp_path / "site", "filled.nq"), (example_site, "example.nq")):
        export_rdf(Site(folder), tmp_path / name, None, False)
    filled, example = (set((tmp_path / name).read_bytes().splitlines()) for name in ("filled.nq", "example.nq"))
    assert filled == example
