"""Finds out what a store holds."""

import re

from pyoxigraph import Literal

from jinshi.store.external.client import StoreClient, StoreFailed
from jinshi.store.external.mirror import exclusion_pragmas

_SIZES = "SELECT ?g (COUNT(*) AS ?n) { GRAPH ?g { ?s ?p ?o } } GROUP BY ?g"
# Virtuoso sorts no more than this, as it is installed.
_PAGE = 10_000
_MOST_EXCLUDED = 100
# A name that the store gave is written back into a request only if it matches this.
SAFE_GRAPH_NAME = re.compile(r"[A-Za-z0-9._~:/#%?=&@+\[\]-]+")


def graph_sizes(client: StoreClient) -> dict[str, int]:
    """The number of triples in each graph of the store."""
    rows, cut = client.select(_SIZES)
    if not cut:
        return {row["g"]: int(row["n"]) for row in rows if "g" in row}
    sizes: dict[str, int] = {}
    last = ""
    while True:
        after = f"FILTER (STR(?g) > {Literal(last)})"
        rows, cut = client.select(f"SELECT ?g ?n {{ {{ {_SIZES} }} {after} }} ORDER BY STR(?g) LIMIT {_PAGE}")
        counted = len(sizes)
        sizes |= {row["g"]: int(row["n"]) for row in rows}
        if len(sizes) == counted or (len(rows) < _PAGE and not cut):
            return sizes
        last = rows[-1]["g"]


def default_graph_has_size(client: StoreClient, triples: int, foreign: list[str]) -> bool:
    """Whether the default graph has just this many triples, once the foreign graphs are left out."""
    if len(foreign) > _MOST_EXCLUDED or not all(map(SAFE_GRAPH_NAME.fullmatch, foreign)):
        return False
    try:
        rows, _ = client.select(f"{exclusion_pragmas(foreign)}SELECT (COUNT(*) AS ?n) {{ ?s ?p ?o }}")
    except StoreFailed:
        # To any store but Virtuoso, the exclusion is a syntax error.
        if foreign:
            return False
        raise
    return int(rows[0]["n"]) == triples
