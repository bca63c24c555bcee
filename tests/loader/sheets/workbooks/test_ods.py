import pytest

from jinshi.loader.sheets.cells import Cell
from jinshi.loader.sheets.read_file import read_sheets
from jinshi.store.settings import Settings

NAMES = {"o": "office", "t": "table", "x": "text", "s": "style", "n": "datastyle", "d": "drawing"}
NAMESPACES = " ".join(f'xmlns:{short}="urn:oasis:names:tc:opendocument:xmlns:{NAMES[short]}:1.0"' for short in NAMES)
CALC = 'xmlns:c="urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0"'


@pytest.fixture
def spreadsheet(zipped):
    def save(rows, styles="", more="", manifest=""):
        body = f'<o:body><o:spreadsheet><t:table t:name="拓片">{rows}</t:table>{more}</o:spreadsheet></o:body>'
        styles = f"<o:automatic-styles>{styles}</o:automatic-styles>"
        content = f"<o:document-content {NAMESPACES} {CALC}>{styles}{body}</o:document-content>"
        return zipped("rubbings.ods", {"content.xml": content, "META-INF/manifest.xml": f"<m>{manifest}</m>"})

    return save


def row(*cells, repeats=1):
    return f'<t:table-row t:number-rows-repeated="{repeats}">{"".join(cells)}</t:table-row>'


def cell(text="", attributes=""):
    return f"<t:table-cell {attributes}>{text and f'<x:p>{text}</x:p>'}</t:table-cell>"


def number(value):
    return f'o:value-type="float" o:value="{value}"'


def digits(whole, decimals):
    return f'<n:number n:min-integer-digits="{whole}" n:decimal-places="{decimals}"/>'


MAY = 'o:value-type="date" o:date-value="1983-05-01"'
EMBEDDED = '<n:number n:decimal-places="0"><n:embedded-text n:position="4">-</n:embedded-text></n:number>'


@pytest.mark.parametrize(
    ("value", "kind", "parts", "expected"),
    [
        (number(1983.1), "number", '<n:number n:min-integer-digits="1"/>', Cell("1983.1", bare_number=True)),
        (number(126.04), "number", digits(3, 3), Cell("126.040")),
        (number(281), "number", digits(5, 0), Cell("00281")),
        (number(23.55), "number", digits(1, 1), Cell("23.55", bare_number=True)),
        (number(1877300001), "number", f"<n:text>FSN</n:text>{EMBEDDED}", Cell("FSN187730-0001")),
        (number(0.125), "percentage", f"{digits(1, 2)}<n:text>%</n:text>", Cell("12.50%")),
        (MAY, "date", "<n:day/><n:text>/</n:text><n:month/><n:text>/</n:text><n:year/>", Cell("1983-05-01")),
        (MAY, "date", "<n:year/><n:text>年</n:text><n:month/>", Cell("1983-05")),
        ('o:value-type="time" o:time-value="PT14H30M00S"', "time", "<n:hours/><n:minutes/>", Cell("14:30")),
        ('o:value-type="boolean" o:boolean-value="true"', "boolean", "<n:boolean/>", Cell("TRUE")),
    ],
)
def test_value_follows_the_format_inherited_by_its_column(spreadsheet, cells, value, kind, parts, expected):
    styles = f"""<n:{kind}-style s:name="N1">{parts}</n:{kind}-style>
        <s:style s:name="parent" s:family="table-cell" s:data-style-name="N1"/>
        <s:style s:name="ce1" s:family="table-cell" s:parent-style-name="parent"/>"""
    column = '<t:table-column t:default-cell-style-name="ce1"/>'
    assert cells(spreadsheet(column + row(cell("###", value)), styles)) == {1: (expected,)}


def test_text_keeps_its_spaces_and_lines_but_not_comments_or_drawings(spreadsheet, texts):
    content = """<t:table-cell><o:annotation><x:p>待查</x:p></o:annotation>
        <x:p><x:s x:c="2"/>𣪘<x:span>蓋</x:span><x:tab/>一</x:p> <x:p/> <x:p>二<x:line-break/>三</x:p>
        <d:frame><x:p>圖</x:p></d:frame></t:table-cell>"""
    assert texts(spreadsheet(row(content))) == {1: ["  𣪘蓋\t一\n\n二\n三"]}


def test_repeats_are_expanded_only_where_they_hold_something(spreadsheet, texts):
    gap, rest = (cell(attributes=f't:number-columns-repeated="{count}"') for count in (2, 16_380))
    filled = row(gap, cell("鼎", 't:number-columns-repeated="2"'), rest, repeats=2)
    path = spreadsheet(row(rest, repeats=9) + filled + row(rest, repeats=1_048_000))
    assert texts(path) == {10: ["", "", "鼎", "鼎"], 11: ["", "", "鼎", "鼎"]}


def test_repeated_rows_count_towards_the_limit(spreadsheet, refusal):
    assert "max_rows" in refusal(spreadsheet(row(cell("鼎"), repeats=1_000_001)))


def test_merged_range_gives_its_value_to_every_cell(spreadsheet, texts):
    merged = cell("印章", 't:number-columns-spanned="2" t:number-rows-spanned="2"')
    path = spreadsheet(row(merged, "<t:covered-table-cell/>", cell("時代")))
    assert texts(path) == {1: ["印章", "印章", "時代"], 2: ["印章", "印章"]}


def test_formula_needs_a_saved_value_that_is_not_an_error(spreadsheet, cells):
    formula = 't:formula="of:=X1"'
    formulas = (
        cell("2", f"{formula} {number(2)}"),
        cell("", formula),
        cell("Err:502", f'{formula} c:value-type="error"'),
    )
    calculated, unsaved, error = cells(spreadsheet(row(*formulas)))[1]
    assert calculated == Cell("2", bare_number=True)
    assert "no saved value" in unsaved.error
    assert "Err:502" in error.error


def test_truth_value_saved_as_a_number_is_read_as_shown(spreadsheet, cells):
    assert cells(spreadsheet(row(cell("TRUE", number(1))))) == {1: (Cell("TRUE"),)}


def test_stated_string_is_used_where_the_format_hides_or_pads_it(spreadsheet, texts):
    stated = 'o:value-type="string" o:string-value="一二"'
    assert texts(spreadsheet(row(cell("", stated), cell(" 一二 ", stated)))) == {1: ["一二", "一二"]}


def test_long_run_of_spaces_is_an_error(spreadsheet, cells):
    assert "max_cell_characters" in cells(spreadsheet(row(cell('<x:s x:c="9999999999"/>'))))[1][0].error


def test_hidden_sheet_is_marked(spreadsheet):
    style = '<s:style s:name="ta2" s:family="table"><s:table-properties t:display="false"/></s:style>'
    path = spreadsheet("", style, more='<t:table t:name="代碼" t:style-name="ta2"/>')
    assert [(sheet.name, sheet.hidden) for sheet in read_sheets(path, Settings())] == [("拓片", False), ("代碼", True)]


def test_encrypted_spreadsheet_is_refused(spreadsheet, refusal):
    assert "password" in refusal(spreadsheet("", manifest="<file-entry><encryption-data/></file-entry>"))
