"""The commands that check a site, back it up and restore it."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from jinshi.cli.options import SiteFolder
from jinshi.cli.terminal import count_of_errors, count_of_rows, harmless, processes, progress_bar, tell
from jinshi.ontology.messages import Message, located
from jinshi.store.errors import Refusal

Archive = Annotated[Path, typer.Argument(metavar="FILE", help="The backup, which is a ZIP file.")]


def check(
    site: SiteFolder,
    masters: Annotated[bool, typer.Option("--masters", help="Also reads every master, to find silent damage.")] = False,
) -> None:
    """Verifies that records, graph, indexes and images agree. Lists dead links and incomplete records."""
    from jinshi.store.operations.checks import altered_masters, dead_links, lost_masters, stored_errors
    from jinshi.store.operations.consistency import disagreements
    from jinshi.store.site import Site

    with progress_bar() as progress:
        opened = Site.open(site, processes(), progress)
        errors, links = disagreements(opened, progress), []
    # A finding with no place is of the catalogue itself, in which nothing more can then be trusted.
    if all(finding.place for finding in errors):
        with opened.reading() as catalogue:
            links = list(dead_links(catalogue))
            errors += [*stored_errors(catalogue), *lost_masters(catalogue), *altered_masters(catalogue, masters)]
    for severity, place, message in (*links, *errors):
        tell(located(severity.named, located(place, message) if place else message))
    dead = Message("1 dead link" if len(links) == 1 else "{count:,} dead links", count=len(links))
    tally = Message("{errors}, {links}.", errors=count_of_errors(len(errors)), links=dead)
    if errors:
        raise Refusal(tally)
    tell(tally)


def backup(site: SiteFolder, file: Archive) -> None:
    """Writes a whole site to one file. The site may be in use."""
    from jinshi.mappings.records.findings import Severity
    from jinshi.store.operations.backups import back_up
    from jinshi.store.site import Site

    with progress_bar() as progress:
        rows, masters, warnings = back_up(Site(site), file, progress)
    for warning in warnings:
        print(harmless(located(Severity.WARNING.named, warning)), file=sys.stderr)
    files = Message("1 master" if masters == 1 else "{count:,} masters", count=masters)
    tell(Message("Wrote {path}, with {rows} and {masters}.", path=file, rows=count_of_rows(rows), masters=files))


def restore(file: Archive, site: SiteFolder) -> None:
    """Makes a new site from a backup."""
    from jinshi.store.operations import backups

    with progress_bar() as progress:
        made = backups.restore(file, site, processes(), progress)
    tell(Message("Restored {site}, with the base {base_uri}.", site=site, base_uri=made.settings.base_uri))
