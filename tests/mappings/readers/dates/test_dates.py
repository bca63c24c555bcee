import pytest

from jinshi.mappings.readers.text.reader import UNREAD


@pytest.mark.parametrize(
    ("entered", "first", "last"),
    [
        ("1963", "1963-01-01", "1963-12-31"),
        ("1983.05", "1983-05-01", "1983-05-31"),
        ("1983-05", "1983-05-01", "1983-05-31"),
        ("1983.10", "1983-10-01", "1983-10-31"),
        ("2000/2", "2000-02-01", "2000-02-29"),
        ("1900 年 2 月", "1900-02-01", "1900-02-28"),
        ("１９６５／０３／１８", "1965-03-18", "1965-03-18"),
        ("18/03/1965", "1965-03-18", "1965-03-18"),
        ("03-18-1965", "1965-03-18", "1965-03-18"),
        ("19650318", "1965-03-18", "1965-03-18"),
        ("一九六五年三月十八日", "1965-03-18", "1965-03-18"),
        ("民國54年3月18日", "1965-03-18", "1965-03-18"),
        ("2003-02-01T14:30", "2003-02-01", "2003-02-01"),
        ("1983-05-1984-06", "1983-05-01", "1984-06-30"),
        ("2003/02/01～2003/03/05", "2003-02-01", "2003-03-05"),
        ("2003-02-01T14:30:00+08:00", "2003-02-01", "2003-02-01"),
        ("09:56:24: 2004/08/05", "2004-08-05", "2004-08-05"),
        ("61BC", "-0060-01-01", "-0060-12-31"),
    ],
)
def test_date_covers_its_days(read, entered, first, last):
    pieces = read("date", entered).pieces
    assert pieces["begin"] == f"{first}T00:00:00Z"
    assert pieces["end"] == f"{last}T23:59:59Z"
    assert read("instant", pieces["begin"]).data == pieces["begin"]


@pytest.mark.parametrize(
    ("entered", "earliest", "latest"),
    [
        *[(f"1903{mark}1909", "1903", "1909") for mark in ["-", "–", "~", "至", " to ", "年到"]],
        ("1903–09", "1903", "1909"),
        ("1903-15", "1903", "1915"),
        ("1903-", "1903", None),
        ("1949年以前", None, "1949"),
        ("?-1909", None, "1909"),
        ("1046 BCE", "-1045", "-1045"),
        ("1 B.C.", "0", "0"),
        ("AD 90", "90", "90"),
        ("206BC~8AD", "-205", "8"),
        ("1046-771 BC", "-1045", "-770"),
        ("西元前1046-771年", "-1045", "-770"),
        ("公元前206年至公元8年", "-205", "8"),
        ("民國元年", "1912", "1912"),
        ("民國20-25", "1931", "1936"),
        ("民國二十至二十五年", "1931", "1936"),
        ("1950年代", "1950", "1959"),
        ("20世紀50年代", "1950", "1959"),
        ("十九世紀", "1801", "1900"),
        ("5th century BC", "-499", "-400"),
        ("西元前11-10世紀", "-1099", "-900"),
    ],
)
def test_years_are_counted_as_xsd_counts_them(read, entered, earliest, latest):
    parsed = read("date", entered)
    assert parsed.pieces.get("earliest") == earliest
    assert parsed.pieces.get("latest") == latest
    assert parsed.text == entered
    assert parsed.warning == ""


@pytest.mark.parametrize(("entered", "qualifier"), [("約1900", "約"), ("ca. 1900", "ca."), ("1900年前後", "前後")])
def test_qualifier_does_not_widen_the_date(read, entered, qualifier):
    pieces = read("date", entered).pieces
    assert pieces["qualifier"] == qualifier
    assert pieces["earliest"] == "1900"
    assert pieces["latest"] == "1900"


@pytest.mark.parametrize(
    ("entered", "form", "shown"),
    [
        ("1980年8月", "YYYY.MM", "1980.08"),
        ("1903-09", "YYYY.MM", "1903.09"),
        ("2003-02-01", "YYYY.MM", "2003.02.01"),
        ("1965.3", "YYYY/MM/DD", "1965/03"),
        ("2003/2/1", "YYYY-MM-DD", "2003-02-01"),
        ("約1980年8月", "YYYY.MM", "約1980年8月"),
        ("2003/2/1", "", "2003/2/1"),
        ("1992年", "YYYY", "1992"),
        ("1992.05", "YYYY", "1992.05"),
        ("2003-01", "YYYY/MM", "2003/01"),
        ("2003-02-01", "DD-MM-YYYY", "01-02-2003"),
        ("1866-08-08", "MM-DD-YYYY", "1866-08-08"),
        ("1877年12月3日", "MM-DD-YYYY", "1877-12-03"),
        ("03-20-1895", "MM-DD-YYYY", "1895-03-20"),
        ("11-02-1963", "MM-DD-YYYY", "11-02-1963"),
        ("2003-02", "DD-MM-YYYY", "02-2003"),
        ("02-2003", "DD-MM-YYYY", "02-2003"),
        ("09:56:24: 2004/08/05", "YYYY/MM/DD", "09:56:24: 2004/08/05"),
        ("90", "AD", "90AD"),
        ("AD 90", "AD", "90AD"),
        ("西元前61年", "AD", "61BC"),
        ("61 BCE", "AD", "61BC"),
        ("永元二年（90）", "AD", "永元二年（90）"),
    ],
)
def test_plain_date_takes_the_format_at_the_precision_given(read, entered, form, shown):
    assert read("date", entered, format=form).text == shown


@pytest.mark.parametrize(
    ("entered", "meant"),
    [
        ("1983.1", "1983.01 or 1983.10"),
        ("1903-09", "1903.09 or 1903-1909"),
        ("01/02/2003", "2003-01-02 or 2003-02-01"),
        ("37653", "2003-02-01"),
        ("-61", "61 BCE or ?-61"),
        ("民國5-10", "民國5年10月 or 民國5至10年"),
    ],
)
def test_ambiguous_date_is_refused_with_its_readings(refusal, entered, meant):
    assert refusal("date", entered).suggestion == meant


@pytest.mark.parametrize(
    "entered",
    ["2003/02/30", "1983.13", "1909-1903", "771-1046 BC", "0 BC", "92/02/01", "前206-8年", "206BC-8", "1998–02"],
)
def test_impossible_or_unclear_date_is_refused(refusal, entered):
    refusal("date", entered)


@pytest.mark.parametrize("entered", ["92", "92年3月", "92-95"])
def test_short_year_is_doubted(read, entered):
    assert "民國" in read("date", entered).warning


@pytest.mark.parametrize("entered", ["三年", "1983.05-07", "1983.05~07", "1965(2)", "3000年前", "抗戰期間", "日本"])
def test_prose_is_left_unread(read, entered):
    assert read("date", entered).pieces == {UNREAD: entered}


@pytest.mark.parametrize(
    ("entered", "form", "day", "is_doubted"),
    [
        ("01-02-2003", "DD-MM-YYYY", "2003-02-01", False),
        ("01-02-2003", "MM-DD-YYYY", "2003-01-02", True),
        ("02-02-2003", "MM-DD-YYYY", "2003-02-02", False),
        ("07-12-1896", "MM-DD-YYYY", "1896-07-12", True),
        ("07-13-1896", "MM-DD-YYYY", "1896-07-13", False),
        ("13-07-1896", "MM-DD-YYYY", "1896-07-13", False),
        ("2003-02-01", "MM-DD-YYYY", "2003-02-01", False),
        ("01-02-2003~05-03-2003", "DD-MM-YYYY", "2003-02-01", False),
        ("90", "AD", "0090-01-01", False),
    ],
)
def test_format_settles_how_numbers_are_read(read, entered, form, day, is_doubted):
    parsed = read("date", entered, format=form)
    assert parsed.pieces["begin"][:10] == day
    assert bool(parsed.warning) == is_doubted
