"""What passes between the service and a worker, pickled, over the worker's standard input and output.

The service sends a WorkerSetup and the worker replies with its process id. To each Job after that the worker replies
with any number of pieces of the body, and then with a JobOutcome, or a refusal that voids them.
"""

import pickle
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO

from jinshi.store.settings import Settings
from jinshi.store.sparql.query import Preview, Query

KB = 1000
MB = 1000 * KB


@dataclass(frozen=True)
class WorkerSetup:
    """What a worker is sent once, as it starts."""

    settings: Settings
    prefixes: dict[str, str]
    # Given if queries may go to the external store, to find the note that a push leaves.
    public_folder: Path | None = None


@dataclass(frozen=True)
class Job:
    """A query to run: in full, or for a preview of so many rows."""

    checkpoint: Path
    query: Query
    preview_rows: int | None = None


@dataclass(frozen=True)
class JobOutcome:
    """A worker's last reply to a job that it has answered."""

    media_type: str = ""
    preview: Preview = field(default_factory=Preview)
    external: bool = False
    # Why the external store, which should have answered, did not.
    failure: str = ""


def send(pipe: IO[bytes], message: object) -> None:
    pipe.write(pickle.dumps(message))
    pipe.flush()
