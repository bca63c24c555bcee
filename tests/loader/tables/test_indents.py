"""A transcription keeps the full-width indent of its first line, by every way in and out. All else is trimmed."""

import json

import pytest

from jinshi.loader import load
from jinshi.loader.export.export_records import export_records
from jinshi.store.site import Site

READINGS = "[] a js:Reading ; crm:P190_has_symbolic_content ?x"
INDENTED = "\u3000\u3000唯公大保\n來伐反夷"


def entries(site):
    return [json.loads(entry) for (entry,) in site.sql("SELECT entry FROM revisions")]


@pytest.mark.parametrize(
    ("cell", "readings"),
    [
        (f"{INDENTED}\u3000\n", [INDENTED]),
        (f"\u3000\n \u200b{INDENTED}", [INDENTED]),
        ("\u3000\n唯公大保", ["唯公大保"]),
        (" \t唯公大保", ["唯公大保"]),
        ("\u3000\u3000", []),
        ("(1)\u3000唯公 (2) 大保\u3000(3)\u3000\u3000來伐", ["\u3000唯公", "大保", "\u3000\u3000來伐"]),
        ("\u3000(1)唯公 (2)大保", ["唯公", "大保"]),
    ],
)
def test_reading_keeps_its_indent_and_no_other_space_at_its_edges(site, rubbing, cell, readings):
    site.load(rubbing() | {"釋文/內容": cell})
    assert site.values(READINGS) == sorted(readings)


def test_numbers_names_and_codes_are_trimmed(site, rubbing):
    row = rubbing() | {"印章/楷定": "頌齋", "印主": "容庚", "顏色": "深褐"}
    site.load({header: f"\u3000{text}" for header, text in row.items()})
    assert "\u3000" not in "".join(entries(site)[0].values())


@pytest.mark.parametrize("suffix", [".xlsx", ".csv", ".jsonl"])
def test_indent_survives_an_export_and_its_load(site, make_site, rubbing, tmp_path, suffix):
    texts = ("bronze.inscription.transcription", "colophons[1].text", "bronze.inscription.readings[2].text")
    site.load(rubbing() | dict.fromkeys(texts, INDENTED) | {"釋文[1]/內容": "唯公"})
    export_records(Site(site.folder), path := tmp_path / f"rows{suffix}", "bronze-rubbing", internal=True)
    copy = make_site("copy")
    assert load(copy.folder, [path]).errors == []
    assert [entries(copy)[0][address] for address in texts] == [INDENTED] * 3
