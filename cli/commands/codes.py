"""The commands that list the code tables, and add and remove a site's own terms."""

from pathlib import Path
from typing import Annotated

import typer

from jinshi.cli.language import Command
from jinshi.cli.options import SiteFolder, model_of
from jinshi.cli.site_change import change_with_progress
from jinshi.cli.terminal import print_message, print_table
from jinshi.ontology.messages import Message

Table = Annotated[str, typer.Argument(metavar="TABLE", help="The table's name, such as br-period.")]
codes = typer.Typer(help="Lists the code tables, and adds and removes a site's own terms.", no_args_is_help=True)


@codes.command("list", cls=Command)
def list_codes(
    table: Annotated[str | None, typer.Argument(help="Lists this table's terms.")] = None,
    site: Annotated[Path | None, typer.Option(metavar="SITE", help="With the terms that this site added.")] = None,
) -> None:
    """Lists the tables, or the terms of one."""
    from jinshi.loader.editing.code_tables import require_table

    model = model_of(site)
    if table:
        terms = require_table(model, table).terms.values()
        print_table(
            ("id", Message("code"), Message("label"), Message("English"), Message("aliases")),
            ((t.id, t.code, t.zh, t.en, "、".join(t.aliases)) for t in terms),
        )
    else:
        rows = (
            (t.name, t.zh, t.en, str(len(t.terms)), Message("warning" if t.other or t.grows else "error"))
            for t in model.tables.values()
        )
        print_table(
            (Message("table"), Message("label"), Message("English"), Message("terms"), Message("unlisted value")), rows
        )


@codes.command(cls=Command)
def add(
    site: SiteFolder,
    table: Table,
    label: Annotated[str, typer.Argument(help="The term, in Chinese.")],
    code: Annotated[str, typer.Option(help="Its code, if the table has codes.")] = "",
    english: Annotated[str, typer.Option(help="Its English label.")] = "",
    broader: Annotated[str, typer.Option(metavar="TERM", help="The term that it stands under.")] = "",
) -> None:
    """Adds a term. Records that use its wording are linked to it at once."""
    from jinshi.loader.editing.code_tables import add_term

    with change_with_progress(site) as change:
        term = add_term(change, table, label, code, english, broader)
    print_message(Message("Added {term}, at /id/code/{table}/{id}.", term=term, table=table, id=term.id))


@codes.command(cls=Command)
def alias(
    site: SiteFolder,
    table: Table,
    term: Annotated[str, typer.Argument(help="The term's code or label.")],
    alias: Annotated[str, typer.Argument(help="Another way to write it.")],
) -> None:
    """Lets a term be written in another way."""
    from jinshi.loader.editing.code_tables import add_alias

    with change_with_progress(site) as change:
        found = add_alias(change, table, term, alias)
    print_message(Message("{alias} now means {found}.", alias=alias, found=found))


@codes.command("remove", cls=Command)
def remove_code(
    site: SiteFolder,
    table: Table,
    wording: Annotated[str, typer.Argument(metavar="TERM_OR_ALIAS", help="An alias, or a term's code or label.")],
) -> None:
    """Removes a term or an alias that the site added, unless a row uses it."""
    from jinshi.loader.editing.code_tables import remove_term_or_alias

    with change_with_progress(site) as change:
        term = remove_term_or_alias(change, table, wording)
    print_message(
        Message(
            "{wording} no longer means {meant}." if term else "Removed the term {wording}.",
            wording=wording,
            meant=term,
        )
    )
