"""Times `jinshi load` on a synthetic catalogue: `python -m benchmarks.load --rows 7000`."""

import argparse
import os
import platform
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory, TemporaryFile
from typing import NamedTuple

import psutil

from .catalogue import write_catalogue

_SAMPLE_SECONDS = 0.1


class Run(NamedTuple):
    seconds: float
    peak_mb: float
    summary: str

    def __str__(self) -> str:
        return f"{self.seconds:.1f} s, {self.peak_mb:,.0f} MB at peak ({self.summary})"


def run_jinshi(*arguments: str | Path, status: int = 0) -> Run:
    with TemporaryFile("w+", encoding="utf-8") as output:
        started, peak = time.perf_counter(), 0
        command = [sys.executable, "-X", "utf8", "-m", "jinshi.cli", *map(str, arguments)]
        with subprocess.Popen(command, stdout=output, stderr=output) as process:
            while process.poll() is None:
                peak = max(peak, resident_bytes(process.pid))
                with suppress(subprocess.TimeoutExpired):
                    process.wait(_SAMPLE_SECONDS)
        seconds = time.perf_counter() - started
        output.seek(0)
        printed = output.read().strip()
    if process.returncode != status:
        sys.exit(f"jinshi {arguments[0]} failed:\n{printed}")
    return Run(seconds, peak / 1e6, printed.splitlines()[-1])


def resident_bytes(pid: int) -> int:
    """Of a process and all its descendants. Pages that they share count once for each, so this errs high."""
    total = 0
    with suppress(psutil.NoSuchProcess):
        parent = psutil.Process(pid)
        for process in (parent, *parent.children(recursive=True)):
            with suppress(psutil.NoSuchProcess):
                total += process.memory_info().rss
    return total


def public_triples(site: Path) -> int:
    export = site.with_suffix(".nt")
    run_jinshi("export", site, "-o", export)
    with export.open("rb") as lines:
        return sum(1 for _ in lines)


def measure(folder: Path, rows: int, seed: int) -> None:
    workbook, site, empty = folder / "rubbings.xlsx", folder / "site", folder / "empty"
    write_catalogue(workbook, rows, seed)
    print(f"machine  {os.cpu_count()} cores, {platform.system()}, Python {platform.python_version()}")
    print(f"rows     {rows:,} (seed {seed})", flush=True)
    print(f"load     {run_jinshi('load', site, workbook)}", flush=True)
    print(f"reload   {run_jinshi('load', site, workbook)}", flush=True)
    run_jinshi("init", empty)
    triples = public_triples(site) - public_triples(empty)
    print(f"triples  {triples:,} public, {triples / rows:.0f} a row, besides the ontology and the code tables")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.load", description=__doc__)
    parser.add_argument("--rows", type=int, default=7000, help="how many rubbings (default: %(default)s)")
    parser.add_argument("--seed", type=int, default=1, help="of the random catalogue (default: %(default)s)")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="a new folder, to keep the workbook and the site")
    given = parser.parse_args()
    if not 1 <= given.rows <= 200_000:
        parser.error("--rows is from 1 to 200000: five digits number no more bronzes.")
    if given.keep:
        if given.keep.exists():
            parser.error(f"{given.keep} exists already.")
        given.keep.mkdir(parents=True)
        measure(given.keep, given.rows, given.seed)
    else:
        with TemporaryDirectory(prefix="jinshi-") as folder:
            measure(Path(folder), given.rows, given.seed)


if __name__ == "__main__":
    main()
