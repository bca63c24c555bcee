"""The commands that give images their files."""

from pathlib import Path
from typing import Annotated

import typer

from jinshi.cli.language import Command
from jinshi.cli.options import SiteFolder
from jinshi.cli.processes import process_count
from jinshi.cli.terminal import (
    count_of_problems,
    print_file_counts,
    print_lines,
    print_message,
    print_outcome,
    print_problems,
    print_table,
    progress_bar,
)
from jinshi.ontology.messages import Message
from jinshi.store.errors import Refusal

images = typer.Typer(help="Adds, lists and removes the files of images.", no_args_is_help=True)


@images.command(cls=Command)
def add(
    site: SiteFolder,
    files: Annotated[list[Path], typer.Argument(metavar="FILE_OR_DIR...", help="TIFF, JPEG or PNG files, or folders.")],
    skip_invalid: Annotated[bool, typer.Option("--skip-invalid", help="Adds the files that can be read.")] = False,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Checks the files, and changes nothing.")] = False,
) -> None:
    """Gives each file to the image's record that bears its name."""
    from jinshi.loader.editing.image_files import add_images
    from jinshi.store.site import Site

    with progress_bar() as progress:
        report = add_images(Site(site), files, skip_invalid, not dry_run, progress)
    print_problems(report.problems)
    if report.refused:
        raise Refusal(Message("Nothing was added: {tally}.", tally=count_of_problems(report)))
    for file in report.placed if dry_run else ():
        print_message(Message("{name} goes to the image {key}.", name=file.name, key=file.key))
    print_file_counts(report.files)
    print_outcome(Site(site).model, report.notices, report.effects, dry_run)
    if dry_run:
        print_message(Message("That was a dry run. Nothing was changed."))


@images.command("list", cls=Command)
def list_images(
    site: SiteFolder,
    missing: Annotated[bool, typer.Option("--missing", help="Prints only the keys of those with no file.")] = False,
) -> None:
    """Lists the images, with the size and resolution of each master."""
    from jinshi.loader.editing.image_files import image_keys
    from jinshi.store.images.masters import master_of
    from jinshi.store.images.pixels import format_image_info
    from jinshi.store.site import Site

    opened = Site.open(site, process_count())
    with opened.reading() as catalogue, opened.public() as view:
        rows = []
        for ref, key in sorted(image_keys(catalogue).items(), key=lambda pair: pair[1]):
            master = master_of(catalogue, ref)
            if missing and not master:
                print_message(key)
            facts = (master.name, *format_image_info(master.info, master.bytes)) if master else ("",) * 5
            rows.append((key, Message("open" if view.summary(ref) else "restricted"), *facts))
    if not missing:
        print_table(
            (
                Message("image"),
                Message("access"),
                Message("file"),
                Message("format"),
                Message("pixels"),
                Message("resolution"),
                Message("size"),
            ),
            rows,
        )


@images.command(cls=Command)
def remove(site: SiteFolder, key: Annotated[str, typer.Argument(help="The image's key or file name.")]) -> None:
    """Takes a file from its record, and off the web. The record stays."""
    from jinshi.loader.editing.command_change import command_change
    from jinshi.loader.editing.image_files import remove_image_file
    from jinshi.store.site import Site

    with command_change(Site(site), process_count()) as change:
        found = remove_image_file(change, key)
    print_message(Message("The image {found} has no file now.", found=found))
    print_lines(change.outcome(routine=False))
