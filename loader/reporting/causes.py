"""Groups problems: exact repeats, and those that differ only in their values."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import zip_longest
from typing import NamedTuple

from jinshi.loader.report import Problem
from jinshi.mappings.records.findings import quoted
from jinshi.ontology.messages import Language, translated

_ANY_VALUE = quoted("…")
_VARYING = re.compile("(「[^」]*」|[0-9]+)")

Repeats = list[Problem]
"""One message about one column, in each place where it was given."""


class Cause(NamedTuple):
    severity: str
    message: str
    """The message, translated, and with … for whatever differs among its problems."""
    repeats: list[Repeats]
    """Its problems in groups of exact repeats, the commonest first."""

    @property
    def size(self) -> int:
        return sum(map(len, self.repeats))

    def tells_all_but_the_value(self, problem: Problem, language: Language) -> bool:
        return self.message in (translated(problem.message, language), _without_value(problem, language))


def by_cause(problems: Iterable[Problem], language: Language = "en") -> list[Cause]:
    """The problems grouped by cause.

    Causes are in the order in which each first occurs, which puts those of whole files and columns before those of
    rows.
    """
    alike: dict[tuple[str | None, ...], Repeats] = defaultdict(list)
    for problem in problems:
        alike[problem.severity, problem.column, problem.value, problem.message, problem.suggestion].append(problem)
    causes: dict[tuple[str, str], list[Repeats]] = defaultdict(list)
    for repeats in alike.values():
        causes[repeats[0].severity, _VARYING.sub("…", _without_value(repeats[0], "en"))].append(repeats)
    return [
        Cause(severity, _common_message([one[0] for one in found], language), sorted(found, key=len, reverse=True))
        for (severity, _), found in causes.items()
    ]


def rows_by_sheet(problems: Iterable[Problem]) -> dict[tuple[str, str | None], list[int]]:
    rows: dict[tuple[str, str | None], set[int]] = defaultdict(set)
    for problem in problems:
        rows[problem.file, problem.sheet].update([problem.row] if problem.row else [])
    return {sheet: sorted(numbers) for sheet, numbers in rows.items()}


def row_ranges(rows: Sequence[int]) -> list[str]:
    """Row numbers as ranges: 2, 3, 4 and 9 are `2-4` and `9`."""
    runs: list[list[int]] = []
    for row in rows:
        if runs and row == runs[-1][1] + 1:
            runs[-1][1] = row
        else:
            runs.append([row, row])
    return [f"{first}-{last}" if last > first else str(first) for first, last in runs]


def _without_value(problem: Problem, language: Language) -> str:
    # The cell's own value goes first, since it may hold brackets like those round it.
    return translated(problem.message, language).replace(quoted(problem.value or ""), _ANY_VALUE)


def _common_message(problems: list[Problem], language: Language) -> str:
    if len({problem.message for problem in problems}) == 1:
        return translated(problems[0].message, language)
    pieces = zip_longest(*(_VARYING.split(_without_value(problem, language)) for problem in problems), fillvalue="")
    return "".join(
        first if {first} == set(others) else _ANY_VALUE if first.startswith("「") else "…" for first, *others in pieces
    )
