"""The commands that load files, or only validate them."""

from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Annotated

import typer

from jinshi.cli.language import language
from jinshi.cli.options import EncodingOption, Files, KindOption, MapOption, ReportOption, SiteFolder, model_of
from jinshi.cli.processes import process_count
from jinshi.cli.terminal import (
    count_of_problems,
    count_of_rows,
    print_changes,
    print_file_counts,
    print_message,
    print_outcome,
    print_problems,
    progress_bar,
)
from jinshi.ontology.messages import Message, sentences

if TYPE_CHECKING:
    from jinshi.loader import Report
    from jinshi.loader.intake.load_files import FileLoader


def load(
    site: SiteFolder,
    files: Files,
    kind: KindOption = None,
    column_map: MapOption = None,
    encoding: EncodingOption = None,
    media: Annotated[Path | None, typer.Option(metavar="DIR", help="Image files, matched to records by name.")] = None,
    skip_invalid: Annotated[bool, typer.Option("--skip-invalid", help="Loads the rows that have no error.")] = False,
    proofread: Annotated[
        str | None, typer.Option(metavar="NAME", help="Logs 一校 to 三校, for material that was proofread elsewhere.")
    ] = None,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Shows what would change, and changes nothing.")] = False,
    report: ReportOption = None,
) -> None:
    """Validates spreadsheets and publishes their records.

    Nothing is loaded if any row has an error, unless --skip-invalid is given. Makes the site if there is none.
    """
    from jinshi.loader.intake.load_files import FileLoader
    from jinshi.store.site import Site

    _check_report(report, files, column_map)
    opened = Site(site)
    with progress_bar() as progress:
        loader = FileLoader(opened, kind, column_map, None, process_count(), progress, encoding)
        result = loader.run(files, skip_invalid, not dry_run, proofread, listing=dry_run, media=media)
    _conclude(result, loader, report, Message("Nothing was loaded"))
    print_changes(opened.model, result.changes)
    print_message(
        Message(
            "{added:,} added, {changed:,} changed, {unchanged:,} unchanged, {skipped:,} skipped, {withheld:,} "
            "withheld; {tally}.",
            added=result.added,
            changed=result.changed,
            unchanged=result.unchanged,
            skipped=result.skipped,
            withheld=result.withheld,
            tally=count_of_problems(result),
        )
    )
    if result.carried:
        print_message(
            Message("Terms, aliases, redirects and moves that the site lacked: {carried:,}.", carried=result.carried)
        )
    for reason, rows in result.withheld_because.items():
        print_message(Message("{rows} withheld, because {reason}.", rows=count_of_rows(rows), reason=reason))
    print_file_counts(result.files)
    print_outcome(opened.model, result.notices, result.effects, dry_run)
    if dry_run:
        print_message(Message("That was a dry run. Nothing was changed."))


def validate(
    files: Files,
    site: Annotated[Path | None, typer.Option(metavar="SITE", help="Checks against this site's records.")] = None,
    kind: KindOption = None,
    column_map: MapOption = None,
    encoding: EncodingOption = None,
    report: ReportOption = None,
) -> None:
    """Makes the checks of a load, and stores nothing."""
    from jinshi.loader.intake.load_files import FileLoader, site_to_check

    _check_report(report, files, column_map)
    with progress_bar() as progress, TemporaryDirectory() as scratch:
        loader = FileLoader(site_to_check(site, scratch), kind, column_map, None, process_count(), progress, encoding)
        result = loader.run(files, skip_invalid=False, keep=False)
    _conclude(result, loader, report, Message("A load would be refused"))
    rows = count_of_rows(result.added + result.changed + result.unchanged)
    print_message(Message("{rows} would load; {tally}.", rows=rows, tally=count_of_problems(result)))
    if site:
        print_outcome(model_of(None), result.notices, result.effects, dry_run=True)


def _check_report(path: Path | None, files: list[Path], column_map: Path | None) -> None:
    from jinshi.loader.reporting import check_destination

    if path:
        check_destination(path, [*files, *filter(None, [column_map])])


def _outcome(outcome: str, result: "Report") -> str:
    return Message("{outcome}: {tally}.", outcome=outcome, tally=count_of_problems(result))


def _conclude(result: "Report", loader: "FileLoader", path: Path | None, refusal: str) -> None:
    from jinshi.loader.reporting import write_report
    from jinshi.store.errors import Refusal

    print_problems(result.problems)
    if path:
        try:
            write_report(path, result, loader.files_read, loader.sheets_of, language(), loader.layouts)
        except Refusal as failure:
            # The rows may be in the site by now, which the message must not leave in doubt.
            outcome = refusal if result.refused else Message("All else was done")
            raise Refusal(sentences(str(failure), _outcome(outcome, result))) from None
    if result.refused:
        raise Refusal(_outcome(refusal, result))
