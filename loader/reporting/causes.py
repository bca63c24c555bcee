"""Groups problems: exact repeats, and those that differ only in their values."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ...mappings.findings import quoted
from ..report import Problem

_QUOTED = re.compile("「[^」]*」")
_ANY_VALUE = quoted("…")
_DIGITS = re.compile("([0-9]+)")

Repeats = list[Problem]
"""One message about one column, in each place where it was given."""


class Cause(NamedTuple):
    severity: str
    message: str
    """With … for whatever differs among its problems."""
    repeats: list[Repeats]
    """The commonest first."""

    @property
    def size(self) -> int:
        return sum(map(len, self.repeats))

    def tells_all_but_the_value(self, problem: Problem) -> bool:
        return self.message in (problem.message, problem.message.replace(quoted(problem.value or ""), _ANY_VALUE))


def by_cause(problems: Iterable[Problem]) -> list[Cause]:
    """In the order in which each first occurs, which puts those of whole files and columns before those of rows."""
    alike: dict[tuple[str | None, ...], Repeats] = defaultdict(list)
    for problem in problems:
        alike[problem.severity, problem.column, problem.value, problem.message, problem.suggestion].append(problem)
    causes: dict[tuple[str, str], list[Repeats]] = defaultdict(list)
    for repeats in alike.values():
        causes[repeats[0].severity, _DIGITS.sub("0", _without_values(repeats[0]))].append(repeats)
    return [
        Cause(severity, _common_message([repeats[0] for repeats in found]), sorted(found, key=len, reverse=True))
        for (severity, _), found in causes.items()
    ]


def rows_by_sheet(problems: Iterable[Problem]) -> dict[tuple[str, str | None], list[int]]:
    rows: dict[tuple[str, str | None], set[int]] = defaultdict(set)
    for problem in problems:
        rows[problem.file, problem.sheet].update([problem.row] if problem.row else [])
    return {sheet: sorted(numbers) for sheet, numbers in rows.items()}


def spans(rows: Sequence[int]) -> list[str]:
    """2, 3, 4 and 9 are `2-4` and `9`."""
    runs: list[list[int]] = []
    for row in rows:
        if runs and row == runs[-1][1] + 1:
            runs[-1][1] = row
        else:
            runs.append([row, row])
    return [f"{first}-{last}" if last > first else str(first) for first, last in runs]


def _without_values(problem: Problem) -> str:
    # The cell's own value goes first, since it may hold brackets like those round it.
    return _QUOTED.sub(_ANY_VALUE, problem.message.replace(quoted(problem.value or ""), _ANY_VALUE))


def _common_message(problems: list[Problem]) -> str:
    if len({problem.message for problem in problems}) == 1:
        return problems[0].message
    pieces = zip(*(_DIGITS.split(_without_values(problem)) for problem in problems), strict=True)
    return "".join(found[0] if len(set(found)) == 1 else "…" for found in pieces)
