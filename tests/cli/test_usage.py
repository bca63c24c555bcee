import os

import pytest


def test_help_lists_the_commands(jinshi):
    listed = {line.split()[0] for line in jinshi("--help").stdout.partition("Commands:\n")[2].splitlines()}
    assert {"demo", "init", "load", "validate", "serve", "query", "export", "delete", "fields"} <= listed


@pytest.mark.parametrize(
    ("arguments", "hint"),
    [
        ("", "Usage"),
        ("publish", "publish"),
        ("load rows.csv", "FILE"),
        ("load site rows.csv --type teapot", "bronze-rubbing"),
        ("load site rows.csv --report nowhere/report.json", "nowhere"),
        ("init site --base-uri example.org", "https://"),
        ("serve site --port 70000", "--port"),
        ("query site ASK{} --format pdf", "csv"),
        ("export site -o all.pdf", ".ttl"),
    ],
)
def test_wrong_usage_exits_2_with_a_hint_and_makes_nothing(jinshi, tmp_path, arguments, hint):
    assert hint in jinshi(*arguments.split(), status=2).stderr
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    "arguments",
    [
        "serve absent --port 0",
        "query absent ASK{}",
        "export absent -o all.nq",
        "delete absent bronze 4",
        "rebuild absent",
        "validate rows.csv --site absent",
        "load site absent.csv",
    ],
)
def test_missing_site_or_file_exits_1_by_name_and_makes_nothing(jinshi, tmp_path, arguments):
    assert "absent" in jinshi(*arguments.split(), status=1).stderr
    assert list(tmp_path.iterdir()) == []


def test_output_is_utf_8_whatever_the_systems_code_page(jinshi_process):
    assert "書籍登錄號" in jinshi_process("fields", "album", env=os.environ | {"PYTHONIOENCODING": "cp1252"}).stdout


def test_reader_that_stops_early_causes_no_complaint(start):
    process = start("fields", "--format", "json")
    process.stdout.close()
    assert process.stderr.read() == ""
