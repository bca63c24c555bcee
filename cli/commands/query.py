"""The command that answers a SPARQL query."""

import csv
import shutil
import sys
from contextlib import ExitStack
from enum import StrEnum
from io import TextIOWrapper
from pathlib import Path
from typing import IO, Annotated

import typer

from jinshi.cli.language import in_user_language
from jinshi.cli.options import Internal, SiteFolder
from jinshi.cli.processes import process_count
from jinshi.cli.terminal import print_table
from jinshi.ontology.messages import Message, comma_list
from jinshi.store.errors import Refusal


class ResultFormat(StrEnum):
    TABLE = "table"
    CSV = "csv"
    JSON = "json"
    TURTLE = "ttl"


def query(
    site: SiteFolder,
    query: Annotated[str, typer.Argument(help="SPARQL, a file of it, or the name of a packaged query.")],
    result_format: Annotated[ResultFormat, typer.Option("--format", help="How to print it.")] = ResultFormat.TABLE,
    internal: Internal = False,
    settings: Annotated[
        list[str] | None, typer.Option("--set", metavar="NAME=VALUE", help="Fills in a packaged query's parameter.")
    ] = None,
) -> None:
    """Answers a SPARQL query. Triples come in three columns, or as JSON-LD (json) or Turtle (ttl)."""
    from jinshi.store.operations.export_rdf import internal_store
    from jinshi.store.site import Site
    from jinshi.store.sparql import Query, QueryService

    text = _query_text(query, _parameter_values(settings or []))
    opened = Site.open(site, process_count())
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
        queries = {
            ResultFormat.CSV: Query(text, solutions_type="text/csv", graph_type="application/n-triples"),
            ResultFormat.JSON: Query(text, graph_type="application/ld+json"),
            ResultFormat.TURTLE: Query(text, solutions_type=None),
        }
        with service.run(graph, queries[result_format]) as answer:
            if answer.media_type == "application/n-triples":
                _print_triples_as_csv(answer.body)
            else:
                shutil.copyfileobj(answer.body, sys.stdout.buffer)


def _print_triples_as_csv(triples: IO[bytes]) -> None:
    """Terms are written as in a SELECT's CSV: https://www.w3.org/TR/sparql11-results-csv-tsv/#csv-terms."""
    from pyoxigraph import Literal, NamedNode, RdfFormat, parse

    output = TextIOWrapper(sys.stdout.buffer, encoding="utf-8", newline="")
    writer = csv.writer(output)
    writer.writerow(("subject", "predicate", "object"))
    for quad in parse(triples, RdfFormat.N_TRIPLES):
        terms = (quad.subject, quad.predicate, quad.object)
        writer.writerow(term.value if isinstance(term, NamedNode | Literal) else str(term) for term in terms)
    output.detach()


def _parameter_values(settings: list[str]) -> dict[str, str]:
    values = {}
    for name, equals, value in (setting.partition("=") for setting in settings):
        if not equals or name in values:
            raise typer.BadParameter(
                in_user_language(Message("give each parameter once, as NAME=VALUE.")), param_hint="--set"
            )
        values[name] = value
    return values


def _query_text(argument: str, values: dict[str, str]) -> str:
    from jinshi.queries import InvalidParameter, named_queries

    packaged = named_queries()
    if "{" in argument or "<" in argument or "\n" in argument:
        text = argument
    elif len(argument) < 250 and Path(argument).is_file():
        try:
            text = Path(argument).read_text(encoding="utf-8-sig")
        except UnicodeDecodeError:
            raise Refusal(Message("{path}: save this file as UTF-8.", path=argument)) from None
    elif found := packaged.get(argument.removesuffix(".rq")):
        try:
            return found.with_values(values)
        except InvalidParameter as error:
            raise typer.BadParameter(in_user_language(str(error)), param_hint="--set") from None
    elif " " in argument and not argument.endswith(".rq"):
        text = argument
    else:
        raise Refusal(
            Message(
                "{given} is neither a file nor a packaged query. Those are: {names}.",
                given=argument,
                names=comma_list(packaged),
            )
        )
    if values:
        raise typer.BadParameter(
            in_user_language(Message("only a packaged query, given by its name, has parameters.")), param_hint="--set"
        )
    return text
