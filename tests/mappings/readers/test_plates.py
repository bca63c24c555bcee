import pytest

from jinshi.mappings.readers.registry import READERS
from jinshi.mappings.readers.text.reader import UNREAD, ReaderOptions


@pytest.mark.parametrize(
    ("text", "pieces"),
    [
        ("頁 50、51-52", {"pages": "50、51-52"}),
        ("頁 50、51-52；圖版 30-1", {"pages": "50、51-52", "plates": "圖版 30-1"}),
        ("圖版 30-1;頁50", {"pages": "50", "plates": "圖版 30-1"}),
        ("圖 32、插圖 100", {"plates": "圖 32、插圖 100"}),
        ("卷首", {UNREAD: "卷首"}),
    ],
)
def test_pages_are_told_from_plates(text, pieces):
    assert READERS["pages and plates"].read(text, ReaderOptions()).pieces == pieces
