"""The commands that only read."""

import json
import shutil
import sys
from contextlib import ExitStack
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from ..ontology.messages import Message, comma_list
from ..store.errors import Refusal
from .language import shown
from .options import Internal, KindOption, SiteFolder, known_kind
from .terminal import count_of_rows, print_table, processes, tell


class ResultFormat(StrEnum):
    TABLE = "table"
    CSV = "csv"
    JSON = "json"


class ListFormat(StrEnum):
    TABLE = "table"
    JSON = "json"


def query(
    site: SiteFolder,
    query: Annotated[str, typer.Argument(help="SPARQL, a file of it, or the name of a packaged query.")],
    result_format: Annotated[ResultFormat, typer.Option("--format", help="How to print it.")] = ResultFormat.TABLE,
    internal: Internal = False,
) -> None:
    """Answers a SPARQL query. Triples come as a table, as Turtle (csv) or as JSON-LD (json)."""
    from ..store.export import internal_store
    from ..store.site import Site
    from ..store.sparql import Query, QueryService

    text = _query_text(query)
    opened = Site.open(site, processes())
    with ExitStack() as stack:
        graph = (
            stack.enter_context(internal_store(opened)) if internal else stack.enter_context(opened.public()).checkpoint
        )
        service = stack.enter_context(QueryService(opened.settings, opened.names.prefixes))
        if result_format == ResultFormat.TABLE:
            found = service.preview(graph, Query(text), sys.maxsize - 1)
            if found.boolean is None:
                print_table(found.variables, ([cell.text for cell in row] for row in found.rows))
            else:
                print(str(found.boolean).lower())
            return
        asked = Query(text, solutions_type="text/csv")
        if result_format == ResultFormat.JSON:
            asked = Query(text, graph_type="application/ld+json")
        with service.run(graph, asked) as answer:
            shutil.copyfileobj(answer.body, sys.stdout.buffer)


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
    from ..loader.exporting import RECORD_SUFFIXES, export_records
    from ..store.export import RDF_SUFFIXES, export_rdf
    from ..store.site import Site

    if output.suffix.lower() not in (suffixes := (*RECORD_SUFFIXES, *RDF_SUFFIXES)):
        raise typer.BadParameter(
            shown(Message("the name must end in one of {names}.", names=comma_list(suffixes))), param_hint="--output"
        )
    opened, left_out = Site.open(site, processes()), 0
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
    tell(
        Message(
            "Wrote {written} to {path}, with internal fields." if internal else "Wrote {written} to {path}.",
            written=written,
            path=output,
        )
    )
    if left_out:
        tell(Message("The site's added terms and redirects are not in it. An export to .xlsx or .jsonl has them."))


def fields(
    kind: Annotated[str | None, typer.Argument(callback=known_kind, help="Only this kind of record.")] = None,
    list_format: Annotated[ListFormat, typer.Option("--format", help="How to print them.")] = ListFormat.TABLE,
) -> None:
    """Lists the columns that each kind of record takes."""
    from ..loader.reference import described_fields, rules_of
    from ..mappings.model import packaged_model

    model = packaged_model()
    listed = [field for name in ([kind] if kind else model.kinds) for field in described_fields(model, name)]
    if list_format == ListFormat.JSON:
        print(json.dumps([field._asdict() for field in listed], ensure_ascii=False, indent=1))
    else:
        print_table(
            (Message("kind"), Message("header"), Message("key"), Message("rules")),
            ((f.kind, f.header, f.key, rules_of(f)) for f in listed),
        )


def template(
    kind: Annotated[str, typer.Argument(callback=known_kind, help="The kind of record.")],
    output: Annotated[Path, typer.Option("--output", "-o", metavar="FILE", help="A new .xlsx file.")],
    site: Annotated[Path | None, typer.Option(metavar="SITE", help="With the terms that this site added.")] = None,
) -> None:
    """Writes an empty workbook to fill in, with drop-downs and each column's rule."""
    from ..loader.template import write_template
    from ..mappings.model import packaged_model, site_model
    from ..store.site import Site

    if output.suffix.lower() != ".xlsx":
        raise typer.BadParameter(shown(Message("the name must end in .xlsx.")), param_hint="--output")
    model = packaged_model()
    if site:
        with Site(site).reading() as catalogue:
            model = site_model(catalogue.additions())
    write_template(output, model, kind)
    tell(Message("Wrote {output}. The note on each header gives its column's rule.", output=output))


def _query_text(given: str) -> str:
    from ..queries import named_queries

    packaged = named_queries()
    if "{" in given or "<" in given or "\n" in given:
        return given
    if len(given) < 250 and Path(given).is_file():
        try:
            return Path(given).read_text(encoding="utf-8-sig")
        except UnicodeDecodeError:
            raise Refusal(Message("{path}: save this file as UTF-8.", path=given)) from None
    if found := packaged.get(given.removesuffix(".rq")):
        return found.text
    if " " in given and not given.endswith(".rq"):
        return given
    raise Refusal(
        Message(
            "{given} is neither a file nor a packaged query. Those are: {names}.",
            given=given,
            names=comma_list(packaged),
        )
    )
