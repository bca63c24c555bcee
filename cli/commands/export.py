"""The command that writes the records or their graph to a file."""

from pathlib import Path
from typing import Annotated

import typer

from jinshi.cli.language import in_user_language
from jinshi.cli.options import Internal, KindOption, SiteFolder
from jinshi.cli.processes import process_count
from jinshi.cli.terminal import count_of_rows, print_message
from jinshi.ontology.messages import Message, comma_list


def export(
    site: SiteFolder,
    output: Annotated[
        Path,
        typer.Option(
            "--output", "-o", metavar="FILE", help=".xlsx, .csv or .jsonl; for RDF .nq, .nt, .ttl, .jsonld or .rdf."
        ),
    ],
    kind: KindOption = None,
    internal: Internal = False,
) -> None:
    """Writes the public records or their graph to a file.

    With --internal, a workbook, CSV or JSON Lines holds the rows as they were entered, and can be loaded again.
    """
    from jinshi.loader.export.export_records import RECORD_SUFFIXES, export_records
    from jinshi.store.operations.export_rdf import RDF_SUFFIXES, export_rdf
    from jinshi.store.site import Site

    if output.suffix.lower() not in (suffixes := (*RECORD_SUFFIXES, *RDF_SUFFIXES)):
        raise typer.BadParameter(
            in_user_language(Message("the name must end in one of {names}.", names=comma_list(suffixes))),
            param_hint="--output",
        )
    opened, left_out = Site.open(site, process_count()), 0
    if output.suffix.lower() in RDF_SUFFIXES:
        graphs = export_rdf(opened, output, kind, internal)
        written = Message("1 graph" if graphs == 1 else "{count:,} graphs", count=graphs)
    else:
        records, left_out = export_records(opened, output, kind, internal)
        written = (
            count_of_rows(records)
            if internal
            else Message("1 record" if records == 1 else "{count:,} records", count=records)
        )
    print_message(
        Message(
            "Wrote {written} to {path}, with internal fields." if internal else "Wrote {written} to {path}.",
            written=written,
            path=output,
        )
    )
    if left_out:
        print_message(
            Message("The site's added terms and redirects are not in it. An export to .xlsx or .jsonl has them.")
        )
