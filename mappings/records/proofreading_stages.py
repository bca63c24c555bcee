"""The stages of a row's proofreading, which every kind logs in its row field `log`."""

from collections.abc import Iterable

LOG, ACTION = "log", "log.action"
ENTERED, DESCRIBED = "entered", "described"
PROOFS = ("first-proof", "second-proof", "third-proof")
STAGES = (ENTERED, DESCRIBED, *PROOFS)


def stage_after(actions: Iterable[str]) -> str:
    """The stage to which these steps bring a row. Proofs count in order, and describing it again starts them over."""
    stage = ENTERED
    for action in actions:
        if action == DESCRIBED or action == next_proof(stage):
            stage = action
    return stage


def next_proof(stage: str) -> str | None:
    return next((proof for proof in PROOFS if STAGES.index(proof) > STAGES.index(stage)), None)
