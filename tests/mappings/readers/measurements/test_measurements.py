import csv
import re

import pytest

from jinshi.mappings.readers.text.reader import UNREAD


@pytest.mark.parametrize(
    ("entered", "measures"),
    [
        ("通高=53.8 cm，口徑=47.0 cm。", "通高=53.8 cm|口徑=47.0 cm"),
        ("高 =22.05 cm，寬 =4205 cm", "高 =22.05 cm|寬 =4205 cm"),
        ("通高５３．８公分腹深27.2公分", "通高５３．８公分|腹深27.2公分"),
        ("長9 寬9 厚9公分", "長9公分|寬9公分|厚9公分"),
        ("高22.7、口徑12.2公分", "高22.7公分|口徑12.2公分"),
        ("高1.1 公分 印面長1.83公分 寬1.76公分", "高1.1 公分|印面長1.83公分|印面寬1.76公分"),
        ("印面長2.9 寬2.8 高1.6cm", "印面長2.9cm|印面寬2.8cm|高1.6cm"),
        ("木座長8 寬6 高2cm；高9cm", "木座長8cm|木座寬6cm|木座高2cm|高9cm"),
        ("像寬9 厚6 高28cm", "像寬9cm|像厚6cm|像高28cm"),
        ("通長9 寬4 足高2 厚1cm", "通長9cm|寬4cm|足高2cm|厚1cm"),
    ],
)
def test_each_measure_stands_on_its_own(read, entered, measures):
    assert read("measurements", entered).pieces == {"measures": tuple(measures.split("|"))}


@pytest.mark.parametrize(
    ("entered", "measures", "unread"),
    [
        ("通高34.9公克 徑12.3公分", ("徑12.3公分",), "通高34.9公克"),
        ("高10 重3公斤", ("重3公斤",), "高10"),
        ("高5公分 口徑3.2 x 4.2公分", ("高5公分",), "口徑3.2 x 4.2公分"),
        ("高3英寸 寬2公分", ("寬2公分",), "高3英寸"),
        ("高2公分 印面1.8公分 寬1.7公分", ("高2公分",), "印面1.8公分 寬1.7公分"),
        ("口徑長7.0公 寬6.6公分", ("口徑寬6.6公分",), "口徑長7.0公"),
        ("高9公分 蓋：高3公分 口徑5公分", ("高9公分",), "蓋：高3公分 口徑5公分"),
        ("背光寬4公分 重21公克", ("背光寬4公分",), "重21公克"),
        ("寬21公分 足徑12公分 寬8公分", ("寬21公分", "足徑12公分"), "寬8公分"),
    ],
)
def test_doubtful_measure_is_left_beside_the_rest(read, entered, measures, unread):
    assert read("measurements", entered).pieces == {"measures": measures, UNREAD: unread}


@pytest.mark.parametrize("entered", ["37x47 徑32", "待測量", "高17.5", "高22，5公分", "高5-3公分", "12公分", "。"])
def test_size_without_a_sound_measure_is_left_unread(read, entered):
    assert read("measurements", entered).pieces == {UNREAD: entered}


@pytest.mark.parametrize("entered", ["34.7", "3斤半", "22,5,1 kg", "1 500 g", "3 kg 200 g", "3公斤至4公斤", "5 公升"])
def test_no_fragment_passes_for_the_weight(read, entered):
    assert read("measurements", entered, measures="重量").pieces == {UNREAD: entered}


@pytest.mark.parametrize(
    ("entered", "kind", "pieces"),
    [
        ("通高53.80公分", "", {"kind": "通高", "amount": "53.80", "unit": "公分", "centimetres": "53.8"}),
        ("寛約 7 mm", "", {"kind": "寬", "amount": "7", "unit": "mm", "centimetres": "0.7", "qualifier": "約"}),
        ("頸圍0.3m", "", {"kind": "頸圍", "amount": "0.3", "unit": "m", "centimetres": "30"}),
        ("厚0.2～0.4公分", "", {"kind": "厚", "least": "0.2", "most": "0.4", "unit": "公分"}),
        ("全重5克(含座)", "", {"kind": "全重", "amount": "5", "unit": "克", "grams": "5", "qualifier": "含座"}),
        ("高1尺2寸3分", "", {"kind": "高", "amount": "123", "unit": "分"}),
        ("34.7 kg", "重量", {"kind": "重量", "amount": "34.7", "unit": "kg", "grams": "34700"}),
        ("24 斤 6 兩", "重量", {"kind": "重量", "amount": "390", "unit": "兩"}),
        ("1斤2錢", "重量", {"kind": "重量", "amount": "162", "unit": "錢"}),
        ("3 斗 5 升", "容積", {"kind": "容積", "amount": "35", "unit": "升"}),
        ("25 升 3 斗", "容積", {"kind": "容積", "amount": "55", "unit": "升"}),
        ("5 公升", "容積", {"kind": "容積", "amount": "5", "unit": "公升", "millilitres": "5000"}),
        ("8.7", "比重", {"kind": "比重", "amount": "8.7"}),
    ],
)
def test_measure_is_taken_apart(read, entered, kind, pieces):
    (wording,) = read("measurements", entered, measures=kind).pieces["measures"]
    assert read("measure", wording).pieces == pieces


def test_palace_museum_sizes_are_read_and_no_number_is_lost(read, reference_dir):
    with (reference_dir / "data/npm-taipei/bronzes.csv").open(encoding="utf-8-sig", newline="") as file:
        sizes = [size for row in csv.DictReader(file) if (size := row["size"].strip())]
    fully_read = 0
    for size in sizes:
        pieces = read("measurements", size).pieces
        measures = pieces.get("measures", ())
        assert all(UNREAD not in read("measure", measure).pieces for measure in measures), size
        kept = " ".join([*measures, pieces.get(UNREAD, "")])
        assert sorted(re.findall("[0-9]+", kept)) == sorted(re.findall("[0-9]+", size)), size
        fully_read += UNREAD not in pieces
    assert fully_read / len(sizes) > 0.97
