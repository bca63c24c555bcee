"""The note in public/ by which a push tells the endpoint that the store can answer for a checkpoint."""

import json
from dataclasses import asdict, dataclass
from pathlib import Path

from jinshi.store.disk.atomic_files import atomic_write

_NOTE = "pushed.json"


@dataclass(frozen=True)
class MirrorNote:
    """Says that the store at `query_url` holds the same as a checkpoint."""

    checkpoint: str
    query_url: str
    # The graphs of others, which every query must leave out.
    foreign: list[str]
    # Differs with each push that writes, so that a query can tell that one began and ended while it ran.
    token: str

    @classmethod
    def read(cls, public_folder: Path) -> "MirrorNote | None":
        try:
            return cls(**json.loads((public_folder / _NOTE).read_bytes()))
        except (OSError, ValueError, TypeError):
            return None

    def write(self, public_folder: Path) -> None:
        with atomic_write(public_folder / _NOTE) as file:
            file.write(json.dumps(asdict(self)).encode())

    @staticmethod
    def withdraw(public_folder: Path) -> None:
        (public_folder / _NOTE).unlink(missing_ok=True)


def exclusion_pragmas(foreign: list[str]) -> str:
    """The lines by which a query leaves out Virtuoso's own graphs, of which it always holds some.

    Standard SPARQL could do so only by naming all the others.
    """
    return "".join(f"DEFINE input:default-graph-exclude <{graph}>\n" for graph in foreign)


def graph_exists_query(graph: str) -> str:
    return f"ASK {{ GRAPH <{graph}> {{ ?s ?p ?o }} }}"
