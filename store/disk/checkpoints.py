"""Keeps a checkpoint while any process reads it, and clears it away afterwards.

RocksDB opens a table's file when a query first needs it, so removing a checkpoint can break a query that has begun.
"""

import shutil
import sys
from collections.abc import Collection, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import IO

_HELD_BY = "CURRENT"  # Every checkpoint has a copy of its own of this file.


@contextmanager
def hold_checkpoint(checkpoint: Path) -> Iterator[None]:
    """Keeps a checkpoint from being removed.

    The hold ends with its process. A checkpoint that is gone already is left for its reader to report.
    """
    with ExitStack() as stack:
        with suppress(OSError):
            _lock(stack.enter_context((checkpoint / _HELD_BY).open("rb")), shared=True)
        yield


def sweep_checkpoints(folder: Path, kept: Collection[str]) -> None:
    """Removes the checkpoints that are not `kept`. One that is held stays until a later change finds it free."""
    for checkpoint in list(folder.iterdir()):
        if checkpoint.name not in kept:
            with suppress(OSError):
                shutil.rmtree(_retire(checkpoint), ignore_errors=True)


def _retire(checkpoint: Path) -> Path:
    """Renames a checkpoint in one step, so that no reader finds a part of it. Raises OSError if it is held."""
    with ExitStack() as stack:
        if sys.platform != "win32" and (checkpoint / _HELD_BY).exists():
            _lock(stack.enter_context((checkpoint / _HELD_BY).open("r+b")), shared=False)
        return checkpoint.rename(checkpoint.with_suffix(".retired"))


def _lock(file: IO[bytes], shared: bool) -> None:
    """Locks a file, except on Windows, which will not rename a folder in which a file is open."""
    if sys.platform != "win32":
        import fcntl

        fcntl.flock(file, fcntl.LOCK_SH if shared else fcntl.LOCK_EX | fcntl.LOCK_NB)
