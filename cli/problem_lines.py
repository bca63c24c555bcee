"""Sums up any number of problems in few enough lines to read."""

from collections.abc import Iterable, Iterator, Sequence

from jinshi.loader.report import Problem
from jinshi.loader.reporting.causes import Cause, Repeats, by_cause, row_ranges, rows_by_sheet
from jinshi.mappings.records.findings import Severity
from jinshi.ontology.messages import Message, comma_list, located, sentences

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
            yield from (located(severity.message_name, _line(repeats)) for repeats in cause.repeats[:examples])
            if rest := [problem for repeats in cause.repeats[examples:] for problem in repeats]:
                unshown += len(rest)
                yield Message("  … and {count:,} more like that{where}.", count=len(rest), where=_where(rest))
        if rest_of_causes := sum(cause.size for cause in found[len(shown) :]):
            unshown += rest_of_causes
            yield Message("  … and {count:,} more with other causes.", count=rest_of_causes)
    if unshown:
        yield Message(
            "Not shown: {unshown:,}. A report lists them all: --report problems.xlsx, or --report problems.html.",
            unshown=unshown,
        )


def _examples_each(causes: Sequence[Cause], most: int) -> int:
    """How many examples of each cause to show.

    All, if they fit. Otherwise a few, so that a common cause does not push the others off the screen.
    """
    choices = (most, *range(_EXAMPLES, 0, -1))
    return next((examples for examples in choices if _lines(causes, examples) <= most), 1)


def _lines(causes: Sequence[Cause], examples: int) -> int:
    return sum(min(len(cause.repeats), examples + 1) for cause in causes)


def _line(repeats: Repeats) -> str:
    if len({problem.place for problem in repeats}) == 1:
        return str(repeats[0])
    times = Message("This occurs {count:,} times{where}.", count=len(repeats), where=_where(repeats))
    return sentences(str(repeats[0]), times)


def _where(problems: Sequence[Problem]) -> str:
    sheets = rows_by_sheet(problems)
    if len(sheets) > 1:
        return Message(", in {count:,} sheets", count=len(sheets))
    (rows,) = sheets.values()
    if len(rows) < 2:
        return Message(", in row {number}", number=rows[0]) if rows else ""
    runs = row_ranges(rows)
    first = comma_list(runs[:_SPANS])
    return Message(", in rows {rows} and others" if len(runs) > _SPANS else ", in rows {rows}", rows=first)
