"""The Hypothesis state machine. Hypothesis picks each rule, and seeds the choice of its keys and cells."""

import shutil
from itertools import count
from random import Random
from unittest.mock import patch

from hypothesis import HealthCheck, Phase, seed, settings
from hypothesis.stateful import RuleBasedStateMachine, initialize, rule, run_state_machine_as_test
from hypothesis.strategies import integers

from .choices import Chooser
from .steps import ARTIFACT, BRONZE, BRONZE_RUBBING, IMAGE, KEYS, MANUSCRIPT, PAGE, PERSON, RUBBING
from .trial import Trial

_LONGEST_RUN = 100
# Runs take these in turn. With few kinds, steps meet more often.
_KINDS = (
    tuple(KEYS),
    (IMAGE, PAGE, MANUSCRIPT),
    (IMAGE, RUBBING, BRONZE_RUBBING),
    (BRONZE, BRONZE_RUBBING, PERSON),
    (ARTIFACT, IMAGE),
    (IMAGE, PAGE, MANUSCRIPT, RUBBING),
)


def _rule(*choices):
    """Hypothesis leaves some rules out of a run, so each has steps that build up as well as steps that take down."""

    @rule(number=integers(0, 255))
    def step(self, number):
        self.take(choices, number)

    return step


class CatalogueMachine(RuleBasedStateMachine):
    write = _rule(Chooser.load, Chooser.upload, Chooser.save, Chooser.undo, Chooser.rename, Chooser.shift_readings)
    edit = _rule(Chooser.load, Chooser.upload, Chooser.save, Chooser.restore, Chooser.change_file)
    proofread = _rule(Chooser.load, Chooser.proofread, Chooser.open, Chooser.restrict, Chooser.bulk)
    correct = _rule(
        Chooser.load, Chooser.rename, Chooser.merge, Chooser.change_file, Chooser.open, Chooser.name_withheld_file
    )
    take_back = _rule(Chooser.delete, Chooser.reinstate, Chooser.undo, Chooser.rename, Chooser.load)

    def __init__(self, trial, kinds, name):
        """With no trial it takes no steps."""
        super().__init__()
        self._trial, self._name, self._is_sound = trial, name, False
        self._chooser = Chooser(trial, kinds)

    @initialize(number=integers(0, 255))
    def begin(self, number):
        self.take([Chooser.first_load], number)

    def take(self, choices, number):
        if self._trial:
            self._is_sound = False
            self._chooser.random = random = Random(f"{self._name} {len(self._trial.steps)} {number}")
            self._trial.take(random.choice(choices)(self._chooser))
            self._is_sound = True

    def teardown(self):
        if self._is_sound:
            self._trial.finish()


def run_steps(empty_site, folder, steps, first_seed, counts):
    """Takes at least so many steps, in as many runs as that needs."""
    for run in count():
        if (left := steps - counts["steps", ""]) <= 0:
            return
        _run(
            empty_site,
            folder / "run",
            min(left, _LONGEST_RUN),
            _KINDS[run % len(_KINDS)],
            f"{first_seed} {run}",
            counts,
        )


def _run(empty_site, folder, steps, kinds, name, counts):
    """A failure is not shrunk, which would take hours. Its note lists the steps."""
    examples = count()

    def machine():
        shutil.rmtree(folder, ignore_errors=True)
        # Hypothesis always begins with the simplest example, which takes one rule over and over.
        return CatalogueMachine(Trial(empty_site, folder, counts) if next(examples) else None, kinds, name)

    chosen = settings(
        max_examples=2,
        stateful_step_count=steps,
        phases=[Phase.generate],
        database=None,
        deadline=None,
        suppress_health_check=list(HealthCheck),
    )
    # Hypothesis also draws constants that it finds in imported modules, so a seed's steps would vary with the code.
    with patch("hypothesis.internal.conjecture.providers.HypothesisProvider._maybe_draw_constant", return_value=None):
        run_state_machine_as_test(seed(name)(machine), settings=chosen)
