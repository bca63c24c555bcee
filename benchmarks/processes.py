"""Runs a command in a process of its own, and measures its time and memory."""

import os
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryFile
from typing import NamedTuple

import psutil

_SAMPLE_SECONDS = 0.1


class MeasuredRun(NamedTuple):
    seconds: float
    peak_mb: float
    printed: str

    def __str__(self) -> str:
        summary = self.printed.partition("\nOpens ")[0].splitlines()[-1]
        return f"{self.seconds:.1f} s, {self.peak_mb:,.0f} MB at peak ({summary})"


def run_jinshi(*arguments: str | Path, status: int = 0) -> MeasuredRun:
    return run_module("jinshi.cli", *arguments, status=status)


def run_module(module: str, *arguments: str | Path, status: int = 0) -> MeasuredRun:
    with TemporaryFile("w+", encoding="utf-8") as output:
        started, peak = time.perf_counter(), 0
        command = [sys.executable, "-X", "utf8", "-m", module, *map(str, arguments)]
        with subprocess.Popen(command, stdout=output, stderr=output) as process:
            while process.poll() is None:
                peak = max(peak, resident_bytes(process.pid))
                with suppress(subprocess.TimeoutExpired):
                    process.wait(_SAMPLE_SECONDS)
        seconds = time.perf_counter() - started
        output.seek(0)
        printed = output.read().strip()
    if process.returncode != status:
        sys.exit(f"{module} {arguments[0]} failed:\n{printed}")
    return MeasuredRun(seconds, peak / 1e6, printed)


def resident_bytes(pid: int) -> int:
    """The memory of a process and all its descendants. Pages that they share count once for each, so this errs high."""
    total = 0
    with suppress(psutil.NoSuchProcess):
        parent = psutil.Process(pid)
        for process in (parent, *parent.children(recursive=True)):
            with suppress(psutil.NoSuchProcess):
                total += process.memory_info().rss
    return total


def megabytes_in(folder: Path) -> float:
    """The size of a folder.

    Checkpoints share files through hard links, and each is counted once. A writer may remove some meanwhile.
    """
    sizes = {}
    for inner, _, names in os.walk(folder):
        for name in names:
            with suppress(FileNotFoundError):
                status = Path(inner, name).stat()
                sizes[status.st_ino] = status.st_size
    return sum(sizes.values()) / 1e6


def public_triples(site: Path) -> int:
    export = site.with_suffix(".nt")
    run_jinshi("export", site, "-o", export)
    with export.open("rb") as lines:
        return sum(1 for _ in lines)
