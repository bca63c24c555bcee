"""The stages of a row's proofreading, which every kind logs in its row field `log`."""

from jinshi.mappings.records.values import Record, values_at

LOG, ACTION = "log", "log.action"
ENTERED, DESCRIBED = "entered", "described"
PROOFS = ("first-proof", "second-proof", "third-proof")
STAGES = (ENTERED, DESCRIBED, *PROOFS)


def stage_of(record: Record) -> str:
    """The stage that a row has reached. Proofs count in order, and describing a row again starts them over."""
    stage = ENTERED
    for action in (value.data for value in values_at(record, ACTION)):
        if action == DESCRIBED or action == next_proof(stage):
            stage = action
    return stage


def next_proof(stage: str) -> str | None:
    return next((proof for proof in PROOFS if STAGES.index(proof) > STAGES.index(stage)), None)
