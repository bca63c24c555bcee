"""How many worker processes a command uses."""

import os

# The main process writes what the workers derive, and cannot keep up with more of them.
_MOST_PROCESSES = 6


def process_count() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, _MOST_PROCESSES)
