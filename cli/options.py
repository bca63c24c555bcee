"""Arguments and options that several commands share."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from jinshi.cli.language import in_user_language
from jinshi.ontology.messages import Message, comma_list

if TYPE_CHECKING:
    from jinshi.mappings.model.model import Model


def model_of(site: Path | None) -> "Model":
    """The model of a site, with its added terms. A command that is given no site has the packaged one."""
    from jinshi.mappings.model.model import packaged_model

    if site is None:
        return packaged_model()
    from jinshi.store.site import Site

    with Site(site).reading() as catalogue:
        return catalogue.model


def check_kind(name: str | None) -> str | None:
    if name is not None and name not in (kinds := model_of(None).kinds):
        raise typer.BadParameter(
            in_user_language(
                Message("{name} is not a kind of record. The kinds are {names}.", name=name, names=comma_list(kinds))
            )
        )
    return name


def _report_file(path: Path | None) -> Path | None:
    if path and path.suffix.lower() not in (".xlsx", ".html", ".json"):
        raise typer.BadParameter(in_user_language(Message("the name must end in .xlsx, .html or .json.")))
    if path and not path.parent.is_dir():
        raise typer.BadParameter(in_user_language(Message("there is no folder {parent}.", parent=path.parent)))
    return path


SiteFolder = Annotated[Path, typer.Argument(metavar="SITE", help="The site's folder.")]
Files = Annotated[
    list[Path], typer.Argument(metavar="FILE...", help="Files in .xlsx, .xls, .ods, .csv, .tsv or .jsonl; or folders.")
]
KindOption = Annotated[
    str | None, typer.Option("--type", metavar="KIND", callback=check_kind, help="The kind of record.")
]
MapOption = Annotated[Path | None, typer.Option("--map", metavar="FILE", help="A column map, for other headers.")]
EncodingOption = Annotated[
    str | None, typer.Option(metavar="NAME", help="The encoding of CSV files, such as big5, if it is not recognised.")
]
ReportOption = Annotated[
    Path | None,
    typer.Option(
        metavar="FILE",
        callback=_report_file,
        help="Writes every problem to .xlsx (your sheets, marked), .html or .json.",
    ),
]
Port = Annotated[int, typer.Option(min=0, max=65535, metavar="N", help="The port to listen on.")]
Internal = Annotated[bool, typer.Option("--internal", help="Includes internal fields and restricted records.")]
