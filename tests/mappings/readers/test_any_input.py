import time
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from jinshi.mappings.readers.registry import READERS
from jinshi.mappings.readers.text.reader import UnreadableValue

LONGEST_CELL = 32_767
SIGNS = "0 1 2 12 31 1983 37653 99999999999999999999 ９ ٣ ² 十 三 百 〇 . , ， 、 ； - – ~ / : = ( ) 《 》 % < ? x °"
TERMS = "年 月 日 世紀 年代 民國 元 前 BC AD 約 至 高 寬 印面長 木座 重 合 字 公分 kg 斤 兩 N E Pb 頁 萬 取樣： http://"
WORDS = [*SIGNS.split(), *TERMS.split(), " ", "\n", "\u200b", "ß", "İ", "\ud800"]
PIECE_READERS = {
    **dict.fromkeys(["amount", "least", "most", "centimetres", "grams", "ppm", "latitude", "longitude"], "decimal"),
    **dict.fromkeys(["total", "repeats", "ligatures"], "count"),
    **{"begin": "instant", "end": "instant", "earliest": "year", "latest": "year", "point": "geometry"},
}
cells = (st.text() | st.lists(st.sampled_from(WORDS), max_size=9).map("".join)).map(str.strip).filter(bool)
rules = st.sampled_from([{}, {"format": "YYYY.MM"}, {"format": "00000"}, {"suffix": "%"}, {"measures": "重量"}])


@settings(max_examples=1000, deadline=None, derandomize=True)
@given(cells, rules)
def test_readers_raise_only_unreadable_and_give_pieces_that_can_be_read(read, cell, rules):
    for name, reader in READERS.items():
        try:
            parsed = read(name, cell, **rules)
        except UnreadableValue:
            continue
        assert parsed.text
        assert parsed.data.isascii() or reader.datatype == "IRI" or name == "legend"
        for piece, wording in parsed.pieces.items():
            assert wording
            if piece in PIECE_READERS:
                read(PIECE_READERS[piece], wording)
        for measure in parsed.pieces.get("measures", ()):
            assert "kind" in read("measure", measure).pieces


@pytest.mark.parametrize("repeated", ["9", "1,", "1 ", "1-", "高", "高1 ", "高1x", "(", "《", "a ", "十", "重1", "%"])
def test_longest_cell_is_read_quickly(read, repeated):
    cell = (repeated * LONGEST_CELL)[:LONGEST_CELL].strip()
    for name in READERS:
        started = time.process_time()
        with suppress(UnreadableValue):
            read(name, cell)
        assert time.process_time() - started < 2, name


@pytest.mark.parametrize("reader", ["digits", "count", "year", "decimal", "date", "pages", "price", "assay"])
def test_huge_number_is_refused(refusal, reader):
    refusal(reader, "9" * LONGEST_CELL, format="00000")
