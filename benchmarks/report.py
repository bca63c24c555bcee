"""Times a report on rows that each have an error, against a clean validation: `python -m benchmarks.report`."""

import argparse
import os
import platform
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from .catalogue import Row, SyntheticCatalogue, write_rows
from .processes import run_jinshi

_MOST_TIMES_AS_LONG = 2


def with_error(row: Row, number: int) -> Row:
    """The row with one error.

    Most errors are unlike any other, so that no suggestion is found only once and no message is shared.
    """
    errors = (
        {"時代": "西周早其"},
        {"時代": f"西周{chr(0x4E00 + number % 20_000)}其"},
        {"識別號碼": f"{row['識別號碼']}號之{number}"},
        {"編目日期": f"{1000 + number % 1000}-13-{number % 28 + 32}"},
    )
    return row | errors[number % len(errors)]


def measure_reports(folder: Path, size: int, seed: int) -> float:
    """Times each form of report, and gives the worst ratio to a clean validation."""
    clean, invalid = folder / "clean.xlsx", folder / "invalid.xlsx"
    rows = list(SyntheticCatalogue(size, seed).rows())
    write_rows(clean, rows)
    write_rows(invalid, [with_error(row, number) for number, row in enumerate(rows)])
    print(f"machine  {os.cpu_count()} cores, {platform.system()}, Python {platform.python_version()}")
    print(f"rows     {size:,} (seed {seed})", flush=True)
    baseline = run_jinshi("validate", clean)
    print(f"clean    {baseline}", flush=True)
    ratios = []
    for suffix in (".xlsx", ".html", ".json"):
        report = folder / f"problems{suffix}"
        run = run_jinshi("validate", invalid, "--report", report, status=1)
        ratios.append(run.seconds / baseline.seconds)
        print(f"{suffix:8} {ratios[-1]:.2f} times as long: {run}, {report.stat().st_size / 1e3:,.0f} kB", flush=True)
    return max(ratios)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.report", description=__doc__)
    parser.add_argument("--rows", type=int, default=7000, help="how many rubbings (default: %(default)s)")
    parser.add_argument("--seed", type=int, default=1, help="of the random catalogue (default: %(default)s)")
    arguments = parser.parse_args()
    if not 1 <= arguments.rows <= 200_000:
        parser.error("--rows is from 1 to 200000: five digits number no more bronzes.")
    with TemporaryDirectory(prefix="jinshi-") as folder:
        if measure_reports(Path(folder), arguments.rows, arguments.seed) > _MOST_TIMES_AS_LONG:
            sys.exit(f"A report took more than {_MOST_TIMES_AS_LONG} times as long as a clean validation.")


if __name__ == "__main__":
    main()
