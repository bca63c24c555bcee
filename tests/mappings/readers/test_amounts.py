import pytest

from jinshi.mappings.readers.text.reader import UNREAD


@pytest.mark.parametrize(
    ("entered", "amount", "currency"),
    [
        ("1,500 銀元", "1,500", "銀元"),
        ("銀元 1500", "1500", "銀元"),
        ("USD 200", "200", "USD"),
        ("法幣1.5萬元", "15000", "法幣"),
    ],
)
def test_price_is_an_amount_and_a_currency(read, entered, amount, currency):
    assert read("price", entered).pieces == {"amount": amount, "currency": currency}


@pytest.mark.parametrize(
    ("entered", "pieces"),
    [
        ("105 字，重 2，合 2", {"total": "105", "repeats": "2", "ligatures": "2"}),
        ("105（又重文2，合文3）", {"total": "105", "repeats": "2", "ligatures": "3"}),
        ("105，合 1", {"total": "105", "ligatures": "1"}),
        ("存 12 字", {"total": "12", "qualifier": "存"}),
        ("約五百字", {"total": "500", "qualifier": "約"}),
        ("12 字，蓋 3 字，重 1", {"total": "12", UNREAD: "蓋 3 字，重 1"}),
    ],
)
def test_repeats_and_ligatures_are_counted_apart(read, entered, pieces):
    parsed = read("character count", entered)
    assert parsed.text == entered
    assert parsed.pieces == pieces


def test_bare_count_is_shown_with_its_unit(read):
    assert read("character count", "３").text == "3 字"


@pytest.mark.parametrize(
    ("reader", "entered"),
    [
        *[("price", price) for price in ["議價", "200 元以上", "3兩5錢", "100-200 銀元"]],
        *[("character count", count) for count in ["12 行", "10-12 字", "器蓋各 3 字"]],
    ],
)
def test_other_wording_is_left_unread(read, reader, entered):
    assert read(reader, entered).pieces == {UNREAD: entered}
