"""The commands that describe the fields: as a list, and as an empty workbook."""

import json
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from jinshi.cli.language import in_user_language
from jinshi.cli.options import check_kind, model_of
from jinshi.cli.terminal import print_message, print_table
from jinshi.ontology.messages import Message


class ListFormat(StrEnum):
    TABLE = "table"
    JSON = "json"


def fields(
    kind: Annotated[str | None, typer.Argument(callback=check_kind, help="Only this kind of record.")] = None,
    list_format: Annotated[ListFormat, typer.Option("--format", help="How to print them.")] = ListFormat.TABLE,
) -> None:
    """Lists the columns that each kind of record takes."""
    from jinshi.loader.reference.field_descriptions import describe_fields, rules_summary

    model = model_of(None)
    descriptions = [field for name in ([kind] if kind else model.kinds) for field in describe_fields(model, name)]
    if list_format == ListFormat.JSON:
        print(json.dumps([field._asdict() for field in descriptions], ensure_ascii=False, indent=1))
    else:
        print_table(
            (Message("kind"), Message("header"), Message("key"), Message("rules")),
            ((f.kind, f.header, f.key, rules_summary(f)) for f in descriptions),
        )


def template(
    kind: Annotated[str, typer.Argument(callback=check_kind, help="The kind of record.")],
    output: Annotated[Path, typer.Option("--output", "-o", metavar="FILE", help="A new .xlsx file.")],
    site: Annotated[Path | None, typer.Option(metavar="SITE", help="With the terms that this site added.")] = None,
) -> None:
    """Writes an empty workbook to fill in, with drop-downs and each column's rule."""
    from jinshi.loader.reference.template_workbook import write_template

    if output.suffix.lower() != ".xlsx":
        raise typer.BadParameter(in_user_language(Message("the name must end in .xlsx.")), param_hint="--output")
    model = model_of(site)
    write_template(output, model, kind)
    print_message(Message("Wrote {output}. The note on each header gives its column's rule.", output=output))
