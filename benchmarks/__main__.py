"""Measures loads, saves, pages and queries at each size: `make bench`. docs/operator/performance.md has the method."""

import argparse
import os
import platform
import shutil
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from jinshi.examples import CATALOGUE_FILES

from . import serving
from .catalogue import write_catalogue
from .processes import megabytes_in, public_triples, run_jinshi, run_module


def print_figure(name: str, figure: object) -> None:
    print(f"  {name:34}{figure}", flush=True)


def compare_with_plain_stack(site: Path, seconds: float) -> None:
    """Times the plain stack on the triples that a load validates, internal ones and all."""
    quads = site.with_name("internal.nq")
    for path in (quads, quads.with_suffix(".nt")):
        run_jinshi("export", site, "-o", path, "--internal")
    stack, bulk = (run_module("benchmarks.plain", what, quads, site.with_name(what)) for what in ("stack", "bulk"))
    print_figure("rdflib, pySHACL and bulk_load", f"{stack}: the load is {stack.seconds / seconds:.1f} times as fast")
    print_figure("bulk_load alone", f"{bulk}: the load takes {seconds / bulk.seconds:.1f} times as long")


def compare_queries(site: Path, workbook: Path) -> None:
    """Times the packaged queries. The examples are loaded too, so that those on other catalogues have answers."""
    run_jinshi("load", site, *CATALOGUE_FILES, workbook)
    print(run_module("benchmarks.queries", site).printed, flush=True)


def measure_size(folder: Path, rows: int, seed: int, compare: bool) -> None:
    workbook, site = folder / "rubbings.xlsx", folder / "site"
    folder.mkdir()
    write_catalogue(workbook, rows, seed)
    print(f"\n{rows:,} rows", flush=True)
    print_figure("load", load := run_jinshi("load", site, workbook))
    again = run_jinshi("load", site, workbook)
    print_figure("load again", f"{again}: {load.seconds / again.seconds:.1f} times as fast")
    print_figure("on disk", f"{megabytes_in(site):,.0f} MB")
    print_figure("public triples", f"{public_triples(site):,}")
    for name, ms in {**serving.pages_ms(site), "start-up to first page": serving.start_up_ms(site)}.items():
        print_figure(name, f"{ms:,.0f} ms")
    if compare:
        compare_with_plain_stack(site, load.seconds)
        compare_queries(folder / "with-examples", workbook)
    print_figure("save until public", f"{serving.save_ms(site):,.0f} ms")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("--rows", type=int, nargs="+", default=[7000, 70_000], help="the sizes (default: %(default)s)")
    parser.add_argument("--seed", type=int, default=1, help="of the random catalogue (default: %(default)s)")
    parser.add_argument("--no-rivals", action="store_true", help="does not compare the first size with other software")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="a new folder, to keep the workbooks and sites")
    arguments = parser.parse_args()
    if not all(100 <= rows <= 200_000 for rows in arguments.rows):
        parser.error("--rows is from 100 to 200000: five digits number no more bronzes.")
    if arguments.keep and arguments.keep.exists():
        sys.exit(f"{arguments.keep} exists already.")
    print(f"{os.cpu_count()} cores, {platform.system()}, Python {platform.python_version()}, seed {arguments.seed}")
    with TemporaryDirectory(prefix="jinshi-") as scratch:
        folder = Path(scratch)
        print_figure("jinshi --help", f"{serving.help_ms():,.0f} ms")
        write_catalogue(folder / "few.xlsx", 25, arguments.seed)
        run_jinshi("load", folder / "few", folder / "few.xlsx")
        print_figure("save until public, among 25 rows", f"{serving.save_ms(folder / 'few'):,.0f} ms")
        for rows in dict.fromkeys(arguments.rows):
            measure_size(
                folder / str(rows), rows, arguments.seed, compare=rows == arguments.rows[0] and not arguments.no_rivals
            )
        if arguments.keep:
            shutil.copytree(folder, arguments.keep)


if __name__ == "__main__":
    main()
