"""Writing a file whole or not at all."""

import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from ..ontology.messages import Message
from .errors import Refusal


@contextmanager
def replacing(path: Path) -> Iterator[IO[bytes]]:
    """What was at `path` stays until the new file is complete."""
    partial = path.with_name(f".{secrets.token_hex(4)}.partial")
    try:
        with partial.open("wb") as file:
            yield file
        partial.replace(path)
    except OSError as error:
        raise Refusal(
            Message("{path} cannot be written: {reason}.", path=path, reason=error.strerror or error)
        ) from None
    finally:
        if partial.exists():
            partial.unlink()
