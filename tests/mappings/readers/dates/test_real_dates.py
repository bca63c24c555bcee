"""Dates of real catalogues. The rules were tuned on these rows, so this guards against loss and predicts nothing."""

import csv
import re

import pytest

WESTERN_YEAR = re.compile(r" ?（([0-9]+)）")


@pytest.fixture(scope="module")
def column(reference_dir):
    def cells(file, header):
        with (reference_dir / "data" / file).open(encoding="utf-8-sig", newline="") as lines:
            return [cell for row in csv.DictReader(lines) if (cell := row[header].strip())]

    return cells


def has_years(parsed):
    return "earliest" in parsed.pieces or "latest" in parsed.pieces


@pytest.mark.parametrize(("file", "stated"), [("bronzes.csv", 4943), ("fatie_rubbings.csv", 743)])
def test_museum_dates_get_years(read, column, file, stated):
    cells = [cell for cell in column(f"npm-taipei/{file}", "era") if not re.search("待訂|不詳", cell)]
    assert len(cells) == stated
    assert sum(has_years(read("date", cell)) for cell in cells) >= 0.99 * stated


def test_reign_dates_compute_to_the_year_that_the_museum_gives(read, column):
    cells = [cell for cell in column("npm-taipei/fatie_rubbings.csv", "era") if WESTERN_YEAR.search(cell)]

    def computes(cell):
        years, pieces = WESTERN_YEAR.findall(cell), read("date", WESTERN_YEAR.sub("", cell)).pieces
        return (pieces.get("earliest"), pieces.get("latest")) == (years[0], years[-1])

    assert len(cells) == 717
    assert [cell for cell in cells if not computes(cell)] == ["清聖祖康熙五十一年（1713）"]
    doubted = {cell for cell in cells if read("date", cell).warning}
    assert {cell for cell in doubted if "中宗明神宗" not in cell} == {"清聖祖康熙五十一年（1713）"}


def test_phases_of_shang_burials_get_years_once_yinxu_is_put_in_front(read, column):
    cells = column("shang-burials/data_os_chinois.csv", "分期")
    missed = set()
    for cell in cells:
        parsed = read("date", f"殷墟{cell}" if re.match("[1-4晚末]", cell) else cell)
        if has_years(parsed) and not parsed.warning:
            assert -1599 <= int(parsed.pieces["earliest"]) < int(parsed.pieces["latest"]) <= -1045
        else:
            missed.add(cell)
    assert missed == {"x", "大司空1", "早于大司空1"}
