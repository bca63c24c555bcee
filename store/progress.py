"""The callback by which a long task shows its progress on a terminal or a page."""

from collections.abc import Callable

Progress = Callable[[str, int, int | None], None]
"""A function that is called with a stage, how much of it is done, and how much there is, if that is known."""


def no_progress(stage: str, done: int, total: int | None) -> None:
    pass
