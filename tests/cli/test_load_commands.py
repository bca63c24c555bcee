import json
import os
import re
import sys
from contextlib import suppress

import pytest

from jinshi.loader import load
from jinshi.store.site import Site


@pytest.fixture
def published(tmp_path):
    def names():
        with Site(tmp_path / "site").public() as view:
            return [bronze.label for bronze in view.summaries_of_kind("bronze", 0, 10)]

    return names


@pytest.fixture
def invalid_rows(sheet, rubbing):
    """Row 2 has a misspelt period, row 3 is sound, and row 4 has no name."""
    return sheet(rubbing(1, "00001") | {"時代": "西周早其"}, rubbing(2), rubbing(3, "00003") | {"主要器名": ""}).name


def counts(done):
    of_rows = re.split("(?m)^(?:Opens|Changes in public)", done.stdout)[0]
    return {word: int(number) for number, word in re.findall(r"(\d+) (\w+)", of_rows) if int(number)}


def test_load_makes_the_site_and_counts_what_it_did(jinshi, sheet, rubbing):
    draft = rubbing(3) | {"使用限制": "限制"}
    first = jinshi("load", "site", sheet(rubbing(1), rubbing(2), draft))
    assert counts(first) == {"added": 3, "withheld": 1, "row": 1}
    assert first.stderr == ""
    assert "1 row withheld, because 使用限制 is not 開放." in first.stdout
    second = jinshi("load", "site", sheet(rubbing(1), rubbing(2) | {"異名": "大保鼎"}, rubbing(4)))
    assert counts(second) == {"added": 1, "changed": 1, "unchanged": 1}


def test_refused_load_names_every_cell_and_leaves_only_its_report(jinshi, invalid_rows, tmp_path):
    done = jinshi("load", "site", invalid_rows, "--report", "report.json", status=1)
    assert re.search(r"rows\.csv.*F2 \(時代\).*西周早其.*21 西周早期", done.stderr)
    assert re.search(r"rows\.csv.*E4 \(主要器名\)", done.stderr)
    assert not (tmp_path / "site").exists()
    period, name = json.loads((tmp_path / "report.json").read_bytes())
    assert period.keys() == {"severity", "file", "sheet", "row", "column", "value", "message", "suggestion"}
    expected = {"severity": "error", "file": "rows.csv", "row": 2, "column": "時代", "value": "西周早其"}
    assert period.items() >= expected.items()
    assert "西周早期" in period["suggestion"]
    assert name["row"] == 4
    assert name["column"] == "主要器名"


def test_skip_invalid_publishes_the_sound_rows_and_exits_0(jinshi, invalid_rows, published):
    assert counts(jinshi("load", "site", invalid_rows, "--skip-invalid")) == {"added": 1, "skipped": 2, "errors": 2}
    assert published() == ["旅鼎"]


def test_validate_exits_1_on_errors(jinshi, invalid_rows):
    assert "西周早其" in jinshi("validate", invalid_rows, status=1).stderr


def test_validate_exits_0_on_warnings_and_stores_nothing(jinshi, site, sheet, rubbing, published, tmp_path):
    jinshi("validate", sheet(rubbing() | {"顏色": "青" * 21}), "--site", "site", "--report", "report.json")
    (problem,) = json.loads((tmp_path / "report.json").read_bytes())
    assert problem["severity"] == "warning"
    assert problem["column"] == "顏色"
    assert published() == []


def test_control_characters_of_a_cell_do_not_reach_the_terminal(jinshi, sheet, rubbing):
    assert "\x1b" not in jinshi("validate", sheet(rubbing() | {"時代": "\x1b[2J"}), status=1).stderr


def test_init_refuses_to_overwrite_a_site(jinshi, tmp_path):
    jinshi("init", "site", "--base-uri", "https://data.example.org")
    jinshi("init", "site", status=1)
    assert "https://data.example.org" in (tmp_path / "site" / "jinshi.toml").read_text(encoding="utf-8")


def test_delete_withdraws_a_row_and_what_it_alone_described(jinshi, site, sheet, rubbing, published):
    load(site.folder, [sheet(rubbing(1), rubbing(2, "00004") | {"主要器名": "永保用鐘"})])
    jinshi("delete", "site", "bronze-rubbing", "FSN187730-0001")
    assert published() == ["永保用鐘"]
    assert "FSN187730-0001" in jinshi("delete", "site", "bronze-rubbing", "FSN187730-0001", status=1).stderr


if sys.platform != "win32":

    def test_key_typed_in_another_encoding_is_refused(jinshi_process, site):
        assert "UTF-8" in jinshi_process("delete", "site", "person", "陳介祺".encode("big5"), status=1).stderr

    def test_terminal_is_shown_a_progress_bar(start, sheet, rubbing):
        screen, terminal = os.openpty()
        rows = sheet(rubbing(1), rubbing(2))
        process = start("load", "site", rows, stderr=terminal, env=os.environ | {"TERM": "xterm"})
        os.close(terminal)
        shown = b""
        # Linux reports the end of a terminal's output as an error.
        with suppress(OSError):
            while chunk := os.read(screen, 4096):
                shown += chunk
        os.close(screen)
        assert process.wait() == 0
        assert "━" in shown.decode()
        assert process.stdout.read().startswith("2 added")
