"""The change that a command makes in the name of the system's user."""

from collections.abc import Iterator
from contextlib import contextmanager

from jinshi.loader.editing.automatic_fields import system_user
from jinshi.store.change.change import Change
from jinshi.store.progress import Progress, no_progress
from jinshi.store.site import Site


@contextmanager
def command_change(site: Site, processes: int = 1, progress: Progress = no_progress) -> Iterator[Change]:
    """A change by the system's user, which is committed unless it is refused."""
    site.must_exist()
    with site.changing(system_user(), processes, progress) as change:
        yield change
        change.commit()
