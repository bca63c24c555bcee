"""Python's collector of cycles, which by default spends a sixth of a command on objects that stay alive."""

import gc

_DEFAULT = gc.get_threshold()


def collect_seldom() -> None:
    """For a process that ends with its work. Records form few cycles, and looking for those is slow."""
    gc.set_threshold(200_000)


def collect_as_usual() -> None:
    """For a process that goes on, such as a server, once it has started. What it has read lasts as long as it does."""
    gc.freeze()
    gc.set_threshold(*_DEFAULT)
