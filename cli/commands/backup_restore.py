"""The commands that back up a site and restore it."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from jinshi.cli.options import SiteFolder
from jinshi.cli.processes import process_count
from jinshi.cli.terminal import count_of_rows, for_terminal, print_message, progress_bar
from jinshi.ontology.messages import Message, located

Archive = Annotated[Path, typer.Argument(metavar="FILE", help="The backup, which is a ZIP file.")]


def backup(site: SiteFolder, file: Archive) -> None:
    """Writes a whole site to one file. The site may be in use."""
    from jinshi.mappings.records.findings import Severity
    from jinshi.store.operations.backups import back_up
    from jinshi.store.site import Site

    with progress_bar() as progress:
        rows, masters, warnings = back_up(Site(site), file, progress)
    for warning in warnings:
        print(for_terminal(located(Severity.WARNING.message_name, warning)), file=sys.stderr)
    files = Message("1 master" if masters == 1 else "{count:,} masters", count=masters)
    print_message(
        Message("Wrote {path}, with {rows} and {masters}.", path=file, rows=count_of_rows(rows), masters=files)
    )


def restore(file: Archive, site: SiteFolder) -> None:
    """Makes a new site from a backup."""
    from jinshi.store.operations import backups

    with progress_bar() as progress:
        made = backups.restore_backup(file, site, process_count(), progress)
    print_message(Message("Restored {site}, with the base {base_uri}.", site=site, base_uri=made.settings.base_uri))
