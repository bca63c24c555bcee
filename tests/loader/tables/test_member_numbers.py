import pytest

from jinshi.store.catalogue.accounts import Role

READINGS = "[] a js:Reading ; crm:P190_has_symbolic_content ?x"
TEXT, ACCESS, NOTE = "釋文/內容", "釋文/使用限制", "釋文/出處/備註"
RUBBING = {"登錄號": "T1", "主要題名": "示例碑", "使用限制": "開放", "檔案管理類別": "(1)一校 (2)二校 (3)三校"}


def numbered(texts):
    return " ".join(f"({number}){text}" for number, text in texts.items())


def readings(count, restricted):
    numbers = range(1, count + 1)
    flags = {number: "限制" if number in restricted else "開放" for number in numbers}
    return {TEXT: numbered({number: f"文{number}" for number in numbers}), ACCESS: numbered(flags)}


def all_but(count, restricted):
    return sorted(f"文{number}" for number in range(1, count + 1) if number not in restricted)


def test_each_of_101_readings_is_under_its_own_flag(site):
    assert site.load(RUBBING | readings(101, {100})).problems == ()
    assert site.values(READINGS) == all_but(101, {100})


def test_each_of_101_readings_of_one_inscription_is_under_its_own_flag(site):
    nested = {header: text.replace("(", "(1.") for header, text in readings(101, {100}).items()}
    assert site.load(RUBBING | nested).problems == ()
    assert site.values(READINGS) == all_but(101, {100})


def test_flag_of_the_hundredth_reading_alone_reaches_it(site):
    site.load(RUBBING | readings(101, ()) | {ACCESS: "(100)開放"})
    assert site.values(READINGS) == ["文100"]


@pytest.mark.parametrize(
    ("other", "public"),
    [({ACCESS: "(5)開放 (120)開放"}, ["乙", "甲"]), ({ACCESS: "(5)開放", NOTE: "(5)丙 (120)丁"}, ["甲"])],
)
def test_another_column_bears_out_a_leap(site, other, public):
    assert site.load(RUBBING | {TEXT: "(5)甲 (120)乙"} | other).problems == ()
    assert site.values(READINGS) == public


@pytest.mark.parametrize(
    ("text", "flags"),
    [
        ("(5)甲 (120)乙", "(5)開放"),
        ("(5)甲(120)乙", "(5)開放 (120)限制"),
        ("(5)甲 (120)乙 (6)丙", "(5)開放 (6)開放 (120)限制"),
        ("(4)甲 (5)乙(1903)丙", "(5)開放 (1903)限制"),
        ("(100)甲 (101)乙 (101)丙", "(100)開放 (101)開放"),
        ("(95)見三代(103)頁", "(95)開放"),
        ("(1.5)甲 (1.120)乙", "(1.5)開放"),
        ("(120)甲 (2)乙", "(1)開放 (120)限制"),
        ("(1)見三代(12)頁 (2)乙", "(1)限制 (2)開放"),
    ],
)
def test_text_that_may_be_under_the_wrong_flag_is_refused_at_its_cell(check, text, flags):
    (error,) = check(RUBBING | {TEXT: text, ACCESS: flags}).errors
    assert (error.row, error.column, error.value) == (2, TEXT, text)


def test_stored_flag_counts_when_only_the_text_is_loaded_again(site):
    site.load(RUBBING | {TEXT: "(5)甲 (120)乙", ACCESS: "(120)限制"})
    assert [error.column for error in site.attempt(RUBBING | {TEXT: "(5)甲 (120)丙"}).errors] == [TEXT]


@pytest.mark.parametrize(
    ("text", "found"), [("(5)甲 (120)乙", ["甲 (120)乙"]), ("(1)見(12)頁 (2)乙", ["乙", "見", "頁"])]
)
def test_doubt_with_no_flag_at_stake_is_a_warning(site, rubbing, text, found):
    assert [warning.column for warning in site.load(rubbing() | {TEXT: text}).warnings] == [TEXT]
    assert site.values(READINGS) == found


def test_year_and_page_stay_in_their_reading(site):
    cells = {TEXT: "(1)羅振玉(1903)說 (2)乙 (3)見三代(123)頁", ACCESS: "(1)開放 (2)限制 (3)開放"}
    assert site.load(RUBBING | cells).problems == ()
    assert site.values(READINGS) == ["羅振玉(1903)說", "見三代(123)頁"]


def test_numbered_column_takes_a_great_number(site):
    site.load(RUBBING | {"釋文[12000]/內容": "甲", "釋文[12001]/內容": "乙", ACCESS: "(1.12000)開放"})
    assert site.values(READINGS) == ["甲"]


@pytest.mark.parametrize("name", ["out.csv", "out.xlsx", "out.jsonl"])
def test_many_and_sparse_members_come_back_from_an_export(make_site, jinshi, tmp_path, name):
    first, second = make_site("first"), make_site("second")
    sparse = {
        "釋文[5]/內容": "見 (120)頁",
        "釋文[120]/出處/備註": "羅振玉",
        "釋文[1903]/內容": "乙",
        ACCESS: "(1.1903)限制",
    }
    first.load(RUBBING | readings(101, {100}), RUBBING | {"登錄號": "T2"} | sparse)
    jinshi("export", first.folder, "--type", "rubbing", "--internal", "-o", tmp_path / name)
    jinshi("load", second.folder, tmp_path / name)
    assert second.dump(internal=True) == first.dump(internal=True)


@pytest.mark.slow
def test_form_of_150_readings_is_saved_whole(desk_site, staff):
    desk_site.load(RUBBING | readings(150, {100}))
    (ref,) = desk_site.sql("SELECT DISTINCT ref FROM revisions")[0]
    editor = staff(Role.PROOFREADER).get(f"/desk/edit/{ref}")
    assert len(editor.values) > 1000
    (last,) = (name for name, text in editor.values.items() if text == "文150")
    assert editor.submit({last: "改"}, action="save").status == 200
    assert desk_site.values(READINGS) == sorted([*all_but(149, {100}), "改"])
