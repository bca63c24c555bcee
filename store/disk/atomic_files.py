"""Writing a file whole or not at all."""

import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from jinshi.ontology.messages import Message
from jinshi.store.errors import Refusal


@contextmanager
def atomic_write(path: Path, private: bool = False, durable: bool = False) -> Iterator[IO[bytes]]:
    """Opens a file that takes the place of `path` once it is complete.

    A durable one is on the disk by then, and a private one is for its owner alone.
    """
    mode = 0o600 if private else 0o666
    partial = path.with_name(f".{secrets.token_hex(4)}.partial")
    try:
        with open(partial, "wb", opener=lambda name, flags: os.open(name, flags, mode)) as file:
            yield file
            if durable:
                file.flush()
                os.fsync(file.fileno())
        partial.replace(path)
    except OSError as error:
        raise Refusal(
            Message("{path} cannot be written: {reason}.", path=path, reason=error.strerror or error)
        ) from None
    finally:
        if partial.exists():
            partial.unlink()
