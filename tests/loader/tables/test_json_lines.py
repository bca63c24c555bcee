"""Loading JSON Lines, and the terms and redirects that it may carry."""

import json

import pytest

from jinshi.loader import load, validate

BRONZE = {"@type": "bronze", "number": "02728", "name": {"primary": "旅鼎"}, "period": "21"}
OTHER = BRONZE | {"number": "00004"}
OWNERS = "[] crm:P51_has_former_or_current_owner/rdfs:label ?x"
TERM = {"@jinshi": "term", "table": "br-period", "id": "local-63", "code": "63", "zh": "新莽"}
REDIRECT = {"@jinshi": "redirect", "from": "bronze/02728", "to": "bronze/00004", "by": "merge", "key": {"number": "4"}}


@pytest.fixture
def lines(tmp_path):
    def write(*objects, encoding="utf-8", end="\n"):
        texts = [one if isinstance(one, str) else json.dumps(one, ensure_ascii=False) for one in objects]
        (tmp_path / "rows.jsonl").write_bytes(end.join(texts).encode(encoding))
        return tmp_path / "rows.jsonl"

    return write


@pytest.fixture
def errors(lines, empty_site_folder):
    return lambda *objects, **options: validate([lines(*objects)], site=empty_site_folder, **options).errors


def test_nested_fields_give_the_graph_of_the_same_columns(make_site, lines):
    nested, flat = make_site("nested"), make_site("flat")
    name = {"primary": "旅鼎", "alternatives": ["大保鼎", "公大保鼎"]}
    owners = [{"owner": "陳介祺", "years": "1852-1884"}, {"owner": "端方"}]
    assert load(nested.folder, [lines(BRONZE | {"number": 2728, "name": name, "owners": owners})]).added == 1
    columns = {"異名": "大保鼎、公大保鼎", "舊藏/收藏者": "(1)陳介祺 (2)端方", "舊藏/收藏時間": "(1)1852-1884"}
    flat.load({"識別號碼": "02728", "主要器名": "旅鼎", "時代": "21"} | columns, kind="bronze")
    assert nested.dump() == flat.dump()


def test_exponent_and_spelling_of_the_kind_make_no_difference(site, lines):
    load(site.folder, [lines(BRONZE | {"specific_gravity": "8.7"})])
    line = '{"@type": " Bronze ", "number": "02728", "specific_gravity": 8.7E+00}'
    assert load(site.folder, [lines(line)]).unchanged == 1


def test_absent_key_changes_nothing_a_list_stands_whole_and_null_clears(site, lines):
    key = {"@type": "bronze", "number": "02728"}
    load(site.folder, [lines(BRONZE | {"owners": [{"owner": "陳介祺"}, {"owner": "端方"}]})])
    assert load(site.folder, [lines(key)]).unchanged == 1
    assert site.values(OWNERS) == ["端方", "陳介祺"]
    load(site.folder, [lines(key | {"owners": [{"owner": "容庚"}]})])
    assert site.values(OWNERS) == ["容庚"]
    load(site.folder, [lines(key | {"owners": None})])
    assert site.values(OWNERS) == []
    assert site.labels("js:Bronze") == ["旅鼎"]


@pytest.mark.parametrize(("encoding", "end"), [("utf-8-sig", "\r\n"), ("utf-16", "\r\n\r\n"), ("utf-8", "\n\ufeff")])
def test_marks_line_ends_and_blank_lines_make_no_difference(site, lines, encoding, end):
    assert load(site.folder, [lines(BRONZE, OTHER, "", encoding=encoding, end=end)]).added == 2
    assert site.labels("js:Bronze") == ["旅鼎", "旅鼎"]


@pytest.mark.parametrize(
    ("line", "column", "complaint"),
    [
        ('{"@type": "bronze", "number": "0', None, "not JSON"),
        ("[1]", None, "not an object"),
        ('{"number": "1", "number": "2"}', None, "twice"),
        ("[" * 100_000, None, "too deeply"),
        ({"number": "00004"}, None, "--type"),
        (OTHER | {"@type": "bronzes"}, None, "not a kind"),
        (OTHER | {"color": "綠"}, "color", "Did you mean colour"),
        (OTHER | {"顏色": "綠"}, "顏色", "Did you mean colour"),
        (OTHER | {"name": "旅鼎"}, "name", "is a group"),
        (OTHER | {"period": ["21", "22"]}, "period", "does not repeat"),
        (OTHER | {"colour": {"a": "綠"}}, "colour", "must be text"),
        (OTHER | {"colour": True}, "colour", "in quotes"),
        ('{"@type": "bronze", "number": 2.73e3, "name": {"primary": "鼎"}, "period": "21"}', "number", "in quotes"),
        (OTHER | {"period": "西周早其"}, "period", "西周早期"),
        (OTHER | {"owners": [{"owner": "甲"}, {"owner": "乙\0"}]}, "owners[2].owner", "U+0000"),
        (json.dumps(OTHER | {"colour": "\ud800"}), "colour", "lost"),
    ],
    ids=lambda value: value if isinstance(value, str) and value.isascii() and len(value) < 20 else "",
)
def test_error_names_its_line_and_field(errors, line, column, complaint):
    (error,) = errors(BRONZE, "", line)
    assert (error.row, error.column) == (3, column)
    assert "rows.jsonl, line 3" in str(error)
    assert complaint in str(error)


def test_line_with_a_bad_value_can_be_skipped(site, lines):
    report = load(site.folder, [lines(BRONZE | {"period": "西周早其"}, OTHER)], skip_invalid=True)
    assert report.added == 1
    assert report.skipped == 1


@pytest.mark.parametrize(
    ("content", "complaint"),
    [(json.dumps(BRONZE, indent=2), "one whole object on each line"), ("\n", "nothing"), ("PK\3\4", "not text")],
    ids=["indented", "empty", "zip"],
)
def test_file_that_is_not_json_lines_gets_one_error(errors, content, complaint):
    (error,) = errors(content)
    assert complaint in error.message


@pytest.mark.parametrize(
    ("carried", "complaint"),
    [
        ([TERM | {"id": "21"}], "not the id of an added term"),
        ([TERM | {"zh": "西周早期"}], "already"),
        ([TERM | {"table": "periods"}], "no code table"),
        ([TERM | {"zh": 5}], "needs text"),
        ([TERM, TERM | {"zh": "唐"}], "another term"),
        ([{"@jinshi": "alias", "table": "br-period", "id": "none", "alias": "周初"}], "no term"),
        ([{"@jinshi": "account"}], "must be one of"),
        ([REDIRECT | {"key": {"number": "5"}}], "not that of"),
        ([REDIRECT | {"from": "bronze/00004"}], "circle"),
        ([REDIRECT | {"from": "person/P1"}], "cannot become"),
        ([{"@jinshi": "move", "from": "bronze/a b", "to": "bronze/00004"}], "not the end of a record's URI"),
    ],
)
def test_bad_term_or_redirect_is_refused_by_its_line(errors, carried, complaint):
    (error,) = errors(BRONZE, *carried)
    assert complaint in error.message
    assert f"line {len(carried) + 1}" in str(error)


def test_redirect_cannot_take_away_a_record_that_the_site_has(site, lines):
    load(site.folder, [lines(BRONZE, OTHER)])
    (error,) = load(site.folder, [lines(REDIRECT)]).errors
    assert "jinshi merge" in error.message


def test_refused_load_adds_no_term(site, lines):
    assert load(site.folder, [lines(TERM, BRONZE | {"period": "唐宋"})]).refused
    assert load(site.folder, [lines(BRONZE | {"period": "新莽"})]).refused
    assert load(site.folder, [lines(BRONZE | {"period": "新莽"}, TERM)]).carried == 1


def test_folder_and_named_encoding_apply_to_json_lines(site, lines, tmp_path):
    (folder := tmp_path / "old").mkdir()
    lines(TERM, BRONZE | {"period": "新莽"}, encoding="cp950").rename(folder / "rows.jsonl")
    assert load(site.folder, [folder], encoding="big5").added == 1
    assert site.labels("js:Bronze") == ["旅鼎"]
