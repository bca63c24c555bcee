"""Any number of problems, in few enough lines to read."""

from collections.abc import Iterable, Iterator, Sequence

from ..loader.report import Problem
from ..loader.reporting.causes import Cause, Repeats, by_cause, rows_by_sheet, spans
from ..mappings.findings import Severity

_MOST_LINES = {Severity.WARNING: 20, Severity.ERROR: 40}
_EXAMPLES = 5
_SPANS = 6


def problem_lines(problems: Iterable[Problem]) -> Iterator[str]:
    causes, unshown = by_cause(problems), 0
    for severity, most in _MOST_LINES.items():
        found = [cause for cause in causes if cause.severity == severity]
        examples = _examples_each(found, most)
        shown = found if _lines(found, examples) <= most else found[: most // 2]
        for cause in shown:
            yield from (f"{severity}: {_line(repeats)}" for repeats in cause.repeats[:examples])
            if rest := [problem for repeats in cause.repeats[examples:] for problem in repeats]:
                unshown += len(rest)
                yield f"  … and {len(rest):,} more like that{_where(rest)}."
        if rest_of_causes := sum(cause.size for cause in found[len(shown) :]):
            unshown += rest_of_causes
            yield f"  … and {rest_of_causes:,} more with other causes."
    if unshown:
        yield f"Not shown: {unshown:,}. A report lists them all: --report problems.xlsx, or --report problems.html."


def _examples_each(causes: Sequence[Cause], most: int) -> int:
    """All, if they fit. Otherwise a few of each cause, so that a common one does not push the others off the screen."""
    choices = (most, *range(_EXAMPLES, 0, -1))
    return next((examples for examples in choices if _lines(causes, examples) <= most), 1)


def _lines(causes: Sequence[Cause], examples: int) -> int:
    return sum(min(len(cause.repeats), examples + 1) for cause in causes)


def _line(repeats: Repeats) -> str:
    if len({problem.place for problem in repeats}) == 1:
        return str(repeats[0])
    return f"{repeats[0]} This occurs {len(repeats):,} times{_where(repeats)}."


def _where(problems: Sequence[Problem]) -> str:
    sheets = rows_by_sheet(problems)
    if len(sheets) > 1:
        return f", in {len(sheets):,} sheets"
    (rows,) = sheets.values()
    if len(rows) < 2:
        return f", in row {rows[0]}" if rows else ""
    runs = spans(rows)
    return f", in rows {', '.join(runs[:_SPANS])}" + (" and others" if len(runs) > _SPANS else "")
