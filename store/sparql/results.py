"""Writes what a query found, in full or as a preview."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import IO

from pyoxigraph import Literal, NamedNode, QueryBoolean, QuerySolutions, QueryTriples, RdfFormat, serialize

from jinshi.store.sparql.query import GRAPH_FORMATS, SOLUTION_FORMATS, Preview, Query, ResultTerm
from jinshi.store.sparql.refusals import NotAcceptable

Result = QuerySolutions | QueryBoolean | QueryTriples

# A preview is held in memory and rendered, so a few enormous rows must end it too.
_PREVIEW_CHARACTERS = 2_000_000


def media_type_of(result: Result, query: Query) -> str:
    if isinstance(result, QueryTriples):
        forms, wanted, formats = "CONSTRUCT and DESCRIBE", query.graph_type, GRAPH_FORMATS
    else:
        forms, wanted, formats = "SELECT and ASK", query.solutions_type, SOLUTION_FORMATS
    if wanted is None or wanted not in formats:
        raise NotAcceptable(f"{forms} are answered in {', '.join(formats)}.")
    return wanted


def write_result(result: Result, media_type: str, prefixes: Mapping[str, str], output: IO[bytes]) -> None:
    if not isinstance(result, QueryTriples):
        result.serialize(output, SOLUTION_FORMATS[media_type])
    elif GRAPH_FORMATS[media_type] == RdfFormat.TURTLE:
        serialize(result, output, RdfFormat.TURTLE, prefixes=dict(prefixes))
    else:
        result.serialize(output, GRAPH_FORMATS[media_type])


def make_preview(result: Result, most_rows: int) -> Preview:
    if isinstance(result, QueryBoolean):
        return Preview(boolean=bool(result))
    if isinstance(result, QueryTriples):
        triples = ((triple.subject, triple.predicate, triple.object) for triple in result)
        return replace(_table(("subject", "predicate", "object"), triples, most_rows), is_graph=True)
    names = tuple(variable.value for variable in result.variables)
    return _table(names, ([solution[name] for name in names] for solution in result), most_rows)


def _table(variables: tuple[str, ...], found: Iterable[Iterable[object]], most_rows: int) -> Preview:
    rows: list[tuple[ResultTerm, ...]] = []
    characters = 0
    for terms in found:
        row = tuple(map(_cell, terms))
        characters += sum(len(cell.text) + 1 for cell in row)
        if len(rows) == most_rows or characters > _PREVIEW_CHARACTERS:
            return Preview(variables, tuple(rows), truncated=True)
        rows.append(row)
    return Preview(variables, tuple(rows))


def _cell(term: object) -> ResultTerm:
    if isinstance(term, NamedNode):
        return ResultTerm(term.value, iri=term.value)
    if isinstance(term, Literal):
        return ResultTerm(term.value, language=term.language)
    return ResultTerm() if term is None else ResultTerm(str(term))
