"""/search/timeline: a search by years. Positions are in hundredths of the width, so that text keeps its size."""

from collections.abc import Iterator
from typing import NamedTuple

from flask import Blueprint, render_template

from jinshi.mappings.readers.dates.chronology import timeline_periods
from jinshi.store.search.results import SearchResults
from jinshi.store.search.timeline import count_year_spans, round_step, timeline_bars
from jinshi.web.http.context import view
from jinshi.web.http.language import pgettext, pick_label
from jinshi.web.search.parameters import read_search, search_address
from jinshi.web.search.search_pages import facet_choices

routes = Blueprint("timeline", __name__)
_MOST_BARS = 45
_MOST_TICKS = 8
_MOST_NAMED = 40


class Axis(NamedTuple):
    first: int
    last: int

    def x(self, year: float) -> float:
        """Where a year begins."""
        return round(100 * min(1, max(0, (year - self.first) / (self.last + 1 - self.first))), 3)

    def width(self, first: int, last: int) -> float:
        return round(self.x(last + 1) - self.x(first), 3)

    def ticks(self) -> Iterator[tuple[float, str]]:
        """The position and the label of each tick.

        Round years as historians count them, away from the edges. There is no year 0, so 1 CE stands for it.
        """
        step = round_step(self.last + 1 - self.first, _MOST_TICKS)
        for year in range(self.first, self.last + 1):
            historical = year if year > 0 else 1 - year
            if (historical % step == 0 or (year == 1 and step > 5)) and 4 < (x := self.x(year + 0.5)) < 96:
                yield x, str(year) if year > 0 else pgettext("on an axis", "{year} BCE", year=historical)


class Dynasty(NamedTuple):
    name: str
    first: int
    last: int
    until: int
    """The last year drawn, which is before the next dynasty's first."""

    @property
    def ems(self) -> float:
        """About how wide its name is."""
        return sum(0.58 if character.isascii() else 1 for character in self.name)


@routes.get("/search/timeline")
def timeline() -> str:
    search = read_search()
    found = SearchResults(view(), search)
    spans = count_year_spans(view(), found.ids)
    bars, dated = timeline_bars(spans, search.earliest, search.latest, _MOST_BARS), sum(spans.values())
    axis = Axis(bars[0].first, bars[-1].last) if bars else None
    return render_template(
        "search/timeline.html",
        search=search,
        facets=facet_choices(search, found),
        total=len(found.ids),
        dated=dated,
        bars=bars,
        axis=axis,
        dynasties=[one for one in _dynasties() if axis and axis.width(one.first, one.until)],
        named=sorted(found.dated_records(), key=lambda one: (*one[2:], one.ref)) if dated <= _MOST_NAMED else [],
        narrowed=_narrowed,
    )


def _dynasties() -> Iterator[Dynasty]:
    marked = timeline_periods()
    for (zh, en, years), following in zip(marked, [*marked[1:], None], strict=True):
        yield Dynasty(pick_label(zh, en), *years, min(years.last, following[2].first - 1) if following else years.last)


def _narrowed(first: int, last: int, endpoint: str = "search.results") -> str:
    """The address of this search within some years. An address counts years as historians do, with -1 for 1 BCE."""
    typed = {name: str(year if year > 0 else year - 1) for name, year in (("from", first), ("to", last))}
    return search_address(endpoint, typed, drop=("from", "to"))
