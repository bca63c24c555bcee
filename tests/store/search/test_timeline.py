from collections import Counter

from hypothesis import given, settings
from hypothesis import strategies as st

from jinshi.store.search.timeline import Bar, timeline_bars

YEARS = st.integers(-3000, 2100)


def test_centuries_meet_between_1_bce_and_1_ce():
    # 206 BCE to 8 CE, and 61 BCE.
    assert timeline_bars({(-205, 8): 2, (-60, -60): 1}, None, None, 5) == [
        Bar(-299, -200, 2),
        Bar(-199, -100, 2),
        Bar(-99, 0, 3),
        Bar(1, 100, 2),
    ]


@settings(deadline=None)
@given(st.lists(st.tuples(YEARS, YEARS).map(sorted).map(tuple)), st.none() | YEARS, st.none() | YEARS)
def test_bars_are_few_and_adjoin_and_count_what_overlaps_them(spans, start, end):
    bars = timeline_bars(Counter(spans), start, end, 45)
    assert len(bars) <= 45
    assert [bar.last + 1 for bar in bars[:-1]] == [bar.first for bar in bars[1:]]
    for bar in bars:
        assert (start is None or start <= bar.first) and (end is None or bar.last <= end)
        assert bar.total == sum(first <= bar.last and last >= bar.first for first, last in spans)
