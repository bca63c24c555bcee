"""Progress, problems and tables, as a terminal shows them."""

import os
import re
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ..loader import FileCounts, Problem, Report, RowChange
    from ..store.change import Progress

_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f]")
# The main process writes what the workers derive, and cannot keep up with more of them.
_MOST_PROCESSES = 6


def processes() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, _MOST_PROCESSES)


@contextmanager
def progress_bar() -> Iterator["Progress"]:
    if not sys.stderr.isatty():
        yield lambda stage, done, total: None
        return
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TimeElapsedColumn

    columns = ("{task.description}", BarColumn(), "{task.fields[count]}", TimeElapsedColumn())
    with Progress(*columns, console=Console(stderr=True), transient=True) as bar:

        def show(stage: str, done: int, total: int | None) -> None:
            if not bar.tasks or bar.tasks[-1].description != stage:
                for task in bar.task_ids:
                    bar.remove_task(task)
                bar.add_task(stage, total=total, count="")
            count = f"{done:,} of {total:,}" if total else f"{done:,}" if done else ""
            bar.update(bar.task_ids[-1], completed=done, total=total, count=count)

        yield show


def print_problems(problems: Iterable["Problem"]) -> None:
    """Warnings come first, so that errors are what is left on the screen."""
    from .problem_lines import problem_lines

    for line in problem_lines(problems):
        print(harmless(line), file=sys.stderr)


def print_changes(changes: Iterable["RowChange"]) -> None:
    for kind, key, place, added, fields in changes:
        print(harmless(f"{'add' if added else 'change'} {kind} {key} ({place})"))
        for field, old, new in fields:
            sign, texts = ("~", f"{old} → {new}") if old and new else ("+", new) if new else ("-", old)
            print(harmless(f"  {sign} {field}: {texts}"))


def print_file_counts(files: "FileCounts | None") -> None:
    if files:
        added, replaced, unchanged, skipped, without = files
        print(f"Image files: {added:,} added, {replaced:,} replaced, {unchanged:,} unchanged, {skipped:,} skipped.")
        if without:
            print(f"{counted(without, 'image')} without a file; `jinshi images list SITE --missing` names them.")


def tally(report: "Report") -> str:
    return f"{counted(len(report.errors), 'error')}, {counted(len(report.warnings), 'warning')}"


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def print_table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    from rich.cells import cell_len

    lines = [list(map(harmless, line)) for line in (headings, *rows)]
    widths = [min(max(map(cell_len, column)), 60) for column in zip(*lines, strict=True)]
    lines.insert(1, ["-" * width for width in widths])
    for line in lines:
        print(
            "  ".join(text + " " * (width - cell_len(text)) for text, width in zip(line, widths, strict=True)).rstrip()
        )


def harmless(text: str) -> str:
    """A terminal would obey an escape sequence in a cell."""
    return _CONTROLS.sub(" ", text)
