"""The records of a search, counted by years. Years are numbered as XSD does, so 100 to 1 BCE is -99 to 0."""

import json
from collections.abc import Mapping, Sequence
from itertools import accumulate, count
from typing import NamedTuple

from jinshi.store.disk.database import AMONG
from jinshi.store.public.view import PublicView


class Bar(NamedTuple):
    """One bar of the timeline, from its first year to its last."""

    first: int
    last: int
    total: int
    """The number of records whose years overlap these, which is what a search for these years finds."""


def count_year_spans(view: PublicView, ids: Sequence[int]) -> dict[tuple[int, int], int]:
    """How many records have each pair of earliest and latest year."""
    query = f"SELECT earliest, latest, count(*) FROM entries WHERE id {AMONG} AND earliest NOTNULL GROUP BY 1, 2"
    return {(first, last): total for first, last, total in view.db.execute(query, (json.dumps(ids),))}


def round_step(years: int, most: int) -> int:
    """The least of 1, 2, 5, 10, 20… that divides so many years into no more parts than `most`."""
    return next(step for power in count() for digit in (1, 2, 5) if (step := digit * 10**power) * most >= years)


def timeline_bars(spans: Mapping[tuple[int, int], int], start: int | None, end: int | None, most: int) -> list[Bar]:
    """Bars of round years as historians count them, cut off at `start` and `end`."""
    if not spans:
        return []
    first, last = min(first for first, _ in spans), max(last for _, last in spans)
    first, last = first if start is None else max(first, start), last if end is None else min(last, end)
    if first > last:
        return []
    step = round_step(last - first + 1, most - 1)
    offset = (first - 1) // step
    changes = [0] * ((last - 1) // step - offset + 2)
    for (earliest, latest), total in spans.items():
        if earliest <= last and latest >= first:
            changes[(max(earliest, first) - 1) // step - offset] += total
            changes[(min(latest, last) - 1) // step - offset + 1] -= total
    bars = [Bar(n * step + 1, (n + 1) * step, total) for n, total in enumerate(accumulate(changes[:-1]), offset)]
    if start is not None:
        bars[0] = bars[0]._replace(first=max(bars[0].first, start))
    if end is not None:
        bars[-1] = bars[-1]._replace(last=min(bars[-1].last, end))
    return bars
