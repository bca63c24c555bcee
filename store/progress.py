"""How long work tells a terminal or a page how far it has come."""

from collections.abc import Callable

Progress = Callable[[str, int, int | None], None]
"""Is told a stage, how much of it is done, and how much there is, if that is known."""


def no_progress(stage: str, done: int, total: int | None) -> None:
    pass
