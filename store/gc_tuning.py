"""Tunes Python's garbage collector, which by default spends a sixth of a command on objects that stay alive."""

import gc

_DEFAULT = gc.get_threshold()


def collect_seldom() -> None:
    """Makes collections rare, in a process that ends with its work. Records form few cycles."""
    gc.set_threshold(200_000)


def collect_as_usual() -> None:
    """Restores the default in a process that goes on, such as a server. What it has read so far is never scanned."""
    gc.freeze()
    gc.set_threshold(*_DEFAULT)
