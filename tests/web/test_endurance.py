"""A short run of `make endurance`. It is too short to show that memory stays level."""

import pytest

from benchmarks.endurance import Endurance


@pytest.mark.slow
def test_no_request_fails_or_sees_half_a_load_amid_edits_loads_and_a_runaway_query(tmp_path):
    trial = Endurance(tmp_path, rows=1)
    trial.run(edits=8, edits_a_load=8)
    assert trial.failures == []
    assert trial.counts.keys() == {"edits", "loads", "pages", "searches", "queries", "runaway queries"}
