"""Progress, problems and tables, as a terminal shows them."""

import re
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING

from jinshi.cli.language import in_user_language
from jinshi.ontology.messages import Message, within

if TYPE_CHECKING:
    from jinshi.loader import Effect, FileCounts, Problem, Report, RowChange
    from jinshi.mappings.model.model import Model
    from jinshi.store.progress import Progress

_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f]")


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
            stage = in_user_language(stage)
            if not bar.tasks or bar.tasks[-1].description != stage:
                for task in bar.task_ids:
                    bar.remove_task(task)
                bar.add_task(stage, total=total, count="")
            count = f"{done:,} / {total:,}" if total else f"{done:,}" if done else ""
            bar.update(bar.task_ids[-1], completed=done, total=total, count=count)

        yield show


def print_problems(problems: Iterable["Problem"]) -> None:
    """Prints problems to standard error. Warnings come first, so that errors are what is left on the screen."""
    from jinshi.cli.problem_lines import problem_lines

    for line in problem_lines(problems):
        print(for_terminal(line), file=sys.stderr)


def print_changes(model: "Model", changes: Iterable["RowChange"]) -> None:
    for kind, key, place, added, fields in changes:
        print(
            for_terminal(
                Message(
                    "add {kind} {key} ({place})" if added else "change {kind} {key} ({place})",
                    kind=model.kinds[kind].message_name,
                    key=key,
                    place=place,
                )
            )
        )
        for field, old, new in fields:
            sign, texts = ("~", f"{old} → {new}") if old and new else ("+", new) if new else ("-", old)
            print(for_terminal(f"  {sign} {field}: {texts}"))


def print_outcome(model: "Model", notices: Sequence[str], effects: Sequence["Effect"], dry_run: bool) -> None:
    """Prints what a load or an undo opens and withdraws. A dry run names all that was withheld or is withdrawn."""
    from jinshi.store.policy.effect_lines import effect_lines

    print_lines([*notices, *effect_lines(model, effects, len(effects) if dry_run else 20)])


def print_file_counts(files: "FileCounts | None") -> None:
    if files:
        added, replaced, unchanged, skipped, without = files
        print_message(
            Message(
                "Image files: {added:,} added, {replaced:,} replaced, {unchanged:,} unchanged, {skipped:,} skipped.",
                added=added,
                replaced=replaced,
                unchanged=unchanged,
                skipped=skipped,
            )
        )
        if without:
            print_message(
                Message(
                    "{images} without a file; `jinshi images list SITE --missing` names them.",
                    images=Message("1 image" if without == 1 else "{count:,} images", count=without),
                )
            )


def count_of_problems(report: "Report") -> str:
    count = len(report.warnings)
    warnings = Message("1 warning" if count == 1 else "{count:,} warnings", count=count)
    return within(count_of_errors(len(report.errors)), warnings)


def count_of_errors(count: int) -> str:
    return Message("1 error" if count == 1 else "{count:,} errors", count=count)


def count_of_rows(count: int) -> str:
    return Message("1 row" if count == 1 else "{count:,} rows", count=count)


def print_message(text: str) -> None:
    print(for_terminal(text))


def print_lines(lines: Iterable[str]) -> None:
    for line in lines:
        print_message(line)


def print_table(headers: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    from rich.cells import cell_len

    lines = [list(map(for_terminal, line)) for line in (headers, *rows)]
    widths = [min(max(map(cell_len, column)), 60) for column in zip(*lines, strict=True)]
    lines.insert(1, ["-" * width for width in widths])
    for line in lines:
        print(
            "  ".join(text + " " * (width - cell_len(text)) for text, width in zip(line, widths, strict=True)).rstrip()
        )


def for_terminal(text: str) -> str:
    """The text translated, and with no escape sequence from a cell for the terminal to obey."""
    return _CONTROLS.sub(" ", in_user_language(text))
