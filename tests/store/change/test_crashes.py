"""A few of the moments that `make crashes` tries."""

import sys

import pytest

from benchmarks.crashes import CrashTrial

KEPT = {"Validating": False, "Publishing": True, "Publishing images": True, "Publishing the graph": True}
BLOWS = [("kill", stage) for stage in ("Validating", "Saving", "Publishing the graph")]
BLOWS += [] if sys.platform == "win32" else [("fill", "Validating"), ("fill", "Publishing images")]


@pytest.fixture(scope="module")
def trial(tmp_path_factory):
    return CrashTrial(tmp_path_factory.mktemp("crashes"), rows=8, seed=1)


@pytest.mark.parametrize(("blow", "stage"), BLOWS)
@pytest.mark.slow
def test_stricken_load_leaves_all_or_nothing_and_a_site_that_agrees(trial, blow, stage):
    outcome = trial.crash_load(blow, *trial.moments(1, seed=1, stages=[stage]))
    assert outcome.failures == []
    assert outcome.kept == KEPT.get(stage, outcome.kept)
    assert bool(outcome.stderr) == (blow == "fill")
